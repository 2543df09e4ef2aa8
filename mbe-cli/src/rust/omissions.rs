//! Tells the user, once, of the calls that are left as they are and may be ours.

use super::arguments::QUOTATIONS;
use super::attributes::TAG;
use super::expander::{Expander, LeftCall, Selection};
use crate::report::warn_of;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::HashSet;
use syn::ext::IdentExt;

/// How many macros are named.
const MOST_SHOWN: usize = 10;
const UNSEEN: &str = "is under a false `cfg`, or inside another macro";

#[derive(Default)]
pub struct Omissions {
    /// For each macro, where it is first left and why.
    notes: Vec<String>,
    titles: HashSet<String>,
    is_in_package: bool,
}

impl Omissions {
    /// Adds those of an expanded file, whose blocks of definitions still have their tags.
    pub fn gather(&mut self, file: &syn::File, expander: &Expander, named: &Selection) {
        self.is_in_package |= expander.settings.dependencies.is_some();
        let mut names: HashSet<String> =
            expander.macros().map(|known| known.name.clone()).collect();
        // A macro cannot shadow a standard one.
        names.retain(|name| !mbe_rust::tool::is_standard_name(name));
        names.extend(["extend_syntax", "expand", "include"].map(String::from));
        let mut calls = Vec::new();
        find_calls(file.to_token_stream(), &names, &mut calls);

        let foreign = expander.foreign_calls.iter();
        let told =
            foreign.clone().map(|call| call.span).chain(expander.settled_calls.iter().copied());
        let told: HashSet<_> = told.map(|span| expander.place_of(span)).collect();
        calls.retain(|call| !told.contains(&expander.place_of(call.span)));
        for call in foreign.chain(&calls) {
            if named.has(&call.name) && self.titles.insert(call.title.clone()) {
                let place = expander.place_of(call.span).unwrap_or_default();
                self.notes.push(format!("note: `{}` at {place} {}", call.title, call.why));
            }
        }
    }

    pub fn tell(&self) {
        if self.notes.is_empty() {
            return;
        }
        let mut text =
            "some calls are left as they are, though they may use `extend-syntax`".to_owned();
        for note in self.notes.iter().take(MOST_SHOWN) {
            text += &format!("\n{note}");
        }
        if self.notes.len() > MOST_SHOWN {
            text += &format!("\nnote: and {} more", self.notes.len() - MOST_SHOWN);
        }
        let condition = if self.is_in_package { "" } else { "in a Cargo package, " };
        warn_of(&format!(
            "{text}\nhelp: {condition}`mbe trace` shows every call that the real build makes"
        ));
    }
}

/// Finds `name!(…)` for each of `names`, and the names in `mbe(…)` and `apply(…)`, but not in a
/// block of definitions or a quotation.
fn find_calls(tokens: TokenStream, names: &HashSet<String>, found: &mut Vec<LeftCall>) {
    let trees: Vec<TokenTree> = tokens.into_iter().collect();
    let mut is_definition = false;
    for (at, tree) in trees.iter().enumerate() {
        let TokenTree::Group(group) = tree else { continue };
        match &trees[..at] {
            [.., TokenTree::Ident(name), TokenTree::Punct(bang)] if bang.as_char() == '!' => {
                let word = name.unraw().to_string();
                if std::mem::take(&mut is_definition)
                    || QUOTATIONS.contains(&&*word)
                    || word == "proc_macros"
                {
                    continue;
                }
                if names.contains(&word) {
                    let why = if word == "include" { "is not followed" } else { UNSEEN };
                    found.push(LeftCall::new(format!("{word}!"), name, why));
                }
            }
            [.., TokenTree::Punct(pound)]
                if pound.as_char() == '#' && group.delimiter() == Delimiter::Bracket =>
            {
                let inside: Vec<TokenTree> = group.stream().into_iter().collect();
                is_definition |=
                    matches!(inside.first(), Some(TokenTree::Ident(name)) if name == TAG);
                find_applied(&inside, false, names, found);
            }
            _ => {}
        }
        find_calls(group.stream(), names, found);
    }
}

fn find_applied(
    trees: &[TokenTree],
    is_applied: bool,
    names: &HashSet<String>,
    found: &mut Vec<LeftCall>,
) {
    for (at, tree) in trees.iter().enumerate() {
        match (tree, &trees[..at]) {
            (TokenTree::Ident(name), _)
                if is_applied && names.contains(&name.unraw().to_string()) =>
            {
                found.push(LeftCall::new(name.to_string(), name, UNSEEN));
            }
            (TokenTree::Group(group), [.., TokenTree::Ident(name)]) if !is_applied => {
                let inside: Vec<TokenTree> = group.stream().into_iter().collect();
                find_applied(&inside, name == "mbe" || name == "apply", names, found);
            }
            _ => {}
        }
    }
}
