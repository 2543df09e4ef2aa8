//! Attributes by example.

mod associated;
mod blocks;
mod conditions;
mod functions;
mod identity;
mod made_by_macros;
mod malformed;
mod parameters;
mod parts;
mod places;
#[path = "../support/rustc.rs"]
mod rustc;
mod support;
