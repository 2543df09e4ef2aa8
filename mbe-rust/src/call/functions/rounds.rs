//! The functions that look at repetitions.

use super::arguments::{Arguments, each};
use crate::call::state::{Computed, Expander};
use crate::call::value::Value;
use crate::language::{Form, Node};
use crate::util::text_set::TextSet;

pub fn index(a: &mut Arguments) -> Computed {
    Ok(number(round(a).index))
}

pub fn len(a: &mut Arguments) -> Computed {
    Ok(number(round(a).len))
}

pub fn ignore(_: &mut Arguments) -> Computed {
    Ok(Value::Tokens(Vec::new()))
}

pub fn all(a: &mut Arguments) -> Computed {
    Ok(Value::Bool(!has(a, false)?))
}

pub fn any(a: &mut Arguments) -> Computed {
    Ok(Value::Bool(has(a, true)?))
}

#[inline(always)]
fn number(count: usize) -> Value {
    Value::Integer(count as i128, None)
}

pub fn count(a: &mut Arguments) -> Computed {
    if let Node::Repeat(repeat) = &a.nodes[0] {
        return Ok(number(a.expander.count_rounds(a.scope, repeat)?));
    }
    match a.compute(0)? {
        absent @ Value::Absent(..) => return Ok(absent),
        value => a.values.push(value),
    }
    Ok(number(a.list(0)?.items().len()))
}

fn round(a: &Arguments) -> mbe_core::Round {
    let depth = if let [Node::Form(Form::Round(depth, _), _)] = a.nodes { *depth } else { 0 };
    let rounds = a.scope.rounds();
    rounds[rounds.len() - 1 - depth]
}

/// Whether some condition is `wanted`.
fn has(a: &mut Arguments, wanted: bool) -> Computed<bool> {
    finds(a, &mut |expander, value| Ok(value.truth(&expander.host.context)? == wanted))
}

pub fn unique(a: &mut Arguments) -> Computed {
    let mut seen = TextSet::new();
    let repeats = finds(a, &mut |expander, value| {
        expander.budget.charge(16);
        Ok(!seen.insert(&value.key(&expander.host.context)?))
    })?;
    Ok(Value::Bool(!repeats))
}

/// Whether `test` holds for some value of an `Each`. Those after it are not computed.
fn finds(
    a: &mut Arguments,
    test: &mut dyn FnMut(&mut Expander, &Value) -> Computed<bool>,
) -> Computed<bool> {
    if let Node::Repeat(_) = a.nodes[0] {
        let (mut is_found, evaluate) = (false, a.evaluate);
        each(a.expander, a.scope, &a.nodes[0], &mut |expander, scope, node| {
            if !is_found {
                let value = evaluate(expander, scope, node)?;
                is_found = test(expander, &value)?;
            }
            Ok(())
        })?;
        return Ok(is_found);
    }
    a.compute_all(false)?;
    for item in a.list(0)?.items() {
        a.spend(item.cost())?;
        if test(a.expander, item)? {
            return Ok(true);
        }
    }
    Ok(false)
}
