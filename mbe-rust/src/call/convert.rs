//! Reads a value as an integer, a condition or text.

use super::context::Context;
use super::state::{Computed, Failure};
use super::value::Value;
use crate::tokens::{
    Content, Kind, Printer, Token, integer_value, shortened, string_value, sym, unwrapped,
    without_raw,
};
use mbe_core::Fault;

const CONDITION: &str = "a condition";

impl Value {
    /// Fails because it is not what was `wanted`. A guard takes that as a mismatch.
    pub fn mismatch<T>(&self, context: &Context<'_>, wanted: &str) -> Computed<T> {
        Err(self.mismatch_fault(context, wanted))
    }

    /// Apart, so that it is compiled once and not for each `T`.
    pub fn mismatch_fault(&self, context: &Context<'_>, wanted: &str) -> Box<Fault<Failure>> {
        let found = match self {
            Value::Absent(..) => "something absent, such as the `first` or `max` of no items\nhelp: test it with `present(…)`, or give a fallback with `or(…, …)`".to_owned(),
            Value::List(_) => "a list\nhelp: step through it with `${for x in … { … }}`, or make one string of it with `join(…, \", \")`".to_owned(),
            Value::Range(..) => "a range".to_owned(),
            Value::Text(text, _) => format!("the string {text:?}"),
            Value::Tokens(tokens) if is_docs(tokens) && self.as_string(context).is_none() => {
                "docs that another macro makes\nhelp: pass `${docs(…)}` to `concat!` instead".to_owned()
            }
            Value::Tokens(tokens) if unwrapped(tokens).is_empty() => "nothing".to_owned(),
            other => format!("`{}`", shortened(other.as_text(context).unwrap_or_default())),
        };
        let title = context.compiled.title();
        let message = match (self, &context.item) {
            (Value::Absent(Some(name), Some(_)), _) if wanted == CONDITION => format!(
                "{title} takes an option's value for a condition, and `{}` has no such option\n\
                 help: to test whether it is given, write `has` in place of `option` in the rule",
                context.arena.text(name).unwrap_or_default()
            ),
            (Value::Absent(Some(name), Some(key)), Some(item)) => {
                let member = context.arena.text(name).unwrap_or_default();
                crate::item::lacking_key(item, &title, &context.compiled.keys[*key], &member)
            }
            (Value::Absent(Some(name), None), _) => {
                format!("{title} needs a discriminant on `{0}`\nhelp: write `{0} = …`", name.sym)
            }
            _ => format!("{title} needs {wanted} here, but found {found}"),
        };
        Box::new(Fault::Host(Failure { at: self.blame().to_vec(), message, is_mismatch: true }))
    }

    /// The value of an integer, or of an integer literal that fits an `i128`.
    pub fn as_integer(&self, context: &Context<'_>) -> Option<i128> {
        let tokens = match self {
            Value::Integer(integer, _) => return Some(*integer),
            Value::Tokens(tokens) => unwrapped(tokens),
            _ => return None,
        };
        let (is_negative, digits) = match tokens {
            [minus, rest @ ..] if minus.is(sym::MINUS) => (true, unwrapped(rest)),
            all => (false, all),
        };
        let [literal @ Token { kind: Kind::Literal, .. }] = digits else { return None };
        let magnitude = integer_value(&context.arena.text(literal)?)??;
        if is_negative { 0i128.checked_sub_unsigned(magnitude) } else { magnitude.try_into().ok() }
    }

    pub fn integer(&self, context: &Context<'_>) -> Computed<i128> {
        self.as_integer(context).map_or_else(|| self.mismatch(context, "an integer"), Ok)
    }

    pub fn truth(&self, context: &Context<'_>) -> Computed<bool> {
        match (self, self.only_token()) {
            (Value::Bool(truth), _) => Ok(*truth),
            (_, Some(token)) if matches!(token.sym, sym::TRUE | sym::FALSE) => {
                Ok(token.is(sym::TRUE))
            }
            _ => self.mismatch(context, CONDITION),
        }
    }

    /// The value of a string, computed or literal.
    pub fn as_string(&self, context: &Context<'_>) -> Option<String> {
        match (self, self.only_token()) {
            (Value::Text(text, _), _) => Some(text.clone()),
            (Value::Tokens(tokens), _) if is_docs(tokens) => {
                crate::item::doc_text(tokens, &context.arena)
            }
            (_, Some(token)) if token.kind == Kind::Literal => {
                string_value(&context.arena.text(token)?)
            }
            _ => None,
        }
    }

    /// The name of an identifier, computed or written, without `r#`.
    pub fn as_name(&self) -> Option<String> {
        match (self, self.only_token()) {
            (Value::Name(name, _), _) => Some(name.clone()),
            (_, Some(token)) if token.kind == Kind::Ident => Some(token.sym.bare()),
            _ => None,
        }
    }

    /// The value of a character literal.
    pub fn as_character(&self, context: &Context<'_>) -> Option<String> {
        let text =
            context.arena.text(self.only_token().filter(|only| only.kind == Kind::Literal)?)?;
        string_value(&format!("\"{}\"", text.strip_prefix('\'')?.strip_suffix('\'')?))
    }

    /// The text of a name, a string or a character.
    pub fn as_letters(&self, context: &Context<'_>) -> Option<String> {
        self.as_name().or_else(|| self.as_string(context)).or_else(|| self.as_character(context))
    }

    /// What `string` makes of a value.
    pub fn as_text(&self, context: &Context<'_>) -> Option<String> {
        self.as_name().or_else(|| self.as_string(context)).or_else(|| match self {
            Value::Integer(integer, _) => Some(integer.to_string()),
            Value::Bool(truth) => Some(truth.to_string()),
            Value::Tokens(tokens) if !is_docs(tokens) => {
                Some(Printer::print(Some(&context.arena), &crate::protect::for_reading(tokens)))
            }
            _ => None,
        })
    }

    /// Text that is the same for two values exactly when they are equal.
    pub fn key(&self, context: &Context<'_>) -> Computed<String> {
        if let Some(integer) = self.as_integer(context) {
            return Ok(format!("#{integer}"));
        }
        if let Some(string) = self.as_string(context) {
            return Ok(format!("\"{string}"));
        }
        Ok(match self {
            Value::Name(name, _) => format!(" {name}"),
            Value::Bool(truth) => format!(" {truth}"),
            Value::Absent(..) => "?".to_owned(),
            Value::Tokens(tokens) => {
                let mut key = String::new();
                for token in tokens.iter() {
                    if token.is_invisible() {
                        continue;
                    }
                    let Some(text) = context.arena.text(token) else { break };
                    key.push(' ');
                    match token.kind {
                        // `>>` closes generics just as `> >` does.
                        Kind::Punct if matches!(token.sym, sym::SHL | sym::SHR) => {
                            key.push(token.ch as char)
                        }
                        Kind::Ident => key.push_str(without_raw(&text)),
                        _ => key.push_str(&text),
                    }
                }
                key
            }
            _ => return self.mismatch(context, "something to compare"),
        })
    }
}

/// Whether the tokens are what `docs` gave, and nothing else.
fn is_docs(tokens: &[Token]) -> bool {
    tokens
        .first()
        .is_some_and(|open| open.content == Content::Docs && open.width as usize == tokens.len())
}
