//! Writes the few tokens that the expander adds to an item.

use crate::loops::RangeLoops;
use crate::tokens::{Arena, INTACT, Kind, Token, after, close_group, push_range, sym};
use proc_macro2::TokenStream;
use std::ops::Range;

/// Appends `code`, with the expander's own hygiene and edition, on which no lint fires.
pub fn push_code(output: &mut Vec<Token>, code: &str, arena: &mut Arena) {
    let (start, span) = (output.len(), proc_macro2::Span::mixed_site());
    let _ = arena.load(&mut code.parse::<TokenStream>().unwrap_or_default().into_iter(), output, 8);
    for token in &mut output[start..] {
        (token.origin, token.flags) = (arena.respanned(token, span), token.flags & !INTACT);
    }
}

/// As `push_code`, for code that ends with an empty group. Leaves that open, and gives its place.
pub fn open_code(output: &mut Vec<Token>, code: &str, arena: &mut Arena) -> usize {
    push_code(output, code, arena);
    output.pop();
    output.len() - 1
}

/// Opens a group like `open`, whose contents will not be those that it came with.
pub fn reopen(output: &mut Vec<Token>, open: Token) -> usize {
    output.push(Token { flags: 0, ..open });
    output.len() - 1
}

/// Appends an element to the list whose first element is, or would be, at `first`.
pub fn push_element(output: &mut Vec<Token>, first: usize, element: &[Token]) {
    let Some(start) = element.first() else { return };
    if output.len() > first && !output[output.len() - 1].is(sym::COMMA) {
        output.push(Token::operator(sym::COMMA, start.origin));
    }
    push_range(output, element);
}

/// Some terms, and what is to stand in their place.
pub struct Edit(pub Range<usize>, pub Vec<Token>);

/// `tokens` with edits, which are in order. The groups that hold none stay intact.
pub fn edited(tokens: &[Token], mut edits: &[Edit]) -> Vec<Token> {
    let (mut output, mut opens, mut at) = (Vec::with_capacity(tokens.len()), Vec::new(), 0);
    while at < tokens.len() {
        let mut next = at + 1;
        match (edits, tokens[at].kind) {
            ([Edit(range, new), rest @ ..], _) if range.start == at => {
                output.extend_from_slice(new);
                (next, edits) = (range.end, rest);
            }
            ([Edit(range, _), ..], Kind::Open) if range.start < after(tokens, at) => {
                opens.push(reopen(&mut output, tokens[at]))
            }
            (_, Kind::Close) => close_group(&mut output, opens.pop().unwrap_or(0)),
            _ => {
                next = after(tokens, at).min(tokens.len());
                output.extend_from_slice(&tokens[at..next]);
            }
        }
        at = next;
    }
    output
}

/// Whether these are the very same tokens.
pub fn are_same(one: &[Token], other: &[Token]) -> bool {
    one.len() == other.len() && !(0..one.len()).has(|at| one[at].origin != other[at].origin)
}
