//! `import` and `cond-expand`. Every built-in name is always there, so an import only checks.

use crate::data::{Syntax, Value};
use crate::error::{Failure, Result, fail_at};
use crate::limits::Level;
use crate::lisp::Lisp;

pub const FEATURES: &[&str] = &["r7rs", "mbe", "ratios", "full-unicode", "srfi-46", "srfi-149"];

/// The libraries that may be imported, by the first word of their names.
const LIBRARIES: &[(&str, &str)] = &[
    (
        "scheme",
        "base, case-lambda, char, cxr, eval, inexact, lazy, list, process-context, r5rs, read, \
         repl, write",
    ),
    ("srfi", "0, 1, 2, 6, 8, 9, 11, 16, 23, 26, 30, 31, 34, 39, 46, 62, 87, 149"),
    (
        "rnrs",
        "base, control, eval, exceptions, io simple, lists, mutable-pairs, mutable-strings, \
         programs, r5rs, unicode",
    ),
];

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
        _ if is_library(&set.value) => Ok(()),
        (family, _) => {
            let help = match LIBRARIES.iter().find(|(name, _)| Some(*name) == family) {
                Some((family, members)) => format!("note: `({family} …)` may name {members}"),
                None => "note: the name of a library starts with `scheme`, `srfi` or `rnrs`".into(),
            };
            Err(Failure::new(format!("there is no library `{}`", set.value)).at(set.at).note(help))
        }
    }
}

fn is_library(name: &Value) -> bool {
    let Ok(mut parts) = name.items() else { return false };
    // R6RS puts a version last, as a list.
    parts.pop_if(|last| last.items().is_ok());
    let words: Vec<String> = parts.iter().map(Value::to_string).collect();
    let (family, member) = match &words[..] {
        [family] => return family == "rnrs",
        // `(srfi :1 lists)` and Guile's `(srfi srfi-1)` are `(srfi 1)`.
        [family, number, ..] if family == "srfi" => {
            (family, number.trim_start_matches(':').trim_start_matches("srfi-").to_owned())
        }
        [family, rest @ ..] => (family, rest.join(" ")),
        [] => return false,
    };
    let has_member = |members: &str| members.split(", ").any(|each| each == member);
    LIBRARIES.iter().any(|(name, members)| name == family && has_member(members))
}

/// Whether `cond-expand` sees a library. Much of the libraries of lists and of R6RS is missing, so
/// a program that can do without them had better.
fn is_offered(name: &Value) -> bool {
    let words = name.to_string();
    let is_partial = name.starts_with("rnrs")
        || words == "(scheme list)"
        || words.split([' ', ':', '-', ')']).any(|word| word == "1");
    is_library(name) && !is_partial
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
        [head, name] if head.is_named("library") => Ok(is_offered(name)),
        _ => fail_at(requirement.at(), format!("`{requirement}` is not a requirement")),
    }
}
