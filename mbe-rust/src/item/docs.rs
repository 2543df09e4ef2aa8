//! What `docs(x)` becomes: attributes before something that can carry them, and else a string.

use super::entry::attributes;
use super::write::{Edit, edited};
use crate::tokens::{
    Arena, Content, Kind, Token, after, close_group, contents, first_visible, open_core_call,
    string_value, sym, unwrapped,
};
use crate::util::loops::joined;
use proc_macro2::Literal;

/// The value of each doc attribute in a fragment.
fn values(docs: &[Token]) -> Vec<&[Token]> {
    let mut values = Vec::new();
    for attribute in attributes(&docs[1..]) {
        if let Some(value) = attribute.value() {
            values.push(value);
        }
    }
    values
}

/// A value that is a string, less the space after `///`.
fn line(value: &[Token], arena: &Arena) -> Option<String> {
    let [literal] = unwrapped(value) else { return None };
    let line = string_value(&arena.text(literal)?)?;
    Some(line.strip_prefix(' ').unwrap_or(&line).to_owned())
}

/// The text of the doc attributes in a fragment, unless a macro makes some of it.
pub fn doc_text(docs: &[Token], arena: &Arena) -> Option<String> {
    let mut lines = Vec::new();
    for value in &values(docs) {
        lines.push(line(value, arena)?);
    }
    Some(joined(&lines, "\n"))
}

/// Replaces each fragment of docs by what its place calls for.
pub(super) fn settle_docs(written: Vec<Token>, arena: &mut Arena) -> Vec<Token> {
    let (tokens, mut edits, mut at) = (&*written, Vec::new(), 0);
    while at < tokens.len() {
        if matches!(tokens[at].content, Content::Docs) {
            let (end, mut settled) = (after(tokens, at), Vec::new());
            push_docs(&mut settled, &tokens[at..end], &tokens[end..], arena);
            edits.push(Edit(at..end, settled));
            at = end - 1;
        }
        at += 1;
    }
    if edits.is_empty() { written } else { edited(tokens, &edits) }
}

/// Writes the fragment `docs`, which `rest` follows.
fn push_docs(output: &mut Vec<Token>, docs: &[Token], rest: &[Token], arena: &mut Arena) {
    let next = first_visible(rest).unwrap_or(&Token::END);
    let is_carried = match next.kind {
        Kind::Ident => !matches!(next.sym, sym::AS | sym::ELSE),
        Kind::Open => !next.is(sym::BRACE),
        _ => matches!(next.sym, sym::POUND | sym::AND | sym::STAR | sym::PATH_SEP),
    };
    if is_carried {
        return output.extend_from_slice(&docs[contents(docs, 0)]);
    }
    let span = arena.span(&docs[0]);
    if let Some(text) = doc_text(docs, arena) {
        return output.push(arena.literal(Literal::string(&text), span));
    }
    let open = open_core_call(output, "concat", arena);
    for value in &values(docs) {
        if output.len() > open + 1 {
            let comma = Token::operator(sym::COMMA, 0);
            output.extend_from_slice(&[comma, arena.literal(Literal::string("\n"), span), comma]);
        }
        match line(value, arena) {
            Some(line) => output.push(arena.literal(Literal::string(&line), span)),
            None => output.extend_from_slice(value),
        }
    }
    close_group(output, open);
}
