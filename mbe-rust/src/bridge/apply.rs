//! Applies derives and attributes: turns each into a call, and knows that call when it arrives.

use super::build::Trees;
use crate::call::{self, Run};
use crate::derive::applied_derives;
use crate::error::Error;
use crate::language::{Compiled, Sort};
use crate::scan::MOST_NESTING;
use crate::tokens::{Arena, Kind, Token, sym};
use proc_macro2::{Delimiter, Span, TokenStream};

/// The first word of the input that `Mbe` gives a derive.
const DERIVE: &str = "__extend_syntax_derive";

/// Expands `#[derive(Mbe)]` to a call of each derive that `#[mbe(…)]` names.
pub fn derive(item: TokenStream) -> TokenStream {
    let mut arena = Arena::default();
    let tokens =
        arena.flatten(item.clone(), MOST_NESTING - 1).map_err(|deep| deep.into_error("`Mbe`"));
    let paths = match tokens.and_then(|tokens| applied_derives(&tokens, &arena)) {
        Ok(paths) => paths,
        Err(error) => return error.to_compile_error(),
    };
    let mut output = TokenStream::new();
    for path in paths {
        let address = arena.tree(&path[path.len() - 1]);
        let mut call = Trees::new(address.span());
        call.stream(arena.emit(&path)).code("!");
        call.group(Delimiter::Brace, &|input| {
            input.code(DERIVE).tree(address.clone()).around(Delimiter::Brace, item.clone())
        });
        output.extend([call.finish()]);
    }
    output
}

/// Expands `#[apply(name)]` and `#[apply(name(arguments))]`.
pub fn apply(arguments: TokenStream, item: TokenStream) -> TokenStream {
    match crate::apply::application(arguments, item.clone()) {
        Ok((path, input)) => {
            let span =
                path.clone().into_iter().last().map_or_else(Span::call_site, |last| last.span());
            Trees::new(span).stream(path).code("!").around(Delimiter::Brace, input).finish()
        }
        // The item stays, so that its users add no errors.
        Err(error) => TokenStream::from_iter([error.to_compile_error(), item]),
    }
}

/// Expands a forwarded call, as a derive if `Mbe` made it.
pub fn dispatch(
    compiled: &Compiled,
    arena: Arena,
    tokens: Vec<Token>,
    run: Run<'_>,
) -> Result<TokenStream, Error> {
    let is_from_derive = matches!(&tokens[..], [mark, _, item, ..] if item.is(sym::BRACE) && mark.kind == Kind::Ident && *mark.sym.text() == *DERIVE);
    let name = compiled.name;
    match (compiled.sort, is_from_derive) {
        (Sort::Derive, true) => {
            call::derive(compiled, arena, &tokens[3..tokens.len() - 1], tokens[1].sym, run)
        }
        (Sort::Derive, false) => {
            let message = format!(
                "`{name}` is a derive\nhelp: put `#[derive(Mbe)]` and `#[mbe({name})]` on the type"
            );
            Err(Error::at(&arena, &tokens[..1.min(tokens.len() - 1)], message))
        }
        (_, true) => {
            let message = format!(
                "`{name}!` is no derive\nhelp: define it with `derive {name} {{ … }}`, or replace the item by its result with `#[apply({name})]`"
            );
            Err(Error::at(&arena, &tokens[1..2], message))
        }
        (_, false) => call::expand(compiled, arena, tokens, run),
    }
}
