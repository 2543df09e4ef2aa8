//! Expands a call that a forwarder passed on, and a template that stands alone.

use super::build::{Trees, misuse, trees_of};
use super::dispatch::dispatch;
use super::{broken, cache, cfg, editor, wire};
use crate::call::{Run, trace};
use crate::language::Compiled;
use crate::standalone::Standalone;
use crate::tokens::{Arena, Symbol, string_value};
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use std::rc::Rc;

/// The macro with this key, which is compiled from the text in `cold` if it is new here.
fn recall(key: Symbol, cold: &Group) -> Option<Rc<Compiled>> {
    if let Some(compiled) = cache::recall(key) {
        return Some(compiled);
    }
    let [_, TokenTree::Group(own)] = &trees_of(cold.stream())[..] else { return None };
    let text = string_value(&own.stream().into_iter().next()?.to_string())?;
    Some(cache::remember(key, wire::compile(&text)?))
}

/// Expands a call that a macro from `define` forwarded.
pub fn call(input: TokenStream) -> TokenStream {
    if editor::is_running() {
        return editor::forwarded(input);
    }
    let mut trees = input.into_iter();
    let (Some(TokenTree::Ident(key)), Some(TokenTree::Group(cold))) = (trees.next(), trees.next())
    else {
        return misuse();
    };
    let key = Symbol::of_ident(None, &key);
    let Some(compiled) = recall(key, &cold) else { return broken::call(&cold, trees) };
    let mut pools = Vec::with_capacity(compiled.pools.len());
    while pools.len() < compiled.pools.len() {
        let Some(TokenTree::Group(pool)) = trees.next() else { return misuse() };
        pools.push(pool);
    }
    let (mut arena, is_traced) = (Arena::default(), trace::is_wanted(&compiled));
    if !is_traced {
        arena.sealing = compiled.settings.sealing;
    }
    let facade = || cold.stream().into_iter().next();
    let header = || {
        let mut header = Trees::new(Span::call_site());
        header.code(&key.text()).tree(cold.clone().into());
        for pool in &pools {
            header.tree(pool.clone().into());
        }
        header.finish()
    };
    let run = Run {
        key: Some(key),
        header: Some(&header),
        facade: Some(&facade),
        delivers_trace: is_traced,
        ..Run::new(&compiled, &pools)
    };
    let expanded = run.expand(trees, arena, dispatch);
    // Each drop is a request to the compiler, which frees them all when this call returns.
    while let Some(pool) = pools.pop() {
        std::mem::forget(pool);
    }
    expanded.unwrap_or_else(|error| error.to_compile_error())
}

/// Expands the derive that `#[apply]` put on a copy of a type.
pub fn resume(item: TokenStream) -> TokenStream {
    cfg::resumed_input(item).map_or_else(misuse, call)
}

/// Expands an attribute that has asked rustc about the `cfg`s in its item.
pub fn answered(arguments: TokenStream, item: TokenStream) -> TokenStream {
    cfg::answered_input(arguments, item).map_or_else(misuse, call)
}

/// Expands `$crate { TEMPLATE }`.
pub fn expand(input: TokenStream) -> TokenStream {
    let mut header = input.into_iter();
    let (Some(facade), Some(TokenTree::Group(template))) = (header.next(), header.next()) else {
        return misuse();
    };
    let made = match Standalone::from_template(template.stream(), Arena::default()) {
        Ok(made) => made,
        Err(error) => return error.to_compile_error(),
    };
    editor::run(TokenStream::new(), &|input, editor| {
        let facade = || Some(facade.clone());
        let run = Run { facade: Some(&facade), editor, ..made.run() };
        run.expand(input.into_iter(), Arena::default(), Run::plainly)
    })
}
