//! What a match captured.
//!
//! Captures are stored by column: one flat list for each variable, in the order of the rounds of
//! its innermost repetition. For `k [v ...] ...` on `a [1 2] b [] c [3]`, the column of `v` is
//! `1 2 3`, and the inner repetition starts at 0, 2 and 2 in the three outer rounds.

use crate::extent::{Extent, Position};
use crate::grammar::RuleId;
use crate::layout::Layout;
use crate::node::Use;
use std::ops::Range;

/// Stands for a missing index.
pub(crate) const NONE: u32 = u32::MAX;

/// One thing that the matcher did. Events form a tree through `previous`, so that backtracking
/// only has to restore an index.
#[derive(Clone, Copy)]
pub(crate) struct Event {
    pub previous: u32,
    /// The variable, or the repetition.
    pub number: u32,
    pub what: Happening,
}

#[derive(Clone, Copy)]
pub(crate) enum Happening {
    /// A round began here.
    Round(Position),
    Captured(Extent),
    /// A set of rules matched, with this derivation.
    Derived(u32),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Capture {
    /// The input that was matched.
    pub matched: Extent,
    /// What the variable stands for, which differs once a derivation is expanded.
    pub value: Extent,
    pub derivation: u32,
}

/// The bindings of a rule that matched, and the place that transcription has reached in them.
#[derive(Debug)]
pub struct Scope {
    pub(crate) rule: RuleId,
    pub(crate) matched: Extent,
    pub(crate) columns: Vec<Vec<Capture>>,
    /// For each repetition, its first round in each round of its parent.
    starts: Vec<Vec<u32>>,
    /// For each repetition, its rounds in all.
    totals: Vec<u32>,
    pub(crate) cursors: Vec<u32>,
    pub(crate) rounds: Vec<Round>,
    pub(crate) serial: usize,
}

/// Where transcription stands in one enclosing repetition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Round {
    /// Which round, from 0.
    pub index: usize,
    /// How many there are.
    pub len: usize,
    /// Whether the repetition is an optional group.
    pub optional: bool,
}

/// All that one variable matched.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Binding {
    /// One stretch of input. A repetition that was captured whole is also one.
    One(Extent),
    /// The rounds of a repetition.
    Many(Vec<Binding>),
}

impl Scope {
    pub(crate) fn new(rule: RuleId, layout: &Layout, cursors: usize, matched: Extent) -> Self {
        let (columns, starts) =
            (empty_lists(layout.paths.len()), empty_lists(layout.repetitions.len()));
        let (totals, cursors) = (vec![0; starts.len()], vec![0; cursors]);
        Scope { rule, matched, columns, starts, totals, cursors, rounds: Vec::new(), serial: 0 }
    }

    /// Adds the events that lead to `last`. `derived` gives the input that a derivation matched.
    /// Says how many events there were.
    pub(crate) fn absorb(
        &mut self,
        events: &[Event],
        mut last: u32,
        layout: &Layout,
        derived: &dyn Fn(u32) -> Extent,
    ) -> usize {
        let mut order = Vec::with_capacity(32);
        while last != NONE {
            order.push(last);
            last = events[last as usize].previous;
        }
        let (order, repetitions) = (&order[..], &layout.repetitions[..]);
        let (columns, starts, totals) =
            (&mut self.columns[..], &mut self.starts[..], &mut self.totals[..]);
        let mut left = order.len();
        while left > 0 {
            left -= 1;
            let event = &events[order[left] as usize];
            let number = event.number as usize;
            let (matched, derivation) = match event.what {
                Happening::Captured(extent) => (extent, NONE),
                Happening::Derived(derivation) => (derived(derivation), derivation),
                Happening::Round(_) => {
                    totals[number] += 1;
                    let mut children = &*repetitions[number].children;
                    while let [child, rest @ ..] = children {
                        starts[*child].push(totals[*child]);
                        children = rest;
                    }
                    continue;
                }
            };
            columns[number].push(Capture { matched, value: matched, derivation });
        }
        order.len()
    }

    /// The first round of `repetition` within a round of its parent, and how many there are.
    pub(crate) fn span(&self, repetition: usize, parent_round: u32) -> (u32, u32) {
        let (starts, round) = (&*self.starts[repetition], parent_round as usize);
        let start = if round < starts.len() { starts[round] } else { 0 };
        let end =
            if round + 1 < starts.len() { starts[round + 1] } else { self.totals[repetition] };
        (start, end - start)
    }

    /// The rule that matched.
    pub fn rule(&self) -> RuleId {
        self.rule
    }

    /// The input that it matched.
    pub fn matched(&self) -> Extent {
        self.matched
    }

    /// A number that tells this use of a rule from the others in the same call.
    pub fn serial(&self) -> usize {
        self.serial
    }

    /// The enclosing repetitions, outermost first.
    pub fn rounds(&self) -> &[Round] {
        &self.rounds
    }

    /// Makes a loop of the front end's own count as an enclosing repetition.
    pub fn push_round(&mut self, round: Round) {
        self.rounds.push(round);
    }

    /// Undoes [`Scope::push_round`].
    pub fn pop_round(&mut self) {
        self.rounds.pop();
    }

    /// What a mention with [`Need::Value`](crate::Need::Value) stands for in the current rounds.
    pub fn value(&self, mention: &Use) -> Extent {
        self.capture(mention).value
    }

    /// The input behind [`Scope::value`]. They differ where a set of rules matched it.
    pub fn source(&self, mention: &Use) -> Extent {
        self.capture(mention).matched
    }

    /// What a variable stands for in each of its rounds, in the order of the input.
    pub fn values(&self, variable: usize) -> Vec<Extent> {
        let mut values = Vec::new();
        for capture in &self.columns[variable] {
            values.push(capture.value);
        }
        values
    }

    /// The captures in the rounds of `repetition` before the mention's, through those `inner` to it.
    pub(crate) fn earlier(
        &self,
        mention: &Use,
        repetition: usize,
        inner: &[usize],
    ) -> Range<usize> {
        let (mut end, starts) = (self.cursors[mention.cursor], &self.starts[repetition]);
        let begun = starts.partition_point(|&start| start <= end);
        let mut start = if begun == 0 { 0 } else { starts[begun - 1] };
        for &child in inner {
            let first_in =
                |round: u32| *self.starts[child].get(round as usize).unwrap_or(&self.totals[child]);
            (start, end) = (first_in(start), first_in(end));
        }
        start as usize..end as usize
    }

    fn capture(&self, mention: &Use) -> &Capture {
        let (columns, cursors) = (&*self.columns, &*self.cursors);
        &(*columns[mention.variable])[cursors[mention.cursor] as usize]
    }

    pub(crate) fn binding(&self, variable: usize, path: &[usize], round: u32) -> Binding {
        let Some((&repetition, inner)) = path.split_first() else {
            return Binding::One(self.columns[variable][round as usize].matched);
        };
        let (start, len) = self.span(repetition, round);
        let mut rounds = Vec::new();
        for at in start..start + len {
            rounds.push(self.binding(variable, inner, at));
        }
        Binding::Many(rounds)
    }
}

fn empty_lists<T>(count: usize) -> Vec<Vec<T>> {
    let mut lists = Vec::with_capacity(count);
    while lists.len() < count {
        lists.push(Vec::new());
    }
    lists
}

/// One way in which a rule matched some input.
pub(crate) struct Derivation {
    pub rule: RuleId,
    pub matched: Extent,
    pub last_event: u32,
    /// Its bindings, if they were needed already.
    pub scope: Option<Box<Scope>>,
    /// What its template gave, if that was needed already.
    pub value: Option<Extent>,
}
