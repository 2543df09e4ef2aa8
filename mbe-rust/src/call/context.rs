//! What every part of a call may consult: the macro, the spans, and where to point an error.

use super::editor_hooks::Editor;
use super::run::Run;
use crate::item::Item;
use crate::language::{Compiled, Customs};
use crate::tokens::{Arena, Author, Error, Token, first_visible};
use crate::util::loops::SliceLoops;
use crate::util::suggest::counted;
use mbe_core::{Limit, Limits};
use proc_macro2::Span;

pub struct Context<'m> {
    pub compiled: &'m Compiled,
    #[cfg_attr(not(feature = "library"), allow(dead_code))]
    pub customs: &'m Customs,
    pub editor: Option<&'m dyn Editor>,
    /// What a derive or an attribute is on.
    pub item: Option<Item>,
    pub arena: Arena,
    /// The number of the current step, from 1.
    step: u32,
    /// The caller's first token, and the token at which a limit was passed.
    first_token: Option<Token>,
    limit_token: Option<Token>,
    /// How much of the arena's reading has been charged to the budget.
    paid_reading: usize,
}

/// How much had been read, and paid for, at some moment.
pub struct ReadingMark(usize, usize);

impl<'m> Context<'m> {
    #[inline(always)]
    pub fn new(run: &Run<'m>, mut arena: Arena, input: &[Token]) -> Self {
        arena.most_reading = Limits::default().steps;
        Context {
            compiled: run.compiled,
            customs: run.customs,
            editor: run.editor,
            item: None,
            arena,
            step: 1,
            first_token: first_visible(&input[..input.len() - 1]).copied(),
            limit_token: None,
            paid_reading: 0,
        }
    }

    pub fn set_item(&mut self, item: Item) {
        (self.first_token, self.item) = (Some(item.name()), Some(item));
    }

    #[inline(always)]
    pub fn step(&self) -> u32 {
        self.step
    }

    #[inline(always)]
    pub fn go_to_step(&mut self, step: u32) {
        self.step = step;
    }

    /// The author of what the current step writes.
    #[inline(always)]
    pub fn author(&self) -> Author {
        Author::of_step(self.step)
    }

    pub fn first_token(&self) -> &Option<Token> {
        &self.first_token
    }

    pub fn span_of(&self, source: &Option<Token>) -> Span {
        source.as_ref().map_or_else(Span::call_site, |token| self.arena.tree(token).span())
    }

    /// Counts work that is done where no budget is at hand.
    #[inline(always)]
    pub fn add_reading(&self, steps: usize) {
        self.arena.reading.set(self.arena.reading.get() + steps);
    }

    /// The reading since this was last asked, which the asker must charge.
    #[inline(always)]
    pub fn take_unpaid_reading(&mut self) -> usize {
        let paid = self.paid_reading;
        self.paid_reading = self.arena.reading.get();
        self.paid_reading - paid
    }

    pub fn reading_mark(&self) -> ReadingMark {
        ReadingMark(self.arena.reading.get(), self.paid_reading)
    }

    pub fn rewind_reading(&mut self, ReadingMark(read, paid): ReadingMark) {
        self.arena.reading.set(read);
        self.paid_reading = paid;
    }

    pub fn check_reading(&self) -> Result<(), Error> {
        if self.arena.is_exhausted() {
            return Err(self.limit_error(Limit::Steps(self.arena.most_reading)));
        }
        Ok(())
    }

    /// Says where the error is to point for the limit that has just been passed.
    pub fn blame_limit_on(&mut self, token: Option<Token>) {
        self.limit_token = token;
    }

    pub fn limit_error(&self, limit: Limit) -> Error {
        let mut message = format!("{} passes {limit}", self.compiled.title());
        if self.step > 1 {
            message += &format!(
                " after calling itself {}\nhelp: check that each call brings it nearer to a rule that ends the recursion",
                counted(self.step as usize - 1, "time")
            );
        }
        self.error(self.limit_token.as_slice(), message)
    }

    /// An error at `tokens` if the caller wrote them, or else at the call's first token.
    pub fn error(&self, tokens: &[Token], message: String) -> Error {
        let is_callers =
            |token: &Token| token.is_callers() && token.origin != 0 && !token.is_invisible();
        match (tokens.position(is_callers), tokens.rposition(is_callers), &self.first_token) {
            (Some(first), Some(last), _) => Error::at(&self.arena, &tokens[first..=last], message),
            (.., Some(first)) => Error::at(&self.arena, &[*first], message),
            _ => Error::at(&self.arena, tokens, message),
        }
    }
}
