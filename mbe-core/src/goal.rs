//! What the matcher is asked for.

use crate::grammar::RuleId;
use std::ops::Range;

/// What a search is for. All but `Stretch` must reach the end of the list.
#[derive(Clone)]
pub(crate) enum Goal {
    Rules {
        set: usize,
        rules: Range<usize>,
    },
    /// Any rule of a set, where it takes something and ends anywhere.
    Stretch {
        set: usize,
    },
    /// The pattern of a `let` clause.
    Pattern {
        rule: RuleId,
        entry: usize,
    },
}
