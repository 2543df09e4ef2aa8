//! Finds the end of a class that is written in Rust.

use super::context::Context;
use crate::tokens::{Kind, Token, after};
use mbe_core::Budget;

/// What it costs to have syn read one token, in steps.
const SYN_COST: usize = 8;

/// The parser is shown a window that doubles until it leaves half of it unread. Showing it all
/// the input for each item of a list would be quadratic.
pub fn longest(
    context: &Context<'_>,
    input: &[Token],
    custom: usize,
    at: usize,
    budget: &mut Budget,
) -> Option<usize> {
    let parser = &context.customs.parsers[custom];
    let (mut end, mut terms, mut wanted) = (at, 0, 32);
    loop {
        while terms < wanted && !input[end].is_close() {
            (end, terms) = (after(input, end), terms + 1);
        }
        budget.charge(SYN_COST * (end - at));
        let (fits, unread) = parser(context.arena.emit(&input[at..end]))?;
        if input[end].is_close() || unread >= wanted / 2 {
            return fits.then(|| before_trees(input, end, unread)).filter(|&end| end > at);
        }
        wanted *= 2;
    }
}

/// The position `trees` token trees before `end`.
fn before_trees(input: &[Token], mut end: usize, mut trees: usize) -> usize {
    while trees > 0 && end > 0 {
        let last = &input[end - 1];
        trees = trees.saturating_sub(1 + (last.kind == Kind::Lifetime) as usize);
        end -= if last.is_close() { last.width as usize } else { 1 };
    }
    end
}
