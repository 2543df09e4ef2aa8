//! Spacing is read in two ways, before Rust 1.88 and since. Both must see the same.

use crate::rustc::Scratch;

#[test]
fn spacing_gets_a_rule_refused() {
    let scratch = Scratch::new("spacing_refused", 2024);
    let check = |template: &str| {
        scratch.check(&format!(
            "extend_syntax::extend_syntax! {{ pub macro m {{ (f x ...) => {{ other!({template}) }} }} }}
            fn main() {{}}"
        ))
    };
    let refusals = check("f(x) ...");
    assert!(refusals[0].message.contains("<f(x)> ..."), "{refusals:?}");
    assert!(check("f (x) ...").is_empty());
}

#[test]
fn strings_keep_the_callers_spacing() {
    let program = r#"
        extend_syntax::extend_syntax! { macro text { (x ...) => { stringify!(x ...) } } }
        fn main() { print!("{}|{}", text!(Vec<u8> a.b), text!(Vec < u8 > a + b)); }
    "#;
    let printed = Scratch::new("spacing_kept", 2024).run(program).unwrap();
    assert_eq!(printed, "Vec<u8> a.b|Vec < u8 > a + b");
}
