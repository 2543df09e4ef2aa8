//! The one matcher: depth-first search over compiled patterns, with no recursion.
//!
//! Take `a ... ; b` on `1 ; 2 ; 3`. At `1` no `;` stands, so the repetition goes on. At the
//! first `;` it leaves, and notes going on as a *choice*. Then `b` takes `2`, the list has not
//! ended, and the search resumes from that choice: `a` takes `;` and `2`, and the rest fits.
//!
//! Two things keep this polynomial. Once a search has done much more work than its input
//! explains, it notes each branching state that it visits and never visits one again. And a set
//! of rules is searched at most once at each position, by a *job* that yields its matches one at
//! a time and keeps them for every other caller.

mod any_order;
mod jobs;
mod notes;

use crate::bindings::{Derivation, Event, Happening, NONE};
use crate::expander::{Expander, Outcome};
use crate::extent::{Extent, Position};
use crate::failure::Mismatch;
use crate::goal::Goal;
use crate::host::Host;
use crate::limits::Limit;
use crate::program::{Followers, Manner, Op};
use crate::table::Table;
use jobs::Job;

/// The most events at one time, and twice the most noted states or derivations: some hundreds of
/// megabytes.
const MOST_HELD: usize = 8_000_000;

/// The state of one path through a pattern.
#[derive(Clone, Copy)]
struct Thread {
    op: usize,
    at: Position,
    last_event: u32,
    /// Where the latest round that must not be empty began.
    round_start: Position,
    /// The set of items in any order that it has passed; 0 if it is empty.
    given: u32,
}

#[derive(Clone, Copy)]
struct Choice {
    thread: Thread,
    resume: Resume,
}

#[derive(Clone, Copy)]
enum Resume {
    Run,
    /// Try what else the class of this capture can take.
    Shorten,
    /// Take the match of this number from this job.
    Take(u32, u32),
}

struct Search<'s, 'g, H: Host> {
    expander: &'s mut Expander<'g, H>,
    ops: &'g [Op<H::Language>],
    notes: Option<&'s mut Mismatch<'g, H::Language>>,
    jobs: Vec<Job>,
    /// The running job, and those that wait for it, outermost first.
    job: usize,
    waiting: Vec<usize>,
    /// The running job's choices, moved here for speed.
    choices: Vec<Choice>,
    /// Finds jobs by set and position, and visited states by job, instruction and position.
    table: Table,
    /// The sets of items that threads were given, from 1: each is a smaller set and one more item.
    item_sets: Vec<(u32, usize)>,
    /// The budget that was spent when the search began, and the furthest position since.
    spent_before: usize,
    start: Position,
    furthest: Position,
    noting_visits: bool,
    /// Whether anything may follow the goal, whatever the grammar says can follow its set.
    ends_anywhere: bool,
}

impl<'g, H: Host> Expander<'g, H> {
    /// Searches from `start`, and gives the first derivation.
    pub(crate) fn run(
        &mut self,
        goal: Goal,
        start: Position,
        notes: Option<&mut Mismatch<'g, H::Language>>,
    ) -> Outcome<Option<u32>, H> {
        let mut choices = Vec::new();
        let job = match goal {
            Goal::Rules { set, rules } => Job::new(set, rules, start, true),
            Goal::Stretch { set } => Job::new(set, 0..self.grammar.rule_count(set), start, false),
            Goal::Pattern { rule, entry } => {
                choices.push(Choice { thread: Thread::new(entry, start), resume: Resume::Run });
                Job { rule, ..Job::new(rule.set, 0..0, start, true) }
            }
        };
        // A guard may search again, and a search takes more stack than a template does.
        self.descend()?;
        self.depth += 1;
        let mut search = Search {
            ops: &self.grammar.ops,
            spent_before: self.budget.spent,
            expander: self,
            notes,
            ends_anywhere: !job.to_list_end,
            jobs: vec![job],
            job: 0,
            waiting: Vec::new(),
            choices,
            table: Table::default(),
            item_sets: Vec::new(),
            start,
            furthest: start,
            noting_visits: false,
        };
        let found = search.first_derivation();
        self.depth -= 2;
        found
    }
}

impl Thread {
    fn new(op: usize, at: Position) -> Self {
        Thread { op, at, last_event: NONE, round_start: NONE, given: 0 }
    }
}

impl<'g, H: Host> Search<'_, 'g, H> {
    fn first_derivation(&mut self) -> Outcome<Option<u32>, H> {
        loop {
            self.expander.budget.spent += 1;
            if self.expander.budget.spent > self.expander.budget.limits.steps {
                self.expander.budget.check()?;
            }
            let thread = match self.choices.pop() {
                Some(Choice { thread, resume: Resume::Run }) => Some(thread),
                Some(Choice { thread, resume: Resume::Shorten }) => {
                    self.shorten(thread);
                    None
                }
                Some(Choice { thread, resume: Resume::Take(job, number) }) => {
                    self.take(thread, job, number)
                }
                None => match self.next_rule() {
                    None if self.job == 0 => return Ok(None),
                    None => {
                        self.jobs[self.job].finished = true;
                        self.return_to_caller();
                        None
                    }
                    thread => thread,
                },
            };
            let Some(mut thread) = thread else { continue };
            if !self.advance(&mut thread) {
                continue;
            }
            if let Some(derivation) = self.accept(thread)? {
                if self.job == 0 {
                    return Ok(Some(derivation));
                }
                self.jobs[self.job].derivations.push(derivation);
                self.return_to_caller();
            }
        }
    }

    /// Runs a thread until it fails, waits for a job, or reaches the end of its pattern.
    fn advance(&mut self, thread: &mut Thread) -> bool {
        let ops = self.ops;
        loop {
            let (op, at) = (&ops[thread.op], thread.at);
            self.expander.budget.spent += 1;
            let next = match op {
                Op::Leaf { leaf, .. } => self.expander.host.leaf(leaf, at),
                Op::Enter(delimiter) => self.expander.host.enter(delimiter, at),
                Op::Leave => self.expander.host.leave(at),
                Op::Capture { variable, class, .. } => {
                    // Once states are noted, do not pay for the same scan twice.
                    let is_noted = self.noting_visits;
                    if is_noted && self.was_visited(thread) {
                        return false;
                    }
                    let expander = &mut *self.expander;
                    match expander.host.longest(class, at, &mut expander.budget) {
                        None => None,
                        Some(fit) => {
                            if fit.may_shorten {
                                if !is_noted && self.was_visited(thread) {
                                    return false;
                                }
                                self.choices
                                    .push(Choice { thread: *thread, resume: Resume::Shorten });
                            }
                            self.record(thread, *variable, Happening::Captured(fit.extent));
                            Some(fit.extent.end)
                        }
                    }
                }
                Op::Rest { variable, may_be_empty, .. } => {
                    let extent = self.expander.host.rest(at, &mut self.expander.budget);
                    if *may_be_empty || extent.start != extent.end {
                        self.record(thread, *variable, Happening::Captured(extent));
                        Some(extent.end)
                    } else {
                        None
                    }
                }
                Op::Call { set, ending, .. } => {
                    if !self.was_visited(thread) {
                        self.call(*thread, *set, *ending);
                    }
                    return false;
                }
                Op::Split { exit, manner, followers } => {
                    if self.was_visited(thread) {
                        return false;
                    }
                    self.split(thread, *exit, *manner, followers);
                    continue;
                }
                Op::Round { repetition, is_checked } => {
                    if *is_checked {
                        thread.round_start = at;
                    }
                    self.record(thread, *repetition, Happening::Round(at));
                    Some(at)
                }
                Op::Progress if at != thread.round_start => Some(at),
                Op::Progress | Op::Fail => return false,
                Op::Mark(variable) => {
                    self.record(
                        thread,
                        *variable,
                        Happening::Captured(Extent { start: at, end: at }),
                    );
                    Some(at)
                }
                Op::Given { round, is_single } if self.give(thread, *round, *is_single) => Some(at),
                Op::AllGiven { start, required, followers }
                    if self.are_all_given(thread, *start, required, followers) =>
                {
                    Some(at)
                }
                Op::Given { .. } | Op::AllGiven { .. } => return false,
                Op::Jump(target) => {
                    thread.op = *target;
                    continue;
                }
                Op::Accept(_) => return true,
            };
            let Some(next) = next else {
                if self.notes.is_some() {
                    self.note_failure(thread);
                }
                return false;
            };
            thread.at = next;
            thread.op += 1;
        }
    }

    fn record(&mut self, thread: &mut Thread, number: u32, what: Happening) {
        let events = &mut self.expander.events;
        let previous = thread.last_event;
        thread.last_event = events.len() as u32;
        events.push(Event { previous, number, what });
        if thread.last_event as usize > MOST_HELD {
            self.expander.budget.stop(Limit::Held(MOST_HELD));
        }
    }

    /// Whether this branching state need not be tried: it was before, or the budget is gone.
    fn was_visited(&mut self, thread: &Thread) -> bool {
        let budget = &mut self.expander.budget;
        if budget.spent > budget.limits.steps {
            return true;
        }
        if !self.noting_visits {
            if thread.at > self.furthest {
                self.furthest = thread.at;
            }
            let explained = 32 * ((self.furthest - self.start) as usize + self.ops.len());
            if budget.spent - self.spent_before <= explained {
                return false;
            }
            self.noting_visits = true;
        }
        budget.spent += 3;
        self.note_visit(thread)
    }

    fn note_visit(&mut self, thread: &Thread) -> bool {
        if self.table.len > MOST_HELD / 2 {
            self.expander.budget.stop(Limit::Held(MOST_HELD / 2));
            return true;
        }
        let mut state = 2 * thread.op as u32 + (thread.at == thread.round_start) as u32;
        if thread.given != 0 {
            state = self.state_with_items(state, thread.given);
        }
        self.table.get_or_insert(self.job as u32 + 1, state, thread.at, 0).is_some()
    }

    fn split(&mut self, thread: &mut Thread, exit: usize, manner: Manner, followers: &Followers) {
        let leaves_first = match manner {
            Manner::Lazy => true,
            Manner::Spare | Manner::Greedy => false,
            Manner::ByFollowers => {
                (followers.end && self.expander.host.leave(thread.at).is_some())
                    || self.any_stands(&followers.fixed, thread.at)
                    || (matches!(*followers.enders, [_, ..])
                        && self.any_stands(&followers.enders, thread.at)
                        && !self.any_stands(&followers.rivals, thread.at))
            }
        };
        let (first, second) =
            if leaves_first { (exit, thread.op + 1) } else { (thread.op + 1, exit) };
        let is_hopeless = !leaves_first && matches!(manner, Manner::ByFollowers) && !followers.open;
        if !is_hopeless || self.ends_anywhere || self.notes.is_some() {
            self.choices
                .push(Choice { thread: Thread { op: second, ..*thread }, resume: Resume::Run });
        }
        thread.op = first;
    }

    /// Whether the fixed token that begins one of these instructions stands at `at`.
    fn any_stands(&mut self, mut followers: &[usize], at: Position) -> bool {
        while let [follower, rest @ ..] = followers {
            let host = &mut self.expander.host;
            let stands = match &self.ops[*follower] {
                Op::Leaf { leaf, .. } => host.leaf(leaf, at).is_some(),
                Op::Enter(delimiter) => host.enter(delimiter, at).is_some(),
                Op::Capture { class, .. } => host.begins(class, at),
                _ => false,
            };
            if stands {
                return true;
            }
            self.expander.budget.spent += 1;
            followers = rest;
        }
        false
    }

    /// Makes a choice of each shorter capture after which something that follows stands.
    fn shorten(&mut self, from: Thread) {
        let Op::Capture { variable, class, followers } = &self.ops[from.op] else { return };
        let mut shorter = self.expander.host.shorter(class, from.at, &mut self.expander.budget);
        while let Some(option) = shorter.pop() {
            let at = option.extent.end;
            if option.anywhere
                || self.any_stands(&followers.fixed, at)
                || self.any_stands(&followers.others, at)
            {
                let mut thread = Thread { op: from.op + 1, at, ..from };
                self.record(&mut thread, *variable, Happening::Captured(option.extent));
                self.choices.push(Choice { thread, resume: Resume::Run });
            }
        }
    }

    /// Finishes a thread at the end of its pattern, and gives its derivation if it is new and its
    /// clauses hold.
    fn accept(&mut self, mut thread: Thread) -> Outcome<Option<u32>, H> {
        let Job { rule, start, to_list_end, .. } = self.jobs[self.job];
        if to_list_end && self.expander.host.leave(thread.at).is_none() {
            if self.notes.is_some() {
                self.note_failure(&thread);
            }
            return Ok(None);
        }
        let matched = Extent { start, end: thread.at };
        if self.job != 0 && !self.expander.host.may_end(matched, &mut self.expander.budget) {
            return Ok(None);
        }
        if self.ends_anywhere && self.job == 0 && thread.at == start {
            return Ok(None);
        }
        // A class that could be cut short must not hide a limit that a scan ran into.
        self.expander.budget.check()?;
        let has_clauses = matches!(self.ops[thread.op], Op::Accept(Some(_)))
            && !self.expander.grammar.rule(rule).clauses.is_empty();
        // Clauses judge only the first way in which a rule reaches each end.
        thread.round_start = NONE;
        if self.was_visited(&thread)
            || (has_clauses && !self.noting_visits && self.note_visit(&thread))
        {
            return Ok(None);
        }
        let derivation = self.expander.derivations.len();
        if derivation > MOST_HELD / 2 {
            return Err(Limit::Held(MOST_HELD / 2).into());
        }
        self.expander.derivations.push(Derivation {
            rule,
            matched,
            last_event: thread.last_event,
            scope: None,
            value: None,
        });
        if has_clauses {
            let spent = self.expander.budget.spent;
            let failing = self.expander.failing_clause(derivation as u32)?;
            self.spent_before += self.expander.budget.spent - spent;
            if let Some(refusal) = failing {
                if let Some(notes) = &mut self.notes {
                    notes.refuse(refusal);
                }
                if to_list_end {
                    self.choices.clear();
                }
                return Ok(None);
            }
        }
        if self.noting_visits && !to_list_end && self.is_dead_end(rule.set, thread.at) {
            return Ok(None);
        }
        Ok(Some(derivation as u32))
    }

    /// Whether no caller of `set` could go on at `at`. Dropping such a match spares a
    /// right-recursive class from handing it up through every level.
    fn is_dead_end(&mut self, set: usize, at: Position) -> bool {
        !self.may_go_on(&self.expander.grammar.after_sets[set], at)
            && self.notes.as_mut().is_none_or(|notes| notes.may_skip(at))
    }

    fn may_go_on(&mut self, followers: &Followers, at: Position) -> bool {
        followers.open
            || (followers.end && self.expander.host.leave(at).is_some())
            || self.any_stands(&followers.fixed, at)
    }
}
