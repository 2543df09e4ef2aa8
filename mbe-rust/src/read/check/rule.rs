//! What the checks of one rule can see.

use crate::read::parser::{Meaning, RuleState};
use crate::read::source::{Mistake, Read, Source};
use crate::read::wording::slips::Sets;
use crate::tokens::{Gap, Symbol};

pub struct Check<'a> {
    pub source: Source<'a>,
    pub sets: &'a Sets,
    pub names: &'a RuleState,
    pub mistakes: &'a mut Vec<Mistake>,
    /// The names that a mistake is about already.
    pub blamed: Vec<Symbol>,
}

impl Check<'_> {
    pub fn note(&mut self, verdict: Read<()>) {
        if let Err(mistake) = verdict {
            self.mistakes.push(mistake);
        }
    }

    pub fn declared(&self, at: usize) -> Option<Meaning> {
        self.names.declared(self.source.tokens[at].sym, self.source.tokens)
    }

    pub fn variable_named(&self, at: usize) -> Option<usize> {
        self.names.variable_named(self.source.tokens, at)
    }

    /// What stands between the token before `at` and that at `at`, if both are the rule's own.
    pub fn gap_before(&self, at: usize) -> Gap {
        let Some(arena) = self.source.arena.filter(|arena| arena.has_layout()) else {
            return Gap::Unknown;
        };
        let gap = arena.gap(&self.source.tokens[at - 1], &self.source.tokens[at]);
        let span = |at: usize| arena.span(&self.source.tokens[at]);
        let (first, last) = (span(self.names.site.start), span(self.names.site.end - 1));
        if arena.lies_within(span(at - 1), first, last) && arena.lies_within(span(at), first, last)
        {
            gap
        } else {
            Gap::Unknown
        }
    }
}
