//! The functions that make names.

use super::arguments::{Arguments, Computed};
use super::case::{self, Case};
use crate::call::state::{Call, Done, fail};
use crate::call::value::{Value, scope_source};
use crate::tokens::{Kind, Token, continues_name, sym, unique, without_raw};
use mbe_core::Scope;
use std::hash::{DefaultHasher, Hash, Hasher};

pub fn concat(a: &mut Arguments) -> Computed {
    a.call().concat(&a.values)
}

pub fn snake(a: &mut Arguments) -> Computed {
    in_case(a, Case::Snake)
}

pub fn pascal(a: &mut Arguments) -> Computed {
    in_case(a, Case::Pascal)
}

pub fn camel(a: &mut Arguments) -> Computed {
    in_case(a, Case::Camel)
}

pub fn shouty(a: &mut Arguments) -> Computed {
    in_case(a, Case::Shouty)
}

pub fn kebab(a: &mut Arguments) -> Computed {
    in_case(a, Case::Kebab)
}

pub fn upper(a: &mut Arguments) -> Computed {
    in_case(a, Case::Upper)
}

pub fn lower(a: &mut Arguments) -> Computed {
    in_case(a, Case::Lower)
}

pub fn fresh(a: &mut Arguments) -> Computed {
    a.expander.host.fresh(&a.values[0], a.scope)
}

pub fn inject(a: &mut Arguments) -> Computed {
    a.expander.host.inject(&a.values[0], &a.values[1])
}

fn in_case(a: &Arguments, case: Case) -> Computed {
    a.call().change_case(&a.values[0], case)
}

impl<'m> Call<'m> {
    fn concat(&self, pieces: &[Value]) -> Done<'m, Value> {
        let mut name = String::with_capacity(32);
        for piece in pieces {
            match (piece, piece.only_token()) {
                (Value::Name(text, _), _) if continues_name(text) => name += text,
                (_, Some(word))
                    if matches!(word.kind, Kind::Ident) && !word.is(sym::DOLLAR_CRATE) =>
                {
                    name += without_raw(&word.sym.text())
                }
                _ => name += &self.piece_of_name(piece)?,
            }
        }
        Ok(Value::Name(name, scope_source(pieces)))
    }

    fn piece_of_name(&self, piece: &Value) -> Done<'m, String> {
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
            let is_computed = matches!(piece, Value::Text(..));
            let help = if is_computed {
                "\nhelp: to make text, use `string` in place of `concat`"
            } else {
                ""
            };
            return fail(
                piece.blame(),
                format!(
                    "{title} makes a name from `{text}`, which cannot be part of an identifier{help}"
                ),
            );
        }
        Ok(text.to_owned())
    }

    fn change_case(&self, value: &Value, case: Case) -> Done<'m, Value> {
        let named = |name: &str| Ok(Value::Name(case::convert(name, case), value.source()));
        match (value, value.only_token()) {
            _ if matches!(case, Case::Kebab) => {}
            (Value::Name(name, _), _) => return named(name),
            (_, Some(word @ Token { kind: Kind::Ident, .. })) => {
                return named(without_raw(&word.sym.text()));
            }
            _ => {}
        }
        match (self.name_of(value), self.string_of(value), self.integer_of(value)) {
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
        for round in scope.rounds() {
            if !round.optional {
                (round.index as u64).hash(&mut hasher);
            }
        }
        // Digits alone suit every case style, and `_` all but that of types.
        let is_camel =
            name.contains(char::is_uppercase) && !name.trim_start_matches('_').contains('_');
        let joiner = if is_camel || name.ends_with('_') { "" } else { "_" };
        Ok(Value::Name(format!("{name}{joiner}{:020}", hasher.finish()), stem.source()))
    }

    /// A number for this call: its crate, text and place, and how many such calls came before it.
    fn identity(&mut self) -> u64 {
        if let Some(identity) = self.identity {
            return identity;
        }
        let mut hasher = DefaultHasher::new();
        self.compiled.name.text().hash(&mut hasher);
        // Names from two crates meet in glob imports and at the linker.
        unique::crate_number().hash(&mut hasher);
        for token in &self.input[..self.input.len().min(64)] {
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
}
