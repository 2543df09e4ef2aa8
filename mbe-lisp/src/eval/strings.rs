//! Symbols, characters and strings.

use super::lists::list;
use super::primitive::{ANY, Primitive, count, def, expected, index, natural, range, truth};
use crate::data::{Symbol, Text, Value};
use crate::error::Result;
use crate::limits::check_room;

pub static ALL: &[Primitive] = &[
    def("symbol?", 1, 1, |_, a| truth(matches!(a[0], Value::Symbol(_)))),
    def("symbol->string", 1, 1, |_, a| match &a[0] {
        Value::Symbol(symbol) => Ok(Value::text(symbol.name())),
        other => expected("a symbol", other),
    }),
    def("string->symbol", 1, 1, |_, a| {
        Symbol::check_room()?;
        Ok(Value::symbol(&string(&a[0])?))
    }),
    def("gensym", 0, 1, |lisp, a| {
        let prefix = match a {
            [Value::Symbol(prefix)] => prefix.name().into(),
            [prefix] => string(prefix)?,
            _ => "g".into(),
        };
        Ok(lisp.gensym(&prefix).into())
    }),
    def("char?", 1, 1, |_, a| truth(matches!(a[0], Value::Char(_)))),
    def("char->integer", 1, 1, |_, a| count(character(&a[0])? as usize)),
    def("integer->char", 1, 1, |_, a| {
        let code = u32::try_from(natural(&a[0])?).ok().and_then(char::from_u32);
        code.map_or_else(|| expected("a Unicode scalar value", &a[0]), |c| Ok(Value::Char(c)))
    }),
    def("char-alphabetic?", 1, 1, |_, a| truth(character(&a[0])?.is_alphabetic())),
    def("char-numeric?", 1, 1, |_, a| truth(character(&a[0])?.is_numeric())),
    def("char-whitespace?", 1, 1, |_, a| truth(character(&a[0])?.is_whitespace())),
    def("char-upper-case?", 1, 1, |_, a| truth(character(&a[0])?.is_uppercase())),
    def("char-lower-case?", 1, 1, |_, a| truth(character(&a[0])?.is_lowercase())),
    def("char-upcase", 1, 1, |_, a| recased(&a[0], char::to_uppercase)),
    def("char-downcase", 1, 1, |_, a| recased(&a[0], char::to_lowercase)),
    def("string?", 1, 1, |_, a| truth(matches!(a[0], Value::Text(_)))),
    def("make-string", 1, 2, |_, a| {
        check_room(natural(&a[0])?, size_of::<char>())?;
        Ok(Value::chars(vec![a.get(1).map_or(Ok(' '), character)?; natural(&a[0])?]))
    }),
    def("string-length", 1, 1, |_, a| count(text(&a[0])?.chars.borrow().len())),
    def("string-ref", 2, 2, |_, a| {
        let chars = text(&a[0])?.chars.borrow();
        Ok(Value::Char(chars[index(&a[1], chars.len())?]))
    }),
    def("string-set!", 3, 3, |_, a| {
        let (new, len) = (character(&a[2])?, text(&a[0])?.chars.borrow().len());
        let index = index(&a[1], len)?;
        text(&a[0])?.chars.borrow_mut()[index] = new;
        Ok(Value::Unspecified)
    }),
    def("substring", 2, 3, |_, a| Ok(Value::chars(part(a)?))),
    def("string-copy", 1, 3, |_, a| Ok(Value::chars(part(a)?))),
    def("string->list", 1, 3, |_, a| {
        list(part(a)?.into_iter().map(Value::Char).collect(), Value::Nil)
    }),
    def("list->string", 1, 1, |_, a| {
        Ok(Value::chars(a[0].items()?.iter().map(character).collect::<Result<_>>()?))
    }),
    def("string-append", 0, ANY, |_, a| {
        let mut joined = Vec::new();
        for part in a {
            let chars = text(part)?.chars.borrow();
            check_room(joined.len() + chars.len(), size_of::<char>())?;
            joined.extend_from_slice(&chars);
        }
        Ok(Value::chars(joined))
    }),
    def("%compare-strings", 2, 2, |_, a| {
        Ok(Value::Int(text(&a[0])?.chars.cmp(&text(&a[1])?.chars) as i64))
    }),
];

fn text(value: &Value) -> Result<&Text> {
    if let Value::Text(text) = value { Ok(text) } else { expected("a string", value) }
}

pub fn string(value: &Value) -> Result<String> {
    Ok(text(value)?.string())
}

fn character(value: &Value) -> Result<char> {
    if let Value::Char(c) = value { Ok(*c) } else { expected("a character", value) }
}

fn part(arguments: &[Value]) -> Result<Vec<char>> {
    let chars = text(&arguments[0])?.chars.borrow();
    Ok(chars[range(&arguments[1..], chars.len())?].to_vec())
}

/// A character whose other case is several characters stays as it is.
fn recased<I: ExactSizeIterator<Item = char>>(value: &Value, case: fn(char) -> I) -> Result<Value> {
    let original = character(value)?;
    let mut changed = case(original);
    Ok(Value::Char(changed.next().filter(|_| changed.len() == 0).unwrap_or(original)))
}
