//! Expands a program for printing. It is run only as far as its macros need, and silently; what
//! their code does to the program is written into it.

use super::layout::Doc;
use super::unparse::{Gathered, NEEDS_EXPANDER, Unparser};
use crate::data::{At, Symbol, Value};
use crate::error::Result;
use crate::eval::{Code, Expr, Global, Place};
use crate::expand::SETTING;
use crate::limits::check_room;
use crate::lisp::Lisp;
use crate::macros::procedures::derived_match;
use std::collections::HashSet;
use std::mem::take;
use std::rc::Rc;

pub enum Entry {
    Form(Doc),
    /// A `define-syntax`, which is printed only if the program uses `eval`.
    Keyword(Symbol, Value),
}

#[derive(Default)]
pub struct Rehearsal {
    pub(super) entries: Vec<Entry>,
    pub(super) gathered: Gathered,
    /// Macros that another Scheme could not be told about.
    pub(super) private_macros: Vec<Symbol>,
    not_yet_run: Vec<Code>,
    /// Globals whose use may define a macro.
    defining: HashSet<*const Global>,
    /// What macros have printed and assigned since the last form.
    printed: String,
    assigned: Vec<Rc<Global>>,
}

impl Rehearsal {
    pub fn note_output(&mut self, text: &str) -> Result<()> {
        self.printed.push_str(text);
        check_room(self.printed.len(), 16)
    }

    fn may_define_macros(&self, code: &Expr) -> bool {
        let counts = |place: &Place| match place {
            Place::Global(global) => {
                self.defining.contains(&Rc::as_ptr(global))
                    || global.name.name() == SETTING
                    || is_built_in(global, &["macro-transformer-set!"])
            }
            Place::Local { .. } => false,
        };
        match code {
            Expr::Constant(_) => false,
            Expr::Variable(place, _) => counts(place),
            Expr::Assign { place, value, .. } => counts(place) || self.may_define_macros(value),
            Expr::Lambda(lambda) => self.may_define_macros(&lambda.body),
            Expr::Call(parts, _) if evaluates_definition(parts) => true,
            Expr::If(parts)
            | Expr::Sequence(parts)
            | Expr::Call(parts, _)
            | Expr::Initialize(parts) => parts.iter().any(|part| self.may_define_macros(part)),
        }
    }
}

fn is_built_in(global: &Global, names: &[&str]) -> bool {
    !global.is_changed.get() && names.contains(&global.name.name())
}

fn calls(parts: &[Code], names: &[&str]) -> bool {
    matches!(&*parts[0], Expr::Variable(Place::Global(global), _) if is_built_in(global, names))
}

/// Whether this is `eval` of a quoted or quasiquoted definition of a macro.
fn evaluates_definition(parts: &[Code]) -> bool {
    fn head(code: &Expr) -> Value {
        match code {
            Expr::Constant(datum) => datum.split().map_or(datum.clone(), |(first, _)| first),
            Expr::Call(parts, _) if parts.len() > 1 => head(&parts[1]),
            _ => Value::Nil,
        }
    }
    let definers = ["define-syntax", "extend-syntax", "mkmac", "macro-transformer-set!"];
    calls(parts, &["eval"])
        && parts.get(1).is_some_and(|form| definers.iter().any(|name| head(form).is_named(name)))
}

impl Lisp<'_> {
    /// Whether the code being expanded is to be printed, and is not for `eval`.
    pub fn is_printing(&self) -> bool {
        self.rehearsal.is_some() && self.runs == 0
    }

    /// Runs all the forms so far, because a macro is about to run code.
    pub fn catch_up(&mut self) -> Result<()> {
        let is_printing = self.is_printing();
        let Some(rehearsal) = self.rehearsal.as_mut().filter(|_| is_printing) else {
            return Ok(());
        };
        let steps_left = self.steps_left;
        for code in take(&mut rehearsal.not_yet_run) {
            self.execute(&code)?;
        }
        self.steps_left = steps_left;
        Ok(())
    }

    pub fn note_assignment(&mut self, global: &Rc<Global>) {
        let is_for_macro = self.is_running_for_printed_form();
        if let Some(Rehearsal { assigned, .. }) = &mut self.rehearsal
            && (is_for_macro && !global.is_library)
            && !assigned.iter().any(|known| Rc::ptr_eq(known, global))
        {
            assigned.push(global.clone());
        }
    }

    /// Whether the code now running serves a macro, and will not run again in the printed program.
    pub fn is_running_for_printed_form(&self) -> bool {
        self.macro_code > 0 && self.runs == self.macro_code
    }

    pub fn note_keyword(&mut self, name: &Symbol, source: Option<&Value>) {
        let is_printing = self.is_printing();
        let Some(rehearsal) = &mut self.rehearsal else { return };
        match source {
            Some(source) if is_printing && name.is_interned() => {
                rehearsal.entries.push(Entry::Keyword(name.clone(), source.clone()))
            }
            Some(_) => {}
            None => rehearsal.private_macros.push(name.clone()),
        }
    }

    /// A call. If it asks the expander a constant question, a printed program gets the answer.
    pub fn answer_now_if_printing(&mut self, parts: Vec<Code>, at: At) -> Result<Code> {
        if self.is_printing() && calls(&parts, NEEDS_EXPANDER) {
            let constant = |code: &Code| match &**code {
                Expr::Constant(value) => Some(value.clone()),
                _ => None,
            };
            match &parts[1..].iter().map(constant).collect::<Vec<_>>()[..] {
                [Some(keywords), Some(pattern), None] if calls(&parts, &["syntax-match?"]) => {
                    let test = derived_match(self, keywords, pattern)?;
                    let test = self.expression(&test.into(), &self.top_scope.clone())?;
                    return Ok(Rc::new(Expr::Call(vec![test, parts[3].clone()], at)));
                }
                operands if operands.iter().all(Option::is_some) => {
                    return self
                        .execute_for_macro(&Rc::new(Expr::Call(parts, at)))
                        .map(Expr::constant);
                }
                _ => {}
            }
        }
        Ok(Rc::new(Expr::Call(parts, at)))
    }

    /// Prints what one top-level form has become.
    pub fn rehearse(&mut self, codes: Vec<Code>) -> Result<()> {
        self.print_effects()?;
        for code in codes {
            if !matches!(&*code, Expr::Call(parts, _) if calls(parts, &["macro-transformer-set!"]))
            {
                self.print_form(&code)?;
            }
            let Some(rehearsal) = &mut self.rehearsal else { break };
            rehearsal.not_yet_run.push(code.clone());
            if rehearsal.may_define_macros(&code) {
                if let Expr::Assign { place: Place::Global(global), .. } = &*code {
                    rehearsal.defining.insert(Rc::as_ptr(global));
                }
                self.catch_up()?;
            }
        }
        Ok(())
    }

    fn print_effects(&mut self) -> Result<()> {
        let Some(rehearsal) = &mut self.rehearsal else { return Ok(()) };
        let (printed, assigned) = (take(&mut rehearsal.printed), take(&mut rehearsal.assigned));
        if !printed.is_empty() {
            let display =
                Expr::Variable(Place::Global(self.library_global("display")?), At::UNKNOWN);
            let parts = vec![Rc::new(display), Expr::constant(Value::text(&printed))];
            self.print_form(&Expr::Call(parts, At::UNKNOWN))?;
        }
        for global in assigned {
            let value = Expr::constant(global.value.borrow().clone());
            let place = Place::Global(global);
            self.print_form(&Expr::Assign { place, value, is_definition: true, at: At::UNKNOWN })?;
        }
        Ok(())
    }

    fn print_form(&mut self, code: &Expr) -> Result<()> {
        let Some(mut rehearsal) = self.rehearsal.take() else { return Ok(()) };
        let gathered = &mut rehearsal.gathered;
        let doc = Unparser { lisp: self, gathered, depth: 0, env: None }.code(code)?;
        let constants = &mut gathered.constants;
        let needed = constants.procedures.drain(..).chain(constants.variables.drain(..));
        rehearsal.entries.extend(needed.chain([doc]).map(Entry::Form));
        self.rehearsal = Some(rehearsal);
        Ok(())
    }
}
