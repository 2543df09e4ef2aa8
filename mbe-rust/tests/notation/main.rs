//! The by-example notation, on tokens alone.

mod ellipses;
mod failures;
mod matching;
mod protection;
mod refusals;
mod support;
