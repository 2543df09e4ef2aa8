//! Decides which groups of a `macro_rules!` and of its calls can stay with the compiler.

use super::head::{Head, begins_clause};
use crate::language::Sort;
use crate::tokens::{
    Kind, Sealing, Token, after, close_group, contents, seal_constants, sym, terms,
};
use crate::util::loops::SliceLoops;

/// What calls of this definition may seal. Whatever computes may read any token.
pub fn of_calls(tokens: &[Token], head: &Head) -> Sealing {
    let is_clause = |&at: &usize| begins_clause(tokens[at].sym);
    let body = contents(tokens, head.body);
    if head.sort != Sort::MacroRules || terms(tokens, body.clone()).any(is_clause) {
        return Sealing::Nothing;
    }
    let (mut sealing, mut rest) = (Sealing::Bodies, &tokens[body]);
    while let [first, more @ ..] = rest {
        match more {
            _ if !first.is(sym::DOLLAR) => {}
            [Token { sym: sym::BRACE, .. }, ..] => return Sealing::Nothing,
            [_, Token { sym: sym::COLON, .. }, class, ..]
                if class.sym.text().starts_with("pat") =>
            {
                sealing = Sealing::Quotations
            }
            _ => {}
        }
        rest = more;
    }
    sealing
}

/// The `macro_rules!` that is all of `source`, with the constant groups of its templates sealed.
/// One that may call itself is left alone, since its output is read again.
pub fn with_constants_sealed(source: Vec<Token>) -> Vec<Token> {
    let [_, _, name, rest @ ..] = &source[..] else { return source };
    if rest.any(|token| token.is(name.sym)) || !source[after(&source, 3)].is_close() {
        return source;
    }
    let mut sealed = source[..4].to_vec();
    for at in terms(&source, contents(&source, 3)) {
        let term = &source[at..after(&source, at)];
        if term[0].kind == Kind::Open && source[at - 1].ch == b'>' {
            seal_constants(term, &mut sealed);
        } else {
            sealed.extend_from_slice(term);
        }
    }
    close_group(&mut sealed, 3);
    sealed.push(Token::END);
    sealed
}
