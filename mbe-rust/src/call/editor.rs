//! The points at which an editor takes part in a call.

use super::state::{Call, Expander};
use crate::tokens::{Arena, Error, Symbol, Token};

pub trait Editor {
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
    fn before_protection(&self, call: &mut Call<'_>);
    fn after_protection(&self, call: &mut Call<'_>);
}
