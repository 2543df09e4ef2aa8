//! The Rust front end of [`extend-syntax`](https://docs.rs/extend-syntax), as a library.

extern crate proc_macro;

#[doc(hidden)]
pub mod bridge;
mod call;
mod custom;
mod derive;
mod error;
mod explain;
mod language;
mod library;
mod protect;
mod read;
mod scan;
mod suggest;
mod tokens;
mod unique;

pub use error::Error;
pub use library::{Engine, Macro, application, derives_of};
