//! The console and string ports.

use super::primitive::{Primitive, def, expected, truth};
use super::strings::string;
use crate::data::read::Reader;
use crate::data::write::{self, Style};
use crate::data::{Port, Symbol, Value};
use crate::error::Result;
use crate::limits::{Held, check_room};
use crate::lisp::Lisp;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

pub static ALL: &[Primitive] = &[
    def("%console", 0, 0, |_, _| port(Port::Console)),
    def("%errors", 0, 0, |_, _| port(Port::Errors)),
    def("%display", 2, 2, |lisp, a| put(lisp, a, Style::Display)),
    def("%write", 2, 2, |lisp, a| put(lisp, a, Style::Write)),
    def("%flush", 0, 0, |lisp, _| Ok(lisp.output.flush().map(|()| Value::Unspecified)?)),
    def("port?", 1, 1, |_, a| truth(matches!(a[0], Value::Port(_)))),
    def("input-port?", 1, 1, |_, a| truth(input(&a[0]).is_ok())),
    def("open-output-string", 0, 0, |_, _| {
        port(Port::Output(RefCell::new((String::new(), Held::new(0)))))
    }),
    def("get-output-string", 1, 1, |_, a| match as_port(&a[0])? {
        Port::Output(written) => Ok(Value::text(&written.borrow().0)),
        _ => expected("an output string port", &a[0]),
    }),
    def("open-input-string", 1, 1, |_, a| {
        let text = string(&a[0])?;
        let held = Held::new(text.len());
        port(Port::Input(text, Cell::new(0), held))
    }),
    def("read", 1, 1, |_, a| {
        Symbol::check_room()?;
        let (text, offset) = input(&a[0])?;
        let mut reader = Reader::new(text, offset.get(), false);
        let datum = reader.next();
        offset.set(reader.offset);
        Ok(datum?.map_or(Value::Eof, |datum| datum.value))
    }),
    def("peek-char", 1, 1, |_, a| next_char(&a[0], false)),
    def("read-char", 1, 1, |_, a| next_char(&a[0], true)),
    def("eof-object", 0, 0, |_, _| Ok(Value::Eof)),
    def("eof-object?", 1, 1, |_, a| truth(matches!(a[0], Value::Eof))),
];

fn port(port: Port) -> Result<Value> {
    Ok(Value::Port(Rc::new(port)))
}

fn as_port(value: &Value) -> Result<&Port> {
    if let Value::Port(port) = value { Ok(port) } else { expected("a port", value) }
}

fn input(value: &Value) -> Result<(&str, &Cell<usize>)> {
    match as_port(value)? {
        Port::Input(text, offset, _) => Ok((text, offset)),
        _ => expected("an input port", value),
    }
}

fn next_char(port: &Value, advances: bool) -> Result<Value> {
    let (text, offset) = input(port)?;
    let Some(next) = text[offset.get()..].chars().next() else { return Ok(Value::Eof) };
    if advances {
        offset.set(offset.get() + next.len_utf8());
    }
    Ok(Value::Char(next))
}

fn put(lisp: &mut Lisp<'_>, arguments: &[Value], style: Style) -> Result<Value> {
    let text = write::text(&arguments[0], style)?;
    match as_port(&arguments[1])? {
        Port::Console => lisp.print(&text)?,
        Port::Errors if lisp.rehearsal.is_some() => {}
        Port::Errors => lisp.log(&text)?,
        Port::Output(written) => {
            let (all, held) = &mut *written.borrow_mut();
            // It may be read back as a string, at four bytes a character.
            check_room(all.len() + text.len(), size_of::<char>())?;
            all.push_str(&text);
            *held = Held::new(all.capacity());
        }
        Port::Input(..) => return expected("an output port", &arguments[1]),
    }
    Ok(Value::Unspecified)
}
