//! The by-example notation, on tokens alone.

mod any_order;
mod ellipses;
mod failures;
mod matching;
mod protection;
mod refusals;
mod support;
mod words;
