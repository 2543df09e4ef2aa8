//! Points what a derive wrote for a field at that field.

use super::value::Value;
use crate::item::Item;
use crate::tokens::{Arena, RELOCATED, Token};
use proc_macro2::Span;

/// Moves what a derive wrote for a field to that field, so that rustc's errors point there.
pub fn relocate(mut tokens: &mut [Token], field: &Token, arena: &mut Arena) {
    let place = arena.span(field);
    // Outside the compiler, a span cannot move and keep its hygiene.
    let moved = |span: Span| if proc_macro::is_available() { span.located_at(place) } else { span };
    let mut mixed_site = None;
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
pub fn member_behind(item: &Option<Item>, value: &Value) -> Option<Token> {
    let Some(item) = item else { return None };
    let member = item.members().member_of(value.blame())?;
    (member.name.origin != item.name().origin).then_some(member.name)
}
