//! Gives each `impl` for the type its generics and `where` clause.

use super::generics::{Parameter, angled, read_parameters};
use super::item::Item;
use crate::tokens::{Arena, Kind, Token, after, close_group, push_range, sym};
use std::ops::Range;

/// The parts of `impl<…> Trait for Name where … { … }`.
pub(super) struct Header {
    parameters: Vec<Parameter>,
    /// Where the trait or type starts, where its `where` or else its body does, and its body.
    subject: usize,
    where_at: usize,
    body: usize,
}

impl Item {
    /// Whether the type is named at `at`, with no arguments.
    fn is_bare_name(&self, tokens: &[Token], at: usize) -> bool {
        let next = tokens[at + 1..].iter().find(|next| !next.is_invisible());
        tokens[at].kind == Kind::Ident
            && tokens[at].origin == self.name().origin
            && !next.is_some_and(|next| next.ch == b'<' || next.is(sym::PATH_SEP))
    }

    /// The header of the `impl` item at `at`, if that names the type with no arguments.
    pub(super) fn header_at(&self, tokens: &[Token], at: usize) -> Option<Header> {
        if self.generics.parameters.is_empty() && self.generics.where_clause.is_empty() {
            return None;
        }
        let (parameters, subject) = read_parameters(tokens, at + 1);
        let (mut body, mut where_at, mut depth) = (subject, None, 0);
        while depth > 0 || !tokens[body].is(sym::BRACE) {
            match tokens[body].ch {
                _ if tokens[body].is_close() => return None,
                _ if tokens[body].is(sym::WHERE) => where_at = where_at.or(Some(body)),
                b'<' => depth += 1,
                b'>' => depth -= 1,
                _ => {}
            }
            body = if tokens[body].kind == Kind::Open || tokens[body].is(sym::ARROW) {
                after(tokens, body)
            } else {
                body + 1
            };
        }
        let where_at = where_at.unwrap_or(body);
        (subject..where_at).any(|place| self.is_bare_name(tokens, place)).then_some(Header {
            parameters,
            subject,
            where_at,
            body,
        })
    }

    /// Writes what follows the `impl` at `at`, up to its body, and gives the position of that.
    pub(super) fn push_header(
        &self,
        output: &mut Vec<Token>,
        tokens: &mut [Token],
        at: usize,
        mut header: Header,
        arena: &mut Arena,
    ) -> usize {
        let end = after(tokens, header.body);
        if self.rename_clashes(&mut tokens[at..=end], &header.parameters, arena) {
            header.parameters = read_parameters(tokens, at + 1).0;
        }
        // Where the template declares one of the type's own parameters again, its bounds still count.
        let is_types = |written: &Parameter| {
            self.generics.parameters.iter().any(|own| own.name.is(written.name.sym))
        };
        let (repeated, added): (Vec<Parameter>, Vec<Parameter>) =
            header.parameters.into_iter().partition(is_types);
        let mut merged: Vec<&Parameter> = self.generics.parameters.iter().chain(&added).collect();
        merged.sort_by_key(|parameter| parameter.name.kind != Kind::Lifetime);
        output.extend(angled(
            &merged.iter().map(|parameter| parameter.without_default()).collect::<Vec<_>>(),
        ));

        output.extend(self.with_arguments(tokens, header.subject..header.where_at));
        let own_bounds = self.with_arguments(tokens, header.where_at + 1..header.body);
        let is_new_bound = |written: &&Parameter| {
            let is_own = self.generics.parameters.iter().any(|own| {
                own.tokens
                    .iter()
                    .map(|t| t.origin)
                    .take(own.before_default)
                    .eq(written.without_default().iter().map(|t| t.origin))
            });
            !is_own && written.without_default().get(1).is_some_and(|colon| colon.is(sym::COLON))
        };
        let mut predicates = vec![self.generics.where_clause.get(1..).unwrap_or_default()];
        predicates.extend(repeated.iter().filter(is_new_bound).map(Parameter::without_default));
        predicates.push(&own_bounds);
        output.push(Token {
            author: tokens[at].author,
            ..arena.ident("where", arena.span(&tokens[at]))
        });
        let clause = output.len();
        for predicate in predicates.into_iter().filter(|predicate| !predicate.is_empty()) {
            if output.len() > clause && !output[output.len() - 1].is(sym::COMMA) {
                output.push(Token::operator(sym::COMMA, tokens[at].origin));
            }
            push_range(output, predicate);
        }
        output.truncate(output.len() - (output.len() == clause) as usize);
        header.body
    }

    /// Part of a header, where the type's bare name is given its arguments.
    fn with_arguments(&self, tokens: &[Token], range: Range<usize>) -> Vec<Token> {
        let (mut output, mut opens) = (Vec::new(), Vec::new());
        for place in range {
            match tokens[place].kind {
                Kind::Close => close_group(&mut output, opens.pop().unwrap_or(0)),
                kind => {
                    opens.extend((kind == Kind::Open).then_some(output.len()));
                    output.push(tokens[place]);
                }
            }
            if self.is_bare_name(tokens, place) {
                output.extend(self.generics.as_arguments());
            }
        }
        output
    }

    /// Whether the bare name at `at`, in the signature of an item of an `impl`, is the type.
    pub(super) fn is_type_in_signature(&self, tokens: &[Token], at: usize) -> bool {
        let is_declared = matches!(tokens[at - 1].sym, sym::FN | sym::TYPE)
            || (tokens[at - 1].is(sym::CONST) && tokens[at + 1].is(sym::COLON));
        let is_another = tokens[at - 2].is(sym::PATH_SEP) || tokens[at + 1].is(sym::BANG);
        self.is_bare_name(tokens, at) && !is_declared && !is_another
    }

    /// Renames each generic parameter that the template declares in this `impl`, or on a function
    /// in it, if the type has one of that name. Says whether there was any.
    fn rename_clashes(
        &self,
        tokens: &mut [Token],
        parameters: &[Parameter],
        arena: &mut Arena,
    ) -> bool {
        let mut declared: Vec<Token> = parameters.iter().map(|parameter| parameter.name).collect();
        for at in 0..tokens.len().saturating_sub(3) {
            if tokens[at].is(sym::FN) && tokens[at + 1].kind == Kind::Ident {
                declared.extend(
                    read_parameters(tokens, at + 2).0.iter().map(|parameter| parameter.name),
                );
            }
        }
        declared.retain(|name| {
            !name.is_callers() && self.generics.parameters.iter().any(|own| own.name.is(name.sym))
        });
        for at in 1..tokens.len() - 1 {
            let token = tokens[at];
            let is_member =
                tokens[at - 1].ch == b'.' || (at > 1 && tokens[at - 2].is(sym::PATH_SEP));
            if !token.is_callers() && !is_member && declared.iter().any(|name| name.is(token.sym)) {
                let name = format!("__{}", token.sym.bare().trim_start_matches('\''));
                let renamed = arena.ident(&name, arena.span(&token));
                let sym = if token.kind == Kind::Lifetime {
                    crate::tokens::Symbol::new(&format!("'{name}"))
                } else {
                    renamed.sym
                };
                tokens[at] = Token { sym, origin: renamed.origin, ..token };
            }
        }
        !declared.is_empty()
    }
}
