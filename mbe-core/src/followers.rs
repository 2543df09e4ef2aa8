//! What can come next at an instruction. It decides where a repetition ends early, and where a
//! fragment may give input back.

use crate::node::Language;
use crate::program::{Manner, Op};

/// The instructions that can take the first token after some point.
#[derive(Default)]
pub(crate) struct Followers {
    /// Fixed tokens and delimiters.
    pub fixed: Box<[usize]>,
    /// Others that may still begin with a token that is known: classes, tolerated tokens, and
    /// the first tokens of sets of rules.
    pub others: Box<[usize]>,
    /// Whether the list may end there.
    pub end: bool,
    /// Whether anything can follow that is not in `fixed` and is not the end.
    pub open: bool,
}

/// How the sets of a grammar connect.
pub(crate) struct Calls {
    /// For each set, the first instruction of each rule.
    pub entries: Vec<Vec<usize>>,
    /// For each set, the instructions that call it.
    pub callers: Vec<Vec<usize>>,
}

/// Fills in the followers of every instruction that has them.
pub(crate) fn annotate<L: Language>(ops: &mut [Op<L>], calls: &Calls) {
    for at in 0..ops.len() {
        let found = match &ops[at] {
            Op::Capture { .. } => starting_at(at + 1, ops, calls),
            Op::Split { exit, .. } => starting_at(*exit, ops, calls),
            _ => continue,
        };
        if let Op::Capture { followers, .. } | Op::Split { followers, .. } = &mut ops[at] {
            *followers = found;
        }
    }
}

fn starting_at<L: Language>(start: usize, ops: &[Op<L>], calls: &Calls) -> Followers {
    let (mut fixed, mut others, mut end) = (Vec::new(), Vec::new(), false);
    let mut seen = Vec::new();
    // Each entry says whether the way there was direct: not into a set or a tolerated token.
    let mut pending = vec![(start, true)];
    let mut open = false;
    while let Some((at, direct)) = pending.pop() {
        if seen.contains(&(at, direct)) {
            continue;
        }
        seen.push((at, direct));
        open |= !direct;
        match &ops[at] {
            Op::Leaf { .. } | Op::Enter(_) if direct => fixed.push(at),
            Op::Leaf { .. } | Op::Enter(_) => others.push(at),
            Op::Leave => end |= direct,
            Op::Capture { class, .. } => {
                open = true;
                others.push(at);
                if L::may_be_empty(class) {
                    pending.push((at + 1, false));
                }
            }
            Op::Rest { .. } => open = true,
            Op::Call { set, .. } => {
                open = true;
                pending.extend(calls.entries[*set].iter().map(|&entry| (entry, false)));
            }
            Op::Split { exit, manner, .. } => {
                pending.extend([(*exit, direct), (at + 1, direct && *manner != Manner::Spare)]);
            }
            Op::Round { .. } | Op::Progress => pending.push((at + 1, direct)),
            Op::Jump(target) => pending.push((*target, direct)),
            Op::Fail => {}
            Op::Accept(set) => {
                end |= direct;
                let callers = set.map_or(&[][..], |set| &calls.callers[set]);
                open |= !callers.is_empty();
                pending.extend(callers.iter().map(|&caller| (caller + 1, direct)));
            }
        }
    }
    Followers { fixed: fixed.into(), others: others.into(), end, open }
}
