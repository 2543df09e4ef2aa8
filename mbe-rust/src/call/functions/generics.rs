//! The functions that give generic parameters in the forms that Rust wants.

use super::arguments::Arguments;
use super::parts::generics_of;
use crate::call::state::Computed;
use crate::call::value::Value;
use crate::item::{Generics, read_parameters};
use crate::language::{Node, is_generics};
use crate::tokens::{Token, unwrapped};

pub fn generics(a: &mut Arguments) -> Computed {
    with_generics(a, |generics| Value::Tokens(generics.as_declared()))
}

pub fn impl_generics(a: &mut Arguments) -> Computed {
    with_generics(a, |generics| Value::Tokens(generics.for_impl()))
}

pub fn type_generics(a: &mut Arguments) -> Computed {
    with_generics(a, |generics| Value::Tokens(generics.as_arguments()))
}

pub fn turbofish(a: &mut Arguments) -> Computed {
    with_generics(a, |generics| Value::Tokens(generics.turbofish()))
}

pub fn type_params(a: &mut Arguments) -> Computed {
    with_generics(a, type_names)
}

fn with_generics(a: &Arguments, read: fn(&Generics) -> Value) -> Computed {
    let variables = &a.expander.grammar().rule(a.scope.rule()).variables;
    match (&a.nodes[0], &a.values[0]) {
        (Node::Variable(mention), Value::Tokens(tokens))
            if is_generics(&variables[mention.variable].takes) =>
        {
            let mut ended = unwrapped(tokens).to_vec();
            ended.push(Token::END);
            Ok(read(&Generics { parameters: read_parameters(&ended, 0), ..Generics::default() }))
        }
        _ => Ok(read(generics_of(a)?)),
    }
}

fn type_names(generics: &Generics) -> Value {
    let mut names = Vec::new();
    for &name in &generics.type_names() {
        names.push(Value::Tokens(vec![name]));
    }
    Value::list(names)
}
