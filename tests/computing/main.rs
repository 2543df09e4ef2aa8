//! Computing while expanding: `${…}`, clauses, classes, and macros that define macros.

mod builds;
mod classes;
mod clauses;
mod escapes;
mod forms;
mod fresh;
mod generics;
mod names;
mod numbers;
mod rounds;
#[path = "../support/rustc.rs"]
#[allow(dead_code)]
mod rustc;
