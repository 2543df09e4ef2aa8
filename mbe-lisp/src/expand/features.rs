//! `import` and `cond-expand`. Every built-in name is always there, so an import only checks.

use crate::data::{Syntax, Value};
use crate::error::{Result, fail_at};
use crate::limits::Level;
use crate::lisp::Lisp;

pub const FEATURES: &[&str] = &["r7rs", "mbe", "ratios", "full-unicode", "srfi-46", "srfi-149"];

pub fn import(lisp: &mut Lisp<'_>, call: &Syntax) -> Result<Value> {
    call.children()?.iter().skip(1).try_for_each(check_import)?;
    Ok(lisp.library.form("begin", []))
}

pub fn define_library(_: &mut Lisp<'_>, call: &Syntax) -> Result<Value> {
    fail_at(call.at, "`define-library` is not supported; put its definitions at the top level")
}

fn check_import(set: &Syntax) -> Result<()> {
    let _level = Level::enter()?;
    let parts = set.children()?;
    match (
        parts.first().and_then(|head| head.value.as_symbol()).map(|head| head.name()),
        &parts[..],
    ) {
        (Some("only" | "except"), [_, inner, ..]) => check_import(inner),
        (Some("prefix" | "rename"), _) => fail_at(set.at, "an import cannot rename"),
        (Some("scheme" | "srfi" | "rnrs"), _) => Ok(()),
        _ => fail_at(set.at, format!("there is no library `{}`", set.value)),
    }
}

pub fn cond_expand(lisp: &mut Lisp<'_>, call: &Syntax) -> Result<Value> {
    for clause in call.children()?.iter().skip(1) {
        let Some((requirement, body)) = clause.value.split() else {
            return Err(clause.unlike("`(requirement form ...)`"));
        };
        if holds(lisp, &requirement).map_err(|failure| failure.at(clause.at))? {
            return Ok(Value::cons(lisp.library.name("begin"), body));
        }
    }
    Ok(lisp.library.form("begin", []))
}

fn holds(lisp: &mut Lisp<'_>, requirement: &Value) -> Result<bool> {
    let _level = Level::enter()?;
    lisp.charge(16)?;
    if let Value::Symbol(name) = requirement {
        return Ok(name.name() == "else" || FEATURES.contains(&name.name()));
    }
    let mut each =
        |parts: &[Value]| parts.iter().map(|part| holds(lisp, part)).collect::<Result<Vec<_>>>();
    match &requirement.items()?[..] {
        [head, parts @ ..] if head.is_named("and") => Ok(!each(parts)?.contains(&false)),
        [head, parts @ ..] if head.is_named("or") => Ok(each(parts)?.contains(&true)),
        [head, part] if head.is_named("not") => Ok(!holds(lisp, part)?),
        [head, name] if head.is_named("library") => Ok(name.starts_with("scheme")),
        _ => fail_at(requirement.at(), format!("`{requirement}` is not a requirement")),
    }
}
