//! The messages for mistakes in definitions. Nothing here decides that something is a mistake.
//!
//! A message says what is wrong in its first line, and the fix after `help:`. Code that it
//! proposes must compile: each such case in `ui/` has a twin that follows it.

pub mod computing;
pub mod depths;
pub mod items;
mod lacking;
mod other_notations;
pub mod readings;
pub mod slips;
pub mod syntax;
