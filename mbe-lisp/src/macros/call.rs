//! One step of expansion.

use super::explain::{self, Attempt};
use super::host::Call;
use super::{Macro, Rules, System};
use crate::data::{Symbol, Syntax, Value};
use crate::error::{Failure, Kind, Result};
use crate::expand::Scope;
use crate::limits::check_room;
use crate::lisp::{Lisp, Tracing};
use mbe_core::{Expander, Limits};
use std::rc::Rc;

/// What a call costs beside matching and writing, in steps.
const CALL_COST: usize = 80;

impl Lisp<'_> {
    pub fn call_macro(
        &mut self,
        definition: &Macro,
        name: &Symbol,
        form: &Syntax,
        scope: &Rc<Scope>,
    ) -> Result<Syntax> {
        let is_traced = !scope.is_library
            && match &self.tracing {
                Tracing::Off => false,
                Tracing::All => !definition.is_library(),
                Tracing::Only(names) => names.iter().any(|traced| traced == name.name()),
            };
        if is_traced {
            self.trace(&explain::heading(self.source, name, form))?;
        }
        let result = self.charge(CALL_COST).and(check_room(0, 0)).and_then(|()| match definition {
            Macro::Rules(rules) => rules.expand(self, name, form, scope, is_traced),
            Macro::Procedure { procedure, is_library } => {
                // The library's own need nothing of the program but its setting.
                if !is_library {
                    self.catch_up()?;
                }
                self.call_for_macro(procedure, &form.value).map(Syntax::from)
            }
            Macro::Builtin(builtin) => builtin(self, form).map(Syntax::from),
        });
        let mut result = result.map_err(|failure| blame(failure, name, form))?;
        result.at = result.value.at().or(result.at).or(form.at);
        if is_traced {
            self.trace(&format!("  => {}\n", explain::shown(&result.value)))?;
        }
        Ok(result)
    }

    pub(super) fn trace(&mut self, text: &str) -> Result<()> {
        self.charge(2 * text.len())?;
        self.log(text)
    }
}

fn blame(failure: Box<Failure>, name: &Symbol, form: &Syntax) -> Box<Failure> {
    let failure = failure.at(form.at).related(form.at, format!("in this call of `{name}`"));
    if matches!(failure.kind, Kind::Fatal) && failure.notes.is_empty() {
        return failure.note(format!("the last macro that was called is `{name}`"));
    }
    failure
}

impl Macro {
    pub fn is_library(&self) -> bool {
        match self {
            Macro::Rules(Rules { system: System::SyntaxRules(home), .. }) => home.is_library,
            Macro::Rules(_) => false,
            Macro::Procedure { is_library, .. } => *is_library,
            Macro::Builtin(_) => true,
        }
    }
}

impl Rules {
    pub(super) fn attempt<'c, 'o>(
        &'c self,
        lisp: &'c mut Lisp<'o>,
        form: &'c Value,
        scope: &'c Rc<Scope>,
    ) -> Attempt<'c, 'o> {
        let mut limits = Limits::default();
        (limits.steps, limits.nesting) = (lisp.steps_left, 10_000);
        let mut call = Call::new(lisp, &self.system, form, scope);
        let operands = call.input.add(form.split().unwrap_or_default().1);
        let mut expander = Expander::new(&self.grammar, call, limits);
        expander.stop_at_shortest = matches!(self.system, System::Mkmac);
        Attempt { rules: self, expander, operands }
    }

    fn expand(
        &self,
        lisp: &mut Lisp<'_>,
        name: &Symbol,
        form: &Syntax,
        scope: &Rc<Scope>,
        is_traced: bool,
    ) -> Result<Syntax> {
        let mut attempt = self.attempt(lisp, &form.value, scope);
        if is_traced {
            attempt.prepare_to_explain();
        }
        let result = attempt.run(is_traced)?;
        let spent = attempt.expander.budget.spent();
        lisp.charge(spent)?;
        result.ok_or_else(|| self.attempt(lisp, &form.value, scope).mismatch(name, form))
    }
}

impl Attempt<'_, '_> {
    fn run(&mut self, is_traced: bool) -> Result<Option<Syntax>> {
        let count = self.rules.patterns.len();
        // A value that does not fit its `with` is an error, and not a reason to try the next rule.
        let one_by_one = is_traced || matches!(self.rules.system, System::ExtendSyntax);
        let at_once = if one_by_one { 1 } else { count.max(1) };
        for first in (0..count).step_by(at_once) {
            let found = self.expander.find_among(0, first..first + at_once, self.operands);
            if let Some(mut bindings) = found.map_err(|fault| self.failure(*fault))? {
                if is_traced {
                    self.trace_match(&bindings)?;
                }
                self.expander.expand(&mut bindings).map_err(|fault| self.failure(*fault))?;
                return self.expander.host.take().map(Some);
            } else if let Some(values) = &self.expander.host.computed {
                let message =
                    format!("the values `{values}` do not fit the patterns of their `with`");
                return Err(
                    Failure::new(message).related(self.rules.patterns[first].at, "in this rule")
                );
            } else if is_traced {
                self.trace_failure(first)?;
            }
        }
        Ok(None)
    }
}
