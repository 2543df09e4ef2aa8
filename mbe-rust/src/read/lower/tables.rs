//! What nodes refer to by number: pools, keys, and the sets of rules that have no name.

use super::Lowered;
use crate::language::{Carried, Key, Leaf, Rust};
use crate::read::tree::Fixed;
use crate::tokens::Kind;
use mbe_core::Set;

pub struct Tables {
    /// How many sets have a name.
    named: usize,
    unnamed: Vec<Set<Rust>>,
    /// The pools of earlier rules, and that of the current one.
    pools: Vec<Vec<Carried>>,
    pool: Option<Vec<Carried>>,
    keys: Vec<Key>,
}

impl Tables {
    pub fn new(named: usize) -> Self {
        Tables { named, unnamed: Vec::new(), pools: Vec::new(), pool: None, keys: Vec::new() }
    }

    pub fn finish(mut self, mut sets: Vec<Set<Rust>>) -> Lowered {
        self.begin_pool();
        sets.append(&mut self.unnamed);
        Lowered { sets, pools: self.pools, keys: self.keys }
    }

    pub fn next_set(&self) -> usize {
        self.named + self.unnamed.len()
    }

    pub fn add_set(&mut self, set: Set<Rust>) -> usize {
        self.unnamed.push(set);
        self.next_set() - 1
    }

    pub fn add_key(&mut self, key: Key) -> usize {
        self.keys.push(key);
        self.keys.len() - 1
    }

    pub fn begin_pool(&mut self) {
        if let Some(pool) = self.pool.replace(Vec::new()) {
            self.pools.push(pool);
        }
    }

    /// A token of a template, whose span goes into the pool.
    pub fn carried(&mut self, &Fixed { at, mut token }: &Fixed, is_crate: bool) -> Leaf {
        let Some(pool) = &mut self.pool else { return Leaf { token, pool: 0 } };
        token.origin = pool.len() as u32;
        // The comma that ends a `, ...` is its separator once more.
        if matches!(**pool, [.., Carried { at: last, .. }] if last == at) {
            token.origin -= 1;
        } else {
            let (mut next, width) =
                (at, if matches!(token.kind, Kind::Punct) { token.width } else { 1 });
            while next < at + width as usize {
                pool.push(Carried { at: next, is_crate });
                next += 1;
            }
        }
        Leaf { token, pool: self.pools.len() as u32 }
    }
}
