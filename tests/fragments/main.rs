//! Fragments, spans and calls mean what they mean in a native `macro_rules!`.

mod calls;
mod grouping;
#[path = "../support/rustc.rs"]
mod rustc;
mod samples;
mod spans;
mod trees;
