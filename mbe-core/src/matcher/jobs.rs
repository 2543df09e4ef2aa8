//! Jobs: the searches for one set of rules at one position, which take turns.

use super::{Choice, Resume, Search, Thread};
use crate::bindings::Happening;
use crate::extent::Position;
use crate::grammar::RuleId;
use crate::host::Host;
use crate::program::{Ending, Op};
use std::mem;
use std::ops::Range;

/// What a job costs beside its instructions, in steps.
const JOB_COST: usize = 24;

/// The search for one set of rules at one position.
pub(super) struct Job {
    /// The rule being tried, and those still to try.
    pub rule: RuleId,
    pub untried: Range<usize>,
    pub start: Position,
    pub to_list_end: bool,
    pub(super) choices: Vec<Choice>,
    pub derivations: Vec<u32>,
    pub finished: bool,
}

impl Job {
    pub fn new(set: usize, rules: Range<usize>, start: Position, to_list_end: bool) -> Self {
        let (rule, choices, derivations) = (RuleId { set, index: 0 }, Vec::new(), Vec::new());
        Job { rule, untried: rules, start, to_list_end, choices, derivations, finished: false }
    }
}

impl<H: Host> Search<'_, '_, H> {
    pub(super) fn next_rule(&mut self) -> Option<Thread> {
        let job = &mut self.jobs[self.job];
        if job.untried.start >= job.untried.end {
            return None;
        }
        job.rule.index = job.untried.start;
        job.untried.start += 1;
        Some(Thread::new(self.expander.grammar.checked(job.rule).entry, job.start))
    }

    fn switch_to(&mut self, job: usize) {
        let jobs = &mut *self.jobs;
        mem::swap(&mut self.choices, &mut jobs[self.job].choices);
        mem::swap(&mut self.choices, &mut jobs[job].choices);
        self.job = job;
    }

    pub(super) fn return_to_caller(&mut self) {
        if let Some(caller) = self.waiting.pop() {
            self.switch_to(caller);
        }
    }

    pub(super) fn call(&mut self, thread: Thread, set: usize, ending: Ending) {
        let to_list_end = match ending {
            Ending::Anywhere => false,
            Ending::ListEnd => true,
            Ending::AsCaller => self.jobs[self.job].to_list_end,
        };
        let (key, fresh) = (2 * set as u32 + to_list_end as u32, self.jobs.len() as u32);
        let job = self.table.get_or_insert(0, key, thread.at, fresh).unwrap_or(fresh);
        if job == fresh {
            let rules = 0..self.expander.grammar.rule_count(set);
            self.jobs.push(Job::new(set, rules, thread.at, to_list_end));
            self.expander.budget.spent += JOB_COST;
            // Jobs are work that the input explains.
            self.spent_before += JOB_COST;
        }
        self.choices.push(Choice { thread, resume: Resume::Take(job, 0) });
    }

    /// Goes on with one match of a job, or has that job look for it first.
    pub(super) fn take(&mut self, mut thread: Thread, job: u32, number: u32) -> Option<Thread> {
        let callee = &self.jobs[job as usize];
        let Some(&derivation) = callee.derivations.get(number as usize) else {
            if !callee.finished {
                self.choices.push(Choice { thread, resume: Resume::Take(job, number) });
                self.waiting.push(self.job);
                self.switch_to(job as usize);
            }
            return None;
        };
        // All matches to the end of a list end alike, so a second cannot help.
        if !callee.to_list_end {
            self.choices.push(Choice { thread, resume: Resume::Take(job, number + 1) });
        }
        if let Op::Call { variable, .. } = &self.ops[thread.op] {
            self.record(&mut thread, *variable, Happening::Derived(derivation));
        }
        thread.at = self.expander.derivations[derivation as usize].matched.end;
        thread.op += 1;
        Some(thread)
    }
}
