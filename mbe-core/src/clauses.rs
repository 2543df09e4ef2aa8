//! Runs a rule's clauses, and expands the classes that its variables matched.

use crate::bindings::{NONE, Scope};
use crate::expander::{Expander, Outcome};
use crate::extent::Extent;
use crate::failure::Refusal;
use crate::goal::Goal;
use crate::host::Host;
use crate::limits::Limit;
use crate::rule::Clause;

impl<H: Host> Expander<'_, H> {
    pub(crate) fn scope_of(&mut self, derivation: u32) -> Scope {
        let found = &mut self.derivations[derivation as usize];
        if let Some(scope) = found.scope.take() {
            return *scope;
        }
        let (rule, last_event) = (self.grammar.checked(found.rule), found.last_event);
        let mut scope = Scope::new(found.rule, &rule.layout, rule.cursors, found.matched);
        self.serial += 1;
        scope.serial = self.serial;
        self.absorb(&mut scope, last_event);
        scope
    }

    fn absorb(&mut self, scope: &mut Scope, last_event: u32) {
        let (layout, derivations) = (&self.grammar.checked(scope.rule).layout, &self.derivations);
        let events =
            scope.absorb(&self.events, last_event, layout, &|at| derivations[at as usize].matched);
        // Many derivations may share these events, and each pays for its own copy.
        self.budget.charge(8 + layout.paths.len() + events);
    }

    /// Runs the clauses of a derivation, and gives the first that does not hold.
    pub(crate) fn failing_clause(&mut self, derivation: u32) -> Outcome<Option<Refusal>, H> {
        let mut scope = self.scope_of(derivation);
        let rule = self.grammar.checked(scope.rule);
        let mut lets = 0;
        for place in 0..rule.source.clauses.len() {
            let clause = &rule.source.clauses[place];
            self.expand_classes(&mut scope, &rule.classes_in_clauses)?;
            let mut let_value = None;
            let holds = match clause {
                Clause::If { condition, .. } => H::test(self, &mut scope, condition)?,
                Clause::Let { template, .. } => {
                    let mark = self.host.mark();
                    self.write(&mut scope, template)?;
                    let value = self.keep(mark, None)?;
                    let goal = Goal::Pattern { rule: scope.rule, entry: rule.let_entries[lets] };
                    (lets, let_value) = (lets + 1, Some(value.start));
                    let found = self.run(goal, value.start, None)?;
                    if let Some(found) = found {
                        self.absorb(&mut scope, self.derivations[found as usize].last_event);
                    }
                    found.is_some()
                }
            };
            if !holds {
                let (rule, matched) = (scope.rule, scope.matched);
                return Ok(Some(Refusal { rule, clause: place, matched, value: let_value }));
            }
        }
        self.derivations[derivation as usize].scope = Some(Box::new(scope));
        Ok(None)
    }

    /// Moves the output above `mark` to the input, as [`Host::keep`] does, within the limits.
    pub fn keep(&mut self, mark: usize, set: Option<usize>) -> Outcome<Extent, H> {
        let limit = 4 * self.budget.limits.output;
        self.kept += self.host.mark() - mark + 2;
        if self.kept > limit {
            return Err(Limit::Held(limit).into());
        }
        Ok(self.host.keep(mark, set))
    }

    /// Makes `variables` stand for the templates of the rules that they matched. Inner classes
    /// go first, on a stack of their own: a list may be thousands of rules deep.
    pub(crate) fn expand_classes(
        &mut self,
        scope: &mut Scope,
        variables: &[usize],
    ) -> Outcome<(), H> {
        if variables.is_empty() {
            return Ok(());
        }
        let mut pending = Vec::new();
        self.collect_values(scope, variables, &mut pending);
        while let Some(&derivation) = pending.last() {
            if self.derivations[derivation as usize].value.is_some() {
                pending.pop();
                continue;
            }
            let mut inner = self.scope_of(derivation);
            let needed = &self.grammar.checked(inner.rule).classes_in_template;
            if self.collect_values(&mut inner, needed, &mut pending) {
                let mark = self.host.mark();
                self.write_template(&mut inner)?;
                let value = self.keep(mark, Some(inner.rule.set))?;
                self.derivations[derivation as usize].value = Some(value);
                pending.pop();
            } else {
                self.derivations[derivation as usize].scope = Some(Box::new(inner));
            }
        }
        self.collect_values(scope, variables, &mut pending);
        Ok(())
    }

    /// Copies in the values that are known, and lists the derivations that lack one, so that they
    /// come off in reading order. Says whether all were known.
    fn collect_values(
        &self,
        scope: &mut Scope,
        mut variables: &[usize],
        lacking: &mut Vec<u32>,
    ) -> bool {
        let before = lacking.len();
        while let [earlier @ .., variable] = variables {
            variables = earlier;
            let mut column = &mut *scope.columns[*variable];
            while let [earlier @ .., capture] = column {
                column = earlier;
                if capture.derivation != NONE {
                    match self.derivations[capture.derivation as usize].value {
                        Some(value) => capture.value = value,
                        None => lacking.push(capture.derivation),
                    }
                }
            }
        }
        lacking.len() == before
    }
}
