//! Prints an expanded program as plain Scheme.

mod constants;
mod layout;
mod names;
mod program;
mod rehearsal;
mod unparse;

pub use rehearsal::Rehearsal;
