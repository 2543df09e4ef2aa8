//! Points what a derive wrote for a field at that field.

use super::state::Call;
use super::value::Value;
use crate::tokens::{RELOCATED, Token};
use proc_macro2::Span;

impl Call<'_> {
    /// Moves what a derive wrote for a field to that field, so that rustc's errors point there.
    pub fn relocate(&mut self, mark: usize, field: &Token) {
        let (place, arena) = (self.arena.span(field), &mut self.arena);
        // Outside the compiler, a span cannot move and keep its hygiene.
        let moved =
            |span: Span| if proc_macro::is_available() { span.located_at(place) } else { span };
        let (mut tokens, mut mixed_site) = (&mut self.output[mark..], None);
        while let [token, rest @ ..] = tokens {
            if !token.is_callers() && token.flags & RELOCATED == 0 && !token.is_close() {
                token.flags |= RELOCATED;
                token.origin = match (arena.has_mixed_site(token), mixed_site) {
                    (true, Some(shared)) => shared,
                    (true, None) => *mixed_site.insert(arena.place(moved(Span::mixed_site()))),
                    (false, _) => arena.respanned(token, moved(arena.tree(token).span())),
                };
            }
            tokens = rest;
        }
    }

    /// The field or variant that a value comes from, in a derive.
    pub fn member_behind(&self, value: &Value) -> Option<Token> {
        let member = self.item.as_ref()?.members().member_of(value.blame())?;
        (member.name.origin != self.item.as_ref()?.name().origin).then_some(member.name)
    }
}
