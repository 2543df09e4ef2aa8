//! A definition as text. It travels with every call, and is only read if this process has not
//! compiled it yet, as in a crate that imports the macro.

use crate::custom::Customs;
use crate::language::{Compiled, Edition, Settings};
use crate::tokens::{Author, Kind, Symbol, Token, close_group, sym};
use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};

const EDITIONS: [Edition; 4] =
    [Edition::Of2015, Edition::Of2018, Edition::Of2021, Edition::Since2024];
const KINDS: [Kind; 6] =
    [Kind::Ident, Kind::Lifetime, Kind::Literal, Kind::Punct, Kind::Open, Kind::Close];

/// Three digits of settings, and then `KIND FLAGS AUTHOR LENGTH TEXT` for each token.
pub fn encode(compiled: &Compiled) -> String {
    let Settings { edition, traces, is_at_root } = compiled.settings;
    let mut text = format!("{}{}{}", edition as u8, traces as u8, is_at_root as u8);
    for token in &compiled.source[..compiled.source.len() - 1] {
        let spelling = token.sym.text();
        let _ = write!(
            text,
            "{} {} {} {} {spelling}",
            token.kind as u8,
            token.flags,
            token.author.number(),
            spelling.len()
        );
    }
    text
}

/// A name for the macro with this text.
pub fn key(text: &str) -> String {
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    format!("k{:x}_{:x}", hasher.finish(), text.len())
}

pub fn compile(text: &str) -> Option<Compiled> {
    let (source, settings) = decode(text)?;
    crate::read::compile(&source, None, settings, &Customs::default(), &[]).ok()
}

fn decode(text: &str) -> Option<(Vec<Token>, Settings)> {
    let (&[edition, traces, is_at_root], mut rest) =
        (text.as_bytes().first_chunk()?, text.get(3..)?);
    let edition = *EDITIONS.get(edition.checked_sub(b'0')? as usize)?;
    let (mut tokens, mut opens) = (Vec::new(), Vec::new());
    while !rest.is_empty() {
        let mut numbers = [0; 4];
        for number in &mut numbers {
            let (digits, more) = rest.split_once(' ')?;
            (*number, rest) = (digits.parse().ok()?, more);
        }
        let [kind, flags, author, length] = numbers;
        let (spelling, more) = rest.split_at_checked(length)?;
        let (kind, symbol) = (*KINDS.get(kind)?, Symbol::new(spelling));
        rest = more;
        match kind {
            Kind::Close => close_group(&mut tokens, opens.pop()?),
            Kind::Punct if (sym::PLUS..=sym::DOT_DOT_EQ).contains(&symbol) => {
                tokens.push(Token::operator(symbol, 0))
            }
            _ => tokens.push(Token::new(kind, symbol, 0)),
        }
        opens.extend((kind == Kind::Open).then_some(tokens.len() - 1));
        let last = tokens.last_mut()?;
        (last.flags, last.author) = (flags as u8, Author::in_definition(author));
    }
    tokens.push(Token::END);
    Some((tokens, Settings { edition, traces: traces == b'1', is_at_root: is_at_root == b'1' }))
}
