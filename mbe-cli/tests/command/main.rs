//! The command as its users meet it.

mod behaviour;
mod errors;
mod manual;
mod options;
mod scheme;
mod support;
mod trace;
