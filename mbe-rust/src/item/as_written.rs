//! The tokens of an item as the user wrote them.

use super::entry::Entry;
use super::own_attributes::OwnAttributes;
use super::write::{Edit, edited};
use crate::language::Compiled;
use crate::tokens::{Cursor, Token, first_visible, sym};
use crate::util::loops::SliceLoops;

pub(super) struct AsWritten {
    /// With an end.
    tokens: Vec<Token>,
    /// Where each attribute of a member starts.
    attribute_places: Vec<usize>,
}

impl AsWritten {
    pub fn new(tokens: Vec<Token>, attribute_places: Vec<usize>) -> Self {
        AsWritten { tokens, attribute_places }
    }

    pub fn tokens(&self) -> &[Token] {
        &self.tokens
    }

    /// Whether the item or a member has an outer `#[deprecated]`.
    pub fn holds_deprecated(&self) -> bool {
        self.attribute_places.any(|&pound| {
            let brackets = Cursor::new(&self.tokens, pound).next().term();
            matches!(first_visible(&brackets[1..]), Some(key) if key.is(sym::DEPRECATED))
        })
    }

    /// The tokens with no end, less the attributes that rustc would not know.
    pub fn without(&self, own: &OwnAttributes, compiled: &Compiled) -> Vec<Token> {
        let (tokens, mut edits) = (&*self.tokens, Vec::new());
        for &pound in &self.attribute_places {
            let Some(brackets) = Cursor::new(tokens, pound).attribute() else { continue };
            match own.rest_of(&Entry::read(&tokens[brackets.contents()]), compiled) {
                Some(rest) if rest.is_empty() => edits.push(Edit(pound..brackets.end(), rest)),
                Some(rest) => edits.push(Edit(brackets.contents(), rest)),
                None => {}
            }
        }
        edited(&tokens[..tokens.len() - 1], &edits)
    }
}
