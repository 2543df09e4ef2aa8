//! Shows the editor where a block uses its own macros and classes, so that it can find and rename
//! them there. Each use becomes an import that is made of that very token.

use super::fragments::may_call_sibling;
use crate::bridge::build::Trees;
use crate::bridge::defined::{Defined, is_cfg};
use crate::language::Sort;
use crate::tokens::{Cursor, Kind, sym};
use proc_macro2::{Delimiter, Span, TokenStream};

/// An unnamed constant with the imports of one definition. A class is no item, so there it gets a
/// stand-in.
pub fn imports(item: &Defined<'_>) -> TokenStream {
    let (tokens, name) = (item.tokens, item.name());
    let is_class = item.definition.sort == Sort::Class;
    let (mut inside, mut depth) = (Trees::new(Span::call_site()), 0);
    for at in 0..tokens.len() - 1 {
        match tokens[at].kind {
            Kind::Open => depth += 1,
            Kind::Close => depth -= 1,
            _ if !tokens[at].is(name.sym) || at < 2 || !name.is_name() => {}
            _ if is_class && !names_a_class(Cursor::new(tokens, at), depth) => {}
            _ if !is_class && (depth == 0 || !may_call_sibling(tokens, at)) => {}
            _ => _ = inside.code("use").tree(item.arena.tree(&tokens[at]).clone()).code("as _ ;"),
        }
    }
    if is_class && name.is_name() {
        inside.stream(item.attributes(&|name, _| name == "doc")).docs("\n\nA class.");
        inside.code("macro").tree(item.arena.tree(name).clone());
        inside.around(Delimiter::Parenthesis, TokenStream::new());
        inside.around(Delimiter::Brace, TokenStream::new());
    }
    let inside = inside.finish();
    if inside.is_empty() {
        return inside;
    }
    Trees::new(Span::call_site()).stream(item.attributes(&is_cfg)).unnamed_constant(inside).finish()
}

/// Whether a name stands in `where x: name`, `$x:name` or `is(x, name)`.
fn names_a_class(name: Cursor<'_>, depth: usize) -> bool {
    if name.follows(sym::COLON) {
        let variable = name.previous().previous();
        return depth <= 1 || (variable.kind() == Kind::Ident && variable.follows(sym::DOLLAR));
    }
    let close = name.next();
    depth > 1
        && name.follows(sym::COMMA)
        && close.token().ch == b')'
        && close.moved_to(close.end()).previous().previous().is_word("is")
}
