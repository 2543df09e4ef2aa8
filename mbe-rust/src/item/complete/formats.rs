//! The names that a format string captures.

use crate::item::write::{Edit, push_element};
use crate::scan::element_end;
use crate::tokens::{
    Arena, Callee, Cursor, Kind, Symbol, Token, macro_name, name_length, string_value, sym,
    unwrapped,
};
use crate::util::loops::{RangeLoops, SliceLoops};

/// The words of a string literal. With `only_marked`, those that a macro could take for locals, as
/// in `{x}` and `{:x$}`.
pub(super) fn words(literal: &Token, only_marked: bool, arena: &Arena) -> Vec<Symbol> {
    let text = arena.text(literal).and_then(|text| string_value(&text)).unwrap_or_default();
    let (mut words, mut start, bytes) = (Vec::new(), 0, text.as_bytes());
    while start < text.len() {
        let end = start + name_length(&text[start..]);
        let before = if start > 0 { bytes[start - 1] } else { 0 };
        let is_marked = matches!(before, b'{' | b'$' | b'#') || bytes.get(end) == Some(&b'$');
        if start < end && (is_marked || !only_marked) {
            words.push(Symbol::new(&text[start..end]));
            if before == b'\'' {
                words.push(Symbol::new(&text[start - 1..end]));
            }
        }
        start = end + 1;
        while start < text.len() && !text.is_char_boundary(start) {
            start += 1;
        }
    }
    words
}

/// The format string among the arguments of a macro. For one that is not standard, it is the first
/// argument that is a string.
pub(super) fn format_string<'t>(arguments: Cursor<'t>, arena: &Arena) -> Option<&'t Token> {
    let name = macro_name(arguments);
    let mut operands = match (Callee::named(name), &*name.sym.text()) {
        (Callee::Stringify | Callee::Showing, _) | (_, "vec" | "matches") => return None,
        (Callee::Parsing, text) if text.ends_with("_eq") || text.ends_with("_ne") => 2,
        _ => 0,
    };
    let mut cursor = arguments.inside();
    while !cursor.is_end() {
        let end = cursor.moved_to(element_end(cursor.tokens(), cursor.at(), &mut 0));
        match unwrapped(cursor.up_to(end)) {
            _ if operands > 0 => operands -= 1,
            [only] if only.kind == Kind::Literal && string_value(&arena.text(only)?).is_some() => {
                return Some(only);
            }
            _ => {}
        }
        cursor = end;
        cursor.eat(sym::COMMA);
    }
    None
}

/// If a template's format string among `arguments` captures `name`, the edit that passes
/// `value` for it. The string itself stays, with the hygiene that its other captures need.
pub(super) fn named_argument(
    arguments: Cursor<'_>,
    name: Symbol,
    value: Token,
    arena: &mut Arena,
) -> Option<Edit> {
    let string = format_string(arguments, arena).filter(|string| !string.is_callers())?;
    let close = arguments.closer();
    let text = string_value(&arena.text(string)?)?.replace("{{", "");
    let forms = [format!("{{{name}}}"), format!("{{{name}:"), format!("{name}$")];
    let is_captured =
        forms.any(|form| text.contains(form)) && words(string, true, arena).contains(&name);
    let is_passed =
        |at: usize| close.moved_to(at).is(name) && close.moved_to(at).next().is(sym::EQ);
    if !is_captured || arguments.contents().has(is_passed) {
        return None;
    }
    let key = Token { author: string.author, ..arena.ident(&name.text(), arena.span(string)) };
    let mut added = vec![*close.previous_token().token()];
    push_element(&mut added, 0, &[key, Token::operator(sym::EQ, key.origin), value]);
    Some(Edit(close.at()..close.at(), added.split_off(1)))
}
