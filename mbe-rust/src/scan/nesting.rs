//! Measures nesting without parsing, for what the scanners pass over: the insides of an
//! expression's delimiters, and what a class that is written in Rust is given.

use super::MOST_NESTING;
use crate::tokens::{Kind, Token, after, sym};

/// What is open within one pair of delimiters.
#[derive(Clone, Copy, Default)]
struct OpenLevels {
    /// The levels around the delimiters, and they themselves.
    outside: usize,
    /// Prefixes that await their operand.
    prefixes: usize,
    /// Each `<` that may open generics, and the most that were open at once.
    angles: usize,
    most_angles: usize,
}

/// Where delimiters, prefix operators, closures and generics together pass the limit.
pub fn too_deep(tokens: &[Token]) -> Option<usize> {
    if tokens.len() <= MOST_NESTING {
        return None;
    }
    let (mut level, mut outer, mut at) = (OpenLevels::default(), Vec::new(), 0);
    while at < tokens.len() {
        let token = &tokens[at];
        match token.kind {
            Kind::Open => {
                outer.push(level);
                let outside = level.outside + level.prefixes + !token.is(sym::FRAGMENT) as usize;
                level = OpenLevels { outside, prefixes: 0, angles: 0, most_angles: 0 };
            }
            Kind::Close => {
                level = outer.pop().unwrap_or(level);
                level.prefixes = 0;
            }
            Kind::Ident => match token.sym {
                sym::RETURN | sym::BREAK | sym::YIELD | sym::BOX => level.prefixes += 1,
                sym::MUT | sym::CONST | sym::MOVE | sym::ASYNC => {}
                _ => level.prefixes = 0,
            },
            Kind::Lifetime => {}
            Kind::Literal => level.prefixes = 0,
            Kind::Punct => match token.sym {
                sym::LT | sym::SHL => {
                    level.angles += 1;
                    level.most_angles = level.most_angles.max(level.angles);
                }
                // Comparisons can leave any number of `<` open, but only generics close them all.
                sym::GT | sym::SHR | sym::SHR_EQ | sym::GE if level.angles > 0 => {
                    level.angles -= 1;
                    let is_last = level.angles == 0 && is_closer(tokens, at);
                    if is_last && level.outside + level.most_angles > MOST_NESTING {
                        return Some(at);
                    }
                    level.most_angles *= (level.angles > 0) as usize;
                }
                sym::SEMI => level = OpenLevels { outside: level.outside, ..OpenLevels::default() },
                _ if at > 0 && tokens[at - 1].ends_operand() => at += token.width as usize - 1,
                sym::BANG | sym::MINUS | sym::STAR | sym::AND | sym::AND_AND => level.prefixes += 1,
                sym::OR | sym::OR_OR => {
                    level.prefixes += 1;
                    at = parameters_end(tokens, at);
                }
                _ => {
                    level.prefixes = 0;
                    at += token.width as usize - 1;
                }
            },
        }
        if level.outside + level.prefixes > MOST_NESTING {
            return Some(at);
        }
        at += 1;
    }
    None
}

/// Whether the `>` at `at` cannot be a comparison, since no operand follows it.
fn is_closer(tokens: &[Token], at: usize) -> bool {
    let next = &tokens[at + 1];
    next.is_close() || matches!(next.ch, b',' | b';' | b':' | b'=') || tokens[at - 1].ch == b'>'
}

/// The `|` that ends the plain parameters of a closure which starts at `at`, or else `at`.
fn parameters_end(tokens: &[Token], at: usize) -> usize {
    let mut end = at + 1;
    while matches!(tokens[end].kind, Kind::Ident) || matches!(tokens[end].ch, b',' | b':') {
        end = after(tokens, end);
    }
    if tokens[end].ch == b'|' { end } else { at }
}
