//! Writes the few tokens that the expander adds to an item.

use super::entry::Entry;
use crate::tokens::{Arena, INTACT, Kind, Token, after, close_group, push_all, push_range, sym};
use crate::util::loops::{RangeLoops, SliceLoops, sorted_set};
use proc_macro2::{Span, TokenStream};
use std::ops::Range;

/// Appends `code`, with the expander's own hygiene and edition, on which no lint fires.
pub fn push_code(output: &mut Vec<Token>, code: &str, arena: &mut Arena) {
    load(output, code, Span::mixed_site(), arena)
}

fn load(output: &mut Vec<Token>, code: &str, span: Span, arena: &mut Arena) {
    let start = output.len();
    let _ =
        arena.load(&mut code.parse::<TokenStream>().unwrap_or_default().into_iter(), output, 16);
    for token in &mut output[start..] {
        (token.origin, token.flags) = (arena.respanned(token, span), token.flags & !INTACT);
    }
}

/// As `push_code`, with the next of `parts` in place of each `$`.
pub fn filled(code: &str, parts: &[&[Token]], arena: &mut Arena) -> Vec<Token> {
    let mut frame = Vec::new();
    push_code(&mut frame, code, arena);
    if parts.is_empty() { frame } else { with_parts(&frame, parts) }
}

/// `frame` with the next of `parts` in place of each `$`, for as long as there is one.
pub fn with_parts(frame: &[Token], parts: &[&[Token]]) -> Vec<Token> {
    let mut edits = Vec::new();
    for at in 0..frame.len() {
        if frame[at].is(sym::DOLLAR) && edits.len() < parts.len() {
            edits.push(Edit(at..at + 1, parts[edits.len()].to_vec()));
        }
    }
    edited(frame, &edits)
}

/// As `push_code`, for code whose errors are to point at `place`.
pub fn code_at(code: &str, place: &Token, arena: &mut Arena) -> Vec<Token> {
    let mut tokens = Vec::new();
    load(&mut tokens, code, Span::mixed_site().located_at(arena.span(place)), arena);
    tokens
}

/// As `push_code`, for code that ends with an empty group. Leaves that open, and gives its place.
pub fn open_code(output: &mut Vec<Token>, code: &str, arena: &mut Arena) -> usize {
    push_code(output, code, arena);
    output.pop();
    output.len() - 1
}

/// An attribute, with `allow` in place of any `expect`.
pub fn as_allowance(attribute: &Entry<'_>, arena: &mut Arena) -> Vec<Token> {
    match attribute.tokens.position(|token| token.is(attribute.key)) {
        Some(at) if attribute.key == sym::EXPECT => {
            edited(attribute.tokens, &[Edit(at..at + 1, filled("allow", &[], arena))])
        }
        _ => attribute.tokens.to_vec(),
    }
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

/// Some terms, and what is to stand in their place. That may open a group for a later edit to close.
pub struct Edit(pub Range<usize>, pub Vec<Token>);

/// `tokens` with edits, which do not overlap. The groups that hold none stay intact.
pub fn edited(tokens: &[Token], edits: &[Edit]) -> Vec<Token> {
    // At one position, what is put in comes before what is replaced.
    let mut order = Vec::with_capacity(edits.len());
    for Edit(range, _) in edits {
        order.push((2 * range.start + !range.is_empty() as usize, order.len()));
    }
    let order = sorted_set(&order);
    let (mut output, mut opens) = (Vec::with_capacity(tokens.len()), Vec::new());
    let (mut at, mut order) = (0, &*order);
    while at < tokens.len() {
        let (start, end) =
            (if let [next, ..] = order { next.0 / 2 } else { usize::MAX }, after(tokens, at));
        if let ([(_, place), rest @ ..], true) = (order, start <= at) {
            let Edit(range, new) = &edits[*place];
            for token in new {
                push_balanced(&mut output, &mut opens, *token);
            }
            (at, order) = (range.end.max(at), rest);
        } else if matches!(tokens[at].kind, Kind::Close) || (start < end && tokens[at].width > 1) {
            let flags = tokens[at].flags & !INTACT;
            push_balanced(&mut output, &mut opens, Token { flags, ..tokens[at] });
            at += 1;
        } else {
            push_all(&mut output, &tokens[at..end.min(tokens.len())]);
            at = end;
        }
    }
    output
}

fn push_balanced(output: &mut Vec<Token>, opens: &mut Vec<usize>, token: Token) {
    match (token.kind, &opens[..]) {
        (Kind::Close, &[.., open]) => {
            opens.pop();
            return close_group(output, open);
        }
        (Kind::Open, _) => opens.push(output.len()),
        _ => {}
    }
    output.push(token);
}

/// Whether these are the very same tokens.
pub fn are_same(one: &[Token], other: &[Token]) -> bool {
    one.len() == other.len() && !(0..one.len()).has(|at| one[at].origin != other[at].origin)
}
