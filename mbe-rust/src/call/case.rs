//! Changes the case of names.

use crate::language::Case;

pub fn convert(text: &str, case: Case) -> String {
    let body = text.trim_matches('_');
    let leading = &text[..text.len() - text.trim_start_matches('_').len()];
    let trailing = &text[leading.len() + body.len()..];
    let (joiner, keeps_trailing) = match case {
        Case::Upper => return text.to_uppercase(),
        Case::Lower => return text.to_lowercase(),
        Case::Snake | Case::Shouty => ("_", true),
        Case::Kebab => ("-", false),
        Case::Pascal | Case::Camel => ("", false),
    };
    let mut converted = leading.to_owned();
    for (place, word) in words(body).into_iter().enumerate() {
        if place > 0 {
            converted.push_str(joiner);
        }
        match case {
            Case::Shouty => converted.push_str(&word.to_uppercase()),
            Case::Pascal => push_capitalised(&mut converted, word),
            Case::Camel if place > 0 => push_capitalised(&mut converted, word),
            _ => converted.push_str(&word.to_lowercase()),
        }
    }
    if keeps_trailing {
        converted.push_str(trailing);
    }
    converted
}

fn push_capitalised(text: &mut String, word: &str) {
    let Some(first) = word.chars().next() else { return };
    // `ß` has two capitals, of which only the first stays one.
    let mut capitals = first.to_uppercase();
    text.extend(capitals.next());
    text.extend(capitals.flat_map(char::to_lowercase));
    // Lowered with the first letter in place, since a final `Σ` depends on what precedes it.
    text.extend(word.to_lowercase().chars().skip(first.to_lowercase().count()));
}

/// A word ends at anything that no name can hold, at `_`, before a capital that follows a small
/// letter, and before the last capital of a run that a small letter follows. Digits have the case
/// of the letter before them.
fn words(text: &str) -> Vec<&str> {
    let (mut found, mut start) = (Vec::new(), 0);
    // Whether the latest letter of this word that has a case was a capital.
    let mut was_capital = None;
    for (at, ch) in text.char_indices() {
        let end = at + ch.len_utf8();
        if ch == '_' || !unicode_ident::is_xid_continue(ch) {
            found.extend((start < at).then(|| &text[start..at]));
            (start, was_capital) = (end, None);
        } else if ch.is_uppercase() {
            let starts_word = match was_capital {
                Some(true) => text[end..].starts_with(char::is_lowercase),
                Some(false) => true,
                None => start < at && text[end..].starts_with(char::is_lowercase),
            };
            if starts_word {
                found.push(&text[start..at]);
                start = at;
            }
            was_capital = Some(true);
        } else if ch.is_lowercase() {
            was_capital = Some(false);
        }
    }
    found.extend((start < text.len()).then(|| &text[start..]));
    found
}
