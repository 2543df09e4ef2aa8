//! Derives by example, and `#[apply]`.

mod applied;
mod attributes;
mod crates;
mod generics;
mod keys;
mod lints;
mod made_by_macros;
mod options;
mod parts;
mod positions;
#[path = "../support/rustc.rs"]
mod rustc;
mod shapes;
