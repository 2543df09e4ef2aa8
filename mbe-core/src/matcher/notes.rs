//! Says what a thread wanted where it failed, in the run that explains a mismatch.

use super::{Search, Thread};
use crate::bindings::Happening;
use crate::failure::{Expectation, Wanted};
use crate::host::Host;
use crate::program::{Manner, Op};

impl<H: Host> Search<'_, '_, H> {
    pub(super) fn note_failure(&mut self, thread: &Thread) {
        let ops = self.ops;
        let is_spare =
            thread.op >= 2 && matches!(ops[thread.op - 2], Op::Split { manner: Manner::Spare, .. });
        let Some(notes) = &mut self.notes else { return };
        if is_spare || !notes.reaches(thread.at) {
            return;
        }
        let events = &self.expander.events;
        let mut earlier = std::iter::successors(events.get(thread.last_event as usize), |event| {
            events.get(event.previous as usize)
        });
        let previous = earlier.clone().take(4).find_map(|event| match event.what {
            Happening::Captured(extent) => Some((event.number as usize, extent)),
            Happening::Round(_) | Happening::Derived(_) => None,
        });
        let (wanted, next_item) = match &ops[thread.op] {
            Op::Leaf { leaf, begins_item: Some(site) } => {
                let round = earlier.next().map(|event| event.number);
                let is_later = earlier.take(256).any(|event| {
                    matches!(event.what, Happening::Round(_)) && Some(event.number) == round
                });
                (Wanted::Leaf(leaf), is_later.then_some(*site))
            }
            Op::Leaf { leaf, .. } => (Wanted::Leaf(leaf), None),
            Op::Enter(delimiter) => (Wanted::List(delimiter), None),
            Op::Capture { class, .. } | Op::Rest { class, .. } => (Wanted::Class(class), None),
            _ => (Wanted::End, None),
        };
        let classes = self.waiting.iter().chain([&self.job]).rev().filter(|&&job| job != 0);
        let starting = classes.map(|&job| &self.jobs[job]).take_while(|job| job.start == thread.at);
        notes.expected.push(Expectation {
            wanted,
            outermost: self.jobs[0].rule,
            rule: self.jobs[self.job].rule,
            starting: starting.last().map(|job| job.rule.set),
            previous,
            next_item,
        });
    }
}
