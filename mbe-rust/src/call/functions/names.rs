//! The functions that make names.

use super::arguments::Arguments;
use super::case::{self, Case};
use crate::call::context::Context;
use crate::call::state::{Call, Computed, fail};
use crate::call::value::{Value, scope_source};
use crate::tokens::{Kind, Token, continues_name, sym, without_raw};
use std::hash::{DefaultHasher, Hash, Hasher};

pub fn concat(a: &mut Arguments) -> Computed {
    concatenated(a.context(), &a.values)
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

fn concatenated(context: &Context<'_>, pieces: &[Value]) -> Computed {
    let mut name = String::with_capacity(32);
    for piece in pieces {
        match (piece, piece.only_token()) {
            (Value::Name(text, _), _) if continues_name(text) => name += text,
            (_, Some(word)) if matches!(word.kind, Kind::Ident) && !word.is(sym::DOLLAR_CRATE) => {
                name += without_raw(&word.sym.text())
            }
            _ => name += &piece_of_name(context, piece)?,
        }
    }
    Ok(Value::Name(name, scope_source(pieces)))
}

fn piece_of_name(context: &Context<'_>, piece: &Value) -> Computed<String> {
    let text = piece
        .as_name()
        .or_else(|| piece.as_string(context))
        .or_else(|| Some(piece.as_integer(context)?.to_string()));
    let text = text
        .or_else(|| piece.as_text(context))
        .map_or_else(|| piece.mismatch(context, "a piece of a name"), Ok)?;
    let character = text.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
    let text = character.unwrap_or(&text);
    if !continues_name(text) {
        let title = context.compiled.title();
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

fn in_case(a: &Arguments, case: Case) -> Computed {
    let (context, value) = (a.context(), &a.values[0]);
    let named = |name: &str| Ok(Value::Name(case::convert(name, case), value.source()));
    match (value, value.only_token()) {
        _ if matches!(case, Case::Kebab) => {}
        (Value::Name(name, _), _) => return named(name),
        (_, Some(word @ Token { kind: Kind::Ident, .. })) => {
            return named(without_raw(&word.sym.text()));
        }
        _ => {}
    }
    match (value.as_name(), value.as_string(context), value.as_integer(context)) {
        (Some(text), ..) | (_, Some(text), _) => {
            Ok(Value::Text(case::convert(&text, case), value.source()))
        }
        // The fields of a tuple are numbers, which have no case.
        (.., Some(number)) if case == Case::Kebab => {
            Ok(Value::Text(number.to_string(), value.source()))
        }
        (.., Some(_)) => Ok(value.clone()),
        _ => value.mismatch(context, "a name or a string"),
    }
}

pub fn fresh(a: &mut Arguments) -> Computed {
    let (Call { context, input, identity, .. }, stem) = (&mut a.expander.host, &a.values[0]);
    // The fields of a tuple are numbers.
    let numbered = || Some(format!("field_{}", usize::try_from(stem.as_integer(context)?).ok()?));
    let Some(name) = stem.as_name().or_else(numbered) else {
        return stem.mismatch(context, "a name");
    };
    let mut hasher = DefaultHasher::new();
    (identity.get(context, input.tokens()), context.step(), a.scope.serial(), &name)
        .hash(&mut hasher);
    for round in a.scope.rounds() {
        if !round.optional {
            (round.index as u64).hash(&mut hasher);
        }
    }
    // Digits alone suit every case style, and `_` all but that of types.
    let is_camel = name.contains(char::is_uppercase) && !name.trim_start_matches('_').contains('_');
    let joiner = if is_camel || name.ends_with('_') { "" } else { "_" };
    Ok(Value::Name(format!("{name}{joiner}{:020}", hasher.finish()), stem.source()))
}

pub fn inject(a: &mut Arguments) -> Computed {
    let (context, name, witness) = (&mut a.expander.host.context, &a.values[0], &a.values[1]);
    let Some(source) = witness.source() else {
        return witness.mismatch(context, "a token of the caller's");
    };
    let span = context.arena.tree(&source).span();
    match (name.only_token(), name.as_name()) {
        (Some(token), _) if token.kind == Kind::Lifetime || token.is(sym::SELF) => {
            Ok(Value::Tokens(vec![Token {
                origin: context.arena.respanned(token, span),
                author: source.author,
                ..*token
            }]))
        }
        (_, Some(name)) => Ok(Value::Name(name, Some(source))),
        _ => name.mismatch(context, "a name"),
    }
}
