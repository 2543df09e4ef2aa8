//! Points what a derive wrote for a field at that field.

use super::state::Call;
use super::value::Value;
use crate::tokens::{RELOCATED, Token};

impl Call<'_> {
    /// Moves what a derive wrote for a field to that field, so that rustc's errors point there.
    pub fn relocate(&mut self, mark: usize, field: &Token) {
        let place = self.arena.span(field);
        for token in &mut self.output[mark..] {
            if !token.is_callers() && token.flags & RELOCATED == 0 && !token.is_close() {
                let span = self.arena.tree(token).span();
                // Outside the compiler, a span cannot move and keep its hygiene.
                let span = if proc_macro::is_available() { span.located_at(place) } else { span };
                (token.origin, token.flags) =
                    (self.arena.respanned(token, span), token.flags | RELOCATED);
            }
        }
    }

    /// The field or variant that a value comes from, in a derive.
    pub fn member_behind(&self, value: &Value) -> Option<Token> {
        let member = self.item.as_ref()?.member_of(value.blame())?;
        (member.name.origin != self.item.as_ref()?.name().origin).then_some(member.name)
    }
}
