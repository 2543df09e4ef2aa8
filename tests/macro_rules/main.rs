//! Existing `macro_rules!` in an `extend_syntax!` block, and the stepping of tail calls.

mod crates;
mod differential;
mod gains;
mod locals;
mod meaning;
mod munchers;
#[path = "../support/rustc.rs"]
mod rustc;
