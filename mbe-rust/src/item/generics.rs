//! Generic parameters and `where` clauses.

use super::write::push_element;
use crate::scan::Scanner;
use crate::tokens::{Class, Cursor, Kind, Token, first_visible, push_operator, push_range, sym};
use crate::util::loops::{RangeLoops, SliceLoops};

#[derive(Clone)]
pub struct GenericParameter {
    pub name: Token,
    /// All of it, and how much of that comes before its default.
    pub tokens: Vec<Token>,
    before_default: usize,
    is_type: bool,
}

#[derive(Clone, Default)]
pub struct Generics {
    pub parameters: Vec<GenericParameter>,
    /// With its `where`, or empty.
    pub where_clause: Vec<Token>,
}

/// The parameters in the `<…>` at `open`, if there is one.
pub fn read_parameters(tokens: &[Token], open: usize) -> Vec<GenericParameter> {
    let (mut parameters, mut end) = (Vec::new(), Cursor::new(tokens, open));
    while end.token().ch == if end.at() == open { b'<' } else { b',' } {
        let start = end.next_token();
        let default = start.outside_angles(|token, _| matches!(token.ch, b',' | b'>' | b'='));
        end = default.outside_angles(|token, _| matches!(token.ch, b',' | b'>'));
        let mut first = start.past_attributes();
        let is_const = first.eat(sym::CONST);
        let name = first_visible(first.up_to(end));
        if let Some(&name) = name.filter(|name| matches!(name.kind, Kind::Ident | Kind::Lifetime)) {
            let (mut all, is_type) = (Vec::new(), !is_const && name.kind == Kind::Ident);
            push_range(&mut all, start.up_to(end));
            parameters.push(GenericParameter {
                name,
                tokens: all,
                before_default: default.at() - start.at(),
                is_type,
            });
        }
    }
    parameters
}

impl GenericParameter {
    pub fn without_default(&self) -> &[Token] {
        &self.tokens[..self.before_default]
    }
}

impl Generics {
    pub fn is_empty(&self) -> bool {
        self.parameters.is_empty() && self.where_clause.is_empty()
    }

    /// `<a, b>` with one part of each parameter, or nothing. Lifetimes come first.
    fn angled(&self, part: fn(&GenericParameter) -> &[Token]) -> Vec<Token> {
        let Some(first) = self.parameters.first() else { return Vec::new() };
        let mut tokens = vec![Token::operator(sym::LT, first.tokens[0].origin)];
        for &wants_lifetimes in &[true, false] {
            for parameter in &self.parameters {
                if (parameter.name.kind == Kind::Lifetime) == wants_lifetimes {
                    push_element(&mut tokens, 1, part(parameter));
                }
            }
        }
        tokens.push(Token::operator(sym::GT, tokens[tokens.len() - 1].origin));
        tokens
    }

    pub fn as_declared(&self) -> Vec<Token> {
        self.angled(|parameter| &parameter.tokens)
    }

    pub fn for_impl(&self) -> Vec<Token> {
        self.angled(GenericParameter::without_default)
    }

    pub fn as_arguments(&self) -> Vec<Token> {
        self.angled(|parameter| std::slice::from_ref(&parameter.name))
    }

    /// `::<T, N>`, or nothing. Lifetimes are left out, since rustc refuses those that are bound at
    /// the call.
    pub fn turbofish(&self) -> Vec<Token> {
        let parameters =
            self.parameters.filtered(|parameter| parameter.name.kind != Kind::Lifetime);
        let (given, mut tokens) = (Generics { parameters, where_clause: Vec::new() }, Vec::new());
        if let Some(first) = given.parameters.first() {
            push_operator(&mut tokens, Token::operator(sym::PATH_SEP, first.name.origin), 0);
            tokens.append(&mut given.as_arguments());
        }
        tokens
    }

    pub fn type_names(&self) -> Vec<Token> {
        let mut names = Vec::new();
        for parameter in &self.parameters {
            if parameter.is_type {
                names.push(parameter.name);
            }
        }
        names
    }

    /// The parameter that is spelt like `name`.
    pub fn named(&self, name: &Token) -> Option<&GenericParameter> {
        self.parameters.find(|parameter| parameter.name.is(name.sym))
    }

    /// Adds what a template wrote. Where it declares a parameter again, its bounds still count.
    /// `keyword` is a `where`, for when one is needed.
    pub fn merge(&mut self, written: Generics, keyword: Token) {
        let first = written.where_clause.first().copied().unwrap_or(keyword);
        for parameter in &written.parameters {
            let bounded = parameter.without_default();
            let Some(own) = self.named(&parameter.name) else {
                self.parameters.push(parameter.clone());
                continue;
            };
            let is_new =
                bounded.any(|token| !token.is_callers()) || bounded.len() != own.before_default;
            if is_new && matches!(bounded.get(1), Some(colon) if colon.is(sym::COLON)) {
                self.add_predicates(first, bounded);
            }
        }
        // `${where_clause(x)}` gives a clause that is here already.
        let is_own = |own: &Token| first.origin == own.origin;
        let known = if self.where_clause.first().is_some_and(is_own) {
            &self.where_clause[..]
        } else {
            &[]
        };
        let mut skipped = 1;
        while skipped < known.len().min(written.where_clause.len())
            && known[skipped].origin == written.where_clause[skipped].origin
        {
            skipped += 1;
        }
        let rest = written.where_clause.get(skipped..).unwrap_or_default();
        let has_comma = matches!(rest.first(), Some(first) if first.is(sym::COMMA));
        self.add_predicates(first, &rest[has_comma as usize..]);
    }

    fn add_predicates(&mut self, keyword: Token, predicates: &[Token]) {
        if self.where_clause.is_empty() && !predicates.is_empty() {
            self.where_clause.push(keyword);
        }
        push_element(&mut self.where_clause, 1, predicates);
    }

    /// Only the parameters that `head` mentions, or the bounds of those do, since an `impl` may
    /// have no others.
    pub fn needed_by(&self, head: &[Token]) -> Self {
        let (mut seen, mut needed) = (head.to_vec(), Generics::default());
        let mut predicates = Vec::new();
        let mut clause = self.where_clause.clone();
        clause.push(Token::END);
        let mut end = Cursor::new(&clause, 0);
        while !end.is_end() {
            let start = end.next();
            end = start.next_comma();
            predicates.push(start.up_to(end));
        }
        let mut at = 0;
        while at < seen.len() {
            let name = seen[at];
            at += 1;
            let (Some(parameter), None) = (self.named(&name), needed.named(&name)) else {
                continue;
            };
            needed.parameters.push(parameter.clone());
            seen.extend_from_slice(&parameter.tokens);
            for predicate in &predicates {
                if matches!(predicate.first(), Some(bounded) if bounded.is(name.sym)) {
                    seen.extend_from_slice(predicate);
                }
            }
        }
        for &predicate in &predicates {
            let is_left_out =
                |name: &Token| self.named(name).is_some() && needed.named(name).is_none();
            if !predicate.any(is_left_out) {
                needed.add_predicates(clause[0], predicate);
            }
        }
        needed
    }

    /// Adds each path in the fragment `ty` that goes through a type parameter, such as `I::Item`.
    pub fn add_paths(&self, ty: &[Token], found: &mut Vec<Vec<Token>>) {
        let is_parameter = |token: &Token| matches!(self.named(token), Some(own) if own.is_type);
        // A lifetime that a `for<'a>` binds means nothing in a `where` clause.
        let is_in_scope = |token: &Token| {
            token.kind != Kind::Lifetime
                || token.is(sym::STATIC_LIFETIME)
                || self.named(token).is_some()
        };
        for at in 1..ty.len() {
            let here = Cursor::new(ty, at);
            let begins = match ty[at].ch {
                b'<' => !here.previous().is_name(),
                _ => is_parameter(&ty[at]) && here.next().is(sym::PATH_SEP),
            };
            if !begins || here.follows(sym::PATH_SEP) {
                continue;
            }
            let mut path = Vec::new();
            push_range(&mut path, &ty[at..Scanner::new(ty, at).longest(Class::Ty).unwrap_or(at)]);
            // A literal's symbol does not tell it from another.
            let is_same = |other: &Vec<Token>| {
                other.len() == path.len()
                    && !(0..path.len())
                        .has(|at| !other[at].is(path[at].sym) || other[at].kind == Kind::Literal)
            };
            if path.any(is_parameter) && path.all(is_in_scope) && !found.any(is_same) {
                found.push(path);
            }
        }
    }
}
