//! What tells one call from every other, for `fresh`.

use crate::call::context::Context;
use crate::tokens::{Token, unique};
use std::hash::{DefaultHasher, Hash, Hasher};

/// The number, once it is known.
pub struct Identity(Option<u64>);

impl Identity {
    #[inline(always)]
    pub fn new(context: &Context<'_>) -> Self {
        match context.editor {
            Some(editor) => Identity(Some(editor.identity())),
            None => Identity(None),
        }
    }

    /// A number for this call: its crate, text and place, and how many such calls came before it.
    pub fn get(&mut self, context: &Context<'_>, input: &[Token]) -> u64 {
        if let Some(identity) = self.0 {
            return identity;
        }
        let mut hasher = DefaultHasher::new();
        context.compiled.name.text().hash(&mut hasher);
        // Names from two crates meet in glob imports and at the linker.
        unique::crate_number().hash(&mut hasher);
        for token in &input[..input.len().min(64)] {
            context.arena.text(token).hash(&mut hasher);
        }
        let place = context
            .first_token()
            .and_then(|token| context.arena.position(context.arena.span(&token)));
        place.map(|(start, _)| (start.0 as u64, start.1 as u64)).hash(&mut hasher);
        *self.0.insert(unique::number(hasher.finish()))
    }
}
