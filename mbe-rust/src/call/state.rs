//! What one call knows while it runs.

use super::editor::Editor;
use super::value::{List, Value};
use crate::item::Item;
use crate::language::{Compiled, Customs, Leaf};
use crate::scan;
use crate::tokens::{Arena, Author, InvisibleRun, Symbol, Token, first_visible};
use mbe_core::{Extent, Fault, Limits, Outcome, Position};

pub type Expander<'g, 'm> = mbe_core::Expander<'g, Call<'m>>;
pub type Done<'m, T> = Outcome<T, Call<'m>>;

/// Adds the carriers of a rule's templates to the arena.
pub type Pools<'m> = &'m dyn Fn(usize, &mut Arena);

pub struct Call<'m> {
    pub compiled: &'m Compiled,
    #[cfg_attr(not(feature = "library"), allow(dead_code))]
    pub customs: &'m Customs,
    pub arena: Arena,
    /// Lists, each with its end. The first is the call's own.
    pub input: Vec<Token>,
    /// For the position of a sealed group that was opened, that of its contents.
    pub unsealed: Vec<Position>,
    pub output: Vec<Token>,
    /// The spans of each rule, and the first origin of those that were needed.
    pools: Pools<'m>,
    pool_origins: Vec<u32>,
    /// The number of the current step, from 1.
    pub step: u32,
    /// Set for a second try, when no rule has matched: what is unusual is then allowed.
    pub is_lenient: bool,
    /// Whether a pattern has looked inside a fragment, so that positions may lie in one.
    pub has_descended: bool,
    /// To be forgotten when the input changes.
    pub invisible_run: InvisibleRun,
    /// Where the rest of an operator starts that a fixed token has split, and that no variable may
    /// take.
    pub torn_at: usize,
    /// The operators in the patterns, once they were asked for.
    pub operators: Option<Vec<Symbol>>,
    /// Where the input nests too deep, which only matters to a class that takes it in.
    pub too_deep: Option<usize>,
    /// The caller's first token, and the token at which a limit was passed.
    pub first_token: Option<Token>,
    pub limit_token: Option<Token>,
    /// How much of the arena's reading has been charged to the budget.
    pub paid_reading: usize,
    /// The values of the names that `for` loops bind.
    pub locals: Vec<Value>,
    /// The values of each variable that `before` is given, by its place in the definition and the
    /// serial number of the match.
    pub columns: Vec<((usize, usize), List)>,
    /// What tells this call from every other, once `fresh` has asked.
    pub identity: Option<u64>,
    pub editor: Option<&'m dyn Editor>,
    /// The type that a derive is on.
    pub item: Option<Item>,
}

/// Why a form or a guard failed.
pub struct Failure {
    pub at: Vec<Token>,
    pub message: String,
    /// Whether a guard takes it as a mismatch.
    pub is_mismatch: bool,
}

pub fn fail<'m, T>(at: &[Token], message: String) -> Done<'m, T> {
    Err(Box::new(Fault::Host(Failure { at: at.to_vec(), message, is_mismatch: false })))
}

impl<'m> Call<'m> {
    pub fn new(
        compiled: &'m Compiled,
        mut arena: Arena,
        input: Vec<Token>,
        pools: Pools<'m>,
        customs: &'m Customs,
    ) -> Self {
        arena.most_reading = Limits::default().steps;
        Call {
            compiled,
            customs,
            arena,
            first_token: first_visible(&input[..input.len() - 1]).copied(),
            too_deep: scan::too_deep(&input),
            output: Vec::with_capacity(256 + input.len()),
            input,
            pool_origins: vec![0; compiled.pools.len()],
            pools,
            unsealed: Vec::new(),
            step: 1,
            is_lenient: false,
            has_descended: false,
            invisible_run: InvisibleRun::default(),
            torn_at: usize::MAX,
            operators: None,
            limit_token: None,
            paid_reading: 0,
            locals: Vec::new(),
            columns: Vec::new(),
            identity: None,
            editor: None,
            item: None,
        }
    }

    /// Makes `arguments` the input of the next step.
    pub fn replace_input(&mut self, arguments: &[Token]) {
        self.input.clear();
        self.unsealed.clear();
        self.input.extend_from_slice(arguments);
        self.input.push(Token::END);
        (self.too_deep, self.has_descended, self.is_lenient) = (None, false, false);
        (self.invisible_run, self.torn_at) = (InvisibleRun::default(), usize::MAX);
    }

    /// The author of what the current step writes.
    #[inline(always)]
    pub fn author(&self) -> Author {
        Author::of_step(self.step)
    }

    /// A template's token, with this call's span.
    #[inline(always)]
    pub fn instance(&mut self, leaf: &Leaf) -> Token {
        let mut first = (*self.pool_origins)[leaf.pool as usize];
        if first == 0 {
            first = self.open_pool(leaf.pool as usize);
        }
        Token { origin: first + leaf.token.origin, author: self.author(), ..leaf.token }
    }

    fn open_pool(&mut self, pool: usize) -> u32 {
        self.pool_origins[pool] = self.arena.len() as u32;
        (self.pools)(pool, &mut self.arena);
        self.pool_origins[pool]
    }

    pub fn tokens(&self, extent: Extent) -> &[Token] {
        &self.input[extent.start as usize..extent.end as usize]
    }
}
