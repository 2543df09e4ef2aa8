//! The functions that make names, strings and errors.

use super::case;
use super::state::{Call, Done};
use super::value::{Source, Value, continues_name, fail, unit};
use crate::language::{Case, Function};
use crate::scan::MOST_NESTING;
use crate::tokens::{Kind, Token, sym};
use crate::unique;
use mbe_core::Scope;
use std::hash::{DefaultHasher, Hash, Hasher};

impl<'m> Call<'m> {
    /// The reader has checked how many `arguments` there are.
    pub fn call(
        &mut self,
        function: Function,
        arguments: &[Value],
        scope: &Scope,
    ) -> Done<'m, Value> {
        let first = &arguments[0];
        match function {
            Function::Concat => self.concat(arguments),
            Function::Case(case) => self.change_case(first, case),
            Function::String => Ok(Value::Text(self.join(arguments)?, scope_source(arguments))),
            Function::Fresh => self.fresh(first, scope),
            Function::Inject => self.inject(first, &arguments[1]),
            Function::Error => fail(first.blame(), self.join(&arguments[1..])?),
        }
    }

    fn join(&self, pieces: &[Value]) -> Done<'m, String> {
        let mut text = String::new();
        for piece in pieces {
            text += &self
                .text_of(piece)
                .map_or_else(|| self.mismatch(piece, "something to put in a string"), Ok)?;
        }
        Ok(text)
    }

    fn concat(&self, pieces: &[Value]) -> Done<'m, Value> {
        let mut name = String::new();
        for piece in pieces {
            if let Some(text) = self.name_of(piece).filter(|text| continues_name(text)) {
                name += &text;
                continue;
            }
            let text = self
                .name_of(piece)
                .or_else(|| self.string_of(piece))
                .or_else(|| Some(self.integer_of(piece)?.to_string()));
            let text = text
                .or_else(|| self.text_of(piece))
                .map_or_else(|| self.mismatch(piece, "a piece of a name"), Ok)?;
            let character = text.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
            let text = character.unwrap_or(&text);
            if !continues_name(text) {
                let title = self.compiled.title();
                return fail(
                    piece.blame(),
                    format!(
                        "{title} makes a name from `{text}`, which cannot be part of an identifier"
                    ),
                );
            }
            name += text;
        }
        Ok(Value::Name(name, scope_source(pieces)))
    }

    fn change_case(&self, value: &Value, case: Case) -> Done<'m, Value> {
        let name = self.name_of(value);
        if let (Some(name), false) = (&name, matches!(case, Case::Kebab)) {
            return Ok(Value::Name(case::convert(name, case), value.source()));
        }
        match (name, self.string_of(value), self.integer_of(value)) {
            (Some(text), ..) | (_, Some(text), _) => {
                Ok(Value::Text(case::convert(&text, case), value.source()))
            }
            // The fields of a tuple are numbers, which have no case.
            (.., Some(number)) if case == Case::Kebab => {
                Ok(Value::Text(number.to_string(), value.source()))
            }
            (.., Some(_)) => Ok(value.clone()),
            _ => self.mismatch(value, "a name or a string"),
        }
    }

    fn fresh(&mut self, stem: &Value, scope: &Scope) -> Done<'m, Value> {
        // The fields of a tuple are numbers.
        let numbered = || Some(format!("field_{}", usize::try_from(self.integer_of(stem)?).ok()?));
        let Some(name) = self.name_of(stem).or_else(numbered) else {
            return self.mismatch(stem, "a name");
        };
        let mut hasher = DefaultHasher::new();
        (self.identity(), self.step, scope.serial(), &name).hash(&mut hasher);
        for round in scope.rounds().iter().filter(|round| !round.optional) {
            (round.index as u64).hash(&mut hasher);
        }
        // Digits alone suit every case style, and `_` all but that of types.
        let is_camel =
            name.chars().any(char::is_uppercase) && !name.trim_start_matches('_').contains('_');
        let joiner = if is_camel || name.ends_with('_') { "" } else { "_" };
        Ok(Value::Name(format!("{name}{joiner}{}", hasher.finish()), stem.source()))
    }

    /// A number for this call: its crate, text and place, and how many such calls came before it.
    fn identity(&mut self) -> u64 {
        if let Some(identity) = self.identity {
            return identity;
        }
        let mut hasher = DefaultHasher::new();
        self.compiled.name.text().hash(&mut hasher);
        // Names from two crates meet in glob imports and at the linker.
        std::env::var("CARGO_CRATE_NAME").ok().hash(&mut hasher);
        for token in self.input.iter().take(64) {
            self.arena.text(token).hash(&mut hasher);
        }
        let place = self.first_token.and_then(|token| self.arena.position(self.arena.span(&token)));
        place.map(|(start, _)| (start.0 as u64, start.1 as u64)).hash(&mut hasher);
        *self.identity.insert(unique::number(hasher.finish()))
    }

    fn inject(&mut self, name: &Value, witness: &Value) -> Done<'m, Value> {
        let Some(source) = witness.source() else {
            return self.mismatch(witness, "a token of the caller's");
        };
        let span = self.arena.tree(&source).span();
        match (name.only_token(), self.name_of(name)) {
            (Some(token), _) if token.kind == Kind::Lifetime || token.is(sym::SELF) => {
                Ok(Value::Tokens(vec![Token {
                    origin: self.arena.respanned(token, span),
                    author: source.author,
                    ..*token
                }]))
            }
            (_, Some(name)) => Ok(Value::Name(name, Some(source))),
            _ => self.mismatch(name, "a name"),
        }
    }

    /// Calls a function that is written in Rust.
    pub fn call_custom(&mut self, custom: usize, arguments: &[Value]) -> Done<'m, Value> {
        let mut streams = Vec::new();
        for argument in arguments {
            let mark = self.output.len();
            self.write_value(argument)?;
            let tokens = self.output.split_off(mark);
            streams.push(self.arena.emit(&crate::protect::for_reading(&tokens)));
        }
        let result = self.compiled.customs.functions[custom].1(&streams);
        let result = result.and_then(|stream| {
            self.arena
                .flatten(stream, MOST_NESTING)
                .map_err(|deep| deep.into_error(&self.compiled.title()))
        });
        match result {
            Ok(tokens) => Ok(unit(&tokens[..tokens.len() - 1])),
            Err(error) => fail(
                &[Token::operator(sym::POUND, self.arena.place(error.span()))],
                error.to_string(),
            ),
        }
    }
}

/// The piece that lends a name or a string its span, and so its scope: the caller's if there is
/// one. A computed number has no scope.
fn scope_source(mut pieces: &[Value]) -> Source {
    let (mut best, mut best_rank) = (None, 0);
    while let [piece, rest @ ..] = pieces {
        pieces = rest;
        if let (Some(source), false) = (piece.source(), matches!(piece, Value::Integer(..))) {
            let rank =
                1 + 2 * (source.is_callers()) as u8 + matches!(source.kind, Kind::Ident) as u8;
            if rank > best_rank {
                (best, best_rank) = (Some(source), rank);
            }
        }
    }
    best
}
