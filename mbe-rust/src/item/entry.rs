//! The grammar of attributes: `key`, `key = value` and `key(entry, …)`, to any depth.

use crate::scan::element_end;
use crate::tokens::{Kind, Symbol, Token, after, sym, unwrapped};
use crate::util::loops::SliceLoops;

/// The attributes that set the level of a lint.
pub const LINT_LEVELS: &str = "allow expect warn deny forbid";

/// All that an attribute holds, or one element of a list in it.
pub struct Entry<'t> {
    /// A name without its `r#`, or a path.
    pub key: Symbol,
    /// The last segment of the key, or else where one should be.
    pub word: &'t Token,
    pub given: Given<'t>,
    /// For a whole attribute, from its `#`.
    pub tokens: &'t [Token],
}

/// What follows a key.
#[derive(Clone, Copy)]
pub enum Given<'t> {
    Nothing,
    Value(&'t [Token]),
    /// With its delimiters.
    List(&'t [Token]),
    Malformed,
}

impl<'t> Given<'t> {
    fn read(tokens: &'t [Token]) -> Self {
        match tokens {
            [] => Given::Nothing,
            [Token { sym: sym::EQ, .. }, value @ ..] if !value.is_empty() => Given::Value(value),
            [open, ..] if open.is_delimiter() && after(tokens, 0) == tokens.len() => {
                Given::List(tokens)
            }
            _ => Given::Malformed,
        }
    }
}

impl<'t> Entry<'t> {
    pub fn read(tokens: &'t [Token]) -> Self {
        let inside = unwrapped(tokens);
        let word = inside.first().unwrap_or(&Token::END);
        let mut entry = Entry { key: sym::END, word, given: Given::Malformed, tokens };
        // Nearly every key is one word.
        if let [Token { kind: Kind::Ident, .. }, rest @ ..] = inside {
            if !matches!(rest, [Token { sym: sym::PATH_SEP, .. }, ..]) {
                return Entry { key: word.sym.without_raw(), given: Given::read(rest), ..entry };
            }
        }
        let (mut key, mut wants_name, mut at) = (String::new(), true, 0);
        let mut fragments = 0;
        while at < inside.len() {
            let token = &inside[at];
            match token.kind {
                Kind::Ident if wants_name => {
                    key += &token.sym.bare();
                    (entry.word, wants_name) = (token, false);
                }
                _ if token.is(sym::PATH_SEP) => {
                    key += "::";
                    (at, wants_name) = (at + 1, true);
                }
                // A path may be a fragment, but what follows it may not lie in one.
                Kind::Open if token.is_invisible() && wants_name => fragments += 1,
                Kind::Close => fragments -= 1,
                _ => break,
            }
            at += 1;
        }
        if !wants_name {
            entry.key = Symbol::new(&key);
            entry.given =
                if fragments == 0 { Given::read(&inside[at..]) } else { Given::Malformed };
        }
        entry
    }

    /// Whether its key is one of `keys`, which are separated by spaces.
    pub fn is(&self, keys: &str) -> bool {
        let key = self.key.text();
        for wanted in keys.split(' ') {
            if *wanted == *key {
                return true;
            }
        }
        false
    }

    /// What follows its `=`, or stands in its list.
    pub fn value(&self) -> Option<&'t [Token]> {
        match self.given {
            Given::Value(value) | Given::List([_, value @ .., _]) => Some(value),
            _ => None,
        }
    }

    /// The entries of its list, if it has one.
    pub fn entries(&self) -> Vec<Entry<'t>> {
        if let Given::List(list) = self.given { entries(list) } else { Vec::new() }
    }

    /// Whether it is what a doc comment becomes.
    pub fn is_doc_text(&self) -> bool {
        self.key == sym::DOC && matches!(self.given, Given::Value(_))
    }
}

/// The entries of a group.
pub fn entries(group: &[Token]) -> Vec<Entry<'_>> {
    let (mut found, mut at) = (Vec::new(), 1);
    while at + 1 < group.len() {
        let mut end = at;
        while !matches!(group[end].sym, sym::COMMA | sym::EQ) && !group[end].is_close() {
            end = after(group, end);
        }
        if group[end].is(sym::EQ) {
            end = element_end(group, end + 1, &mut 0);
        }
        // A missing entry is a malformed one, at its comma.
        found.push(Entry::read(&group[at..end.max(at + 1)]));
        at = end + 1;
    }
    found
}

/// The outer attributes that `tokens` begin with.
pub fn attributes(mut tokens: &[Token]) -> Vec<Entry<'_>> {
    let mut found = Vec::new();
    while is_attribute(tokens) {
        let (whole, rest) = tokens.split_at(after(tokens, 1));
        let mut entry = Entry::read(&whole[2..whole.len() - 1]);
        if let (sym::UNSAFE, Some(inside)) = (entry.key, entry.value()) {
            entry = Entry::read(inside);
        }
        found.push(Entry { tokens: whole, ..entry });
        tokens = rest;
    }
    found
}

/// Whether `tokens` begin with an outer attribute.
pub fn is_attribute(tokens: &[Token]) -> bool {
    matches!(tokens, [pound, open, ..] if pound.is(sym::POUND) && open.is(sym::BRACKET))
}

/// The position after any outer attributes at `at`.
pub fn past_attributes(tokens: &[Token], mut at: usize) -> usize {
    while is_attribute(&tokens[at..]) {
        at = after(tokens, at + 1);
    }
    at
}

/// Whether an attribute can remove what it stands on.
pub fn is_condition(attribute: &Entry<'_>) -> bool {
    matches!(attribute.key, sym::CFG | sym::CFG_ATTR)
        && attribute.tokens.any(|token| token.is(sym::CFG))
}
