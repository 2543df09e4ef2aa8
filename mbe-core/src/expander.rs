//! The state of one call, and the ways into the matcher and the transcriber.

use crate::bindings::{Binding, Derivation, Event, Scope};
use crate::extent::{Extent, Position};
use crate::failure::{Mismatch, Refusal};
use crate::goal::Goal;
use crate::grammar::Grammar;
use crate::host::Host;
use crate::limits::{Budget, Limit, Limits};
use crate::node::{Need, Use};
use crate::rule::Clause;
use std::fmt;
use std::ops::Range;

/// Runs a [`Grammar`] on the input of a [`Host`].
pub struct Expander<'g, H: Host> {
    /// The input and output.
    pub host: H,
    /// What is left of the limits.
    pub budget: Budget,
    /// Whether variables of unequal lengths under one ellipsis stop at the shortest, and are no
    /// error.
    pub stop_at_shortest: bool,
    /// Whether to call [`Host::round_written`].
    pub report_rounds: bool,
    pub(crate) grammar: &'g Grammar<H::Language>,
    pub(crate) events: Vec<Event>,
    pub(crate) derivations: Vec<Derivation>,
    /// Tokens that [`Host::keep`] holds.
    pub(crate) kept: usize,
    pub(crate) depth: usize,
    pub(crate) serial: usize,
}

/// Why an expansion stopped.
#[derive(Debug)]
#[non_exhaustive]
pub enum Fault<E> {
    /// A limit was passed.
    Limit(Limit),
    /// Two variables under one ellipsis have different lengths.
    Lengths(Lengths),
    /// A form or a guard failed.
    Host(E),
}

impl<E: fmt::Display> fmt::Display for Fault<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Fault::Limit(limit) => write!(f, "the expansion passed {limit}"),
            Fault::Lengths(Lengths { longer: (a, more), shorter: (b, fewer), .. }) => {
                let items = if *more == 1 { "item" } else { "items" };
                write!(
                    f,
                    "`{a}` has {more} {items} and `{b}` has {fewer}, but they repeat together"
                )
            }
            Fault::Host(error) => error.fmt(f),
        }
    }
}

impl<E: fmt::Debug + fmt::Display> std::error::Error for Fault<E> {}

/// Two variables that should advance together, and cannot.
#[derive(Debug)]
#[non_exhaustive]
pub struct Lengths {
    /// The name and length of the longer one.
    pub longer: (String, usize),
    /// The name and length of the shorter one.
    pub shorter: (String, usize),
    /// The first input of the longer one that has no partner.
    pub unpaired: Option<Extent>,
}

/// A result of expansion. The fault is boxed to keep the common case small.
pub type Outcome<T, H> = Result<T, Box<Fault<<H as Host>::Error>>>;

impl<E> From<Limit> for Box<Fault<E>> {
    fn from(limit: Limit) -> Self {
        Box::new(Fault::Limit(limit))
    }
}

impl<'g, H: Host> Expander<'g, H> {
    /// An expander for one call.
    pub fn new(grammar: &'g Grammar<H::Language>, host: H, limits: Limits) -> Self {
        Expander {
            host,
            budget: Budget::new(limits),
            stop_at_shortest: false,
            report_rounds: false,
            grammar,
            events: Vec::with_capacity(64),
            derivations: Vec::new(),
            kept: 0,
            depth: 0,
            serial: 0,
        }
    }

    /// The rules that it runs.
    pub fn grammar(&self) -> &'g Grammar<H::Language> {
        self.grammar
    }

    /// Finds the first rule of `set` that matches from `at` to the end of that list, and whose
    /// clauses hold.
    pub fn find(&mut self, set: usize, at: Position) -> Outcome<Option<Scope>, H> {
        self.find_among(set, 0..self.grammar.rule_count(set), at)
    }

    /// As [`Expander::find`], with only some rules of the set.
    pub fn find_among(
        &mut self,
        set: usize,
        rules: Range<usize>,
        at: Position,
    ) -> Outcome<Option<Scope>, H> {
        let found = self.run(Goal::Rules { set, rules }, at, None)?;
        Ok(found.map(|derivation| self.scope_of(derivation)))
    }

    /// Finds the first way in which a rule of `set` matches some input from `at` on, wherever that
    /// ends. [`Scope::matched`] says where.
    pub fn find_stretch(&mut self, set: usize, at: Position) -> Outcome<Option<Scope>, H> {
        let found = self.run(Goal::Stretch { set }, at, None)?;
        Ok(found.map(|derivation| self.scope_of(derivation)))
    }

    /// Says why [`Expander::find_among`] found nothing, by matching again and taking notes.
    pub fn explain(
        &mut self,
        set: usize,
        rules: Range<usize>,
        at: Position,
    ) -> Outcome<Mismatch<'g, H::Language>, H> {
        self.explain_goal(Goal::Rules { set, rules }, at)
    }

    /// Says why the pattern of a `let` clause did not match its value; `None` for a guard. The
    /// positions lie in that value, which [`Host::keep`] made.
    pub fn explain_refusal(
        &mut self,
        refusal: &Refusal,
    ) -> Outcome<Option<Mismatch<'g, H::Language>>, H> {
        let Some(at) = refusal.value else { return Ok(None) };
        let (rule, mut lets) = (self.grammar.checked(refusal.rule), 0);
        for clause in &rule.source.clauses[..refusal.clause] {
            lets += matches!(clause, Clause::Let { .. }) as usize;
        }
        let goal = Goal::Pattern { rule: refusal.rule, entry: rule.let_entries[lets] };
        Ok(Some(self.explain_goal(goal, at)?))
    }

    fn explain_goal(&mut self, goal: Goal, at: Position) -> Outcome<Mismatch<'g, H::Language>, H> {
        let mut mismatch = Mismatch::new(at);
        self.run(goal.clone(), at, Some(&mut mismatch))?;
        if mismatch.is_partial {
            mismatch = Mismatch { is_final: true, ..Mismatch::new(mismatch.at) };
            self.run(goal, at, Some(&mut mismatch))?;
        }
        Ok(mismatch)
    }

    /// Writes the template of the rule that matched.
    pub fn expand(&mut self, scope: &mut Scope) -> Outcome<(), H> {
        let rule = self.grammar.checked(scope.rule);
        self.expand_classes(scope, &rule.classes_in_template)?;
        self.write_template(scope)
    }

    /// All that a variable matched.
    pub fn binding(&self, scope: &Scope, variable: usize) -> Binding {
        let layout = &self.grammar.checked(scope.rule).layout;
        let path = match layout.path(variable) {
            [outer @ .., inner] if layout.repetitions[*inner].whole => outer,
            path => path,
        };
        scope.binding(variable, path, 0)
    }

    /// The places in [`Scope::values`] of what a variable matched before the current round, in the
    /// innermost repetition that `mention` needs.
    pub fn earlier(&self, scope: &Scope, mention: &Use) -> Range<usize> {
        let path = self.grammar.checked(scope.rule).layout.path(mention.variable);
        let unneeded = if let Need::Rounds(less) = mention.need { less } else { 0 };
        match &path[path.len().saturating_sub(unneeded + 1)..] {
            [repetition, inner @ ..] => scope.earlier(mention, *repetition, inner),
            [] => 0..0,
        }
    }

    /// Drops what earlier matches left behind, before the host's input is replaced. Their scopes
    /// must not be used again. The budget stays as it is.
    pub fn forget(&mut self) {
        self.events.clear();
        self.derivations.clear();
        self.kept = 0;
    }

    /// Runs `work` one level deeper, or fails if that could overflow the stack. A front end wraps
    /// its own recursion in this.
    pub fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Outcome<T, H>) -> Outcome<T, H> {
        self.descend()?;
        let result = work(self);
        self.depth -= 1;
        result
    }

    pub(crate) fn descend(&mut self) -> Outcome<(), H> {
        // One level of a template may be a list, a repetition and a form all at once.
        let limit = self.budget.limits.nesting;
        if self.depth >= 3 * limit {
            return Err(Limit::Nesting(limit).into());
        }
        self.depth += 1;
        Ok(())
    }
}
