//! Macros by example over any tree, after Kohlbecker and Wand.
//!
//! This crate knows no language. A front end reads its notation into [`Node`]s, with [`Reader`]
//! for the `...` and `< >` forms, and compiles its [`Rule`]s into a [`Grammar`]. An [`Expander`]
//! then matches calls and fills in templates, and asks the front end's [`Host`] for what only it
//! knows: whether two leaves are equal, where a class ends, what a computed form gives.
//!
//! A language of plain trees needs no host of its own: it implements [`Trees`]. Here the rule
//! `<key value> ...` to `(value key) ...` swaps pairs.
//!
//! ```
//! use mbe_core::*;
//!
//! #[derive(Clone, Debug, PartialEq)]
//! enum Tree {
//!     Atom(char),
//!     List(Vec<Tree>),
//! }
//! use Tree::{Atom, List};
//!
//! impl Language for Tree {
//!     type Leaf = Tree;
//!     type Delimiter = ();
//!     type Class = ();
//!     type Form = ();
//! }
//!
//! impl Trees for Tree {
//!     fn split(tree: &Tree) -> Option<((), Vec<&Tree>)> {
//!         let List(children) = tree else { return None };
//!         Some(((), children.iter().collect()))
//!     }
//!     fn join(_: &(), children: Vec<Tree>) -> Tree {
//!         List(children)
//!     }
//! }
//!
//! let variables = ["key", "value"].map(|name| Variable { name: name.into(), takes: Takes::Class(()) });
//! let site = Site::default();
//! let (key, value) = (|| Node::variable(0, site), || Node::variable(1, site));
//! let pattern = Repeat::new(vec![key(), value()], site);
//! let template = Repeat::new(vec![Node::List((), vec![value(), key()])], site);
//! let rule = Rule::new(variables.into(), vec![pattern.into()], vec![template.into()]);
//! let grammar = Grammar::<Tree>::new(vec![vec![rule]])?;
//!
//! let output = grammar.rewrite(0, &['a', '1', 'b', '2'].map(Atom), Limits::default());
//! let swapped = vec![List(vec![Atom('1'), Atom('a')]), List(vec![Atom('2'), Atom('b')])];
//! assert_eq!(output.ok(), Some(swapped));
//! # Ok::<(), DefinitionError>(())
//! ```
//!
//! Cargo builds the dependencies of a procedural macro without optimisation, so the hot loops
//! here use plain indexing and `match` where an optimised crate would use iterator chains.

#![allow(clippy::needless_range_loop, reason = "unoptimised, an index is cheaper to build and run")]

mod bindings;
mod clauses;
#[cfg(feature = "debug")]
mod debug;
mod depth;
mod expander;
mod extent;
mod failure;
mod followers;
mod goal;
mod grammar;
mod host;
mod layout;
mod limits;
mod matcher;
mod node;
mod program;
mod reader;
mod rule;
mod table;
mod transcriber;
#[cfg(feature = "trees")]
mod trees;

pub use bindings::{Binding, Round, Scope};
pub use expander::{Expander, Fault, Lengths, Outcome};
pub use extent::{Extent, Position};
pub use failure::{Expectation, Miscount, Mismatch, Refusal, Wanted};
pub use grammar::{Grammar, RuleId};
pub use host::{Fit, Host, Shorter};
pub use limits::{Budget, Limit, Limits};
pub use node::{Count, Drive, Driver, Joining, Language, Need, Node, Repeat, Separator, Site, Use};
pub use reader::{Reach, Reader};
pub use rule::{Clause, DefinitionError, Problem, Rule, Set, Takes, Variable};
#[cfg(feature = "trees")]
pub use trees::{Term, TreeError, Trees};
