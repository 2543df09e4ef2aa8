//! Why a call failed: the furthest point that any rule reached, and all that was wanted there.

use crate::extent::{Extent, Position};
use crate::grammar::RuleId;
use crate::node::{Language, Site};

/// The account of a failed match.
#[non_exhaustive]
pub struct Mismatch<'g, L: Language> {
    /// The furthest position that a rule reached and could not pass.
    pub at: Position,
    /// What would have been accepted there, in the order of the rules.
    pub expected: Vec<Expectation<'g, L>>,
    /// Clauses that turned down a match which reached at least as far.
    pub refusals: Vec<Refusal>,
    /// Items in any order that were missing at `at`, or had just come for a second time.
    pub miscounts: Vec<Miscount<'g, L>>,
    /// Whether a match that ends at `at` was dropped before its callers said what they wanted.
    pub(crate) is_partial: bool,
    /// Whether an earlier search found `at`, so that no match that ends there may be dropped.
    pub(crate) is_final: bool,
}

/// One thing that would have let a rule go on.
#[non_exhaustive]
pub struct Expectation<'g, L: Language> {
    /// What it is.
    pub wanted: Wanted<'g, L>,
    /// The rule of the macro that was being tried.
    pub outermost: RuleId,
    /// The rule that wanted it, which may be of a class.
    pub rule: RuleId,
    /// The outermost class that starts just here, if any does.
    pub starting: Option<usize>,
    /// The variable of `rule` that matched last, and what it took.
    pub previous: Option<(usize, Extent)>,
    /// The repetition, if this is the first token of an item that is not its first.
    pub next_item: Option<Site>,
}

/// Something that a pattern asks for.
#[non_exhaustive]
pub enum Wanted<'g, L: Language> {
    /// A fixed token.
    Leaf(&'g L::Leaf),
    /// A list.
    List(&'g L::Delimiter),
    /// A member of a class.
    Class(&'g L::Class),
    /// The end of the list.
    End,
}

/// An item of [`Count::AnyOrder`](crate::Count::AnyOrder) that is missing, or is given twice.
#[non_exhaustive]
pub struct Miscount<'g, L: Language> {
    /// The rule of the macro that was being tried.
    pub outermost: RuleId,
    /// The rule that has the item, which may be of a class.
    pub rule: RuleId,
    /// The fixed tokens, and the starts and ends of lists, that the item begins with.
    pub opening: Vec<Wanted<'g, L>>,
    /// The variable that comes directly after them, if one does.
    pub variable: Option<usize>,
    /// Where it starts for the second time; `None` if it is missing.
    pub again: Option<Position>,
}

/// A clause that turned a match down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refusal {
    /// The rule whose pattern matched.
    pub rule: RuleId,
    /// The place of the clause in that rule.
    pub clause: usize,
    /// The input that matched.
    pub matched: Extent,
    /// For a `let`, where its value stands.
    pub(crate) value: Option<Position>,
}

impl<'g, L: Language> Mismatch<'g, L> {
    pub(crate) fn new(at: Position) -> Self {
        let (expected, refusals, miscounts) = (Vec::new(), Vec::new(), Vec::new());
        Mismatch { at, expected, refusals, miscounts, is_partial: false, is_final: false }
    }

    /// Moves the blame to `at` if that is further. Says whether `at` now has it.
    pub(crate) fn reaches(&mut self, at: Position) -> bool {
        if at > self.at {
            self.at = at;
            self.is_partial = false;
            self.expected.clear();
            self.miscounts.clear();
            self.refusals.retain(|refusal| refusal.matched.end >= at);
        }
        // Ambiguous rules can fail at one place in very many ways; the first ones say enough.
        at == self.at && self.expected.len() < 1024
    }

    /// Whether to drop a match that ends at `at`, where all its callers are sure to fail.
    pub(crate) fn may_skip(&mut self, at: Position) -> bool {
        if at >= self.at && !self.is_final {
            self.reaches(at);
            self.is_partial = true;
        }
        at < self.at || !self.is_final
    }

    pub(crate) fn refuse(&mut self, refusal: Refusal) {
        if self.reaches(refusal.matched.end) && self.refusals.len() < 1024 {
            self.refusals.push(refusal);
        }
    }
}
