//! The functions that make and read strings.

use super::arguments::Arguments;
use crate::call::context::Context;
use crate::call::operators::are_equal;
use crate::call::state::{Computed, fail};
use crate::call::value::{Value, list_of, scope_source};

/// What each string of a new list costs, in steps.
const PART_COST: usize = 24;

pub fn string(a: &mut Arguments) -> Computed {
    Ok(Value::Text(joined(a.context(), &a.values)?, scope_source(&a.values)))
}

pub fn trim(a: &mut Arguments) -> Computed {
    Ok(part(a, a.text(0)?.trim()))
}

pub fn starts_with(a: &mut Arguments) -> Computed {
    Ok(Value::Bool(a.text(0)?.starts_with(&*a.text(1)?)))
}

pub fn ends_with(a: &mut Arguments) -> Computed {
    Ok(Value::Bool(a.text(0)?.ends_with(&*a.text(1)?)))
}

/// A string that is made from the first argument, and has its scope.
fn part(a: &Arguments, text: &str) -> Value {
    Value::Text(text.to_owned(), a.values[0].source())
}

pub fn chars(a: &mut Arguments) -> Computed {
    let mut items = Vec::new();
    for ch in a.text(0)?.chars() {
        a.spend(PART_COST)?;
        items.push(part(a, ch.encode_utf8(&mut [0; 4])));
    }
    Ok(Value::list(items))
}

pub fn split(a: &mut Arguments) -> Computed {
    let mut items = Vec::new();
    for text in a.text(0)?.split(&*sought(a)?) {
        a.spend(PART_COST + text.len())?;
        items.push(part(a, text));
    }
    Ok(Value::list(items))
}

pub fn replace(a: &mut Arguments) -> Computed {
    let (mut result, new, mut between) = (String::new(), a.text(2)?, "");
    for text in a.text(0)?.split(&*sought(a)?) {
        a.spend(4 + between.len())?;
        result += between;
        result += text;
        between = &new;
    }
    Ok(Value::Text(result, a.values[0].source()))
}

/// Whether a list has an item, or a string a part.
pub fn contains(a: &mut Arguments) -> Computed {
    let Some(list) = list_of(&a.values[0], &mut a.expander.budget) else {
        return Ok(Value::Bool(a.text(0)?.contains(&a.text(1)?)));
    };
    for item in list.items() {
        a.spend(item.cost() + a.values[1].cost())?;
        if are_equal(&a.expander.host.context, item, &a.values[1], &mut a.expander.budget)? {
            return Ok(Value::Bool(true));
        }
    }
    Ok(Value::Bool(false))
}

/// The second argument, which is looked for in the first.
fn sought(a: &Arguments) -> Computed<String> {
    let text = a.text(1)?;
    if text.is_empty() {
        let title = a.context().compiled.title();
        let help = "help: for the characters of a string, write `chars(s)`";
        return fail(a.values[1].blame(), format!("{title} looks for an empty string\n{help}"));
    }
    Ok(text)
}

pub fn join(a: &mut Arguments) -> Computed {
    let (list, separator, mut text, mut between) = (a.list(0)?, a.text(1)?, String::new(), "");
    for item in list.items() {
        a.spend(item.cost() + between.len())?;
        text += between;
        text += &joined(a.context(), std::slice::from_ref(item))?;
        between = &separator;
    }
    Ok(Value::Text(text, scope_source(list.items()).or(a.values[1].source())))
}

pub fn error(a: &mut Arguments) -> Computed {
    a.compute_all(false)?;
    let (pieces, mut blamed) = (&a.values[1..], a.values[0].blame());
    let callers = scope_source(pieces).filter(|source| source.is_callers());
    if blamed.is_empty() {
        blamed = callers.as_slice();
    }
    fail(blamed, joined(a.context(), pieces)?)
}

fn joined(context: &Context, pieces: &[Value]) -> Computed<String> {
    let mut text = String::new();
    for piece in pieces {
        match piece.as_text(context) {
            Some(more) => text += &more,
            None => return piece.mismatch(context, "something to put in a string"),
        }
    }
    Ok(text)
}
