//! The functions that make and read strings.

use super::arguments::{Arguments, Computed};
use super::definition::{Function, Gives, Parameter, function};
use crate::call::state::{Call, fail};
use crate::call::value::{Value, scope_source};
use Parameter::{Blamed, Pieces};

pub const FUNCTIONS: &[Function] = &[
    function("string(a, b, …)", &[Pieces], Gives::Text, |a| {
        Ok(Value::Text(joined(a.call(), &a.values)?, scope_source(&a.values)))
    }),
    function("error(x, \"text\", …)", &[Blamed, Pieces], Gives::Anything, error),
];

fn error(a: &mut Arguments) -> Computed {
    a.compute_all(false)?;
    fail(a.values[0].blame(), joined(a.call(), &a.values[1..])?)
}

fn joined(call: &Call, pieces: &[Value]) -> Computed<String> {
    let mut text = String::new();
    for piece in pieces {
        match call.text_of(piece) {
            Some(more) => text += &more,
            None => return call.mismatch(piece, "something to put in a string"),
        }
    }
    Ok(text)
}
