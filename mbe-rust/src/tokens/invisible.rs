//! Passes the ends of fragments, of which any number may stand in a row.

use super::Token;

/// The latest run of invisible tokens that was passed. Passing it again from each fragment in it
/// would be quadratic.
#[derive(Default)]
pub struct InvisibleRun {
    start: usize,
    end: usize,
    /// How many tokens were looked at.
    pub walked: usize,
}

impl InvisibleRun {
    /// The first position from `at` on that holds no end of a fragment.
    pub fn visible_from(&mut self, tokens: &[Token], at: usize) -> usize {
        let mut next = at;
        while next < tokens.len() && tokens[next].is_invisible() {
            if self.start <= next && next < self.end {
                self.start = self.start.min(at);
                return self.end;
            }
            next += 1;
            self.walked += 1;
        }
        if next > at {
            (self.start, self.end) = (at, next);
        }
        next
    }
}
