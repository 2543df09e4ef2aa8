//! The fields of a type that has derives: those that are half typed, and the methods made of them.

use super::repair::{HOLE, spliced};
use crate::call::Call;
use crate::item::past_attributes;
use crate::language::{Compiled, Sort};
use crate::loops::TextLoops;
use crate::scan::Scanner;
use crate::tokens::{Arena, Class, Kind, Token, after, sym};
use proc_macro2::Span;

/// Gives derived methods the user's hygiene back, unless their names need the derive's to escape a
/// lint. The editor then goes straight to the field, and does not offer the derive too.
pub fn reveal_methods(call: &mut Call<'_>) {
    let (Sort::Derive, Some(type_name)) = (call.compiled.sort, call.first_token) else { return };
    let (output, arena) = (&mut call.output, &mut call.arena);
    for at in 1..output.len() {
        let name = &output[at];
        if output[at - 1].is(sym::FN) && name.is_name() && name.is_callers() {
            let text = name.sym.text();
            if !text.has_char(char::is_uppercase) && !text.has("__") {
                let span = arena.span(name).resolved_at(arena.span(&type_name));
                output[at].origin = arena.respanned(name, span);
            }
        }
    }
}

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
