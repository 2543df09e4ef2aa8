//! The one function that takes text for code.

use super::arguments::{Arguments, Computed};
use super::definition::{Function, Gives, Parameter as P, function};
use crate::call::state::fail;
use crate::call::value::{Value, unit};
use crate::scan::{MOST_NESTING, Scanner};
use crate::tokens::{Class, INTACT, Token, shortened};
use mbe_core::Limit;

pub const FUNCTIONS: &[Function] = &[function("tokens(s)", &[P::Text], Gives::Anything, tokens)];

/// What starting the lexer costs, and each byte, in steps.
const LEXER_COST: usize = 200;
const BYTE_COST: usize = 32;
/// rustc's lexer recurses, so it is not given text that may nest deeper than this.
const MOST_LEXED_NESTING: usize = 2048;

fn tokens(a: &mut Arguments) -> Computed {
    let (text, source) = (a.text(0)?, a.values[0].source());
    a.spend(LEXER_COST + BYTE_COST * text.len())?;
    let call = &mut a.expander.host;
    let mut flat = None;
    if !may_nest_too_deep(&text) {
        let Ok(stream) = text.parse() else {
            let message = format!(
                "{} needs Rust tokens in this string, and `{}` is not made of them\n\
                 help: look for a bracket or a quote with no partner, or a malformed literal",
                call.compiled.title(),
                shortened(text)
            );
            return fail(source.as_slice(), message);
        };
        flat = call.arena.flatten(stream, MOST_NESTING).ok();
    }
    let Some(mut tokens) = flat else {
        call.limit_token = source;
        return Err(Limit::Nesting(MOST_NESTING).into());
    };
    let (span, count) = (call.span_of(&source), tokens.len() - 1);
    let author = source.map_or(call.author(), |source| source.author);
    for token in &mut tokens[..count] {
        let origin = call.arena.respanned(token, span);
        *token = Token { origin, author, flags: token.flags & !INTACT, ..*token };
    }
    let is_one = |class| Scanner::new(&tokens, 0).longest(class) == Some(count);
    if is_one(Class::Expr) || is_one(Class::Ty) || is_one(Class::Pat) {
        return Ok(unit(&tokens[..count]));
    }
    tokens.pop();
    Ok(Value::Tokens(tokens))
}

/// A closer may stand in a literal or a comment, so it only counts for an opener that came after
/// the latest quote or slash.
fn may_nest_too_deep(text: &str) -> bool {
    let (mut depth, mut floor) = (0, 0);
    for byte in text.as_bytes() {
        match byte {
            b'(' | b'[' | b'{' if depth == MOST_LEXED_NESTING => return true,
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' if depth > floor => depth -= 1,
            b'"' | b'\'' | b'/' => floor = depth,
            _ => {}
        }
    }
    false
}
