//! The state of one program, which the expander and the evaluator share.

use crate::data::{At, Symbol, Value};
use crate::error::{Failure, Kind, Result};
use crate::eval::{Code, Expr};
use crate::expand::{Library, Scope, Table};
use crate::print::Rehearsal;
use std::cell::Cell;
use std::io::Write;
use std::rc::Rc;

/// Steps of expansion for one top-level form. A step is about one datum matched or written.
const MOST_STEPS: usize = 30_000_000;

/// Which macros report each step.
pub enum Tracing {
    Off,
    All,
    Only(Vec<String>),
}

pub struct Lisp<'o> {
    pub source: &'o str,
    pub output: &'o mut dyn Write,
    pub errors: &'o mut dyn Write,
    pub tracing: Tracing,
    pub library: Library,
    /// The program's top-level names, and the scope that stands for them.
    pub top: Table,
    pub top_scope: Rc<Scope>,
    /// Present if the program is being printed, and not run.
    pub rehearsal: Option<Rehearsal>,
    /// The exception handlers, innermost first.
    pub handlers: Value,
    /// The last call made that is written in the source.
    pub latest_call: At,
    /// How many runs of the evaluator are under way, and how many of them serve a macro.
    pub runs: usize,
    pub macro_code: usize,
    pub steps_left: usize,
    /// Steps spent on looking up names, and not yet charged.
    pub searched: Cell<usize>,
    /// How many symbols were made at run time, and during expansion.
    gensyms: (usize, usize),
}

impl<'o> Lisp<'o> {
    pub fn new(
        source: &'o str,
        output: &'o mut dyn Write,
        errors: &'o mut dyn Write,
    ) -> Result<Self> {
        Ok(Lisp {
            source,
            output,
            errors,
            tracing: Tracing::Off,
            library: Library::new()?,
            top: Table::default(),
            top_scope: Scope::outermost(false),
            rehearsal: None,
            handlers: Value::Nil,
            latest_call: At::UNKNOWN,
            runs: 0,
            macro_code: 0,
            steps_left: MOST_STEPS,
            searched: Cell::new(0),
            gensyms: (0, 0),
        })
    }

    pub fn renew_steps(&mut self) {
        if self.macro_code == 0 {
            self.steps_left = MOST_STEPS;
        }
    }

    pub fn charge(&mut self, steps: usize) -> Result<()> {
        let steps = steps + self.searched.take();
        if steps > self.steps_left {
            return Err(out_of_steps());
        }
        self.steps_left -= steps;
        Ok(())
    }

    /// The two phases count apart, so that a printed program makes the same symbols as its source.
    pub fn gensym(&mut self, prefix: &str) -> Symbol {
        if self.macro_code == 0 {
            self.gensyms.0 += 1;
            return Symbol::uninterned(&format!("{prefix}~{}", self.gensyms.0));
        }
        self.hidden_name(prefix)
    }

    /// A symbol spelt like none in the program.
    pub fn hidden_name(&mut self, prefix: &str) -> Symbol {
        loop {
            self.gensyms.1 += 1;
            let name = format!("{prefix}%{}", self.gensyms.1);
            if !Symbol::is_taken(&name) {
                return Symbol::uninterned(&name);
            }
        }
    }

    pub fn print(&mut self, text: &str) -> Result<()> {
        let is_for_macro = self.is_running_for_printed_form();
        match &mut self.rehearsal {
            Some(rehearsal) if is_for_macro => rehearsal.note_output(text),
            Some(_) => Ok(()),
            None => Ok(self.output.write_all(text.as_bytes())?),
        }
    }

    /// Writes to the error stream, after all output so far.
    pub fn log(&mut self, text: &str) -> Result<()> {
        self.output.flush()?;
        Ok(self.errors.write_all(text.as_bytes())?)
    }

    /// Evaluates an expression on behalf of a macro, at the top level.
    pub fn evaluate_for_macro(&mut self, expression: Value) -> Result<Value> {
        let code = self.expression(&expression.into(), &self.top_scope.clone())?;
        self.catch_up()?;
        self.execute_for_macro(&code)
    }

    pub fn call_for_macro(&mut self, procedure: &Value, argument: &Value) -> Result<Value> {
        let parts = vec![Expr::constant(procedure.clone()), Expr::constant(argument.clone())];
        self.execute_for_macro(&Rc::new(Expr::Call(parts, At::UNKNOWN)))
    }

    pub fn execute_for_macro(&mut self, code: &Code) -> Result<Value> {
        let outer_call = std::mem::replace(&mut self.latest_call, At::UNKNOWN);
        self.macro_code += 1;
        let result = self.execute(code);
        self.macro_code -= 1;
        self.latest_call = outer_call;
        result
    }
}

pub fn out_of_steps() -> Box<Failure> {
    let message = "expansion does not end: the limit is 30,000,000 steps for one top-level form";
    Failure::of_kind(Kind::Fatal, message)
}
