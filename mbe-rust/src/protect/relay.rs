//! Sends a call through the facade's `__relay!`, so that the callee gets fragments of rustc's own.

use crate::tokens::{
    Arena, Class, Content, Cursor, Kind, Token, close_group, opener, push_all, push_group,
    push_operator, sym,
};
use proc_macro2::{Span, TokenTree};

const RELAY: &str = "__relay";

/// The name under which the facade's `__relay!` takes a fragment of this class.
pub fn relay_kind(class: Class) -> Option<&'static str> {
    let is_native = matches!(
        class,
        Class::Expr
            | Class::Item
            | Class::Literal
            | Class::Meta
            | Class::Pat
            | Class::Path
            | Class::Stmt
            | Class::Ty
            | Class::Vis
    );
    is_native.then(|| class.name())
}

/// Appends the path of one of the facade's hidden macros.
pub fn push_helper_path(output: &mut Vec<Token>, name: &str, facade: TokenTree, arena: &mut Arena) {
    output.push(Token::new(Kind::Ident, sym::DOLLAR_CRATE, arena.add(facade)));
    push_operator(output, Token::operator(sym::PATH_SEP, 0), 0);
    output.push(arena.ident(name, Span::call_site()));
}

/// Rewrites the call that ends the output to go through the facade's `__relay!`. rustc drops the
/// invisible delimiters of a procedural macro at the top of a call's arguments, but not those that
/// a `macro_rules!` puts there.
pub fn relay(
    output: &mut Vec<Token>,
    path: usize,
    arguments: usize,
    facade: TokenTree,
    arena: &mut Arena,
) {
    let call = output.split_off(path);
    let arguments = Cursor::new(&call, arguments - path);
    let bang = arguments.previous();
    let span = Span::call_site();
    push_helper_path(output, RELAY, facade, arena);
    output.push(*bang.token());
    let open = output.len();
    output.push(*arguments.token());
    push_group(output, opener(sym::BRACKET, 0), &call[..bang.at()]);
    let (mut plain, mut cursor) = (arguments.inside(), arguments.inside());
    while !cursor.is_end() {
        let term = cursor.bump();
        let Content::Known(class) = term.token().content else { continue };
        if let Some(kind) = relay_kind(class) {
            push_group(output, opener(sym::BRACKET, 0), plain.up_to(term));
            output.push(arena.ident(kind, span));
            let start = output.len();
            output.push(opener(sym::PAREN, 0));
            push_all(output, &call[term.contents()]);
            // rustc does not match an empty visibility unless something follows it.
            if class == Class::Vis {
                output.push(Token::operator(sym::COMMA, 0));
            }
            close_group(output, start);
            plain = cursor;
        }
    }
    push_group(output, opener(sym::BRACKET, 0), plain.up_to(cursor));
    close_group(output, open);
}

/// Whether the output starts with a call of the relay, and not of a namesake that a template wrote.
pub fn is_relayed(output: &[Token]) -> bool {
    matches!(output, [_, _, _, name, ..] if name.is_callers() && *name.sym.text() == *RELAY)
}
