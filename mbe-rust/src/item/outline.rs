//! Finds the parts of an item, be it the user's or a template's. rustc checks both, so only
//! keywords and brackets are followed.

use super::entry::past_attributes;
use crate::scan::Scanner;
use crate::tokens::{Class, Kind, Token, after, sym, unwrapped};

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
        let visibility = past_attributes(tokens, at);
        let qualifiers = past_visibility(tokens, visibility);
        let mut keyword = qualifiers;
        loop {
            match tokens[keyword].sym {
                sym::DEFAULT | sym::CONST | sym::ASYNC | sym::SAFE | sym::UNSAFE | sym::AUTO => {}
                sym::EXTERN if matches!(tokens[keyword + 1].kind, Kind::Literal | Kind::Open) => {
                    keyword += 1
                }
                sym::EXTERN => {}
                _ => break,
            }
            keyword = after(tokens, keyword);
        }
        let generics = match tokens[keyword].sym {
            sym::IMPL => keyword + 1,
            sym::FN | sym::TRAIT | sym::STRUCT | sym::ENUM | sym::UNION | sym::TYPE
                if tokens[keyword + 1].kind == Kind::Ident =>
            {
                keyword + 2
            }
            _ => return Err(at),
        };
        let mut head = generics;
        if tokens[head].ch == b'<' {
            head = outside_angles(tokens, head + 1, |tokens, at| tokens[at].ch == b'>');
            head += (tokens[head].ch == b'>') as usize;
        }
        let where_clause = outside_angles(tokens, head, |tokens, at| {
            tokens[at].is(sym::WHERE) || is_body(tokens, at)
        });
        let body = outside_angles(tokens, where_clause, is_body);
        if tokens[body].is_close() {
            return Err(body);
        }
        let (attributes, end) = (at, after(tokens, body));
        Ok(Outline {
            attributes,
            visibility,
            qualifiers,
            keyword,
            generics,
            head,
            where_clause,
            body,
            end,
        })
    }

    /// The `{` of the body, which may lie in a fragment. Without one, its `;`.
    pub fn braces(&self, tokens: &[Token]) -> usize {
        self.body + (self.end - self.body - unwrapped(&tokens[self.body..self.end]).len()) / 2
    }

    /// The `for` between the trait and the type of an `impl`, and not that of `for<'a>`.
    pub fn separator(&self, tokens: &[Token]) -> Option<usize> {
        let at = outside_angles(&tokens[self.head - 1..], 1, |tokens, at| {
            let (before, is_arrow) = (&tokens[at - 1], at > 1 && tokens[at - 2].is(sym::ARROW));
            let follows_type = before.ends_operand() || (before.ch == b'>' && !is_arrow);
            (tokens[at].is(sym::FOR) && at > 1 && follows_type) || is_body(tokens, at)
        });
        Some(self.head - 1 + at).filter(|&at| at < self.where_clause)
    }
}

/// The position after any visibility at `at`.
pub fn past_visibility(tokens: &[Token], at: usize) -> usize {
    match tokens[at].sym {
        sym::PUB | sym::FRAGMENT => Scanner::new(tokens, at).longest(Class::Vis).unwrap_or(at),
        _ => at,
    }
}

/// The first place from `at` that lies in no `<…>` and is `wanted`, or else the end of the list.
pub fn outside_angles(
    tokens: &[Token],
    mut at: usize,
    wanted: fn(&[Token], usize) -> bool,
) -> usize {
    let mut depth = 0usize;
    while !tokens[at].is_close() && (depth > 0 || !wanted(tokens, at)) {
        match tokens[at].ch {
            b'<' => depth += 1,
            b'>' => depth = depth.saturating_sub(1),
            _ => {}
        }
        at = if matches!(tokens[at].ch, b'<' | b'>') { at + 1 } else { after(tokens, at) };
    }
    at
}

/// The comma or the end that follows the type or the parameter at `at`.
pub fn next_comma(tokens: &[Token], at: usize) -> usize {
    outside_angles(tokens, at, |tokens, at| tokens[at].is(sym::COMMA))
}

fn is_body(tokens: &[Token], at: usize) -> bool {
    match tokens[at].sym {
        sym::SEMI => true,
        // A macro in the place of a type may have braces too.
        sym::BRACE => !(at > 1 && tokens[at - 1].is(sym::BANG) && tokens[at - 2].is_name()),
        sym::FRAGMENT => {
            let inside = unwrapped(&tokens[at..after(tokens, at)]);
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
    tokens[at].is(sym::SELF) && !tokens[at + 1].is(sym::PATH_SEP)
}
