//! Bytes from strings of hexadecimal digits, while compiling. Any other text is an error at its string.

use extend_syntax::extend_syntax;

extend_syntax! {
    macro hex where text: literal {
        (text ...)
        let (digit ...) = { ${for text { ${for c in chars(text) {
            ${if contains("0123456789abcdef", lower(c)) { c }
            else if trim(c) != "" { ${error(text, "`", c, "` is not a hexadecimal digit")} }}
        }} }} }
        let ($(high low) ... $(odd)?) = { digit ... } => {
            ${if present(odd) { ${error(odd, "the last byte has only one digit")} }
            else if count(high) == 0 { [0u8; 0] }
            else { [${tokens(string("0x", high, low, "u8"))}, ...] }}
        }
    }
}

const MAGIC: [u8; 4] = hex!("7f 45 4C 46");

fn main() {
    assert_eq!(&MAGIC, b"\x7fELF");
    let key = hex!(
        "00010203 0405
         0607" // Comments may stand between strings.
        r"fffe"
    );
    assert_eq!(key, [0, 1, 2, 3, 4, 5, 6, 7, 255, 254]);
    assert!(matches!(key[8..], hex!("ff fe")));
    assert_eq!(hex!(""), [0u8; 0]);
}

#[test]
fn runs() {
    main();
}
