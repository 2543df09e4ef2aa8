//! The input of the calls that derives and attributes become.
//!
//! `#[apply(name(ARGUMENTS))]` cannot know what it names, so it calls `name! { (ARGUMENTS) ITEM }`.
//! All other calls begin with a mark:
//!
//! | Input | From |
//! |---|---|
//! | `MBE address { ITEM }` | `#[derive(Mbe)]`. The item is configured, and stays by itself. |
//! | `DERIVE address { (OPTIONS) ITEM }` | Another real derive, under which own attributes are known. |
//! | `SEVERAL address { (OPTIONS) ITEM } { KEPT } REST` | `#[apply(A, B)]`. Each derive takes its attributes off the kept item, and calls the next. |
//! | `ANSWERS a01 (ARGUMENTS) ITEM` | An attribute's own call, which has learnt which `cfg`s hold. |

use super::build::{Trees, followed_by};
use crate::application::Application;
use crate::tokens::Arena;
use proc_macro2::Delimiter::Brace;
use proc_macro2::{Span, TokenStream, TokenTree};

pub const MBE: &str = "__extend_syntax_mbe";
pub const DERIVE: &str = "__extend_syntax_derive";
pub const SEVERAL: &str = "__extend_syntax_several";
pub const ANSWERS: &str = "__extend_syntax_answers";

/// What `#[derive(Mbe)]` gives to the derive that it calls as `address`.
pub fn mbe_input(address: TokenTree, item: TokenStream) -> TokenStream {
    derive_input(MBE, address, item)
}

/// What a real derive gives to one by example. The mark and the braces carry its spans.
pub fn derive_input(mark: &str, address: TokenTree, item: TokenStream) -> TokenStream {
    let mut input = Trees::new(Span::call_site().located_at(address.span()));
    input.code(mark).tree(address);
    input.stream(Trees::new(Span::mixed_site()).around(Brace, item).finish()).finish()
}

/// What `#[apply(A, B)]` gives to the `next` of its derives.
pub fn several_input(
    next: &Application<'_>,
    arena: &Arena,
    item: TokenStream,
    kept: TokenStream,
) -> TokenStream {
    let address = arena.tree(&next.path[next.path.len() - 1]);
    let mut input = Trees::new(address.span());
    input.code(SEVERAL).tree(address.clone());
    input.around(Brace, followed_by(arena.emit(next.arguments), item));
    input.around(Brace, kept).stream(arena.emit(next.rest)).finish()
}
