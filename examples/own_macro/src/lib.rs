//! A procedural macro whose syntax is given by rules, with a class and a function in real Rust.

use mbe_rust::{Engine, Error};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote_spanned;
use syn::parse::ParseStream;

/// Makes a table of names, their hashes and their timeouts:
/// `timeouts! { connect: 2 s, read: 250 ms }`.
#[proc_macro]
pub fn timeouts(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into()).unwrap_or_else(|error| error.to_compile_error()).into()
}

fn expand(input: TokenStream) -> Result<TokenStream, Error> {
    let rules = quote_spanned! {Span::mixed_site()=>
        macro timeouts where name: ident, wait: duration, ms: keyword {
            (name: wait, ...) let ($([amount unit]) ...) = { [wait] ... } => {
                [(
                    ${string(name)},
                    ${hash(name)},
                    ::core::time::Duration::from_millis(${if unit == ms { amount } else { ${amount * 1000} }}),
                ), ...]
            }
        }
    };
    let engine = Engine::new().class("duration", duration).function("hash", hash);
    engine.read(rules)?[0].expand(input)
}

/// A whole number, and then `s` or `ms`.
fn duration(input: ParseStream<'_>) -> syn::Result<()> {
    input.parse::<syn::LitInt>()?.base10_parse::<u32>()?;
    match input.parse::<syn::Ident>()? {
        unit if unit == "s" || unit == "ms" => Ok(()),
        other => Err(syn::Error::new(other.span(), "expected `s` or `ms`")),
    }
}

/// The FNV-1a hash of a name.
fn hash(arguments: &[TokenStream]) -> Result<TokenStream, Error> {
    let [name] = arguments else {
        return Err(Error::new(Span::call_site(), "`hash` takes one name"));
    };
    let step = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    let hash = name.to_string().bytes().fold(0x811C_9DC5, step);
    Ok(proc_macro2::TokenTree::from(Literal::u32_suffixed(hash)).into())
}
