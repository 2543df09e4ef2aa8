//! What can come next at an instruction. It decides where a repetition ends early, and where a
//! fragment may give input back.

use crate::node::Language;
use crate::program::{Followers, Manner, Op};

/// How the sets of a grammar connect.
pub(crate) struct Calls {
    /// For each set, the first instruction of each rule.
    pub entries: Vec<Vec<usize>>,
    /// For each set, the instructions that call it.
    pub callers: Vec<Vec<usize>>,
    /// For each set, [`Set::ends_repetition`](crate::Set::ends_repetition).
    pub end_repetitions: Vec<bool>,
}

/// Fills in the followers of every instruction that has them, and gives those of each set.
pub(crate) fn annotate<L: Language>(ops: &mut [Op<L>], calls: &Calls) -> Vec<Followers> {
    let mut seen = Seen { walks: vec![0; 2 * ops.len()], walk: 0 };
    for at in 0..ops.len() {
        let found = match &ops[at] {
            Op::Capture { .. } | Op::AllGiven { .. } => {
                starting_at(vec![(at + 1, true)], true, ops, calls, &mut seen)
            }
            Op::Split { exit, manner: Manner::ByFollowers, .. } => {
                let mut found = starting_at(vec![(*exit, true)], true, ops, calls, &mut seen);
                if !found.enders.is_empty() {
                    let round = starting_at(vec![(at + 1, false)], false, ops, calls, &mut seen);
                    found.rivals = round.others;
                }
                found
            }
            _ => continue,
        };
        if let Op::Capture { followers, .. }
        | Op::Split { followers, .. }
        | Op::AllGiven { followers, .. } = &mut ops[at]
        {
            *followers = found;
        }
    }
    let mut after_sets = Vec::new();
    for callers in &calls.callers {
        let mut pending = Vec::new();
        push_returns(callers, true, &mut pending);
        after_sets.push(starting_at(pending, true, ops, calls, &mut seen));
    }
    after_sets
}

/// The latest walk that reached each instruction, indirectly and directly.
struct Seen {
    walks: Vec<usize>,
    walk: usize,
}

fn push_returns(callers: &[usize], direct: bool, pending: &mut Vec<(usize, bool)>) {
    for caller in callers {
        pending.push((caller + 1, direct));
    }
}

/// Each entry of `pending` says whether the way there was direct: not into a set or a tolerated
/// token. `has_progressed` says whether the current round may have taken something.
fn starting_at<L: Language>(
    mut pending: Vec<(usize, bool)>,
    has_progressed: bool,
    ops: &[Op<L>],
    calls: &Calls,
    seen: &mut Seen,
) -> Followers {
    let (mut fixed, mut others, mut end, mut open) = (Vec::new(), Vec::new(), false, false);
    let mut enders = Vec::new();
    seen.walk += 1;
    while let Some((at, direct)) = pending.pop() {
        let latest = &mut seen.walks[2 * at + direct as usize];
        if *latest == seen.walk {
            continue;
        }
        *latest = seen.walk;
        open |= !direct;
        match &ops[at] {
            Op::Leaf { .. } | Op::Enter(_) if direct => fixed.push(at),
            Op::Leaf { .. } | Op::Enter(_) => others.push(at),
            Op::Leave => end |= direct,
            Op::Capture { class, .. } => {
                open = true;
                others.push(at);
                if direct && L::ends_repetition(class) {
                    enders.push(at);
                }
                if L::may_be_empty(class) {
                    pending.push((at + 1, false));
                }
            }
            Op::Rest { .. } => open = true,
            Op::Call { set, .. } => {
                open = true;
                for &entry in &calls.entries[*set] {
                    pending.push((entry, false));
                    if direct && calls.end_repetitions[*set] {
                        enders.push(entry);
                    }
                }
            }
            Op::Split { exit, manner, .. } => {
                pending.push((*exit, direct));
                pending.push((at + 1, direct && *manner != Manner::Spare));
            }
            Op::Progress if !has_progressed => {}
            Op::Round { .. }
            | Op::Progress
            | Op::Mark(_)
            | Op::Given { .. }
            | Op::AllGiven { .. } => pending.push((at + 1, direct)),
            Op::Jump(target) => pending.push((*target, direct)),
            Op::Fail => {}
            Op::Accept(set) => {
                end |= direct;
                if let Some(set) = set {
                    push_returns(&calls.callers[*set], direct, &mut pending);
                }
            }
        }
    }
    Followers { fixed, others, enders, rivals: Vec::new(), end, open }
}
