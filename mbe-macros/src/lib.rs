//! The procedural macros behind `extend-syntax`. They are documented there, and only work as
//! that crate calls them.

// The streams are proc-macro2's if something else in the build uses `mbe-rust` as a library.
#![allow(clippy::useless_conversion)]

use mbe_rust::bridge;
use proc_macro::TokenStream;

#[doc(hidden)]
#[proc_macro]
pub fn define(input: TokenStream) -> TokenStream {
    bridge::define(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn call(input: TokenStream) -> TokenStream {
    bridge::call(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn expand(input: TokenStream) -> TokenStream {
    bridge::expand(input.into()).into()
}

#[cfg(feature = "proc-macros")]
#[doc(hidden)]
#[proc_macro]
pub fn proc_macros(input: TokenStream) -> TokenStream {
    bridge::proc_macros(input.into()).into()
}

#[doc(hidden)]
#[proc_macro_derive(Resume)]
pub fn resume(item: TokenStream) -> TokenStream {
    bridge::resume(item.into()).into()
}

#[doc(hidden)]
#[proc_macro_attribute]
pub fn discard(_: TokenStream, _: TokenStream) -> TokenStream {
    TokenStream::new()
}

/// Part of `extend-syntax`.
#[proc_macro_derive(Mbe, attributes(mbe))]
pub fn derive(item: TokenStream) -> TokenStream {
    bridge::derive(item.into()).into()
}

/// Part of `extend-syntax`.
#[proc_macro_attribute]
pub fn apply(arguments: TokenStream, item: TokenStream) -> TokenStream {
    bridge::apply(arguments.into(), item.into()).into()
}
