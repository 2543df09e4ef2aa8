//! The functions that give generic parameters in the forms that Rust wants.

use super::arguments::{Arguments, Computed};
use super::definition::{Function, Gives, Parameter::Member, function};
use super::parts::item;
use crate::call::value::Value;
use crate::derive::Generics;

pub const FUNCTIONS: &[Function] = &[
    function("generics(x)", &[Member], Gives::Anything, |a| {
        with_generics(a, |generics| Value::Tokens(generics.as_declared()))
    }),
    function("impl_generics(x)", &[Member], Gives::Anything, |a| {
        with_generics(a, |generics| Value::Tokens(generics.for_impl()))
    }),
    function("type_generics(x)", &[Member], Gives::Anything, |a| {
        with_generics(a, |generics| Value::Tokens(generics.as_arguments()))
    }),
    function("type_params(x)", &[Member], Gives::List, |a| with_generics(a, type_params)),
];

fn with_generics(a: &Arguments, read: fn(&Generics) -> Value) -> Computed {
    Ok(read(&item(a)?.generics))
}

fn type_params(generics: &Generics) -> Value {
    let mut names = Vec::new();
    for name in generics.type_names() {
        names.push(Value::Tokens(vec![name]));
    }
    Value::list(names)
}
