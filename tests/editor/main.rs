//! Macros in a real rust-analyzer. `.ci/editor` finds or installs one, and runs these.
//!
//! In a source, `§` is the cursor.

mod buffer;
#[path = "../support/rustc.rs"]
mod rustc;
mod server;

mod completion;
mod half_typed;
mod items;
mod macros;
mod navigation;
mod valid;
