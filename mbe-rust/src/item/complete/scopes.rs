//! Tells apart the bindings of one name that are surely different: those of two functions, or of
//! two arms of a `match`.

use crate::loops::SliceLoops;
use crate::tokens::{Kind, Token, after, sym};

struct Arm {
    start: usize,
    end: usize,
    /// What its pattern binds.
    bound: Vec<String>,
}

#[derive(Default)]
pub(super) struct Scopes {
    /// Where the current outermost function starts and ends.
    function: (usize, usize),
    /// The arms around the position, innermost last, and those that are still to come, nearest last.
    around: Vec<Arm>,
    ahead: Vec<Arm>,
    at: usize,
}

impl Scopes {
    /// Moves to `at`, the position after the last.
    pub fn pass(&mut self, tokens: &[Token], at: usize) {
        self.at = at;
        while matches!(self.around.last(), Some(arm) if arm.end <= at) {
            self.around.pop();
        }
        if matches!(self.ahead.last(), Some(arm) if arm.start == at) {
            self.around.push(self.ahead.remove(self.ahead.len() - 1));
        }
        if tokens[at].is(sym::FN) && at >= self.function.1 {
            let mut end = at;
            while end < tokens.len()
                && !tokens[end].is_close()
                && !matches!(tokens[end].sym, sym::BRACE | sym::SEMI)
            {
                end = after(tokens, end);
            }
            self.function = (
                at,
                if end < tokens.len() && tokens[end].is(sym::BRACE) {
                    after(tokens, end)
                } else {
                    end
                },
            );
        }
        if tokens[at].is(sym::BRACE) {
            let first = self.ahead.len();
            self.find_arms(tokens, at);
            self.ahead[first..].reverse();
        }
    }

    fn find_arms(&mut self, tokens: &[Token], open: usize) {
        let (mut start, mut at, mut arrow) = (open + 1, open + 1, None);
        while !tokens[at].is_close() {
            let next = after(tokens, at);
            if tokens[at].is(sym::FAT_ARROW) {
                arrow = Some(at);
            }
            // A comma between generic arguments ends an arm too early, so the next pattern is what counts.
            let is_end = tokens[next].is_close()
                || (tokens[at].is(sym::COMMA) && begins_arm(tokens, next))
                || (tokens[at].is(sym::BRACE)
                    && arrow == Some(at.saturating_sub(2))
                    && begins_arm(tokens, next));
            if let (Some(pattern_end), true) = (arrow, is_end) {
                let mut bound = Vec::new();
                for place in start..pattern_end {
                    if tokens[place].is(sym::IF) {
                        break;
                    }
                    let is_key = matches!(tokens[place + 1].sym, sym::COLON | sym::PATH_SEP);
                    if tokens[place].kind == Kind::Ident && !is_key {
                        bound.push(tokens[place].sym.bare());
                    }
                }
                self.ahead.push(Arm { start, end: next, bound });
                (start, arrow) = (next, None);
            }
            at = next;
        }
    }

    /// What is the same for two uses of `name` here and elsewhere, if they may be one binding.
    pub fn key(&self, name: &str) -> String {
        let binds = |arm: &Arm| arm.bound.any(|bound| bound == name);
        let function = if self.at < self.function.1 { self.function.0 } else { 0 };
        format!("{} {name}", self.around.rfind(binds).map_or(function, |arm| arm.start))
    }
}

/// Whether a `=>` follows `at` before any comma does.
fn begins_arm(tokens: &[Token], mut at: usize) -> bool {
    while !tokens[at].is_close() && !matches!(tokens[at].sym, sym::COMMA | sym::FAT_ARROW) {
        at = after(tokens, at);
    }
    tokens[at].is(sym::FAT_ARROW)
}
