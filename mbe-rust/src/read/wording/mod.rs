//! The messages for mistakes in definitions. Nothing here decides that something is a mistake.
//!
//! A message says what is wrong in its first line, and the fix after `help:`. Code that it
//! proposes must compile.

pub mod computing;
pub mod depths;
pub mod readings;
pub mod slips;
pub mod syntax;
