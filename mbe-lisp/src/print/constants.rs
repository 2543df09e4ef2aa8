//! Prints constants. A macro can put any value into code, even a procedure with variables of its
//! own; those become definitions before the form that needs them.

use super::layout::Doc;
use super::unparse::Unparser;
use crate::data::write::{self, Style};
use crate::data::{Symbol, Value, eqv};
use crate::error::{Result, fail, fatal};
use crate::eval::{Closure, Frame};
use crate::limits::Level;
use std::collections::BTreeSet;
use std::mem::replace;
use std::rc::Rc;

const MOST_BYTES: usize = 16 << 20;

#[derive(Default)]
pub struct Constants {
    /// Definitions that are not placed yet. The procedures must come first.
    pub procedures: Vec<Doc>,
    pub variables: Vec<Doc>,
    /// Every symbol in a quotation, which `eval` might come to look up.
    pub symbols: BTreeSet<String>,
    closures: Vec<(Rc<Closure>, Symbol)>,
    slots: Vec<(Rc<Frame>, usize, Symbol)>,
    bytes: usize,
}

impl Constants {
    /// A datum as it is written in a program, if it can be.
    pub fn text(&mut self, datum: &Value) -> Result<Option<String>> {
        if write::is_circular(datum)? {
            return fail(format!("plain Scheme cannot quote the circular `{datum}`"));
        }
        let text = write::text(datum, Style::Write)?;
        self.bytes += text.len();
        if self.bytes > MOST_BYTES {
            return fatal(
                "the constants of this program are too large to print: the limit is 16 MiB",
            );
        }
        let mut pending = vec![datum.clone()];
        while let Some(value) = pending.pop() {
            use Value::*;
            match value {
                Pair(pair) => {
                    pending.extend([pair.cdr.borrow().clone(), pair.car.borrow().clone()])
                }
                Vector(vector) => pending.extend(vector.items.borrow().iter().cloned()),
                Symbol(name) if !self.symbols.contains(name.name()) => {
                    self.symbols.insert(name.name().into());
                }
                Symbol(_) | Nil | Bool(_) | Int(_) | Exact(_) | Real(_) | Char(_) | Text(_) => {}
                _ => return Ok(None),
            }
        }
        Ok(Some(text))
    }
}

impl Unparser<'_, '_> {
    pub fn constant(&mut self, value: &Value) -> Result<Doc> {
        let _level = Level::enter()?;
        if let Some(text) = self.gathered.constants.text(value)? {
            if !matches!(value, Value::Symbol(_) | Value::Pair(_) | Value::Vector(_) | Value::Nil) {
                return Ok(Doc::Text(text));
            }
            self.gathered.names.keyword("quote");
            return Ok(Doc::Text(format!("'{text}")));
        }
        match value {
            Value::Unspecified => return self.unspecified(),
            Value::Eof => return self.built("eof-object", &[]),
            Value::Pair(pair) => {
                return self.built("cons", &[pair.car.borrow().clone(), pair.cdr.borrow().clone()]);
            }
            Value::Vector(vector) => return self.built("vector", &vector.items.borrow()),
            _ => {}
        }
        let library = &self.lisp.library.names;
        let named = library.globals().find(|global| eqv(&global.value.borrow(), value)).cloned();
        match (named, value) {
            (Some(global), _) => Ok(Doc::Name(self.gathered.names.global(&global).name.clone())),
            (None, Value::Closure(closure)) => self.closure(closure),
            _ => fail(format!("a macro put `{value}` into the program, which has no spelling")),
        }
    }

    fn built(&mut self, constructor: &str, parts: &[Value]) -> Result<Doc> {
        let constructor = self.lisp.library_global(constructor)?;
        let mut docs = vec![Doc::Name(self.gathered.names.global(&constructor).name.clone())];
        for part in parts {
            docs.push(self.constant(part)?);
        }
        Ok(Doc::List(docs))
    }

    fn closure(&mut self, closure: &Rc<Closure>) -> Result<Doc> {
        if let Some((_, name)) = self.gathered.constants.closures.iter().find(|c| c.0.is(closure)) {
            return Ok(Doc::Name(name.clone()));
        }
        let own_name = closure.lambda.name.borrow().clone();
        let name = self.lisp.hidden_name(own_name.as_ref().map_or("procedure", Symbol::name));
        self.gathered.constants.closures.push((closure.clone(), name.clone()));
        let outer = (replace(&mut self.depth, 0), replace(&mut self.env, closure.env.clone()));
        let lambda = self.lambda(&closure.lambda);
        (self.depth, self.env) = outer;
        self.gathered.constants.procedures.push(definition(&name, lambda?));
        Ok(Doc::Name(name))
    }

    /// A variable that a printed procedure has closed over.
    pub fn captured(&mut self, name: &Symbol, frame: &Rc<Frame>, slot: usize) -> Result<Doc> {
        let slots = &mut self.gathered.constants.slots;
        if let Some(known) = slots.iter().find(|s| Rc::ptr_eq(&s.0, frame) && s.1 == slot) {
            return Ok(Doc::Name(known.2.clone()));
        }
        let name = self.lisp.hidden_name(name.name());
        slots.push((frame.clone(), slot, name.clone()));
        let value = self.constant(&frame.get(slot))?;
        self.gathered.constants.variables.push(definition(&name, value));
        Ok(Doc::Name(name))
    }
}

pub fn definition(name: &Symbol, value: Doc) -> Doc {
    Doc::List(vec![Doc::Keyword("define"), Doc::Name(name.clone()), value])
}
