//! What the checks of one rule can see.

use crate::read::source::{Mistake, Read, Source};
use crate::read::tree::{
    Declaration, Definition, Expression, ExpressionKind, Part, Rule, Sequence, Test, Variable,
    encloses, variable_named,
};
use crate::read::wording::slips::Sets;
use crate::tokens::{Gap, Symbol};
use crate::util::loops::SliceLoops;

pub struct Check<'a> {
    pub source: Source<'a>,
    pub sets: &'a Sets,
    pub definition: &'a Definition,
    pub rule: &'a Rule,
    /// All the parts of `rule`.
    pub parts: &'a [Part<'a>],
    pub mistakes: &'a mut Vec<Mistake>,
    /// The names that a mistake is about already.
    pub blamed: &'a mut Vec<Symbol>,
}

/// The patterns of `matches` among `parts`.
pub fn tests<'t>(parts: &[Part<'t>]) -> Vec<&'t Test> {
    parts.picked(|part| match part {
        Part::Expression(Expression { kind: ExpressionKind::Test(test), .. }) => Some(&**test),
        _ => None,
    })
}

/// The places of the names in the patterns of a rule that nothing declares.
pub fn undeclared(rule: &Rule, parts: &[Part]) -> Vec<usize> {
    let place = |variable: &Variable| variable.is_undeclared.then_some(variable.at);
    let mut places = rule.variables.picked(place);
    for test in &tests(parts) {
        places.append(&mut test.variables.picked(place));
    }
    places
}

impl<'a> Check<'a> {
    pub fn note(&mut self, verdict: Read<()>) {
        if let Err(mistake) = verdict {
            self.mistakes.push(mistake);
        }
    }

    /// Whether the word at `at` is declared as a keyword.
    pub fn is_keyword(&self, at: usize) -> bool {
        let declares = |declaration: &Declaration| self.source.tokens[at].is(declaration.name);
        let own = self.rule.declarations.rfind(declares);
        matches!(
            own.or(self.definition.declarations.rfind(declares)),
            Some(Declaration { takes: None, .. })
        )
    }

    pub fn variable_named(&self, at: usize) -> Option<usize> {
        variable_named(&self.rule.variables, &self.source.tokens[at])
    }

    /// The variables that the terms of `sequence` refer to.
    pub fn variables_of(&self, sequence: &Sequence, tests: &[&'a Test]) -> &'a [Variable] {
        match tests.find(|test| encloses(test.pattern.site, sequence.site)) {
            Some(test) => &test.variables,
            None => &self.rule.variables,
        }
    }

    /// What stands between the token before `at` and that at `at`, if both are the rule's own.
    pub fn gap_before(&self, at: usize) -> Gap {
        let Some(arena) = self.source.arena.filter(|arena| arena.has_layout()) else {
            return Gap::Unknown;
        };
        let [before, token] = &self.source.tokens[at - 1..=at] else { return Gap::Unknown };
        let first = arena.span(&self.source.tokens[self.rule.site.start]);
        let last = arena.span(self.source.last_of(self.rule.site));
        let is_own = |token| arena.lies_within(arena.span(token), first, last);
        if is_own(before) && is_own(token) { arena.gap(before, token) } else { Gap::Unknown }
    }
}
