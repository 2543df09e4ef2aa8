//! Reads definitions into the core's rules.
//!
//! `split` cuts a block into definitions, and [`compile()`] takes each through the other stages:
//! `parse` makes a [`tree`], `check` refuses what is doubtful in it, and `lower` turns it into rules.
//! The messages of all stages are in `wording`.

mod check;
mod compile;
mod lower;
mod parse;
mod source;
mod split;
pub mod tree;
mod wording;

pub use compile::compile;
pub use split::{Block, BlockItem, attribute_name, compile_alone};

/// The trees that `compiled` was made of.
#[cfg(feature = "tool")]
pub fn trees(
    compiled: &crate::language::Compiled,
    customs: &crate::language::Customs,
) -> Vec<tree::Definition> {
    let source = source::Source { tokens: &compiled.source, arena: None };
    parse::parse(source, compiled.settings.edition, customs, &[]).unwrap_or_default()
}
