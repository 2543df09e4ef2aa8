//! What cargo would tell rustc: the edition, the names of this library, and `cfg` options.

use super::syntax::string;
use clap::Args;
use std::collections::BTreeSet;
use std::env::consts::{ARCH, FAMILY, OS};
use std::path::Path;
use syn::punctuated::Punctuated;
use syn::{Attribute, Meta, Token};
use toml::de::{DeTable, DeValue};

#[derive(Args)]
#[command(next_help_heading = "Options for Rust")]
pub struct Build {
    /// Set a `cfg` option, such as `test` or `feature=std`; may be repeated
    #[arg(long, value_name = "NAME[=VALUE]")]
    cfg: Vec<String>,
    /// The edition [default: that of the nearest Cargo.toml, or 2024]
    #[arg(long, value_parser = ["2015", "2018", "2021", "2024"])]
    edition: Option<String>,
}

pub struct Settings {
    pub edition: u16,
    /// The names that the crate `extend-syntax` goes by.
    pub facades: BTreeSet<String>,
    options: BTreeSet<(String, Option<String>)>,
}

impl Settings {
    pub fn new(build: &Build, file: &Path) -> Settings {
        let mut facades = BTreeSet::from(["extend_syntax".to_owned()]);
        let mut edition = build.edition.clone();
        let file = std::path::absolute(file).unwrap_or_default();
        for folder in file.ancestors().skip(1) {
            let text = std::fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default();
            // A manifest that cannot be read is for cargo to report.
            if let Ok(manifest) = DeTable::parse(&text) {
                let manifest = DeValue::Table(manifest.into_inner());
                edition = edition.or_else(|| edition_in(&manifest));
                find_renames(&manifest, &mut facades);
            }
        }
        let endian = if cfg!(target_endian = "big") { "big" } else { "little" };
        let host = format!(
            "debug_assertions panic=unwind {FAMILY} target_family={FAMILY} target_os={OS} \
             target_arch={ARCH} target_endian={endian} target_pointer_width={}",
            usize::BITS
        );
        let option = |text: &str| match text.split_once('=') {
            Some((name, value)) => {
                (name.trim().into(), Some(value.trim().trim_matches('"').into()))
            }
            None => (text.into(), None),
        };
        let options = host.split(' ').chain(build.cfg.iter().map(String::as_str)).map(option);
        let edition = edition.and_then(|year| year.parse().ok()).unwrap_or(2024);
        Settings { edition, facades, options: options.collect() }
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

/// `None` if the manifest leaves it to a workspace further out.
fn edition_in(manifest: &DeValue<'_>) -> Option<String> {
    let at = |keys: &[&str]| {
        keys.iter().try_fold(manifest, |table, key| Some(table.get(*key)?.get_ref()))
    };
    if at(&["package"]).is_some() && at(&["package", "edition"]).is_none() {
        return Some("2015".to_owned());
    }
    let year = |keys: &[&str]| Some(at(keys)?.as_str()?.to_owned());
    year(&["package", "edition"]).or_else(|| year(&["workspace", "package", "edition"]))
}

fn find_renames(value: &DeValue<'_>, names: &mut BTreeSet<String>) {
    for (key, entry) in value.as_table().into_iter().flatten() {
        let package = entry.get_ref().get("package").and_then(|name| name.get_ref().as_str());
        if package == Some("extend-syntax") {
            names.insert(key.get_ref().replace('-', "_"));
        }
        find_renames(entry.get_ref(), names);
    }
}
