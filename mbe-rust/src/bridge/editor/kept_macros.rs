//! Keeps compiled macros between calls, each of which the editor runs on a new thread.
//!
//! Symbols belong to a thread. But a new one that interns the same spellings in the same order
//! gives them the same numbers, so each macro is kept with its spellings.

use super::spans::CallGuide;
use crate::bridge::wire;
use crate::language::Compiled;
use crate::tokens::{Symbol, sym};
use std::sync::{Mutex, PoisonError};

/// How many tokens of definitions are kept. Each keystroke in one makes another macro.
const MOST_TOKENS: usize = 30_000;
/// The first symbol that a new thread may lack.
const FIRST: usize = sym::DOT_DOT_EQ.0 as usize + 1;

/// The one that was used last comes last.
static KEPT: Mutex<Vec<KeptMacro>> = Mutex::new(Vec::new());

pub struct KeptMacro {
    pub compiled: Compiled,
    pub guide: CallGuide,
    key: usize,
    spellings: Vec<String>,
}

impl KeptMacro {
    /// Reads the texts of a definition and of its guide.
    pub fn compile(key: Symbol, definition: &str, guide: &str) -> Option<Self> {
        let compiled = wire::compile(definition)?;
        let guide = CallGuide::read(&compiled, guide)?;
        let end = Symbol::new(&format!("after {key}")).number();
        let mut spellings = Vec::new();
        for number in FIRST..end {
            spellings.push(Symbol(number as u32).to_string());
        }
        Some(KeptMacro { compiled, guide, key: key.number() - FIRST, spellings })
    }

    /// Takes the macro out, if it is kept and this thread's symbols can be made to suit it.
    pub fn take(key: Symbol) -> Option<KeptMacro> {
        let (mut kept, key) = (KEPT.lock().unwrap_or_else(PoisonError::into_inner), key.text());
        let mut place = kept.len().checked_sub(1)?;
        while kept[place].spellings[kept[place].key] != *key {
            place = place.checked_sub(1)?;
        }
        let (entry, mut number) = (kept.remove(place), FIRST);
        for spelling in &entry.spellings {
            if Symbol::new(spelling).number() != number {
                return None;
            }
            number += 1;
        }
        Some(entry)
    }

    /// Puts it back, and drops those that have gone unused longest if there is no room.
    pub fn keep(self) {
        let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        let (mut tokens, mut first) = (0, kept.len());
        while first > 0 && tokens < MOST_TOKENS {
            first -= 1;
            tokens += kept[first].compiled.source.len();
        }
        if first > 0 {
            *kept = kept.split_off(first);
        }
        kept.push(self);
    }
}
