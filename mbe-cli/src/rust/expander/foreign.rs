//! Notes the calls of other crates' macros that may have been defined by example.

use super::Expander;
use crate::rust::attributes::{entries, entries_of, entry_path};
use crate::rust::cargo::Kinship;
use crate::rust::scopes::{Meaning, Route};
use crate::rust::syntax::last_name;
use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::{Attribute, Ident, Path};

/// The macros of the standard prelude that take no code.
const ARGUMENTLESS: [&str; 4] = ["column", "file", "line", "module_path"];

/// A call that is not expanded.
#[derive(Clone)]
pub struct LeftCall {
    /// Its path as it is written, with any `!`.
    pub title: String,
    pub name: String,
    pub span: Span,
    /// Why it is left, to follow its title and place.
    pub why: &'static str,
}

impl LeftCall {
    pub fn new(title: String, name: &Ident, why: &'static str) -> LeftCall {
        LeftCall { title, name: name.unraw().to_string(), span: name.span(), why }
    }
}

impl Expander {
    pub(super) fn note_foreign_call(&mut self, path: &Path) {
        let name = last_name(path).to_string();
        let may_be_ours = match self.resolve(path) {
            Some(Meaning::External(owner)) => {
                self.settings.kinship(Some(&owner)) > Kinship::Stranger
            }
            Some(Meaning::Other) => return self.settled_calls.push(last_name(path).span()),
            Some(_) => false,
            None => {
                !mbe_rust::tool::is_standard_name(&name)
                    && !ARGUMENTLESS.contains(&&*name)
                    && !matches!(&*Route::of(path).segments[0], "std" | "core" | "alloc")
                    && self.settings.kinship(None) > Kinship::Stranger
            }
        };
        if may_be_ours {
            self.note_foreign(path, "!");
        }
    }

    pub(super) fn note_foreign_attributes(&mut self, of_item: &[Attribute]) {
        for attribute in self.settings.effective(of_item) {
            if self.is_apply(&attribute) || attribute.path().is_ident("mbe") {
                for path in entries_of(&attribute).iter().filter_map(entry_path) {
                    match self.resolve(&path) {
                        Some(Meaning::External(_)) => self.note_foreign(&path, ""),
                        None if self.settings.kinship(None) > Kinship::Stranger => {
                            self.note_foreign(&path, "")
                        }
                        Some(Meaning::Macro(_)) if self.is_apply(&attribute) => {
                            self.note_foreign(&path, "")
                        }
                        _ => {}
                    }
                }
            }
            // Most derives and attributes are ordinary procedural macros, so doubt is not enough.
            let derives = entries(&attribute, "derive");
            for path in derives.iter().filter_map(entry_path).chain([attribute.path().clone()]) {
                if let Some(Meaning::External(owner)) = self.resolve(&path)
                    && self.settings.kinship(Some(&owner)) == Kinship::User
                {
                    self.note_foreign(&path, "");
                }
            }
        }
    }

    fn note_foreign(&mut self, path: &Path, suffix: &str) {
        if self.is_in_focus() {
            let why = match self.resolve(path) {
                Some(Meaning::Macro(_)) => "is applied together with a derive of another crate",
                _ => "is not defined in this crate",
            };
            let title = Route::of(path).segments.join("::") + suffix;
            self.foreign_calls.push(LeftCall::new(title, last_name(path), why));
        }
    }
}
