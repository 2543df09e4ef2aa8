//! A definition as text. It travels with every call, and is only read if this process has not
//! compiled it yet, as in a crate that imports the macro.

use crate::language::{Compiled, Customs, Edition, Settings};
use crate::tokens::{Author, Content, Kind, Sealing, Symbol, Token, close_group, push_all, sym};
use std::hash::{DefaultHasher, Hash, Hasher};

const EDITIONS: [Edition; 4] =
    [Edition::Of2015, Edition::Of2018, Edition::Of2021, Edition::Since2024];
const KINDS: [Kind; 6] =
    [Kind::Ident, Kind::Lifetime, Kind::Literal, Kind::Punct, Kind::Open, Kind::Close];

const SEALINGS: [Sealing; 3] = [Sealing::Nothing, Sealing::Quotations, Sealing::Bodies];
/// Follows the kinds, for the opener of a sealed group.
const SEALED: usize = KINDS.len();

/// Four numbers of settings, and then `KIND FLAGS AUTHOR LENGTH TEXT` for each token.
pub fn encode(compiled: &Compiled) -> String {
    let Settings { edition, traces, is_at_root, sealing } = compiled.settings;
    let mut text = Vec::with_capacity(8 * compiled.source.len());
    push_numbers(
        &mut text,
        [edition as usize, traces as usize, is_at_root as usize, sealing as usize],
    );
    let mut tokens = &*compiled.source;
    while let [token, rest @ ..] = tokens {
        let kind =
            if token.is_sealed() && !token.is_close() { SEALED } else { token.kind as usize };
        let word;
        let spelling = match token.kind {
            Kind::Punct | Kind::Open | Kind::Close => token.sym.operator(),
            _ => {
                word = token.sym.text();
                word.as_bytes()
            }
        };
        push_numbers(
            &mut text,
            [kind, token.flags as usize, token.author.number(), spelling.len()],
        );
        push_all(&mut text, spelling);
        tokens = rest;
    }
    String::from_utf8(text).unwrap_or_default()
}

/// Four letters if the numbers are small, as most are, since formatting is slow.
fn push_numbers(text: &mut Vec<u8>, numbers: [usize; 4]) {
    let [a, b, c, d] = numbers;
    if let [0..26, 0..26, 0..26, 0..26] = numbers {
        return push_all(text, &[b'A' + a as u8, b'A' + b as u8, b'A' + c as u8, b'A' + d as u8]);
    }
    push_all(text, format!("{a} {b} {c} {d} ").as_bytes());
}

fn take_numbers(text: &mut &str) -> Option<[usize; 4]> {
    if let &[a @ b'A'..=b'Z', b, c, d, ..] = text.as_bytes() {
        *text = text.get(4..)?;
        return Some([
            a as usize - 65,
            (b as usize).checked_sub(65)?,
            (c as usize).checked_sub(65)?,
            (d as usize).checked_sub(65)?,
        ]);
    }
    let mut numbers = [0; 4];
    for number in &mut numbers {
        let (digits, rest) = text.split_once(' ')?;
        (*number, *text) = (digits.parse().ok()?, rest);
    }
    Some(numbers)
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

fn decode(mut text: &str) -> Option<(Vec<Token>, Settings)> {
    let [edition, traces, is_at_root, sealing] = take_numbers(&mut text)?;
    let (edition, sealing) = (*EDITIONS.get(edition)?, *SEALINGS.get(sealing)?);
    let (mut tokens, mut opens) = (Vec::new(), Vec::new());
    while !text.is_empty() {
        let [code, flags, author, length] = take_numbers(&mut text)?;
        let (spelling, rest) = text.split_at_checked(length)?;
        let kind = if code == SEALED { Kind::Open } else { *KINDS.get(code)? };
        let symbol = Symbol::new(spelling);
        text = rest;
        match kind {
            Kind::Close => match opens.pop() {
                Some(open) => close_group(&mut tokens, open),
                None => tokens.push(Token::END),
            },
            Kind::Punct if sym::PLUS <= symbol && symbol <= sym::DOT_DOT_EQ => {
                tokens.push(Token::operator(symbol, 0))
            }
            _ => tokens.push(Token::new(kind, symbol, 0)),
        }
        let place = tokens.len() - 1;
        let last = &mut tokens[place];
        (last.flags, last.author) = (flags as u8, Author::in_definition(author));
        if let Kind::Open = kind {
            last.content = if code == SEALED { Content::Sealed } else { Content::Unknown };
            opens.push(place);
        }
    }
    Some((tokens, Settings { edition, traces: traces == 1, is_at_root: is_at_root == 1, sealing }))
}
