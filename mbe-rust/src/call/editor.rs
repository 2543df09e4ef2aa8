//! The points at which an editor takes part in a call.

use super::state::{Call, Expander};
use crate::error::Error;
use crate::tokens::Symbol;

pub trait Editor {
    /// What tells this call from every other, for `fresh`.
    fn identity(&self) -> u64;

    /// A path that is proved to name the macro.
    fn own_path(&self) -> Option<Vec<Symbol>>;

    /// Tries to replace an input that gave `error` by one that a rule matches.
    fn repair(&self, expander: &mut Expander<'_, '_>, error: &Error) -> bool;

    /// These may change the output.
    fn before_protection(&self, call: &mut Call<'_>);
    fn after_protection(&self, call: &mut Call<'_>);
}
