//! The functions that ask whether something is there, and what it is.

use super::arguments::Arguments;
use crate::call::state::Computed;
use crate::call::value::{Value, unit};
use crate::language::{Form, Gives, Node};
use crate::tokens::unwrapped;

pub fn present(a: &mut Arguments) -> Computed {
    Ok(Value::Bool(optional(a)?.is_some()))
}

/// The first argument, unless it is absent.
fn optional(a: &mut Arguments) -> Computed<Option<Value>> {
    Ok(match (a.compute(0)?, &a.nodes[0]) {
        (Value::Absent(..), _) => None,
        (Value::Tokens(tokens), Node::Form(Form::Call(id), _))
            if tokens.is_empty() && matches!(id.function().gives, Gives::PerhapsEmpty) =>
        {
            None
        }
        (value, _) => Some(value),
    })
}

pub fn or(a: &mut Arguments) -> Computed {
    let value = match optional(a)? {
        None => a.compute(1)?,
        Some(value) => value,
    };
    Ok(if let Value::Tokens(tokens) = &value { unit(tokens) } else { value })
}

pub fn fits(a: &mut Arguments) -> Computed {
    let (mark, set) = (a.expander.host.output.len(), a.set());
    match a.compute(0)? {
        Value::Absent(..) => return Ok(Value::Bool(false)),
        Value::Tokens(tokens) => a.expander.host.output.extend_from_slice(unwrapped(&tokens)),
        other => a.expander.host.write_value(&other)?,
    }
    let start = a.expander.keep(mark, None)?.start;
    a.expander.budget.charge(24);
    // A guard may match its own class again, and the matcher's frames are large.
    let found =
        a.expander.nested(|expander| expander.nested(|expander| expander.find(set, start)))?;
    Ok(Value::Bool(found.is_some()))
}
