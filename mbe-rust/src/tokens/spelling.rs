//! Names and other tokens, from their spelling.

use super::{Kind, Token};
use proc_macro2::{Ident, Literal, Punct, Spacing, Span, TokenTree};

/// The tree of a template's token. Punctuation and delimiters only need its span.
pub fn respelt(token: &Token, span: Span) -> TokenTree {
    match token.kind {
        Kind::Ident => name_at(&token.sym.text(), span),
        Kind::Lifetime => match &token.sym.text()[1..] {
            // An editor also gives what is half typed: `'1` on the way to `'1'`, or `0x`.
            name if matches!(name.as_bytes(), [b'0'..=b'9', ..]) => name_at("_", span),
            name => name_at(name, span),
        },
        Kind::Literal => {
            let mut literal = token.sym.text().parse().unwrap_or_else(|_| Literal::string(""));
            literal.set_span(span);
            TokenTree::Literal(literal)
        }
        _ => punct(b'#', false, span),
    }
}

/// `text` must be an identifier, with or without `r#`.
pub fn name_at(text: &str, span: Span) -> TokenTree {
    TokenTree::Ident(match text.as_bytes() {
        [b'r', b'#', ..] => Ident::new_raw(&text[2..], span),
        // Another macro may have handed its own to the block, and only rustc can make that token.
        [b'$', ..] => Ident::new(&text[1..], span),
        _ => Ident::new(text, span),
    })
}

/// Whether `text` has the form of an identifier. It may still be a keyword.
pub(super) fn is_identifier(text: &str) -> bool {
    let may_start = match text.as_bytes() {
        [b'a'..=b'z' | b'_' | b'A'..=b'Z', ..] => true,
        _ => matches!(text.chars().next(), Some(first) if unicode_ident::is_xid_start(first)),
    };
    may_start && continues_name(text)
}

/// Whether all of `text` may follow the first character of an identifier.
pub fn continues_name(text: &str) -> bool {
    name_length(text) == text.len()
}

/// How many bytes at the start of `text` may follow the first character of an identifier.
pub fn name_length(text: &str) -> usize {
    let mut bytes = text.as_bytes();
    while let [b'a'..=b'z' | b'_' | b'A'..=b'Z' | b'0'..=b'9', rest @ ..] = bytes {
        bytes = rest;
    }
    let mut length = text.len() - bytes.len();
    if let [0x80..=0xFF, ..] = bytes {
        for ch in text[length..].chars() {
            if !unicode_ident::is_xid_continue(ch) {
                break;
            }
            length += ch.len_utf8();
        }
    }
    length
}

pub fn punct(ch: u8, is_joint: bool, span: Span) -> TokenTree {
    let mut punct = Punct::new(ch as char, if is_joint { Spacing::Joint } else { Spacing::Alone });
    punct.set_span(span);
    TokenTree::Punct(punct)
}
