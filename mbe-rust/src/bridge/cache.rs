//! Compiled macros by their key, so that a call need not read the notation again.

use crate::language::Compiled;
use crate::tokens::Symbol;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

/// How many macros are remembered. Some editors keep one thread through any number of edits.
const MOST_REMEMBERED: usize = 4096;

thread_local! {
    static COMPILED: RefCell<BTreeMap<Symbol, Rc<Compiled>>> = const { RefCell::new(BTreeMap::new()) };
}

pub fn remember(key: Symbol, compiled: Compiled) -> Rc<Compiled> {
    let compiled = Rc::new(compiled);
    COMPILED.with_borrow_mut(|known| {
        if known.len() >= MOST_REMEMBERED {
            known.clear();
        }
        known.insert(key, compiled.clone())
    });
    compiled
}

pub fn recall(key: Symbol) -> Option<Rc<Compiled>> {
    COMPILED.with_borrow(|known| known.get(&key).cloned())
}
