//! Procedures written in Rust, and what they share. The prelude builds the rest on them.

use super::{arithmetic, control, lists, ports, strings};
use crate::data::Value;
use crate::error::{Failure, Kind, Result, fail};
use crate::lisp::Lisp;
use std::ops::Range;

/// No limit on the number of arguments.
pub const ANY: usize = usize::MAX;

type Compute = fn(&mut Lisp<'_>, &[Value]) -> Result<Value>;

pub struct Primitive {
    pub name: &'static str,
    pub least: usize,
    pub most: usize,
    pub action: Action,
}

pub enum Action {
    Compute(Compute),
    Apply,
    Capture,
    /// Gives how many expressions wait for a value.
    Depth,
}

pub const fn def(name: &'static str, least: usize, most: usize, compute: Compute) -> Primitive {
    Primitive { name, least, most, action: Action::Compute(compute) }
}

pub fn primitives() -> impl Iterator<Item = &'static Primitive> {
    [lists::ALL, arithmetic::ALL, strings::ALL, ports::ALL, control::ALL].into_iter().flatten()
}

impl Primitive {
    pub fn accepts(&self, count: usize) -> bool {
        self.least <= count && count <= self.most
    }

    /// Puts its name in the message, unless it only serves the prelude.
    pub fn blame(&self, mut failure: Box<Failure>) -> Box<Failure> {
        if matches!(failure.kind, Kind::Mistake) && !self.name.starts_with('%') {
            failure.message = format!("{}: {}", self.name, failure.message);
        }
        failure
    }
}

pub fn expected<T>(what: &str, found: &Value) -> Result<T> {
    fail(format!("expected {what}, found `{found}`"))
}

pub fn truth(holds: bool) -> Result<Value> {
    Ok(Value::Bool(holds))
}

pub fn count(count: usize) -> Result<Value> {
    Ok(Value::Int(count as i64))
}

pub fn natural(value: &Value) -> Result<usize> {
    match value {
        Value::Int(small) if *small >= 0 => Ok(usize::try_from(*small).unwrap_or(usize::MAX)),
        _ => expected("an exact integer from 0 up", value),
    }
}

pub fn index(value: &Value, len: usize) -> Result<usize> {
    match natural(value)? {
        index if index < len => Ok(index),
        index => fail(format!("index {index} is out of range for length {len}")),
    }
}

/// The stretch that an optional start and end select.
pub fn range(bounds: &[Value], len: usize) -> Result<Range<usize>> {
    let start = bounds.first().map_or(Ok(0), natural)?;
    let end = bounds.get(1).map_or(Ok(len), natural)?;
    if start > end || end > len {
        return fail(format!("{start} to {end} is out of range for length {len}"));
    }
    Ok(start..end)
}
