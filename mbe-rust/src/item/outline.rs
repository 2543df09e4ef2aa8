//! Finds the parts of an item, be it the user's or a template's. rustc checks both, so only
//! keywords and brackets are followed.

use super::entry::past_attributes;
use crate::scan::Scanner;
use crate::tokens::{
    Class, Cursor, Kind, Token, after, after_type_term, macro_name, sym, unwrapped,
};

/// Where each part of a function, an `impl`, a trait or a type starts. A part that is missing
/// starts where the next one does.
#[derive(Clone, Copy)]
pub struct Outline {
    pub attributes: usize,
    pub visibility: usize,
    pub qualifiers: usize,
    /// Any name follows it.
    pub keyword: usize,
    pub generics: usize,
    /// Parameters and result, trait and type, supertraits, or the fields of a tuple.
    pub head: usize,
    pub where_clause: usize,
    /// A block or a `;`.
    pub body: usize,
    pub end: usize,
}

impl Outline {
    /// The item at `at`. Without one, gives how far it had to look.
    pub fn read(tokens: &[Token], at: usize) -> Result<Self, usize> {
        let visibility = Cursor::new(tokens, at).past_attributes();
        let mut cursor = past_visibility(visibility);
        let qualifiers = cursor.at();
        while matches!(
            cursor.sym(),
            sym::DEFAULT
                | sym::CONST
                | sym::ASYNC
                | sym::SAFE
                | sym::UNSAFE
                | sym::AUTO
                | sym::EXTERN
        ) {
            if cursor.bump().is(sym::EXTERN) && matches!(cursor.kind(), Kind::Literal | Kind::Open)
            {
                cursor.bump();
            }
        }
        let keyword = cursor.at();
        let generics = match cursor.sym() {
            sym::IMPL => cursor.next(),
            sym::FN | sym::TRAIT | sym::STRUCT | sym::ENUM | sym::UNION | sym::TYPE
                if cursor.next().kind() == Kind::Ident =>
            {
                cursor.next().next()
            }
            _ => return Err(at),
        };
        let head = match generics.token().ch {
            b'<' => after_type_term(tokens, generics.at()),
            _ => generics.at(),
        };
        let where_clause = cursor
            .moved_to(head)
            .outside_angles(|token, here| token.is(sym::WHERE) || is_body(token, here));
        let body = where_clause.outside_angles(is_body);
        if body.is_end() {
            return Err(body.at());
        }
        Ok(Outline {
            attributes: at,
            visibility: visibility.at(),
            qualifiers,
            keyword,
            generics: generics.at(),
            head,
            where_clause: where_clause.at(),
            body: body.at(),
            end: body.end(),
        })
    }

    /// What follows the keyword. An `impl` has no name.
    pub fn name<'t>(&self, tokens: &'t [Token]) -> &'t Token {
        Cursor::new(tokens, self.keyword).next().token()
    }

    /// What follows the `->` of a function.
    pub fn result<'t>(&self, tokens: &'t [Token]) -> Option<&'t [Token]> {
        tokens.get(after(tokens, self.head) + "->".len()..self.where_clause)
    }

    /// The `{` of the body, which may lie in a fragment. Without one, its `;`.
    pub fn braces(&self, tokens: &[Token]) -> usize {
        self.body + (self.end - self.body - unwrapped(&tokens[self.body..self.end]).len()) / 2
    }

    /// The `for` between the trait and the type of an `impl`, and not that of `for<'a>`.
    pub fn separator(&self, tokens: &[Token]) -> Option<usize> {
        let mut head = Cursor::new(tokens, self.head);
        head.eat(sym::FOR);
        let found = head.outside_angles(|token, here| {
            (token.is(sym::FOR) && follows_type(here)) || is_body(token, here)
        });
        Some(found.at()).filter(|&at| at < self.where_clause)
    }
}

/// What follows any visibility at `start`.
pub fn past_visibility(start: Cursor<'_>) -> Cursor<'_> {
    if !matches!(start.sym(), sym::PUB | sym::FRAGMENT) {
        return start;
    }
    let end = Scanner::new(start.tokens(), start.at()).longest(Class::Vis);
    start.moved_to(end.unwrap_or(start.at()))
}

fn follows_type(here: Cursor<'_>) -> bool {
    let before = here.previous_token().token();
    before.ends_operand() || (before.ch == b'>' && !here.follows(sym::ARROW))
}

fn is_body(token: &Token, here: Cursor<'_>) -> bool {
    match token.sym {
        sym::SEMI => true,
        // A macro in the place of a type may have braces too.
        sym::BRACE => !(here.previous_token().is(sym::BANG) && macro_name(here).is_name()),
        sym::FRAGMENT => {
            let inside = unwrapped(here.term());
            inside
                .first()
                .is_some_and(|open| open.is(sym::BRACE) && after(inside, 0) == inside.len())
        }
        _ => false,
    }
}

/// The `self` of the receiver that the parameter at `at` is, if it is one.
pub fn receiver_at(tokens: &[Token], at: usize) -> Option<usize> {
    let mut at = past_attributes(tokens, at);
    while tokens[at].kind == Kind::Lifetime
        || matches!(tokens[at].sym, sym::AND | sym::MUT | sym::FRAGMENT)
    {
        at += 1;
    }
    is_self_value(tokens, at).then_some(at)
}

/// Whether a `self` stands at `at` that does not begin a path.
pub fn is_self_value(tokens: &[Token], at: usize) -> bool {
    tokens[at].is(sym::SELF) && !Cursor::new(tokens, at).next().is(sym::PATH_SEP)
}
