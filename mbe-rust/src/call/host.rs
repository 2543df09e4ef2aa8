//! Joins a call to the core, which asks it for all that depends on Rust.

use super::eval;
use super::relocate::relocate;
use super::state::{Call, Expander, Failure};
use crate::language::{Delimiter, Form, Leaf, Node, Rust, VariableClass};
use crate::tokens::Token;
use crate::util::loops::SliceLoops;
use mbe_core::{Budget, Extent, Fit, Host, Outcome, Position, Scope, Shorter};

impl<'m> Host for Call<'m> {
    type Language = Rust;
    type Error = Failure;

    #[inline(always)]
    fn leaf(&mut self, leaf: &Leaf, at: Position) -> Option<Position> {
        self.input.after_leaf(&self.context, leaf, at)
    }

    #[inline(always)]
    fn enter(&mut self, delimiter: &Delimiter, at: Position) -> Option<Position> {
        self.input.inside_list(&mut self.context, delimiter, at)
    }

    #[inline(always)]
    fn leave(&mut self, at: Position) -> Option<Position> {
        self.input.after_list(&self.context, at)
    }

    #[inline(always)]
    fn longest(&mut self, takes: &VariableClass, at: Position, budget: &mut Budget) -> Option<Fit> {
        self.input.longest_fit(&mut self.context, takes, at, budget)
    }

    #[inline(always)]
    fn shorter(
        &mut self,
        takes: &VariableClass,
        at: Position,
        budget: &mut Budget,
    ) -> Vec<Shorter> {
        self.input.shorter_fits(&mut self.context, takes, at, budget)
    }

    #[inline(always)]
    fn begins(&mut self, takes: &VariableClass, at: Position) -> bool {
        self.input.begins_block(&self.context, takes, at)
    }

    #[inline(always)]
    fn rest(&mut self, at: Position, budget: &mut Budget) -> Extent {
        self.input.rest_of_list(at, budget)
    }

    #[inline(always)]
    fn may_end(&mut self, matched: Extent, budget: &mut Budget) -> bool {
        self.input.is_whole(&self.context, matched, budget)
    }

    #[inline(always)]
    fn mark(&self) -> usize {
        self.output.len()
    }

    fn truncate(&mut self, mark: usize) {
        self.output.truncate(mark);
    }

    #[inline(always)]
    fn put_leaf(&mut self, leaf: &Leaf) {
        self.write_leaf(leaf)
    }

    #[inline(always)]
    fn put_input(&mut self, extent: Extent, takes: Option<&VariableClass>) {
        self.write_input(extent, takes)
    }

    fn open(&mut self, delimiter: &Delimiter) {
        let open = self.pools.instance(&delimiter.open, &mut self.context);
        self.output.push(open);
    }

    #[inline(always)]
    fn close(&mut self, delimiter: &Delimiter, mark: usize) {
        self.close_list(delimiter, mark)
    }

    #[inline(always)]
    fn keep(&mut self, mark: usize, set: Option<usize>) -> Extent {
        self.move_to_input(mark, set)
    }

    fn round_written(&mut self, mark: usize, source: Extent) {
        let is_callers = |token: &Token| !token.is_invisible() && token.is_callers();
        if let Some(&field) = self.input.at(source).find(is_callers) {
            relocate(&mut self.output[mark..], &field, &mut self.context.arena);
        }
    }

    fn form(
        expander: &mut Expander<'_, 'm>,
        scope: &mut Scope,
        form: &Form,
        arguments: &[Node],
    ) -> Outcome<(), Self> {
        eval::write_form(expander, scope, *form, arguments)
    }

    fn test(
        expander: &mut Expander<'_, 'm>,
        scope: &mut Scope,
        condition: &Node,
    ) -> Outcome<bool, Self> {
        eval::guard(expander, scope, condition)
    }
}
