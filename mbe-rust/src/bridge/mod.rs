//! The procedural macros of `extend-syntax`. This is a private protocol between its crates.

mod apply;
mod broken;
mod build;
mod cache;
mod call;
mod define;
mod defined;
mod docs;
mod edition;
mod editor;
mod export;
mod forwarder;
mod wire;

pub use apply::{apply, derive};
pub use call::{call, expand};
pub use define::define;
