//! The procedural macros of `extend-syntax`. This is a private protocol between its crates.

mod apply;
mod broken;
mod build;
mod cache;
mod cfg;
mod define;
mod defined;
mod dispatch;
mod docs;
mod edition;
mod editor;
mod expand;
mod export;
mod forwarder;
mod marks;
#[cfg(feature = "proc-macros")]
mod proc_macros;
mod wire;

pub use apply::{application, apply, derive};
pub use define::define;
#[cfg(feature = "tool")]
pub(crate) use dispatch::dispatch;
pub use expand::{answered, call, expand, resume};
pub use marks::mbe_input;
#[cfg(feature = "proc-macros")]
pub use proc_macros::{proc_macros, run};
