//! The procedural macros behind `extend-syntax`. They only work as that crate calls them.
//! The docs here are all that rustdoc shows in a crate that exports them in turn.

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
pub fn answered(arguments: TokenStream, item: TokenStream) -> TokenStream {
    bridge::answered(arguments.into(), item.into()).into()
}

#[doc(hidden)]
#[proc_macro_attribute]
pub fn discard(_: TokenStream, _: TokenStream) -> TokenStream {
    TokenStream::new()
}

/// # Deriving
///
/// Put `#[derive(Mbe)]` on a struct, an enum or a union, and then name each derive by example in
/// `#[mbe(…)]`, by its path. An option for one of them is written in parentheses after its name, on
/// the type, a variant or a field.
///
/// ```text
/// #[derive(Mbe)]
/// #[mbe(Getters, library::Builder)]
/// struct Account { owner: String, #[mbe(Getters(skip))] secret: u64 }
/// ```
///
/// Each derive has a page among the macros of its crate, with the shapes and options that it takes.
#[proc_macro_derive(Mbe, attributes(mbe))]
pub fn derive(item: TokenStream) -> TokenStream {
    bridge::derive(item.into()).into()
}

/// # Applying
///
/// Name a macro by example, by its path, with any arguments in parentheses. It replaces the item,
/// unless it is a derive. Several derives may be named at once.
///
/// ```text
/// #[apply(library::retry(3))]
/// fn connect() -> Result<Link, Error> { … }
///
/// #[apply(Getters, library::Builder)]
/// struct Account { owner: String }
/// ```
#[proc_macro_attribute]
pub fn apply(arguments: TokenStream, item: TokenStream) -> TokenStream {
    bridge::apply(arguments.into(), item.into()).into()
}
