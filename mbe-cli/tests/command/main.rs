//! The command as its users meet it.

mod applied;
mod behaviour;
mod editions;
mod errors;
#[path = "../../../tests/support/facade.rs"]
mod facade;
mod manual;
mod omissions;
mod options;
mod packages;
mod real_builds;
mod scheme;
mod support;
mod trace;
