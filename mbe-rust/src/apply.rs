//! Reads the arguments of `#[apply]`.

use crate::error::Error;
use crate::scan::MOST_NESTING;
use crate::tokens::{Arena, Kind, sym, terms, unwrapped};
use proc_macro2::{Span, TokenStream};

/// The path of the macro that `#[apply(arguments)]` calls on `item`, and the input of that call.
pub fn application(
    arguments: TokenStream,
    item: TokenStream,
) -> Result<(TokenStream, TokenStream), Error> {
    let mut arena = Arena::default();
    let mut tokens =
        arena.flatten(arguments, MOST_NESTING).map_err(|deep| deep.into_error("`apply`"))?;
    tokens.pop();
    let tokens = unwrapped(&tokens);
    let (mut path_end, mut given) = (tokens.len(), None);
    if let Some(last) =
        terms(tokens, 0..tokens.len()).pop().filter(|&last| tokens[last].is(sym::PAREN))
    {
        (path_end, given) = (last, Some(arena.emit(&tokens[last..])));
    }
    let has_bang = path_end > 0 && tokens[path_end - 1].is(sym::BANG);
    let path = unwrapped(&tokens[..path_end - has_bang as usize]);
    let stray = path.iter().position(|token| token.kind != Kind::Ident && token.ch != b':');
    let stray = stray.or(path
        .windows(2)
        .position(|pair| pair[0].kind == Kind::Ident && pair[1].kind == Kind::Ident)
        .map(|at| at + 1));
    if stray.is_some() || path.last().is_none_or(|last| last.kind != Kind::Ident) {
        let message = "`apply` takes the path of one macro\nhelp: write `#[apply(name)]` or `#[apply(name(arguments))]`, once for each macro";
        return Err(Error::new(
            stray.map_or_else(Span::call_site, |at| arena.span(&path[at])),
            message,
        ));
    }
    Ok((arena.emit(path), given.into_iter().chain([item]).collect()))
}
