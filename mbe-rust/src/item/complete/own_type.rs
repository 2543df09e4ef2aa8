//! Writes the type that a derive is on, in full.

use crate::item::member::Item;
use crate::loops::SliceLoops;
use crate::tokens::{INTACT, Kind, Token, after, close_group, contents, push_operator, sym, terms};

impl Item {
    /// Writes `Name::<T>`, which suits types and expressions alike.
    pub(super) fn push_type(&self, output: &mut Vec<Token>) {
        let generics = &self.members[0].generics;
        output.push(self.name());
        if !generics.parameters.is_empty() {
            push_operator(output, Token::operator(sym::PATH_SEP, self.name().origin), 0);
            output.append(&mut generics.as_arguments());
        }
    }

    /// Replaces the caller's `Self`, which would mean another type in a builder or a mirror.
    pub(super) fn spell_out_self(&self, written: Vec<Token>) -> Vec<Token> {
        if !written.any(is_callers_self) {
            return written;
        }
        let tokens = &*written;
        let (mut output, mut opens, mut at) = (Vec::new(), Vec::new(), 0);
        while at < tokens.len() {
            let (token, end) = (tokens[at], after(tokens, at));
            let is_quoted =
                at >= 2 && tokens[at - 2].is(sym::STRINGIFY) && tokens[at - 1].is(sym::BANG);
            match token.kind {
                Kind::Open if is_quoted || !holds_types_self(tokens, at) => {
                    output.extend_from_slice(&tokens[at..end]);
                    at = end - 1;
                }
                Kind::Open => {
                    opens.push(output.len());
                    output.push(Token { flags: token.flags & !INTACT, ..token });
                }
                Kind::Close => close_group(&mut output, opens.pop().unwrap_or(0)),
                _ if is_callers_self(&token) => self.push_type(&mut output),
                _ => output.push(token),
            }
            at += 1;
        }
        output
    }
}

fn is_callers_self(token: &Token) -> bool {
    token.is(sym::SELF_TYPE) && token.is_callers()
}

/// Whether the group at `at` may hold a `Self` for the type. The caller's block may have its own.
fn holds_types_self(tokens: &[Token], at: usize) -> bool {
    let inside = contents(tokens, at);
    let binds_self = |&term: &usize| {
        matches!(tokens[term].sym, sym::IMPL | sym::TRAIT | sym::STRUCT | sym::ENUM | sym::UNION)
    };
    let is_callers_block = tokens[at].is(sym::BRACE) && tokens[at].is_callers();
    tokens[inside.clone()].any(is_callers_self)
        && !(is_callers_block && terms(tokens, inside).any(binds_self))
}
