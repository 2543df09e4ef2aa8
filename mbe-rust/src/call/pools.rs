//! Gives the tokens of templates their spans.

use super::context::Context;
use crate::language::Leaf;
use crate::tokens::{Arena, Token};
use proc_macro2::Group;

/// Where the spans of a macro's templates come from.
pub trait Pools {
    /// Adds the carriers of one rule's templates to the arena.
    fn open(&self, pool: usize, arena: &mut Arena);
}

/// A group of carriers for each rule.
impl Pools for Vec<Group> {
    fn open(&self, pool: usize, arena: &mut Arena) {
        arena.adopt(self[pool].stream())
    }
}

/// Opens each pool when a call first needs it.
pub struct OpenPools<'m> {
    pools: &'m dyn Pools,
    /// The first origin of each, or 0.
    origins: Vec<u32>,
}

impl<'m> OpenPools<'m> {
    #[inline(always)]
    pub fn new(pools: &'m dyn Pools, count: usize) -> Self {
        OpenPools { pools, origins: vec![0; count] }
    }

    /// A template's token, with this call's span.
    #[inline(always)]
    pub fn instance(&mut self, leaf: &Leaf, context: &mut Context<'_>) -> Token {
        let mut first = (*self.origins)[leaf.pool as usize];
        if first == 0 {
            first = self.open(leaf.pool as usize, &mut context.arena);
        }
        Token { origin: first + leaf.token.origin, author: context.author(), ..leaf.token }
    }

    fn open(&mut self, pool: usize, arena: &mut Arena) -> u32 {
        self.origins[pool] = arena.len() as u32;
        self.pools.open(pool, arena);
        self.origins[pool]
    }
}
