//! Computing while expanding: `${…}`, clauses, classes, and macros that define macros.

mod builds;
mod classes;
mod clauses;
mod escapes;
mod fallbacks;
mod folds;
mod forms;
mod fresh;
mod generics;
mod lists;
mod names;
mod numbers;
mod rewrite;
mod rounds;
#[path = "../support/rustc.rs"]
mod rustc;
mod text;
