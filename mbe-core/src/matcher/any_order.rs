//! Counts items that may come in any order.
//!
//! They are matched as a repetition of a choice, and a thread carries the set of those that it has
//! passed. Equal sets get one number, so a thread stays `Copy`, and two orders of the same items
//! lead to one state. Items that may come any number of times are not in the set.

use super::{MOST_HELD, Search, Thread};
use crate::bindings::{Event, Happening};
use crate::extent::Position;
use crate::failure::{Miscount, Wanted};
use crate::host::Host;
use crate::limits::Limit;
use crate::program::{Followers, Op};

/// First words of keys in the search's table, which no job has.
const ITEM_SET: u32 = u32::MAX;
const STATE: u32 = u32::MAX - 1;

impl<H: Host> Search<'_, '_, H> {
    pub(super) fn give(&mut self, thread: &mut Thread, round: usize, is_single: bool) -> bool {
        let mut later = Vec::new();
        let mut set = self.take_apart(thread.given, round, &mut later);
        if later.last() == Some(&round) {
            if is_single && self.notes.is_some() {
                self.note_second(thread, round);
            }
            return !is_single;
        }
        later.push(round);
        while let Some(item) = later.pop() {
            set = self.with_item(set, item);
        }
        thread.given = set;
        true
    }

    pub(super) fn are_all_given(
        &mut self,
        thread: &mut Thread,
        start: usize,
        required: &[usize],
        followers: &Followers,
    ) -> bool {
        let (mut given, mut missing) = (Vec::new(), Vec::new());
        // The items of enclosing lists lie before `start`, or after this instruction.
        let mut set = self.take_apart(thread.given, start, &mut given);
        for &item in required {
            while matches!(given.last(), Some(&other) if other < item) {
                given.pop();
            }
            if given.last() != Some(&item) {
                missing.push(item);
            }
        }
        self.expander.budget.spent += required.len();
        for &item in given.iter().rev() {
            if item > thread.op {
                set = self.with_item(set, item);
            }
        }
        thread.given = set;
        if self.notes.is_some() && self.may_go_on(followers, thread.at) {
            for &item in &missing {
                self.note_miscount(thread.at, item, None);
            }
        }
        missing.is_empty()
    }

    /// Moves the items of `set` from `least` on to `taken`, greatest first, and gives the rest.
    fn take_apart(&mut self, mut set: u32, least: usize, taken: &mut Vec<usize>) -> u32 {
        while set != 0 && self.item_sets[set as usize - 1].1 >= least {
            let (rest, item) = self.item_sets[set as usize - 1];
            taken.push(item);
            set = rest;
        }
        self.expander.budget.spent += taken.len();
        // This work does not come of trying a state again.
        self.spent_before += taken.len();
        set
    }

    /// `item` is greater than all in `set`.
    fn with_item(&mut self, set: u32, item: usize) -> u32 {
        if self.table.len > MOST_HELD / 2 {
            self.expander.budget.stop(Limit::Held(MOST_HELD / 2));
        }
        let fresh = self.item_sets.len() as u32 + 1;
        let known = self.table.get_or_insert(ITEM_SET, set, item as u32, fresh);
        if known.is_none() {
            self.item_sets.push((set, item));
        }
        known.unwrap_or(fresh)
    }

    /// A number for `state` with the set `given`, which no state has without one.
    pub(super) fn state_with_items(&mut self, state: u32, given: u32) -> u32 {
        let fresh = (2 * self.ops.len() + self.table.len) as u32;
        self.table.get_or_insert(STATE, state, given, fresh).unwrap_or(fresh)
    }

    fn note_second(&mut self, thread: &Thread, round: usize) {
        // An item that begins with a variable matches much that was not meant for it.
        let (Op::Round { repetition, .. }, Op::Leaf { .. } | Op::Enter(_) | Op::Call { .. }) =
            (&self.ops[round], &self.ops[round + 1])
        else {
            return;
        };
        let mut event = thread.last_event;
        loop {
            self.expander.budget.spent += 1;
            match self.expander.events[event as usize] {
                Event { what: Happening::Round(start), number, .. } if number == *repetition => {
                    return self.note_miscount(thread.at, round, Some(start));
                }
                Event { previous, .. } => event = previous,
            }
        }
    }

    fn note_miscount(&mut self, at: Position, round: usize, again: Option<Position>) {
        let Some(notes) = &mut self.notes else { return };
        notes.reaches(at);
        if notes.at != at || notes.miscounts.len() >= 1024 {
            return;
        }
        let (mut opening, mut variable) = (Vec::new(), None);
        for op in &self.ops[round + 1..] {
            match op {
                Op::Leaf { leaf, .. } => opening.push(Wanted::Leaf(leaf)),
                Op::Enter(delimiter) => opening.push(Wanted::List(delimiter)),
                Op::Leave => opening.push(Wanted::End),
                Op::Capture { variable: number, .. } | Op::Call { variable: number, .. } => {
                    variable = Some(*number as usize);
                    break;
                }
                _ => break,
            }
        }
        let (outermost, rule) = (self.jobs[0].rule, self.jobs[self.job].rule);
        notes.miscounts.push(Miscount { outermost, rule, opening, variable, again });
    }
}
