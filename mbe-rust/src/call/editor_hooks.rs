//! The points at which an editor takes part in a call.

use super::context::Context;
use super::state::Expander;
use crate::language::Compiled;
use crate::tokens::{Arena, Error, Symbol, Token};

pub trait Editor {
    /// May change the input before anything reads it.
    fn prepare(&self, compiled: &Compiled, input: &mut Vec<Token>, arena: &mut Arena);

    /// What tells this call from every other, for `fresh`.
    fn identity(&self) -> u64;

    /// A path that is proved to name the macro.
    fn own_path(&self) -> Option<Vec<Symbol>>;

    /// Tries to replace an input that gave `error` by one that a rule matches.
    fn repair(&self, expander: &mut Expander<'_, '_>, error: &Error) -> bool;

    /// Takes note of a mistake in the options of an item, whose expansion is to go on.
    fn tolerate(&self, error: Error);

    /// What to write for an option that is missing.
    fn hole(&self, arena: &mut Arena) -> Token;

    /// These may change the output.
    fn before_protection(&self, output: &mut Vec<Token>, context: &mut Context<'_>);
    fn after_protection(&self, output: &mut Vec<Token>, context: &mut Context<'_>);
}
