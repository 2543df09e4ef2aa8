//! Expands `#[apply(…)]` and `#[derive(Mbe)]` to calls of the macros that they name.

use super::build::{followed_by, macro_call};
use super::editor;
use super::marks::{mbe_input, several_input};
use crate::application::{Application, applied_derives};
use crate::tokens::{Arena, Error, MOST_NESTING};
use proc_macro2::TokenStream;

/// Expands `#[derive(Mbe)]` to a call of each derive that `#[mbe(…)]` names.
pub fn derive(item: TokenStream) -> TokenStream {
    let mut arena = Arena::default();
    let tokens =
        arena.flatten(item.clone(), MOST_NESTING - 1).map_err(|deep| deep.into_error("`Mbe`"));
    let (mut paths, mut calls) = (Vec::new(), Vec::new());
    if let Err(error) = tokens.and_then(|tokens| applied_derives(&tokens, &arena, &mut paths)) {
        calls.push(error.to_compile_error());
        // A half-typed option takes no derive away.
        if !editor::is_running() {
            paths.clear();
        }
    }
    for path in &paths {
        let input = mbe_input(arena.tree(&path[path.len() - 1]).clone(), item.clone());
        calls.push(macro_call(arena.emit(path), input));
        if editor::is_running() {
            calls.push(editor::option_imports(path, &arena, item.clone()));
        }
    }
    TokenStream::from_iter(calls)
}

/// Expands `#[apply(…)]`.
pub fn apply(arguments: TokenStream, item: TokenStream) -> TokenStream {
    match application(arguments.clone(), item.clone()) {
        Ok((path, input)) if editor::is_running() => {
            followed_by(macro_call(path, input), editor::applied_option_imports(arguments, item))
        }
        Ok((path, input)) => macro_call(path, input),
        // The item stays, so that its users add no errors.
        Err(error) => followed_by(error.to_compile_error(), item),
    }
}

/// The path of the first macro that `#[apply(arguments)]` calls, and the input of that call.
pub fn application(
    arguments: TokenStream,
    item: TokenStream,
) -> Result<(TokenStream, TokenStream), Error> {
    let mut arena = Arena::default();
    let tokens =
        arena.flatten(arguments, MOST_NESTING).map_err(|deep| deep.into_error("`apply`"))?;
    let first = Application::read(&tokens[..tokens.len() - 1], &arena)?;
    let mut rest = first.rest;
    while !rest.is_empty() {
        rest = Application::read(rest, &arena)?.rest;
    }
    let input = match first.rest {
        [] => followed_by(arena.emit(first.arguments), item),
        _ => several_input(&first, &arena, item.clone(), item),
    };
    Ok((arena.emit(first.path), input))
}
