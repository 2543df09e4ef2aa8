//! Reads definitions into the core's rules, in stages that [`compile()`] runs.
//!
//! | Stage | Gives | Refuses |
//! |---|---|---|
//! | `split` | The tokens of each macro and its classes | What is no definition. |
//! | `parse` | A [`tree::Definition`] for each | What it can make no tree of. |
//! | `check` | The rules that mean what they seem to | What is ambiguous or a slip. A new refusal goes here. |
//! | `lower` | The core's rules, and the pools | Nothing. |
//! | The core | A [`Compiled`](crate::language::Compiled) | Wrong depths and left recursion. |
//!
//! The messages are in `wording`.

mod check;
mod compile;
mod lower;
mod parse;
mod source;
mod split;
pub mod tree;
mod wording;

pub use compile::compile;
pub use split::{Block, Definition, attribute_name, compile_alone};

/// The trees that `compiled` was made of.
#[cfg(feature = "library")]
pub fn trees(
    compiled: &crate::language::Compiled,
    customs: &crate::language::Customs,
) -> Vec<tree::Definition> {
    let source = source::Source { tokens: &compiled.source, arena: None };
    parse::parse(source, compiled.settings.edition, customs, &[]).unwrap_or_default()
}
