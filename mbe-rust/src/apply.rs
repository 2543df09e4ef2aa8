//! Reads the arguments of `#[apply]`.

use crate::tokens::{Arena, Error, Kind, Token, after, sym, unwrapped};
use crate::util::loops::RangeLoops;
use proc_macro2::Span;

/// `path` or `path(arguments)`.
pub struct Application<'t> {
    pub path: &'t [Token],
    /// With their parentheses, or empty.
    pub arguments: &'t [Token],
    /// Those that follow it, after their comma.
    pub rest: &'t [Token],
}

impl<'t> Application<'t> {
    /// The first of a list, which has no end.
    pub fn read(list: &'t [Token], arena: &Arena) -> Result<Self, Error> {
        let (list, mut end) = (unwrapped(list), 0);
        while end < list.len() && !list[end].is(sym::COMMA) {
            end = after(list, end);
        }
        let (mut path, mut arguments) = (unwrapped(&list[..end]), &[][..]);
        if let Some(close) = path.last().filter(|close| close.ch == b')') {
            (path, arguments) = path.split_at(path.len() - close.width as usize);
        }
        let has_bang = matches!(path.last(), Some(last) if last.is(sym::BANG));
        let path = unwrapped(&path[..path.len() - has_bang as usize]);
        let is_stray = |at: usize| match path[at].kind {
            Kind::Ident => at > 0 && path[at - 1].kind == Kind::Ident,
            _ => path[at].ch != b':' || at + 1 == path.len(),
        };
        let stray = (0..path.len()).first_where(is_stray);
        if stray.is_some() || path.is_empty() {
            let message = "`apply` takes the path of a macro, or those of several derives\n\
                           help: write `#[apply(name)]`, `#[apply(name(arguments))]` or `#[apply(A, B)]`";
            let span = stray.map_or_else(Span::call_site, |at| arena.span(&path[at]));
            return Err(Error::new(span, message));
        }
        Ok(Application { path, arguments, rest: list.get(end + 1..).unwrap_or_default() })
    }
}
