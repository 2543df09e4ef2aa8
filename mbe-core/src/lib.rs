//! Macros by example over any tree, after Kohlbecker and Wand.
//!
//! This crate knows no language. A front end reads its notation into [`Node`]s, with [`Reader`]
//! for the `...` and `< >` forms, and compiles its [`Rule`]s into a [`Grammar`]. An [`Expander`]
//! then matches calls and fills in templates, and asks the front end's [`Host`] for what only it
//! knows: whether two leaves are equal, where a class ends, what a computed form gives.
//!
//! Cargo builds the dependencies of a procedural macro without optimisation, so the hot loops
//! here use plain indexing and `match` where an optimised crate would use iterator chains.

mod bindings;
mod clauses;
mod depth;
mod expander;
mod failure;
mod followers;
mod grammar;
mod host;
mod limits;
mod matcher;
mod node;
mod program;
mod reader;
mod rule;
mod table;
mod transcriber;

pub use bindings::{Binding, Round, Scope};
pub use expander::{Expander, Fault, Lengths, Outcome};
pub use failure::{Expectation, Mismatch, Refusal, Wanted};
pub use grammar::{Grammar, RuleId};
pub use host::{Extent, Fit, Host, Position, Shorter};
pub use limits::{Budget, Limit, Limits};
pub use node::{Count, Drive, Joining, Language, Need, Node, Repeat, Separator, Site, Use};
pub use reader::{Reach, Reader};
pub use rule::{Clause, DefinitionError, Problem, Rule, Takes, Variable};
