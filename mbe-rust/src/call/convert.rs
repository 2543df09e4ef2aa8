//! Reads a value as an integer, a condition or text, and writes it as tokens.

use super::state::{Call, Done, Failure, fail};
use super::value::{SourceToken, Value};
use crate::tokens::{
    Class, Content, Kind, Printer, Token, integer_value, push_all, push_fragment, shortened,
    string_value, sym, unwrapped, without_raw,
};
use mbe_core::Fault;
use proc_macro2::{Literal, Span};

const CONDITION: &str = "a condition";

impl<'m> Call<'m> {
    /// Fails because `value` is not what was `wanted`. A guard takes that as a mismatch.
    pub fn mismatch<T>(&self, value: &Value, wanted: &str) -> Done<'m, T> {
        Err(self.mismatch_fault(value, wanted))
    }

    /// Apart, so that it is compiled once and not for each `T`.
    fn mismatch_fault(&self, value: &Value, wanted: &str) -> Box<Fault<Failure>> {
        let found = match value {
            Value::Absent(..) => "something absent, such as the `first` or `max` of no items\nhelp: test it with `present(…)`, or give a fallback with `or(…, …)`".to_owned(),
            Value::List(_) => "a list\nhelp: step through it with `${for x in … { … }}`, or make one string of it with `join(…, \", \")`".to_owned(),
            Value::Range(..) => "a range".to_owned(),
            Value::Text(text, _) => format!("the string {text:?}"),
            Value::Tokens(tokens) if is_docs(tokens) && self.string_of(value).is_none() => {
                "docs that another macro makes\nhelp: pass `${docs(…)}` to `concat!` instead".to_owned()
            }
            Value::Tokens(tokens) if unwrapped(tokens).is_empty() => "nothing".to_owned(),
            other => format!("`{}`", shortened(self.text_of(other).unwrap_or_default())),
        };
        let title = self.compiled.title();
        let message = match (value, &self.item) {
            (Value::Absent(Some(name), Some(_)), _) if wanted == CONDITION => format!(
                "{title} takes an option's value for a condition, and `{}` has no such option\n\
                 help: to test whether it is given, write `has` in place of `option` in the rule",
                self.arena.text(name).unwrap_or_default()
            ),
            (Value::Absent(Some(name), Some(key)), Some(item)) => {
                let member = self.arena.text(name).unwrap_or_default();
                crate::item::lacking_key(item, &title, &self.compiled.keys[*key], &member)
            }
            (Value::Absent(Some(name), None), _) => {
                format!("{title} needs a discriminant on `{0}`\nhelp: write `{0} = …`", name.sym)
            }
            _ => format!("{title} needs {wanted} here, but found {found}"),
        };
        Box::new(Fault::Host(Failure { at: value.blame().to_vec(), message, is_mismatch: true }))
    }

    /// The value of an integer, or of an integer literal that fits an `i128`.
    pub fn integer_of(&self, value: &Value) -> Option<i128> {
        let tokens = match value {
            Value::Integer(integer, _) => return Some(*integer),
            Value::Tokens(tokens) => unwrapped(tokens),
            _ => return None,
        };
        let (is_negative, digits) = match tokens {
            [minus, rest @ ..] if minus.is(sym::MINUS) => (true, unwrapped(rest)),
            all => (false, all),
        };
        let [literal @ Token { kind: Kind::Literal, .. }] = digits else { return None };
        let magnitude = integer_value(&self.arena.text(literal)?)??;
        if is_negative { 0i128.checked_sub_unsigned(magnitude) } else { magnitude.try_into().ok() }
    }

    pub fn integer(&self, value: &Value) -> Done<'m, i128> {
        self.integer_of(value).map_or_else(|| self.mismatch(value, "an integer"), Ok)
    }

    pub fn truth(&self, value: &Value) -> Done<'m, bool> {
        match (value, value.only_token()) {
            (Value::Bool(truth), _) => Ok(*truth),
            (_, Some(token)) if matches!(token.sym, sym::TRUE | sym::FALSE) => {
                Ok(token.is(sym::TRUE))
            }
            _ => self.mismatch(value, CONDITION),
        }
    }

    /// The value of a string, computed or literal.
    pub fn string_of(&self, value: &Value) -> Option<String> {
        match (value, value.only_token()) {
            (Value::Text(text, _), _) => Some(text.clone()),
            (Value::Tokens(tokens), _) if is_docs(tokens) => {
                crate::item::doc_text(tokens, &self.arena)
            }
            (_, Some(token)) if token.kind == Kind::Literal => {
                string_value(&self.arena.text(token)?)
            }
            _ => None,
        }
    }

    /// The name of an identifier, computed or written, without `r#`.
    pub fn name_of(&self, value: &Value) -> Option<String> {
        match (value, value.only_token()) {
            (Value::Name(name, _), _) => Some(name.clone()),
            (_, Some(token)) if token.kind == Kind::Ident => Some(token.sym.bare()),
            _ => None,
        }
    }

    /// The value of a character literal.
    pub fn character_of(&self, value: &Value) -> Option<String> {
        let text =
            self.arena.text(value.only_token().filter(|only| only.kind == Kind::Literal)?)?;
        string_value(&format!("\"{}\"", text.strip_prefix('\'')?.strip_suffix('\'')?))
    }

    /// The text of a name, a string or a character.
    pub fn letters_of(&self, value: &Value) -> Option<String> {
        self.name_of(value).or_else(|| self.string_of(value)).or_else(|| self.character_of(value))
    }

    /// What `string` makes of a value.
    pub fn text_of(&self, value: &Value) -> Option<String> {
        self.name_of(value).or_else(|| self.string_of(value)).or_else(|| match value {
            Value::Integer(integer, _) => Some(integer.to_string()),
            Value::Bool(truth) => Some(truth.to_string()),
            Value::Tokens(tokens) if !is_docs(tokens) => {
                Some(Printer::print(Some(&self.arena), &crate::protect::for_reading(tokens)))
            }
            _ => None,
        })
    }

    /// Text that is the same for two values exactly when they are equal.
    pub fn key_of(&self, value: &Value) -> Done<'m, String> {
        if let Some(integer) = self.integer_of(value) {
            return Ok(format!("#{integer}"));
        }
        if let Some(string) = self.string_of(value) {
            return Ok(format!("\"{string}"));
        }
        Ok(match value {
            Value::Name(name, _) => format!(" {name}"),
            Value::Bool(truth) => format!(" {truth}"),
            Value::Absent(..) => "?".to_owned(),
            Value::Tokens(tokens) => {
                let mut key = String::new();
                for token in tokens.iter() {
                    if token.is_invisible() {
                        continue;
                    }
                    let Some(text) = self.arena.text(token) else { break };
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
            _ => return self.mismatch(value, "something to compare"),
        })
    }

    pub fn span_of(&self, source: &SourceToken) -> Span {
        source.as_ref().map_or_else(Span::call_site, |token| self.arena.tree(token).span())
    }

    pub fn write_integer(&mut self, integer: i128, source: &SourceToken) {
        // Clippy reads a literal's source, and takes another number at a `0` for a bad octal one.
        let is_zero = |token: &Token| {
            token.kind == Kind::Literal
                && matches!(
                    self.arena.text(token).unwrap_or_default().as_bytes(),
                    [b'0'] | [b'0', b'_' | b'i' | b'u', ..]
                )
        };
        let span = self.span_of(&source.filter(|token| integer == 0 || !is_zero(token)));
        let digits = Token {
            author: self.author(),
            ..self.arena.literal(Literal::u128_unsuffixed(integer.unsigned_abs()), span)
        };
        if integer >= 0 {
            return self.output.push(digits);
        }
        let minus = Token { author: self.author(), ..Token::operator(sym::MINUS, digits.origin) };
        push_fragment(&mut self.output, Content::Known(Class::Literal), &[minus, digits]);
    }

    /// Writes any value but a range, whose length must be charged for.
    pub fn write_value(&mut self, value: &Value) -> Done<'m, ()> {
        let author = value.source().map_or(self.author(), |source| source.author);
        let token = match value {
            Value::Tokens(tokens) => {
                push_all(&mut self.output, tokens);
                return Ok(());
            }
            Value::Integer(integer, source) => {
                self.write_integer(*integer, source);
                return Ok(());
            }
            Value::Bool(truth) => self.arena.ident(&truth.to_string(), Span::call_site()),
            Value::Text(text, source) => {
                self.arena.literal(Literal::string(text), self.span_of(source))
            }
            Value::Name(name, source) => {
                let Some(token) = self.arena.name(name, self.span_of(source)) else {
                    let title = self.compiled.title();
                    return fail(
                        value.blame(),
                        format!(
                            "{title} makes the name `{name}` from this, which cannot be an identifier"
                        ),
                    );
                };
                token
            }
            Value::Range(..) | Value::List(_) | Value::Absent(..) => {
                let fault = self.mismatch_fault(value, "something to write");
                let (Some(editor), Value::Absent(_, Some(_))) = (self.editor, value) else {
                    return Err(fault);
                };
                editor.tolerate(self.fault_error(*fault));
                editor.hole(&mut self.arena)
            }
        };
        self.output.push(Token { author, ..token });
        Ok(())
    }
}

/// Whether the tokens are what `docs` gave, and nothing else.
fn is_docs(tokens: &[Token]) -> bool {
    tokens
        .first()
        .is_some_and(|open| open.content == Content::Docs && open.width as usize == tokens.len())
}
