//! The Rust front end of `extend-syntax`, as a library for tools and procedural macros.
//!
//! An [`Engine`] reads what could stand in an `extend_syntax!` block, and each [`Macro`] that it
//! gives expands token streams. Classes and functions can be added in real Rust.
//!
//! ```
//! use mbe_rust::{Engine, Error};
//! use proc_macro2::TokenStream;
//! use quote::quote;
//!
//! fn width(arguments: &[TokenStream]) -> Result<TokenStream, Error> {
//!     let width: usize = arguments.iter().map(|tokens| tokens.to_string().len()).sum();
//!     Ok(quote!(#width))
//! }
//!
//! let rules = quote! {
//!     macro widths { (name, ...) => { [${width(name) + 1}, ...] } }
//! };
//! let macros = Engine::new().function("width", width).read(rules)?;
//!
//! assert_eq!(macros[0].expand(quote!(ab, cdef))?.to_string(), quote!([3, 5]).to_string());
//! # Ok::<(), Error>(())
//! ```

#![allow(clippy::needless_range_loop, reason = "unoptimised, an index is cheaper to build and run")]

extern crate proc_macro;
// Only the library runs outside the compiler. Without it, users need not build proc-macro2, nor pay
// for its unoptimised wrapper around every token.
#[cfg(not(feature = "library"))]
extern crate proc_macro as proc_macro2;

mod application;
#[doc(hidden)]
pub mod bridge;
mod call;
mod explain;
mod item;
mod language;
#[cfg(feature = "library")]
mod library;
mod protect;
mod read;
mod scan;
mod standalone;
mod tokens;
#[cfg(feature = "tool")]
#[doc(hidden)]
pub mod tool;
mod util;

#[cfg(feature = "library")]
pub use library::{Engine, Macro};
pub use tokens::Error;
