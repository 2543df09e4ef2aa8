//! Finishes the half-typed fields of a type that has derives.

use super::repair::{HOLE, spliced};
use crate::item::past_attributes;
use crate::language::{Compiled, Sort};
use crate::scan::Scanner;
use crate::tokens::{Arena, Class, Kind, Token, after, sym};
use proc_macro2::Span;

/// Finishes the fields in the input of a derive, however that was applied, so that its other
/// methods stay. The editor reports the mistake itself.
pub fn finish_fields(compiled: &Compiled, input: &mut Vec<Token>, arena: &mut Arena) {
    let (mut at, mut keyword) = (0, None);
    while compiled.sort == Sort::Derive && at < input.len() {
        match (input[at].sym, keyword) {
            (sym::STRUCT | sym::ENUM | sym::UNION, None) => keyword = Some(input[at].sym),
            (sym::BRACE, Some(sym::ENUM)) => {
                at += 1;
                while !input[at].is_close() {
                    if input[at].is(sym::BRACE) {
                        finish_list(input, at, arena);
                    }
                    at = after(input, at);
                }
                keyword = None;
            }
            (sym::BRACE, Some(_)) => {
                finish_list(input, at, arena);
                keyword = None;
            }
            (sym::SEMI | sym::END, _) => keyword = None,
            _ => {}
        }
        // Braces before the keyword hold the item.
        at = if keyword.is_none() && input[at].is(sym::BRACE) {
            at + 1
        } else {
            after_any(input, at)
        };
    }
}

fn after_any(tokens: &[Token], at: usize) -> usize {
    if tokens[at].is_close() { at + 1 } else { after(tokens, at) }
}

/// Gives each field in the braces at `open` a type and a comma.
fn finish_list(input: &mut Vec<Token>, open: usize, arena: &mut Arena) {
    let mut at = open + 1;
    loop {
        at = past_attributes(input, at);
        at = Scanner::new(input, at).longest(Class::Vis).unwrap_or(at);
        if input[at].kind != Kind::Ident {
            return;
        }
        if input[at + 1].ch != b':' {
            let hole = arena.ident(HOLE, Span::call_site());
            *input = spliced(input, at + 1..at + 1, &[Token::operator(sym::COLON, 0), hole]);
        }
        let Some(end) = Scanner::new(input, at + 2).longest(Class::Ty) else { return };
        if input[end].kind == Kind::Ident || input[end].is(sym::POUND) {
            *input = spliced(input, end..end, &[Token::operator(sym::COMMA, 0)]);
        }
        if !input[end].is(sym::COMMA) {
            return;
        }
        at = end + 1;
    }
}
