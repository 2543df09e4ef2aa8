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
#[cfg(feature = "proc-macros")]
mod proc_macros;
mod wire;

#[cfg(feature = "tool")]
pub(crate) use apply::dispatch;
pub use apply::{application, apply, derive, mbe_input};
pub use call::{answered, call, expand, resume};
pub use define::define;
#[cfg(feature = "proc-macros")]
pub use proc_macros::{proc_macros, run};
