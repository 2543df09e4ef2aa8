//! Control, errors, records, and the ways from a running program into the expander.

use super::primitive::{ANY, Action, Primitive, def, expected, truth};
use crate::data::write::{self, Style};
use crate::data::{Condition, Record, Value, eqv};
use crate::error::{Failure, Kind, Result, fatal};
use crate::expand::FEATURES;
use crate::macros::procedures;
use std::rc::Rc;

pub static ALL: &[Primitive] = &[
    Primitive { name: "apply", least: 2, most: ANY, action: Action::Apply },
    Primitive { name: "%call/cc", least: 1, most: 1, action: Action::Capture },
    Primitive { name: "%unfinished", least: 0, most: 0, action: Action::Depth },
    def("features", 0, 0, |_, _| Ok(Value::list(FEATURES.iter().copied().map(Value::symbol)))),
    def("%limit", 1, 1, |_, a| fatal(write::text(&a[0], Style::Display)?)),
    def("procedure?", 1, 1, |_, a| truth(a[0].is_procedure())),
    def("values", 0, ANY, |_, a| Ok(Value::values(a))),
    def("%values->list", 1, 1, |_, a| match &a[0] {
        Value::Values(values) => Ok(Value::list(values.items.borrow().clone())),
        only => Ok(Value::list([only.clone()])),
    }),
    def("%handlers", 0, 0, |lisp, _| Ok(lisp.handlers.clone())),
    def("%set-handlers!", 1, 1, |lisp, a| Ok(std::mem::replace(&mut lisp.handlers, a[0].clone()))),
    def("%make-error", 2, 2, |lisp, a| {
        let (message, irritants, at) = (a[0].clone(), a[1].clone(), lisp.latest_call);
        Ok(Value::Condition(Rc::new(Condition { message, irritants, at })))
    }),
    def("error-object?", 1, 1, |_, a| truth(condition(&a[0]).is_ok())),
    def("error-object-message", 1, 1, |_, a| Ok(condition(&a[0])?.message.clone())),
    def("error-object-irritants", 1, 1, |_, a| Ok(condition(&a[0])?.irritants.clone())),
    def("%uncaught", 1, 1, |_, a| Err(uncaught(&a[0])?)),
    def("%exit", 1, 1, |_, a| {
        let status = match a[0] {
            Value::Int(status) => status as u8,
            ref other => u8::from(!other.is_true()),
        };
        Err(Failure::of_kind(Kind::Exit(status), ""))
    }),
    def("%make-record", 2, 2, |_, a| {
        let fields = Value::vector(a[1].items()?);
        Ok(Value::Record(Rc::new(Record { kind: a[0].clone(), fields })))
    }),
    def("%record-fields", 2, 2, |_, a| match &a[1] {
        Value::Record(record) if eqv(&record.kind, &a[0]) => Ok(record.fields.clone()),
        _ => truth(false),
    }),
    def("%compile", 1, 1, |lisp, a| lisp.compile(&a[0])),
    def("macro-transformer-set!", 2, 2, procedures::set_transformer),
    def("macro-tag?", 1, 1, procedures::is_macro),
    def("macroexpand-1", 1, 1, procedures::expand_once),
    def("make-syntax", 2, 2, procedures::make_syntax),
    def("syntax-match?", 3, 3, procedures::syntax_match),
];

fn condition(value: &Value) -> Result<&Condition> {
    if let Value::Condition(inner) = value { Ok(inner) } else { expected("an error object", value) }
}

fn uncaught(raised: &Value) -> Result<Box<Failure>> {
    let Value::Condition(condition) = raised else {
        return Ok(Failure::new(format!("nothing handles the exception `{raised}`")));
    };
    let mut message = write::text(&condition.message, Style::Display)?;
    for irritant in condition.irritants.items()? {
        message.push_str(&format!(" {irritant}"));
    }
    Ok(Failure::new(message).at(condition.at))
}
