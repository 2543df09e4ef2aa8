//! The procedures and forms with which a program defines and inspects macros.

use super::derive_pattern::Paths;
use super::{Macro, Rules};
use crate::data::{Symbol, Syntax, Value};
use crate::error::{Result, fail};
use crate::expand::Binding;
use crate::lisp::Lisp;
use mbe_core::RuleId;
use std::rc::Rc;

pub fn set_transformer(lisp: &mut Lisp<'_>, arguments: &[Value]) -> Result<Value> {
    match arguments {
        [Value::Symbol(name), procedure] if procedure.is_procedure() => {
            let definition = Macro::Procedure { procedure: procedure.clone(), is_library: false };
            let top = lisp.top_scope.clone();
            lisp.define_keyword(name.root(), Binding::Macro(Rc::new(definition)), &top, None);
            Ok(Value::Unspecified)
        }
        _ => fail("expected a symbol and a procedure"),
    }
}

fn top_level_macro(lisp: &mut Lisp<'_>, name: &Value) -> Result<Option<(Symbol, Rc<Macro>)>> {
    let Value::Symbol(name) = name else { return Ok(None) };
    Ok(match lisp.resolve(name, &lisp.top_scope.clone())? {
        Binding::Macro(definition) => Some((name.clone(), definition)),
        _ => None,
    })
}

/// Whether the program has defined a top-level macro of this name.
pub fn is_macro(lisp: &mut Lisp<'_>, arguments: &[Value]) -> Result<Value> {
    let found = top_level_macro(lisp, &arguments[0])?;
    Ok(Value::Bool(found.is_some_and(|(_, definition)| !definition.is_library())))
}

pub fn expand_once(lisp: &mut Lisp<'_>, arguments: &[Value]) -> Result<Value> {
    let form = Syntax::from(arguments[0].clone());
    let head = form.value.split().unwrap_or_default().0;
    let Some((name, definition)) = top_level_macro(lisp, &head)? else { return Ok(form.value) };
    lisp.renew_steps();
    Ok(lisp.call_macro(&definition, &name, &form, &lisp.top_scope.clone())?.value)
}

/// `(make-syntax keywords clauses)`: the transformer that `extend-syntax` stands for, as a datum.
pub fn make_syntax(lisp: &mut Lisp<'_>, arguments: &[Value]) -> Result<Value> {
    lisp.renew_steps();
    let form =
        Value::dotted([Value::symbol("extend-syntax"), arguments[0].clone()], arguments[1].clone());
    let (name, rules) = Rules::extend_syntax(lisp, &form.into())?;
    rules.transformer(&lisp.library, &name)
}

pub fn extend_syntax_code(lisp: &mut Lisp<'_>, call: &Syntax) -> Result<Value> {
    let (name, rules) = Rules::extend_syntax(lisp, call)?;
    Ok(lisp.library.quote(rules.transformer(&lisp.library, &name)?))
}

/// A macro with one rule, whose only operand must fit `pattern`.
fn matcher(lisp: &mut Lisp<'_>, keywords: &Value, pattern: &Value) -> Result<Rules> {
    let name = Value::from(Symbol::uninterned("match"));
    let clause = Value::list([Value::list([name.clone(), pattern.clone()]), Value::Bool(true)]);
    let form =
        Value::list([Value::symbol("extend-syntax"), Value::cons(name, keywords.clone()), clause]);
    Ok(Rules::extend_syntax(lisp, &form.into())?.1)
}

/// `(syntax-match? keywords pattern datum)`.
pub fn syntax_match(lisp: &mut Lisp<'_>, arguments: &[Value]) -> Result<Value> {
    lisp.renew_steps();
    let rules = matcher(lisp, &arguments[0], &arguments[1])?;
    let (form, top) = (Value::list([Value::Nil, arguments[2].clone()]), lisp.top_scope.clone());
    let mut attempt = rules.attempt(lisp, &form, &top);
    let found = attempt.expander.find(0, attempt.operands);
    Ok(Value::Bool(found.map_err(|fault| attempt.failure(*fault))?.is_some()))
}

/// A `lambda` that answers as `syntax-match?` does for these keywords and this pattern.
pub fn derived_match(lisp: &mut Lisp<'_>, keywords: &Value, pattern: &Value) -> Result<Value> {
    let rules = matcher(lisp, keywords, pattern)?;
    let (operands, mut tests) = (Value::from(Symbol::uninterned("operands")), Vec::new());
    let pattern = &rules.grammar.rule(RuleId { set: 0, index: 0 }).pattern;
    Paths::new(&lisp.library, false).list(pattern, operands.clone(), &mut tests)?;
    Ok(lisp.library.form("lambda", [operands, lisp.library.form("and", tests)]))
}

pub fn syntrans(lisp: &mut Lisp<'_>, call: &Syntax) -> Result<Value> {
    let (name, rules) = Rules::mkmac(lisp, call)?;
    rules.transformer(&lisp.library, &name)
}

/// Writes the code, and gives the name of the macro without defining it.
pub fn show_mkmac_code(lisp: &mut Lisp<'_>, call: &Syntax) -> Result<Value> {
    let (name, rules) = Rules::mkmac(lisp, call)?;
    let library = &lisp.library;
    let show = library.form("write", [library.quote(rules.transformer(library, &name)?)]);
    Ok(library.form("begin", [show, library.form("newline", []), library.quote(name.into())]))
}
