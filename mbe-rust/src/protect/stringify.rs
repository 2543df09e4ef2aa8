//! Keeps the caller's spacing in `stringify!`. Tokens lose theirs in a procedural macro, so
//! `Vec<u8>` would print as `Vec < u8 >`.

use crate::tokens::{
    Arena, Cursor, Gap, INTACT, Kind, Printer, RELOCATED, Token, close_group, macro_name,
    open_core_call, opener, push_group, sym,
};
use proc_macro2::Literal;

/// Replaces the call that ends the output by its text, if rustc would space that wrongly, and says
/// whether it did. With `checks`, rustc is still made to expand the callee, on nothing: a user's own
/// macro of that name then gives an error, and not the wrong result.
pub fn fold(
    output: &mut Vec<Token>,
    path: usize,
    arguments: usize,
    checks: bool,
    arena: &mut Arena,
) -> bool {
    let group = Cursor::new(output, arguments);
    let (inside, bang) = (&output[group.contents()], group.previous());
    if !may_be_standard(&output[path..bang.at()]) || !loses_spacing(inside, arena) {
        return false;
    }
    let literal = Literal::string(&Printer::print(Some(arena), inside));
    let name = *macro_name(group);
    let text = Token { author: name.author, ..arena.literal(literal, arena.span(&name)) };
    let call = output.split_off(path);
    if !checks {
        output.push(text);
        return true;
    }
    let open = open_core_call(output, "concat", arena);
    output.extend_from_slice(&[text, Token::operator(sym::COMMA, 0)]);
    output.extend_from_slice(&call[..arguments - path]);
    push_group(output, opener(sym::PAREN, call[arguments - path].origin), &[]);
    close_group(output, open);
    true
}

/// Libraries re-export it under `$crate`.
fn may_be_standard(path: &[Token]) -> bool {
    match path {
        [_] | [Token { sym: sym::DOLLAR_CRATE, .. }, ..] => true,
        [.., module, _, _, _] => matches!(&*module.sym.text(), "core" | "std"),
        _ => false,
    }
}

/// Whether two tokens touch in the source that rustc would print apart.
fn loses_spacing(tokens: &[Token], arena: &Arena) -> bool {
    let (mut previous, mut at) = (None::<&Token>, 0);
    while at < tokens.len() {
        let token = &tokens[at];
        let is_whole = token.is_delimiter() && token.flags & INTACT != 0;
        let end = at + if is_whole || token.kind == Kind::Punct { token.width as usize } else { 1 };
        let follows_fragment = at > 0 && tokens[at - 1].is(sym::FRAGMENT_END);
        at = end.min(tokens.len());
        if token.is_invisible() {
            continue;
        }
        if let Some(left) = previous {
            let stays_close = matches!(token.sym, sym::COMMA | sym::SEMI | sym::END)
                || left.is_delimiter()
                || (token.is(sym::DOT) && left.kind != Kind::Punct)
                || (left.is(sym::DOT) && token.kind != Kind::Punct)
                || (token.is(sym::PAREN) && left.is_name() && !follows_fragment);
            // A computed `-` shares the origin of its digits, but so may all that moved to one field.
            let is_one = left.origin == token.origin && left.flags & RELOCATED == 0;
            if !stays_close && (is_one || arena.gap(left, token) == Gap::Nothing) {
                return true;
            }
        }
        previous = Some(&tokens[at - 1]);
    }
    false
}
