//! The values of literals.

const INTEGER_SUFFIXES: [&str; 13] =
    ["", "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

/// The value of an integer literal. The inner `None` is for one that is too large.
pub fn integer_value(text: &str) -> Option<Option<u128>> {
    if !text.starts_with(|ch: char| ch.is_ascii_digit()) {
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
                return INTEGER_SUFFIXES.iter().any(|s| s.as_bytes() == suffix).then_some(value);
            }
        }
    }
    Some(value)
}

/// The value of a string literal, raw or not.
pub fn string_value(text: &str) -> Option<String> {
    if let Some(plain) = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'))
        && !plain.contains('\\')
    {
        return Some(plain.to_owned());
    }
    if !text.starts_with(['"', 'r']) {
        return None;
    }
    match syn::Lit::new(text.parse().ok()?) {
        syn::Lit::Str(string) => Some(string.value()),
        _ => None,
    }
}
