//! An error at some tokens.

use crate::tokens::{Arena, Token, TooDeep, first_visible, last_visible};
use crate::util::loops::SliceLoops;
use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use std::fmt;

/// A mistake in a definition or a call. Any help is part of the message, on later lines.
#[derive(Clone, Debug)]
pub struct Error {
    message: String,
    first: Span,
    last: Span,
}

impl Error {
    /// An error at `span`.
    pub fn new(span: Span, message: impl fmt::Display) -> Self {
        Error { message: message.to_string(), first: span, last: span }
    }

    /// An error that covers `tokens`, or the call site if there are none.
    pub(crate) fn at(arena: &Arena, tokens: &[Token], message: String) -> Self {
        match first_visible(tokens).zip(last_visible(tokens)) {
            // Spans of different authors do not join into anything sensible.
            Some((first, last)) if first.author != last.author => {
                Error::new(arena.span(first), message)
            }
            Some((first, last)) => {
                Error { message, first: arena.span(first), last: arena.span(last) }
            }
            None => Error::new(Span::call_site(), message),
        }
    }

    /// The first token at fault.
    pub fn span(&self) -> Span {
        self.first
    }

    /// The last token at fault.
    pub fn last_span(&self) -> Span {
        self.last
    }

    /// A call of `compile_error!` that reports this, in any position.
    pub fn to_compile_error(&self) -> TokenStream {
        let mut message = Literal::string(&self.message);
        message.set_span(self.last);
        let mut arguments = Group::new(Delimiter::Brace, TokenTree::from(message).into());
        arguments.set_span(self.last);
        let mut bang = Punct::new('!', Spacing::Alone);
        bang.set_span(self.first);
        // No path: `::core` does not resolve in edition 2015.
        let name = Ident::new("compile_error", self.first);
        TokenStream::from_iter(vec![TokenTree::from(name), bang.into(), arguments.into()])
    }

    /// A `compile_error!` for each.
    pub(crate) fn report_all(errors: &[Error]) -> TokenStream {
        TokenStream::from_iter(errors.mapped(Error::to_compile_error))
    }
}

impl TooDeep {
    /// The error for the macro that `title` names.
    pub(crate) fn into_error(self, title: &str) -> Error {
        let limit = mbe_core::Limit::Nesting(super::MOST_NESTING);
        Error::new(self.0, format!("the input of {title} passes {limit}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

#[cfg(feature = "syn")]
impl From<syn::Error> for Error {
    fn from(error: syn::Error) -> Self {
        Error::new(error.span(), error)
    }
}
