//! Computing while expanding: `${…}`, clauses, classes, and macros that define macros.

mod classes;
mod clauses;
mod escapes;
mod forms;
mod fresh;
mod names;
mod numbers;
mod rounds;
