//! The functions that read what a derive's pattern does not see.

use super::arguments::{Arguments, Computed};
use super::definition::{Function, Gives, Parameter as P, function};
use crate::call::state::fail;
use crate::call::value::{Value, unit};
use crate::derive::{Item, Member};
use crate::tokens::{Content, Token, opener, push_group, sym};

pub const FUNCTIONS: &[Function] = &[
    function("has(x, key)", &[P::Member, P::Key { has_value: false }], Gives::Condition, |a| {
        Ok(Value::Bool(member(a)?.option(a.key()).is_some()))
    }),
    function("option(x, key)", &[P::Member, P::Key { has_value: true }], Gives::Optional, option),
    function("vis(x)", &[P::Member], Gives::Anything, |a| tokens(&member(a)?.visibility)),
    function("attrs(x)", &[P::Member], Gives::Anything, |a| tokens(&member(a)?.attributes)),
    function("docs(x)", &[P::Member], Gives::Anything, docs),
    function("shape(x)", &[P::Member], Gives::OneOf(&["named", "tuple", "unit"]), shape),
    function("discriminant(x)", &[P::Member], Gives::Optional, discriminant),
    function("where_clause(x)", &[P::Member], Gives::Anything, |a| {
        tokens(&item(a)?.generics.where_clause)
    }),
    function("generic_types(x)", &[P::Member], Gives::List, generic_types),
];

/// The type that the derive is on, and the member of it that the first argument names.
fn subject<'a>(a: &'a Arguments) -> Computed<(&'a Item, &'a Member)> {
    let (call, named) = (a.call(), &a.values[0]);
    let Some(item) = &call.item else {
        let message = format!(
            "{} uses a class that reads the type which a derive is on, but it is no derive",
            call.compiled.title()
        );
        return fail(&[], message);
    };
    match item.member_of(named.blame()) {
        Some(member) => Ok((item, member)),
        None => call.mismatch(named, "the name of the type, a variant or a field"),
    }
}

pub fn item<'a>(a: &'a Arguments) -> Computed<&'a Item> {
    Ok(subject(a)?.0)
}

fn member<'a>(a: &'a Arguments) -> Computed<&'a Member> {
    Ok(subject(a)?.1)
}

fn tokens(tokens: &[Token]) -> Computed {
    Ok(Value::Tokens(tokens.to_vec()))
}

fn option(a: &mut Arguments) -> Computed {
    let (member, key) = (member(a)?, a.key());
    let value = member.option(key).and_then(|option| option.value.as_deref());
    Ok(value.map_or(Value::Absent(Some(member.name), Some(key)), unit))
}

fn docs(a: &mut Arguments) -> Computed {
    let (member, mut docs) = (member(a)?, Vec::new());
    let open = Token { content: Content::Docs, ..opener(sym::FRAGMENT, member.name.origin) };
    push_group(&mut docs, open, &member.docs);
    Ok(Value::Tokens(docs))
}

fn shape(a: &mut Arguments) -> Computed {
    let member = member(a)?;
    match member.shape {
        Some(shape) => Ok(Value::Name(shape.to_owned(), Some(member.name))),
        None => a.call().mismatch(&a.values[0], "a struct or a variant"),
    }
}

fn discriminant(a: &mut Arguments) -> Computed {
    let member = member(a)?;
    Ok(member.discriminant.as_deref().map_or(Value::Absent(Some(member.name), None), unit))
}

fn generic_types(a: &mut Arguments) -> Computed {
    Ok(Value::list(item(a)?.generic_types().iter().map(|ty| unit(ty)).collect()))
}
