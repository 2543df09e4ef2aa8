//! Attributes by example.

mod associated;
mod blocks;
mod body;
mod conditions;
mod differential;
mod functions;
mod identity;
mod made_by_macros;
mod malformed;
mod names;
mod parameters;
mod parts;
mod places;
#[path = "../support/rustc.rs"]
mod rustc;
mod support;
