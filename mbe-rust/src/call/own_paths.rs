//! Proves that a path such as `$crate::lists::last` names the macro that is expanding.
//!
//! The first tail call by that path is left to rustc. If the very next expansion is this macro's
//! again, with none between that could have added to the result, the path is its own.

use crate::tokens::{Symbol, context_number};
use proc_macro2::{Span, TokenTree};
use std::cell::Cell;

pub type Path = Vec<Symbol>;

/// A tail call that was left to rustc.
struct Sent {
    key: Symbol,
    /// The paths that were proved before, and its own.
    paths: Vec<Path>,
    /// The context that the forwarder's tokens get if it is the callee.
    arrival: u32,
}

thread_local! {
    /// That of the previous expansion. Losing it only costs one more trip through rustc.
    static LATEST: Cell<Option<Sent>> = const { Cell::new(None) };
}

/// Notes that this expansion gives a call by the last of `paths`, perhaps through the relay.
pub fn send(key: Symbol, paths: Vec<Path>, is_relayed: bool) {
    // The mixed site is the last context that a procedural macro's expansion takes.
    let latest = context_number(Span::mixed_site());
    LATEST.set(latest.map(|latest| Sent { key, paths, arrival: latest + 1 + is_relayed as u32 }));
}

/// The paths that are proved to name the macro `key`. `facade` finds the forwarder's first token.
pub fn arrive(key: Symbol, facade: &dyn Fn() -> Option<TokenTree>) -> Vec<Path> {
    let Some(sent) = LATEST.take() else { return Vec::new() };
    let is_next = || facade().and_then(|first| context_number(first.span())) == Some(sent.arrival);
    if sent.key == key && is_next() { sent.paths } else { Vec::new() }
}
