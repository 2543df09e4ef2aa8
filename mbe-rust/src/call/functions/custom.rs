//! Calls the functions that a user of the library wrote in Rust.

use crate::call::state::{Call, Computed, fail};
use crate::call::value::{Value, unit};
use crate::tokens::{MOST_NESTING, Token, sym};

pub fn call_custom(call: &mut Call<'_>, custom: usize, arguments: &[Value]) -> Computed {
    let mut streams = Vec::new();
    for argument in arguments {
        let mark = call.output.len();
        call.write_value(argument)?;
        let tokens = call.output.split_off(mark);
        streams.push(call.context.arena.emit(&crate::protect::for_reading(&tokens)));
    }
    let result = call.context.customs.bodies[custom](&streams);
    let result = result.and_then(|stream| {
        call.context
            .arena
            .flatten(stream, MOST_NESTING)
            .map_err(|deep| deep.into_error(&call.context.compiled.title()))
    });
    match result {
        Ok(tokens) => Ok(unit(&tokens[..tokens.len() - 1])),
        Err(error) => fail(
            &[Token::operator(sym::POUND, call.context.arena.place(error.span()))],
            error.to_string(),
        ),
    }
}
