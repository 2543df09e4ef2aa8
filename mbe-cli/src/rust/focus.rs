//! Marks the module whose file the user named, and takes it out of its expanded crate.

use super::arguments::{self, ArgumentVisitor};
use syn::visit_mut::{self, VisitMut};
use syn::{AttrStyle, ItemMod, parse_quote};

const MARK: &str = "__mbe_focus";

pub fn mark(module: &mut ItemMod) {
    module.attrs.push(parse_quote!(#![__mbe_focus]));
}

/// The marked module as a file, or the whole crate if there is none.
pub fn extract(mut file: syn::File) -> syn::File {
    let mut finder = Finder(None);
    finder.visit_file_mut(&mut file);
    if let Some(mut module) = finder.0 {
        module.attrs.retain(|each| {
            matches!(each.style, AttrStyle::Inner(_)) && !each.path().is_ident(MARK)
        });
        (file.attrs, file.items) = (module.attrs, module.content.unwrap_or_default().1);
    }
    file
}

struct Finder(Option<ItemMod>);

impl ArgumentVisitor for Finder {
    fn changes(&self) -> usize {
        0
    }
}

impl VisitMut for Finder {
    fn visit_item_mod_mut(&mut self, module: &mut ItemMod) {
        if super::attributes::has(&module.attrs, MARK) {
            self.0 = Some(module.clone());
        } else {
            visit_mut::visit_item_mod_mut(self, module);
        }
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        arguments::visit(self, call);
    }
}
