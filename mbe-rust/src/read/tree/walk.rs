//! Visits the parts of a rule.

use super::{ClauseKind, Expression, ExpressionKind, Rule, Sequence, Term, TermKind};
use crate::util::loops::SliceLoops;

#[derive(Clone, Copy)]
pub enum Part<'t> {
    Sequence(&'t Sequence),
    Term(&'t Term),
    Expression(&'t Expression),
}

impl<'t> Part<'t> {
    /// The parts directly inside it, in the order in which they are written. Fixed tokens are
    /// left out, since they are most of a rule and hold nothing.
    pub fn children(self) -> Vec<Part<'t>> {
        let sequence = match self {
            Part::Sequence(sequence) => {
                return sequence.terms.picked(|term| match term.kind {
                    TermKind::Token(_) => None,
                    _ => Some(Part::Term(term)),
                });
            }
            Part::Term(term) => match &term.kind {
                TermKind::Delimited(group) => &group.inside,
                TermKind::Repeated(repetition) => &repetition.body,
                TermKind::Computed(expression) => return vec![Part::Expression(expression)],
                TermKind::Token(_) | TermKind::Binding(_) | TermKind::Mention(_) => {
                    return Vec::new();
                }
            },
            Part::Expression(expression) => match &expression.kind {
                ExpressionKind::Template(sequence) | ExpressionKind::List(sequence) => sequence,
                ExpressionKind::Test(test) => &test.pattern,
                _ => return expression.operands.mapped(Part::Expression),
            },
        };
        vec![Part::Sequence(sequence)]
    }

    fn push_all(self, parts: &mut Vec<Part<'t>>) {
        parts.push(self);
        for &child in &self.children() {
            child.push_all(parts);
        }
    }

    /// Each of `roots` with all that is inside it, outer parts first.
    pub fn all_in(roots: &[Part<'t>]) -> Vec<Part<'t>> {
        let mut parts = Vec::new();
        for root in roots {
            root.push_all(&mut parts);
        }
        parts
    }

    /// Whether it stands for its contents any number of times, or perhaps not at all.
    pub fn is_repetition(self) -> bool {
        match self {
            Part::Sequence(_) => false,
            Part::Term(term) => matches!(term.kind, TermKind::Repeated(_)),
            Part::Expression(expression) => {
                expression.is_repeated() || matches!(expression.kind, ExpressionKind::ForEach)
            }
        }
    }
}

impl Rule {
    /// Its own pattern, and those of its clauses.
    pub fn patterns(&self) -> Vec<Part<'_>> {
        let mut patterns = vec![Part::Sequence(&self.pattern)];
        for clause in &self.clauses {
            match &clause.kind {
                ClauseKind::If(_) => {}
                ClauseKind::Let { pattern, .. } => patterns.push(Part::Sequence(pattern)),
            }
        }
        patterns
    }

    /// What is expanded or computed once a pattern has matched.
    pub fn expansions(&self) -> Vec<Part<'_>> {
        let mut expansions = self.clauses.mapped(|clause| match &clause.kind {
            ClauseKind::If(condition) => Part::Expression(condition),
            ClauseKind::Let { template, .. } => Part::Sequence(template),
        });
        if let Some(template) = &self.template {
            expansions.push(Part::Sequence(template));
        }
        expansions
    }

    /// All its parts, outer ones first.
    pub fn parts(&self) -> Vec<Part<'_>> {
        let mut roots = self.patterns();
        roots.append(&mut self.expansions());
        Part::all_in(&roots)
    }
}
