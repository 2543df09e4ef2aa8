//! Tells apart the bindings of one name that are surely different: those of two functions, or of
//! two arms of a `match`.

use crate::loops::SliceLoops;
use crate::tokens::{Kind, Symbol, Token, after, sym};

struct Arm {
    start: usize,
    end: usize,
    /// What its pattern binds.
    bound: Vec<Symbol>,
}

/// What is the same for two uses of a name, if they may be one binding: where its scope starts,
/// and the name without `r#`.
pub(super) type Binding = (usize, Symbol);

#[derive(Default)]
pub(super) struct Scopes {
    /// Where the current outermost function starts and ends.
    function: (usize, usize),
    /// The arms around the position, innermost last, and those that are still to come, nearest last.
    around: Vec<Arm>,
    ahead: Vec<Arm>,
}

impl Scopes {
    /// Takes note of a `fn`.
    pub fn pass_function(&mut self, tokens: &[Token], at: usize) {
        if at < self.function.1 {
            return;
        }
        let mut end = at;
        while end < tokens.len()
            && !tokens[end].is_close()
            && !matches!(tokens[end].sym, sym::BRACE | sym::SEMI)
        {
            end = after(tokens, end);
        }
        let has_body = end < tokens.len() && tokens[end].is(sym::BRACE);
        self.function = (at, if has_body { after(tokens, end) } else { end });
    }

    /// Takes note of the arms in the braces at `open`.
    pub fn pass_braces(&mut self, tokens: &[Token], open: usize) {
        let (mut start, mut at, mut arrow, mut arms) = (open + 1, open + 1, None, Vec::new());
        while !tokens[at].is_close() {
            let next = after(tokens, at);
            if tokens[at].is(sym::FAT_ARROW) {
                arrow = Some(at);
            } else if let Some(arrow_at) = arrow {
                // A comma between generic arguments ends an arm too early, so the next pattern is what counts.
                let may_end =
                    tokens[at].is(sym::COMMA) || (tokens[at].is(sym::BRACE) && arrow_at + 2 == at);
                if tokens[next].is_close() || (may_end && begins_arm(tokens, next)) {
                    arms.push(Arm { start, end: next, bound: bound_in(&tokens[start..=arrow_at]) });
                    (start, arrow) = (next, None);
                }
            }
            at = next;
        }
        if !arms.is_empty() {
            self.move_to(open);
        }
        while let Some(arm) = arms.pop() {
            self.ahead.push(arm);
        }
    }

    fn move_to(&mut self, at: usize) {
        while matches!(self.around.last(), Some(arm) if arm.end <= at) {
            self.around.pop();
        }
        while matches!(self.ahead.last(), Some(arm) if arm.start <= at) {
            let Some(arm) = self.ahead.pop() else { break };
            if at < arm.end {
                self.around.push(arm);
            }
        }
    }

    /// What `name` may be at `at`, which is not before any place that was passed.
    pub fn binding(&mut self, at: usize, name: Symbol) -> Binding {
        self.move_to(at);
        let name = name.without_raw();
        let function = if at < self.function.1 { self.function.0 } else { 0 };
        let arm = self.around.rfind(|arm| arm.bound.contains(&name));
        (arm.map_or(function, |arm| arm.start), name)
    }
}

/// The names that may be bound by a pattern, which is given with its `=>`.
fn bound_in(mut pattern: &[Token]) -> Vec<Symbol> {
    let mut bound = Vec::new();
    while let [word, rest @ ..] = pattern {
        match rest {
            _ if word.is(sym::IF) => break,
            [Token { sym: sym::COLON | sym::PATH_SEP, .. }, ..] => {}
            _ if matches!(word.kind, Kind::Ident) => bound.push(word.sym.without_raw()),
            _ => {}
        }
        pattern = rest;
    }
    bound
}

/// Whether a `=>` follows `at` before any comma does.
fn begins_arm(tokens: &[Token], mut at: usize) -> bool {
    while !tokens[at].is_close() && !matches!(tokens[at].sym, sym::COMMA | sym::FAT_ARROW) {
        at = after(tokens, at);
    }
    tokens[at].is(sym::FAT_ARROW)
}
