//! Calls the functions that a user of the library wrote in Rust.

use crate::call::state::{Call, Done, fail};
use crate::call::value::{Value, unit};
use crate::scan::MOST_NESTING;
use crate::tokens::{Token, sym};

impl<'m> Call<'m> {
    pub fn call_custom(&mut self, custom: usize, arguments: &[Value]) -> Done<'m, Value> {
        let mut streams = Vec::new();
        for argument in arguments {
            let mark = self.output.len();
            self.write_value(argument)?;
            let tokens = self.output.split_off(mark);
            streams.push(self.arena.emit(&crate::protect::for_reading(&tokens)));
        }
        let result = self.customs.bodies[custom](&streams);
        let result = result.and_then(|stream| {
            self.arena
                .flatten(stream, MOST_NESTING)
                .map_err(|deep| deep.into_error(&self.compiled.title()))
        });
        match result {
            Ok(tokens) => Ok(unit(&tokens[..tokens.len() - 1])),
            Err(error) => fail(
                &[Token::operator(sym::POUND, self.arena.place(error.span()))],
                error.to_string(),
            ),
        }
    }
}
