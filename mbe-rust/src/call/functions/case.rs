//! Changes the case of names.

#[derive(Clone, Copy, PartialEq)]
pub enum Case {
    Snake,
    Pascal,
    Camel,
    Shouty,
    Kebab,
    Upper,
    Lower,
}

pub fn convert(text: &str, case: Case) -> String {
    convert_plain(text.as_bytes(), case).unwrap_or_else(|| convert_any(text, case))
}

/// Converts the usual name, of ASCII letters and digits with single `_` between words, several
/// times faster than `convert_any` does unoptimised.
fn convert_plain(text: &[u8], case: Case) -> Option<String> {
    let joiner = match case {
        Case::Snake | Case::Shouty => Some(b'_'),
        Case::Pascal | Case::Camel => None,
        Case::Kebab | Case::Upper | Case::Lower => return None,
    };
    let mut converted = vec![0; 2 * text.len()];
    let (bytes, mut len, mut at) = (&mut *converted, 0, 0);
    let (mut was_capital, mut is_at_start) = (None, true);
    while at < text.len() {
        let byte = text[at];
        at += 1;
        let precedes_small = at < text.len() && text[at].is_ascii_lowercase();
        let starts_word = match byte {
            b'_' if !is_at_start && at < text.len() => {
                (was_capital, is_at_start) = (None, true);
                continue;
            }
            b'A'..=b'Z' => is_at_start || precedes_small || matches!(was_capital, Some(false)),
            b'a'..=b'z' | b'0'..=b'9' => is_at_start,
            _ => return None,
        };
        let is_capital = match case {
            Case::Shouty => true,
            Case::Pascal => starts_word,
            Case::Camel => starts_word && len > 0,
            _ => false,
        };
        if let (Some(joiner), true) = (joiner, starts_word && len > 0) {
            (bytes[len], len) = (joiner, len + 1);
        }
        bytes[len] = byte;
        if byte > b'9' {
            was_capital = Some(byte <= b'Z');
            bytes[len] = if is_capital { byte & !0x20 } else { byte | 0x20 };
        }
        (len, is_at_start) = (len + 1, false);
    }
    converted.truncate(len);
    String::from_utf8(converted).ok()
}

fn convert_any(text: &str, case: Case) -> String {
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
    let words = words(body);
    for place in 0..words.len() {
        let word = words[place];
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
    let mut is_first = true;
    for capital in first.to_uppercase() {
        if is_first {
            text.push(capital);
        } else {
            text.push_str(&lowered(capital));
        }
        is_first = false;
    }
    // Lowered with the first letter in place, since a final `Σ` depends on what precedes it.
    text.push_str(&word.to_lowercase()[lowered(first).len()..]);
}

fn lowered(letter: char) -> String {
    letter.encode_utf8(&mut [0; 4]).to_lowercase()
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
            if start < at {
                found.push(&text[start..at]);
            }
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
    if start < text.len() {
        found.push(&text[start..]);
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fast_path_agrees_with_the_general_one() {
        let mut compared = 0;
        for length in 0..=6 {
            for number in 0..4usize.pow(length) {
                let name: String = (0..length)
                    .map(|place| ['a', 'B', '1', '_'][number >> (2 * place) & 3])
                    .collect();
                for case in [Case::Snake, Case::Shouty, Case::Pascal, Case::Camel] {
                    if let Some(fast) = convert_plain(name.as_bytes(), case) {
                        assert_eq!(fast, convert_any(&name, case), "{name}");
                        compared += 1;
                    }
                }
            }
        }
        assert!(compared > 5000);
    }
}
