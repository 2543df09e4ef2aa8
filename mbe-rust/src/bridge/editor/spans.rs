//! Gives templates their spans from a few that travel with each call.
//!
//! The editor parses and sends all that a forwarder holds, for every call and every keystroke. A
//! token needs its hygiene, but its own place only if something can be defined there. So the rest
//! share one *carrier* for each hygiene, and are spelt again from the definition.

use super::presence::place_text;
use crate::bridge::build::Trees;
use crate::language::{Carried, Compiled};
use crate::tokens::{Arena, Kind, Symbol, Token, hygiene_text, respelt, sym};
use crate::util::loops::SliceLoops;
use proc_macro2::{Span, TokenStream, TokenTree};
use std::fmt::Write;

/// What a call needs beside the compiled macro.
pub struct CallGuide {
    /// For each token of the definition, the carrier of its span.
    carrier_of: Vec<usize>,
    /// Each path by which a template may call the macro itself, with the carrier of its start.
    self_calls: Vec<(usize, Vec<Symbol>)>,
    /// The macros of its block that it calls.
    pub siblings: Vec<Symbol>,
    /// If so, it is unlikely to make patterns.
    pub takes_expressions: bool,
}

/// The carriers, and the text from which [`CallGuide::read`] finds each token's. Shared ones are
/// placed at `home`.
pub fn carriers(compiled: &Compiled, arena: &Arena, home: Span) -> (TokenStream, String) {
    let (mut trees, mut text) = (Trees::new(home), String::new());
    // For each carrier, whether it is a `$crate` and its hygiene, if it is shared.
    let mut made: Vec<Option<(bool, String)>> = Vec::new();
    for pool in &compiled.pools {
        let mut named = Vec::new();
        for place in 0..pool.len() {
            let carried = &pool[place];
            let token = &compiled.source[carried.at];
            let is_own = self_call(compiled, &pool[place..]).is_some()
                || may_be_defined(&compiled.source, carried.at, &mut named);
            let mut span = arena.tree(token).span();
            let kind = (!is_own).then(|| (is_crate(carried, token), hygiene_text(span)));
            let shared = made.position(|other| !is_own && *other == kind);
            let number = shared.unwrap_or(made.len());
            if number > 0 {
                let _ = write!(text, "{}:{number} ", carried.at);
            }
            if shared.is_some() {
                continue;
            }
            made.push(kind);
            if !is_own {
                span = span.located_at(home);
            }
            if carried.is_crate {
                trees.stream(Trees::new(span).code("$ crate").finish());
            } else if token.is(sym::DOLLAR_CRATE) {
                trees.tree(arena.tree(token).clone());
            } else {
                trees.stream(Trees::new(span).code("#").finish());
            }
        }
    }
    (trees.finish(), text)
}

fn is_crate(carried: &Carried, token: &Token) -> bool {
    carried.is_crate || token.is(sym::DOLLAR_CRATE)
}

/// Whether "go to definition" could lead to this token. `named` are those of its rule so far.
fn may_be_defined(source: &[Token], at: usize, named: &mut Vec<Symbol>) -> bool {
    let (token, before) = (&source[at], &source[at - 1]);
    let is_used = before.is(sym::DOT)
        || source[at - 2].is(sym::PATH_SEP)
        || matches!(source[at + 1].sym, sym::PATH_SEP | sym::BANG);
    let is_local_again = named.contains(&token.sym)
        && !before.sym.is_keyword()
        && !source[at + 1].is(sym::COLON)
        && !token.sym.text().starts_with(char::is_uppercase);
    if !token.is_name() || is_used || is_local_again {
        return false;
    }
    named.push(token.sym);
    true
}

/// The path that `tokens` start with, as a call's output spells it, if it has several segments and
/// calls a macro of this one's name.
fn self_call(compiled: &Compiled, mut tokens: &[Carried]) -> Option<Vec<Symbol>> {
    let (source, mut path) = (&*compiled.source, Vec::new());
    if source[tokens[0].at - 2].is(sym::PATH_SEP) {
        return None;
    }
    while let [word, next, rest @ ..] = tokens {
        let token = &source[word.at];
        if token.kind != Kind::Ident || next.at != word.at + 1 {
            return None;
        }
        path.push(if word.is_crate { sym::DOLLAR_CRATE } else { token.sym });
        if !source[next.at].is(sym::PATH_SEP) {
            let is_call = source[next.at].is(sym::BANG) && token.is(compiled.name);
            return (is_call && path.len() > 1).then_some(path);
        }
        path.extend_from_slice(&[sym::PATH_SEP, sym::COLON]);
        tokens =
            rest.get(1..).filter(|rest| matches!(rest, [after, ..] if after.at == next.at + 2))?;
    }
    None
}

impl CallGuide {
    /// `text` is what [`carriers`] gave, and then the names of the siblings.
    pub fn read(compiled: &Compiled, text: &str) -> Option<Self> {
        let (mut carrier_of, mut siblings) = (vec![0; compiled.source.len()], Vec::new());
        for word in text.split_terminator(' ') {
            match word.split_once(':') {
                Some((at, number)) => {
                    *carrier_of.get_mut(at.parse::<usize>().ok()?)? = number.parse().ok()?
                }
                None => siblings.push(Symbol::new(word)),
            }
        }
        let mut self_calls = Vec::new();
        for pool in &compiled.pools {
            for place in 0..pool.len() {
                if let Some(path) = self_call(compiled, &pool[place..]) {
                    self_calls.push((carrier_of[pool[place].at], path));
                }
            }
        }
        let expr = Symbol::new("expr");
        let takes_expressions = compiled.source.any(|token| token.is(expr));
        Some(CallGuide { carrier_of, self_calls, siblings, takes_expressions })
    }

    /// The spans of one rule's templates, as a forwarder for rustc would have brought them.
    pub fn pool(&self, compiled: &Compiled, pool: usize, carriers: &[TokenTree]) -> Vec<TokenTree> {
        let mut trees = Vec::with_capacity(compiled.pools[pool].len());
        for carried in &compiled.pools[pool] {
            let (token, carrier) =
                (&compiled.source[carried.at], &carriers[self.carrier_of[carried.at]]);
            let is_spelt = matches!(token.kind, Kind::Ident | Kind::Lifetime | Kind::Literal);
            trees.push(match is_spelt && !is_crate(carried, token) {
                true => respelt(token, carrier.span()),
                false => carrier.clone(),
            });
        }
        trees
    }

    /// The path that is proved to be the macro's own, since the call at `caller` is by that path in
    /// one of its templates.
    pub fn own_path(&self, caller: Span, carriers: &[TokenTree]) -> Option<Vec<Symbol>> {
        for (carrier, path) in &self.self_calls {
            if place_text(carriers[*carrier].span()) == place_text(caller) {
                return Some(path.clone());
            }
        }
        None
    }
}
