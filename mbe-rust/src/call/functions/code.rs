//! The one function that takes text for code.

use super::arguments::Arguments;
use super::lexer::{self, Flaw};
use crate::call::state::{Computed, fail};
use crate::call::value::{Value, unit};
use crate::scan::Scanner;
use crate::tokens::{Class, INTACT, MOST_NESTING, Token, shortened};
use mbe_core::Limit;

/// What starting the lexer costs, and each byte, in steps.
const LEXER_COST: usize = 200;
const BYTE_COST: usize = 32;

pub fn tokens(a: &mut Arguments) -> Computed {
    let (text, source) = (a.text(0)?, a.values[0].source());
    a.spend(LEXER_COST + BYTE_COST * text.len())?;
    let context = &mut a.expander.host.context;
    let flat = match lexer::check(&text) {
        // The comment keeps a first `#!` from being taken for a shebang.
        Ok(()) => format!("/**/{text}").parse().map_err(|_| Flaw::At(0)),
        Err(flaw) => Err(flaw),
    }
    .and_then(|stream| context.arena.flatten(stream, MOST_NESTING).map_err(|_| Flaw::TooDeep));
    let mut tokens = match flat {
        Ok(tokens) => tokens,
        Err(Flaw::TooDeep) => {
            context.blame_limit_on(source);
            return Err(Limit::Nesting(MOST_NESTING).into());
        }
        Err(Flaw::At(at)) => {
            let message = format!(
                "{} needs Rust tokens in this string, and cannot read what starts at `{}`\n\
                 help: look for a bracket or a quote with no partner, or a malformed literal",
                context.compiled.title(),
                shortened(text[at..].to_owned())
            );
            return fail(source.as_slice(), message);
        }
    };
    let (span, count) = (context.span_of(&source), tokens.len() - 1);
    let author = source.map_or(context.author(), |source| source.author);
    for token in &mut tokens[..count] {
        let origin = context.arena.respanned(token, span);
        *token = Token { origin, author, flags: token.flags & !INTACT, ..*token };
    }
    let is_one = |class| Scanner::new(&tokens, 0).longest(class) == Some(count);
    if is_one(Class::Expr) || is_one(Class::Ty) || is_one(Class::Pat) {
        return Ok(unit(&tokens[..count]));
    }
    tokens.pop();
    Ok(Value::Tokens(tokens))
}
