//! One definition of a block, with what is needed to write it out.

use crate::read::{BlockItem, attribute_name};
use crate::tokens::{Arena, Kind, Token, unique, unwrapped};
use crate::util::loops::SliceLoops;
use proc_macro2::{TokenStream, TokenTree};

pub struct Defined<'d> {
    pub definition: BlockItem,
    /// Those of the whole block.
    pub tokens: &'d [Token],
    pub arena: &'d Arena,
    /// The `$crate` of `extend-syntax`.
    pub facade: &'d TokenTree,
}

impl Defined<'_> {
    pub fn name(&self) -> &Token {
        &self.tokens[self.definition.name]
    }

    /// A name that nothing else in the crate has.
    pub fn hidden_name(&self) -> String {
        let name = self.name();
        let number = unique::number_at(&name.sym.text(), self.arena.span(name));
        format!("__{}_{number:x}", name.sym.bare().trim_start_matches('$'))
    }

    /// The attributes that `wanted` picks by name.
    pub fn attributes(&self, wanted: &dyn Fn(&str, &[Token]) -> bool) -> TokenStream {
        let mut picked = Vec::new();
        for range in &self.definition.attributes {
            let attribute = &self.tokens[range.start..range.end];
            if wanted(&attribute_name(attribute).text(), attribute) {
                picked.extend_from_slice(attribute);
            }
        }
        self.arena.emit(&picked)
    }

    pub fn visibility(&self) -> &[Token] {
        unwrapped(&self.tokens[self.definition.visibility.clone()])
    }
}

pub fn mentions(attribute: &[Token], word: &str) -> bool {
    attribute.any(|token| token.kind == Kind::Ident && *token.sym.text() == *word)
}

/// Whether an attribute can remove its item.
pub fn is_cfg(name: &str, attribute: &[Token]) -> bool {
    name == "cfg" || (name == "cfg_attr" && mentions(attribute, "cfg"))
}
