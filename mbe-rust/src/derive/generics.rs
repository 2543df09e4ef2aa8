//! Generic parameters and `where` clauses.

use super::Item;
use crate::scan::Scanner;
use crate::tokens::{Class, Kind, Token, after, first_visible, push_range, sym};

#[derive(Clone)]
pub struct Parameter {
    pub name: Token,
    /// All of it, and how much of that comes before its default.
    pub tokens: Vec<Token>,
    pub before_default: usize,
    pub is_type: bool,
}

#[derive(Default)]
pub struct Generics {
    pub parameters: Vec<Parameter>,
    /// With its `where`, or empty.
    pub where_clause: Vec<Token>,
}

/// The parameters in the `<…>` at `open`, and the position after it. rustc has checked those of
/// a type, and will check those of a template, so only the brackets are followed.
pub fn read_parameters(tokens: &[Token], open: usize) -> (Vec<Parameter>, usize) {
    let mut parameters = Vec::new();
    if tokens[open].ch != b'<' {
        return (parameters, open);
    }
    let (mut at, mut start, mut depth, mut default) = (open + 1, open + 1, 0, None);
    while !tokens[at].is_close() {
        let token = &tokens[at];
        match token.ch {
            b',' | b'>' if depth == 0 => {
                parameters
                    .extend(Parameter::new(&tokens[start..at], default.unwrap_or(at) - start));
                if token.ch == b'>' {
                    return (parameters, at + 1);
                }
                (start, default) = (at + 1, None);
            }
            b'=' if depth == 0 => default = default.or(Some(at)),
            b'<' => depth += 1,
            b'>' => depth -= 1,
            _ => {}
        }
        at = if token.kind == Kind::Open || token.is(sym::ARROW) {
            after(tokens, at)
        } else {
            at + 1
        };
    }
    (parameters, at)
}

impl Parameter {
    fn new(written: &[Token], before_default: usize) -> Option<Self> {
        let mut at = 0;
        while written.get(at)?.is(sym::POUND) {
            at = after(written, at + 1);
        }
        let is_const = written[at].is(sym::CONST);
        let name = *first_visible(&written[at + is_const as usize..])?;
        let mut tokens = Vec::new();
        push_range(&mut tokens, written);
        Some(Parameter {
            name,
            tokens,
            before_default,
            is_type: !is_const && name.kind == Kind::Ident,
        })
    }

    pub fn without_default(&self) -> &[Token] {
        &self.tokens[..self.before_default]
    }
}

/// `<a, b>`, or nothing.
pub fn angled(parts: &[&[Token]]) -> Vec<Token> {
    let mut tokens = Vec::new();
    for part in parts {
        tokens.push(Token::operator(
            if tokens.is_empty() { sym::LT } else { sym::COMMA },
            part[0].origin,
        ));
        push_range(&mut tokens, part);
    }
    tokens.extend(tokens.last().copied().map(|last| Token::operator(sym::GT, last.origin)));
    tokens
}

impl Generics {
    /// Reads a `where` clause at `at`, if there is one, and gives the position after it.
    pub fn read_where_clause(&mut self, tokens: &[Token], at: usize) -> usize {
        let mut scanner = Scanner::new(tokens, at);
        scanner.old_names = true;
        let mut end = scanner.longest(Class::WhereClause).unwrap_or(at);
        // Syntax that the scanner does not know still ends where the body begins.
        while end > at && !tokens[end].is_close() && !tokens[after(tokens, end)].is_close() {
            end = after(tokens, end);
        }
        if end > at {
            self.where_clause = tokens[at..end].to_vec();
        }
        end
    }

    pub fn as_declared(&self) -> Vec<Token> {
        angled(&self.parameters.iter().map(|parameter| &*parameter.tokens).collect::<Vec<_>>())
    }

    pub fn for_impl(&self) -> Vec<Token> {
        angled(&self.parameters.iter().map(Parameter::without_default).collect::<Vec<_>>())
    }

    pub fn as_arguments(&self) -> Vec<Token> {
        angled(
            &self
                .parameters
                .iter()
                .map(|parameter| std::slice::from_ref(&parameter.name))
                .collect::<Vec<_>>(),
        )
    }

    pub fn type_names(&self) -> Vec<Token> {
        self.parameters
            .iter()
            .filter(|parameter| parameter.is_type)
            .map(|parameter| parameter.name)
            .collect()
    }
}

impl Item {
    /// The type parameters, and then each path in a field that goes through one, such as `I::Item`.
    pub fn generic_types(&self) -> Vec<Vec<Token>> {
        let names = self.generics.type_names();
        let is_parameter = |token: &Token| names.iter().any(|name| name.is(token.sym));
        // A lifetime that a `for<'a>` binds means nothing in a `where` clause.
        let is_in_scope = |token: &Token| {
            token.kind != Kind::Lifetime
                || token.is(sym::STATIC_LIFETIME)
                || self.generics.parameters.iter().any(|own| own.name.is(token.sym))
        };
        let mut found: Vec<Vec<Token>> = names.iter().map(|&name| vec![name]).collect();
        for member in &self.members {
            let mut ty = member.ty.clone();
            ty.push(Token::END);
            for at in 1..member.ty.len() {
                let follows_path = ty[at - 1].ch == b':' && ty[at - 2].is(sym::PATH_SEP);
                let begins = match ty[at].ch {
                    b'<' => !ty[at - 1].is_name(),
                    _ => is_parameter(&ty[at]) && ty[at + 1].is(sym::PATH_SEP),
                };
                if !begins || follows_path {
                    continue;
                }
                let mut path = Vec::new();
                push_range(
                    &mut path,
                    &ty[at..Scanner::new(&ty, at).longest(Class::Ty).unwrap_or(at)],
                );
                // A literal's symbol does not tell it from another.
                let is_same = |other: &Vec<Token>| {
                    other.len() == path.len()
                        && other
                            .iter()
                            .zip(&path)
                            .all(|(a, b)| a.is(b.sym) && a.kind != Kind::Literal)
                };
                if path.iter().any(is_parameter)
                    && path.iter().all(is_in_scope)
                    && !found.iter().any(is_same)
                {
                    found.push(path);
                }
            }
        }
        found
    }
}
