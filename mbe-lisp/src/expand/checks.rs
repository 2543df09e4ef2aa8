//! What the derived forms must refuse, and their patterns cannot say. Each check is a macro that
//! gives its last operand.

use crate::data::{Syntax, Value};
use crate::error::{Result, fail_at};
use crate::lisp::Lisp;
use std::collections::BTreeSet;

/// `(%if-distinct (formals ...) form)`: no name stands twice in all the formals.
pub fn if_distinct(_: &mut Lisp<'_>, call: &Syntax) -> Result<Value> {
    let (parts, mut seen) = (call.children()?, BTreeSet::new());
    for formals in parts[1].children()? {
        let (mut names, rest) = formals.value.parts()?;
        names.extend((!rest.is_nil()).then_some(Syntax { value: rest, at: formals.at }));
        for name in names {
            if !seen.insert(name.name()?.key()) {
                return fail_at(name.at, format!("`{}` is bound twice", name.value));
            }
        }
    }
    Ok(parts[2].value.clone())
}

/// `(%if-fields (given ...) (field ...) form)`: a record's constructor is given only its fields.
pub fn if_fields(_: &mut Lisp<'_>, call: &Syntax) -> Result<Value> {
    let (parts, mut fields) = (call.children()?, BTreeSet::new());
    for field in parts[2].children()? {
        match field.children().as_deref() {
            Ok(names @ ([name, _] | [name, _, _])) => {
                names.iter().try_for_each(|name| name.name().map(drop))?;
                fields.insert(name.name()?.key());
            }
            _ => return Err(field.unlike("`(field accessor)` or `(field accessor modifier)`")),
        }
    }
    for given in parts[1].children()? {
        if !fields.contains(&given.name()?.key()) {
            return fail_at(given.at, format!("`{}` is not a field of this record", given.value));
        }
    }
    Ok(parts[3].value.clone())
}
