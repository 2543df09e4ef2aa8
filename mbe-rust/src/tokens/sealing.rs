//! The choice of groups whose contents stay with the compiler.

use super::{Token, sym};

/// Which groups of an input are sealed. Other parentheses never are, since they may carry a fragment
/// or hold part of a type.
#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "library", derive(Debug))]
pub enum Sealing {
    Nothing,
    /// Attributes and the arguments of macros, which no scanner reads.
    Quotations,
    /// Braces too, which only the scanner of patterns reads.
    Bodies,
}

impl Sealing {
    /// Whether a group that follows `before` is sealed.
    #[inline(always)]
    pub(super) fn seals(self, open: &Token, before: &[Token]) -> bool {
        match (self, open.sym, before) {
            (Sealing::Nothing, ..) | (_, sym::FRAGMENT, _) => false,
            (Sealing::Bodies, sym::BRACE, _) => true,
            (_, sym::BRACKET, [.., Token { sym: sym::POUND, .. }]) => true,
            (.., [.., name, Token { sym: sym::BANG, .. }]) => name.is_name(),
            _ => false,
        }
    }
}
