//! Walks a program, calls its macros, and turns what is left into code.

mod checks;
mod definitions;
mod expression;
mod features;
mod library;
mod quasiquote;
mod scope;

pub use features::FEATURES;
pub use library::{Library, Origin, SETTING};
pub use scope::{Binding, Scope, Table};
