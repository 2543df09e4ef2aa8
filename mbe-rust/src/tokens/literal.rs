//! The values of literals.

use crate::loops::SliceLoops;

const INTEGER_SUFFIXES: [&str; 13] =
    ["", "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

/// The value of an integer literal. The inner `None` is for one that is too large.
pub fn integer_value(text: &str) -> Option<Option<u128>> {
    if !matches!(text.as_bytes(), [b'0'..=b'9', ..]) {
        return None;
    }
    let (radix, digits) = match text.as_bytes() {
        [b'0', b'x', rest @ ..] => (16, rest),
        [b'0', b'o', rest @ ..] => (8, rest),
        [b'0', b'b', rest @ ..] => (2, rest),
        all => (10, all),
    };
    let mut value = Some(0u128);
    for (at, &byte) in digits.iter().enumerate() {
        match (byte as char).to_digit(radix) {
            Some(digit) => {
                value = value.and_then(|v| v.checked_mul(radix.into())?.checked_add(digit.into()));
            }
            None if byte == b'_' => {}
            None => {
                let suffix = &digits[at..];
                return INTEGER_SUFFIXES.any(|s| s.as_bytes() == suffix).then_some(value);
            }
        }
    }
    Some(value)
}

/// The value of a string literal, raw or not. The lexer has checked its escapes.
pub fn string_value(text: &str) -> Option<String> {
    if let [b'"', inside @ .., b'"'] = text.as_bytes() {
        if !inside.any(|byte| matches!(byte, b'\\' | b'\r')) {
            return Some(String::from(&text[1..text.len() - 1]));
        }
    }
    if let Some(raw) = text.strip_prefix('r') {
        return Some(
            raw.trim_matches('#').strip_prefix('"')?.strip_suffix('"')?.replace("\r\n", "\n"),
        );
    }
    let (mut rest, mut value) = (text.strip_prefix('"')?.strip_suffix('"')?, String::new());
    while let Some((plain, escape)) = rest.split_once('\\') {
        value.push_str(&plain.replace("\r\n", "\n"));
        let (kind, tail) = escape.split_at_checked(1)?;
        let code =
            |digits: &str| char::from_u32(u32::from_str_radix(&digits.replace("_", ""), 16).ok()?);
        let (ch, tail) = match kind {
            "n" => ('\n', tail),
            "r" => ('\r', tail),
            "t" => ('\t', tail),
            "0" => ('\0', tail),
            "x" => (code(tail.get(..2)?)?, &tail[2..]),
            "u" => {
                let (digits, tail) = tail.strip_prefix('{')?.split_once('}')?;
                (code(digits)?, tail)
            }
            "\n" | "\r" => {
                rest = &tail[tail.as_bytes().leading(|byte| b" \t\n\r".contains(byte))..];
                continue;
            }
            itself => (itself.chars().next()?, tail),
        };
        value.push(ch);
        rest = tail;
    }
    Some(value + &rest.replace("\r\n", "\n"))
}

#[cfg(test)]
mod tests {
    #[test]
    fn strings_have_the_values_that_rustc_gives_them() {
        macro_rules! check {
            ($($literal:literal)*) => {
                $(assert_eq!(super::string_value(stringify!($literal)).as_deref(), Some($literal));)*
            };
        }
        check!("" "é" "\n\r\t\0\\\"\'" "\x41\u{1F_980}z" r"a\n" r##"a"#"## "a\\" "a\
            b");
        for other in ["b\"a\"", "c\"a\"", "'a'", "1", "\"a\"suffix", "br\"a\""] {
            assert_eq!(super::string_value(other), None);
        }
    }
}
