//! Says what a thread wanted where it failed, in the run that explains a mismatch.

use super::{Search, Thread};
use crate::bindings::{Event, Happening};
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
        let (mut previous, mut next, mut left) = (None, thread.last_event as usize, 4);
        while previous.is_none() && left > 0 && next < events.len() {
            if let Happening::Captured(extent) = events[next].what {
                previous = Some((events[next].number as usize, extent));
            }
            (next, left) = (events[next].previous as usize, left - 1);
        }
        let (wanted, next_item) = match &ops[thread.op] {
            Op::Leaf { leaf, begins_item: Some(site) } => {
                let is_later = repeats_earlier_round(events, thread.last_event);
                (Wanted::Leaf(leaf), is_later.then_some(*site))
            }
            Op::Leaf { leaf, .. } => (Wanted::Leaf(leaf), None),
            Op::Enter(delimiter) => (Wanted::List(delimiter), None),
            Op::Capture { class, .. } | Op::Rest { class, .. } => (Wanted::Class(class), None),
            _ => (Wanted::End, None),
        };
        // The outermost class that starts here, as do all those inside it.
        let (mut starting, mut job, mut outer) = (None, self.job, &*self.waiting);
        while job == 0 || self.jobs[job].start == thread.at {
            if job != 0 {
                starting = Some(self.jobs[job].rule.set);
            }
            let [rest @ .., next] = outer else { break };
            (job, outer) = (*next, rest);
        }
        notes.expected.push(Expectation {
            wanted,
            outermost: self.jobs[0].rule,
            rule: self.jobs[self.job].rule,
            starting,
            previous,
            next_item,
        });
    }
}

/// Whether the repetition of the last event had a round not long before.
fn repeats_earlier_round(events: &[Event], last_event: u32) -> bool {
    let Some(last) = events.get(last_event as usize) else { return false };
    let mut next = last.previous;
    for _ in 0..256_usize {
        let Some(event) = events.get(next as usize) else { break };
        if matches!(event.what, Happening::Round(_)) && event.number == last.number {
            return true;
        }
        next = event.previous;
    }
    false
}
