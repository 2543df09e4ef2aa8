//! What the binary operators do to two values.

use super::context::Context;
use super::state::{Computed, fail};
use super::value::{SourceToken, Value, callers, list_of};
use crate::tokens::{Kind, Symbol, Token, sym};
use mbe_core::Budget;

pub fn are_equal(
    context: &Context<'_>,
    left: &Value,
    right: &Value,
    budget: &mut Budget,
) -> Computed<bool> {
    if let (Value::List(_), _) | (_, Value::List(_)) = (left, right) {
        return are_equal_lists(context, left, right, budget);
    }
    let is_plain_name = |token: &Token| matches!(token.kind, Kind::Ident) && !token.sym.is_raw();
    match (left.only_token(), right.only_token()) {
        (Some(a), Some(b)) if is_plain_name(a) && is_plain_name(b) => return Ok(a.is(b.sym)),
        _ => {}
    }
    // `chars` gives strings, which are naturally compared with characters.
    if let (Value::Text(text, _), other) | (other, Value::Text(text, _)) = (left, right) {
        if let Some(character) = other.as_character(context) {
            return Ok(*text == character);
        }
    }
    Ok(left.key(context)? == right.key(context)?)
}

fn are_equal_lists(
    context: &Context<'_>,
    left: &Value,
    right: &Value,
    budget: &mut Budget,
) -> Computed<bool> {
    let (Some(left), Some(right)) = (list_of(left, budget), list_of(right, budget)) else {
        return Ok(false);
    };
    let (left, right, mut place) = (left.items(), right.items(), 0);
    while left.len() == right.len() && place < left.len() {
        budget.charge(left[place].cost() + right[place].cost());
        if !are_equal(context, &left[place], &right[place], budget)? {
            return Ok(false);
        }
        place += 1;
    }
    budget.check()?;
    Ok(left.len() == right.len())
}

/// Applies an operator on integers.
pub fn arithmetic(
    context: &Context<'_>,
    operator: Symbol,
    left: &Value,
    right: &Value,
) -> Computed {
    let (a, b) = (left.integer(context)?, right.integer(context)?);
    let source = callers(left.source(), right.source());
    let result = match operator {
        sym::LT => return Ok(Value::Bool(a < b)),
        sym::GT => return Ok(Value::Bool(a > b)),
        sym::LE => return Ok(Value::Bool(a <= b)),
        sym::GE => return Ok(Value::Bool(a >= b)),
        sym::DOT_DOT | sym::DOT_DOT_EQ => {
            let count = if a > b {
                0
            } else {
                b.abs_diff(a).saturating_add((operator == sym::DOT_DOT_EQ) as u128)
            };
            return Ok(Value::Range(a, count, callers(right.source(), left.source())));
        }
        sym::SLASH | sym::PERCENT if b == 0 => {
            let message =
                format!("{} divides by zero in `{a} {operator} {b}`", context.compiled.title());
            return fail(callers(right.source(), source).as_slice(), message);
        }
        sym::PLUS => a.checked_add(b),
        sym::MINUS => a.checked_sub(b),
        sym::STAR => a.checked_mul(b),
        sym::SLASH => a.checked_div(b),
        sym::AND => Some(a & b),
        sym::OR => Some(a | b),
        sym::CARET => Some(a ^ b),
        sym::SHL | sym::SHR if !matches!(b, 0..128) => {
            let title = context.compiled.title();
            let message =
                format!("{title} shifts by {b} in `{a} {operator} {b}`, which is not in `0..128`");
            return fail(callers(right.source(), source).as_slice(), message);
        }
        sym::SHL if (a << b) >> b != a => None,
        sym::SHL => Some(a << b),
        sym::SHR => Some(a >> b),
        _ => a.checked_rem(b),
    };
    match result {
        Some(integer) => Ok(Value::Integer(integer, source)),
        None => overflow(context, a, &operator.text(), b, source),
    }
}

pub fn overflow(
    context: &Context<'_>,
    a: i128,
    operator: &str,
    b: i128,
    source: SourceToken,
) -> Computed {
    let title = context.compiled.title();
    fail(source.as_slice(), format!("{title} overflows `i128` in `{a} {operator} {b}`"))
}
