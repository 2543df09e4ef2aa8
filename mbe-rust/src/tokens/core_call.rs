//! Writes a call of one of `core`'s macros.

use super::{Arena, Token, opener, push_operator, sym};
use proc_macro2::Span;

/// Writes `::core::name!(`, in the expander's own edition, and gives the place of the `(`.
pub fn open_core_call(output: &mut Vec<Token>, name: &str, arena: &mut Arena) -> usize {
    let (span, origin) = (Span::mixed_site(), arena.place(Span::mixed_site()));
    for segment in &["core", name] {
        push_operator(output, Token::operator(sym::PATH_SEP, origin), 0);
        output.push(arena.ident(segment, span));
    }
    output.extend_from_slice(&[Token::operator(sym::BANG, origin), opener(sym::PAREN, origin)]);
    output.len() - 1
}
