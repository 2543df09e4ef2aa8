//! Compiled macros by their key, so that a call need not read the notation again.

use crate::language::Compiled;
use crate::tokens::Symbol;
use std::cell::RefCell;
use std::rc::Rc;

/// How many macros are remembered. Some editors keep one thread through any number of edits.
const MOST_REMEMBERED: usize = 4096;

struct Remembered {
    /// By the number of the key.
    macros: Vec<Option<Rc<Compiled>>>,
    count: usize,
}

const NOTHING: Remembered = Remembered { macros: Vec::new(), count: 0 };

thread_local! {
    static REMEMBERED: RefCell<Remembered> = const { RefCell::new(NOTHING) };
}

pub fn remember(key: Symbol, compiled: Compiled) -> Rc<Compiled> {
    let compiled = Rc::new(compiled);
    REMEMBERED.with(|known| {
        let mut known = known.borrow_mut();
        if known.count >= MOST_REMEMBERED {
            *known = NOTHING;
        }
        while known.macros.len() <= key.number() {
            known.macros.push(None);
        }
        known.count += known.macros[key.number()].is_none() as usize;
        known.macros[key.number()] = Some(compiled.clone());
    });
    compiled
}

pub fn recall(key: Symbol) -> Option<Rc<Compiled>> {
    REMEMBERED.with(|known| known.borrow().macros.get(key.number())?.clone())
}
