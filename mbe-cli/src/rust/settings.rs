//! What rustc is told about a crate: its edition, its dependencies and its `cfg` options.

use super::cargo::{Dependencies, Kinship};
use super::flags::Build;
use super::syntax::string;
use std::collections::BTreeSet;
use syn::punctuated::Punctuated;
use syn::{Attribute, Meta, Token};

/// What only a package can tell is `None` for a file alone.
#[derive(Clone)]
pub struct Settings {
    pub edition: u16,
    pub dependencies: Option<Dependencies>,
    pub is_library: Option<bool>,
    options: BTreeSet<(String, Option<String>)>,
}

impl Settings {
    /// `edition` counts unless the user has given one.
    pub fn new(build: &Build, platform: &[String], edition: u16) -> Settings {
        let edition = build.edition.as_ref().and_then(|year| year.parse().ok()).unwrap_or(edition);
        let mut settings =
            Settings { edition, dependencies: None, is_library: None, options: BTreeSet::new() };
        platform.iter().chain(&build.cfg).for_each(|option| settings.set(option));
        settings
    }

    /// Sets `name`, `name=value` or `name="value"`.
    pub fn set(&mut self, option: &str) {
        self.options.insert(match option.split_once('=') {
            Some((name, value)) => {
                (name.trim().into(), Some(value.trim().trim_matches('"').into()))
            }
            None => (option.into(), None),
        });
    }

    pub fn set_if(&mut self, holds: bool, option: &str) {
        if holds {
            self.set(option);
        }
    }

    /// The names that the crate `extend-syntax` goes by.
    pub fn facades(&self) -> BTreeSet<String> {
        let all = self.dependencies.iter().flat_map(|all| &all.0);
        let renamed = all.filter(|(_, kinship)| **kinship == Kinship::Facade);
        renamed.map(|(name, _)| name.clone()).chain(["extend_syntax".to_owned()]).collect()
    }

    /// That of the crate `owner`. If there is no telling which crate is meant, it is at best unknown.
    pub fn kinship(&self, owner: Option<&str>) -> Kinship {
        if matches!(owner, Some("std" | "core" | "alloc" | "proc_macro")) {
            return Kinship::Stranger;
        }
        let Some(Dependencies(all)) = &self.dependencies else { return Kinship::Unknown };
        match owner.and_then(|owner| all.get(owner)) {
            Some(kinship) => *kinship,
            None if all.values().any(|each| matches!(each, Kinship::Unknown | Kinship::User)) => {
                Kinship::Unknown
            }
            None => Kinship::Stranger,
        }
    }

    /// The attributes, with each `cfg_attr` replaced by what it gives.
    pub fn effective(&self, attributes: &[Attribute]) -> Vec<Attribute> {
        let mut found = Vec::new();
        for attribute in attributes {
            if !attribute.path().is_ident("cfg_attr") {
                found.push(attribute.clone());
            } else if let Ok((condition, given)) =
                attribute.parse_args_with(|input: syn::parse::ParseStream<'_>| {
                    let condition = self.holds(input)?;
                    input.parse::<Option<Token![,]>>()?;
                    Ok((condition, Punctuated::<Meta, Token![,]>::parse_terminated(input)?))
                })
                && condition
            {
                let given = given.into_iter().map(|meta| Attribute { meta, ..attribute.clone() });
                found.extend(self.effective(&given.collect::<Vec<_>>()));
            }
        }
        found
    }

    /// The string in `#[name = "…"]`.
    pub fn value(&self, attributes: &[Attribute], name: &str) -> Option<String> {
        let found =
            self.effective(attributes).into_iter().find(|each| each.path().is_ident(name))?;
        string(&found.meta.require_name_value().ok()?.value)
    }

    /// Whether no `cfg` among these attributes removes what they are on.
    pub fn keeps(&self, attributes: &[Attribute]) -> bool {
        let holds = |attribute: &Attribute| {
            let all =
                attribute.parse_args_with(|input: syn::parse::ParseStream<'_>| self.each(input));
            !all.is_ok_and(|all| all.contains(&false))
        };
        self.effective(attributes).iter().filter(|each| each.path().is_ident("cfg")).all(holds)
    }

    fn each(&self, input: syn::parse::ParseStream<'_>) -> syn::Result<Vec<bool>> {
        let mut truths = Vec::new();
        while !input.is_empty() {
            truths.push(self.holds(input)?);
            input.parse::<Option<Token![,]>>()?;
        }
        Ok(truths)
    }

    fn holds(&self, input: syn::parse::ParseStream<'_>) -> syn::Result<bool> {
        if input.peek(syn::LitBool) {
            return Ok(input.parse::<syn::LitBool>()?.value);
        }
        let meta: Meta = input.parse()?;
        let name = meta.path().require_ident()?.to_string();
        Ok(match &meta {
            Meta::Path(_) => self.options.contains(&(name, None)),
            Meta::NameValue(pair) => self.options.contains(&(name, string(&pair.value))),
            Meta::List(list) => {
                let truths =
                    list.parse_args_with(|input: syn::parse::ParseStream<'_>| self.each(input))?;
                match &*name {
                    "all" => !truths.contains(&false),
                    "any" => truths.contains(&true),
                    _ => truths == [false],
                }
            }
        })
    }
}
