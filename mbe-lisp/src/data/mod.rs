//! Lisp data, and its written form.

mod equal;
pub mod number;
pub mod read;
mod symbol;
mod value;
pub mod write;

pub use equal::{equal, eqv};
pub use symbol::Symbol;
pub use value::{At, Condition, PAIR_BYTES, Port, Record, Syntax, Text, Value};
