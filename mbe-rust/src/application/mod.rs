//! Reads `path(arguments), …`, which is what `#[apply(…)]` and `#[mbe(…)]` hold.

mod derives;

pub use derives::applied_derives;

use crate::tokens::{Arena, Error, Kind, Token, after, sym, unwrapped};
use proc_macro2::Span;

/// `path`, `path!` or either with `(arguments)`.
pub struct Application<'t> {
    /// All before its comma.
    whole: &'t [Token],
    pub path: &'t [Token],
    /// With their parentheses, or empty.
    pub arguments: &'t [Token],
    /// Those that follow it, after their comma.
    pub rest: &'t [Token],
}

impl<'t> Application<'t> {
    /// The first of a list, which has no end. Its path may be anything.
    fn first_of(list: &'t [Token]) -> Self {
        let mut end = 0;
        while end < list.len() && !list[end].is(sym::COMMA) {
            end = after(list, end);
        }
        let whole = unwrapped(&list[..end]);
        let (path, arguments) = match whole {
            [.., close] if close.ch == b')' => whole.split_at(whole.len() - close.width as usize),
            _ => (whole, &[][..]),
        };
        let path = match path {
            [path @ .., bang] if bang.is(sym::BANG) => unwrapped(path),
            _ => unwrapped(path),
        };
        Application { whole, path, arguments, rest: list.get(end + 1..).unwrap_or_default() }
    }

    /// As much of its path as is names with colons between them.
    fn sound_path(&self) -> &'t [Token] {
        let (mut len, mut follows_name) = (0, false);
        for token in self.path {
            let is_name = token.kind == Kind::Ident;
            let fits = if is_name { !follows_name } else { token.ch == b':' };
            if !fits {
                break;
            }
            (len, follows_name) = (len + 1, is_name);
        }
        &self.path[..len]
    }

    /// The first in the arguments of `#[apply]`.
    pub fn read(list: &'t [Token], arena: &Arena) -> Result<Self, Error> {
        let first = Application::first_of(unwrapped(list));
        let span = match (first.path.get(first.sound_path().len()), first.path.last()) {
            (None, Some(last)) if last.kind == Kind::Ident => return Ok(first),
            (Some(stray), _) | (None, Some(stray)) => arena.span(stray),
            (None, None) => Span::call_site(),
        };
        let message = "`apply` takes the path of a macro, or those of several derives\n\
                       help: write `#[apply(name)]`, `#[apply(name(arguments))]` or `#[apply(A, B)]`";
        Err(Error::new(span, message))
    }
}
