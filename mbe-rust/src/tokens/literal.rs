//! The values of literals.

use crate::util::loops::SliceLoops;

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
    for at in 0..digits.len() {
        let byte = digits[at];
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
    let (is_raw, mut quoted) = match text.as_bytes() {
        [b'r', rest @ ..] => (true, rest),
        all => (false, all),
    };
    while let [b'#', inside @ .., b'#'] = quoted {
        quoted = inside;
    }
    let [b'"', inside @ .., b'"'] = quoted else { return None };
    // No escape is shorter than its value.
    let (mut rest, mut value) = (inside, inside.to_vec());
    let (bytes, mut len) = (&mut *value, 0);
    while let [byte, more @ ..] = rest {
        rest = more;
        match byte {
            b'\r' if matches!(rest, [b'\n', ..]) => {}
            b'\\' if !is_raw => {
                if matches!(rest, [b'\n' | b'\r', ..]) {
                    rest = &rest[rest.leading(|byte| b" \t\n\r".contains(byte))..];
                } else {
                    len += escaped(&mut rest)?.encode_utf8(&mut bytes[len..]).len();
                }
            }
            _ => (bytes[len], len) = (*byte, len + 1),
        }
    }
    value.truncate(len);
    String::from_utf8(value).ok()
}

/// Takes what follows a `\` off `rest`, and gives the character that it stands for.
fn escaped(rest: &mut &[u8]) -> Option<char> {
    let (mut digits, tail) = match *rest {
        [b'x', _, _, tail @ ..] => (&rest[1..3], tail),
        [b'u', b'{', inside @ ..] => {
            let end = inside.position(|byte| *byte == b'}')?;
            (&inside[..end], &inside[end + 1..])
        }
        [kind, tail @ ..] => {
            *rest = tail;
            return match kind {
                b'n' => Some('\n'),
                b'r' => Some('\r'),
                b't' => Some('\t'),
                b'0' => Some('\0'),
                0..0x80 => Some(*kind as char),
                _ => None,
            };
        }
        [] => return None,
    };
    *rest = tail;
    let mut code = 0_u32;
    while let [digit, more @ ..] = digits {
        if *digit != b'_' {
            code = code.checked_mul(16)? + (*digit as char).to_digit(16)?;
        }
        digits = more;
    }
    char::from_u32(code)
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

    #[test]
    fn every_run_of_escapes_has_the_value_that_syn_gives_it() {
        let pieces = [
            "",
            "a",
            "é",
            "#",
            " ",
            "\n",
            "\r\n",
            r"\n",
            r"\0",
            r"\\",
            r"\'",
            r#"\""#,
            r"\x7F",
            r"\u{0}",
            r"\u{E9}",
            r"\u{10_FFFF}",
            "\\\n",
            "\\\r\n\t",
        ];
        for number in 0..pieces.len().pow(3) {
            let piece = |place| pieces[number / pieces.len().pow(place) % pieces.len()];
            let inside = [piece(0), piece(1), piece(2)].concat();
            for text in [format!("\"{inside}\""), format!("r###\"{inside}\"###")] {
                // rustc drops the `\r` of each line's end as it reads a file.
                let literal: syn::LitStr = syn::parse_str(&text.replace("\r\n", "\n")).unwrap();
                assert_eq!(super::string_value(&text), Some(literal.value()), "{text}");
            }
        }
    }
}
