//! What only whole builds can show.

use crate::rustc::Scratch;

#[test]
fn fresh_names_are_the_same_in_every_build() {
    let program = r#"
        extend_syntax::extend_syntax! { macro show { (x) => { println!("{} {}", x, ${string(fresh(tmp))}) } } }
        macro_rules! many { ($($x:tt)*) => { $(show!($x);)* }; }
        fn main() { many!(1 1); show!(1); }
    "#;
    let [first, second] =
        ["here", "elsewhere"].map(|place| Scratch::new(place, 2024).run(program).unwrap());
    assert_eq!(first, second);
    assert_eq!(first.lines().collect::<std::collections::BTreeSet<_>>().len(), 3);
}

#[test]
fn computed_names_work_in_edition_2015() {
    let program = r#"
        #[macro_use] extern crate extend_syntax;
        extend_syntax! { macro function { (Name) => { fn ${snake(Name)}() -> u8 { ${2 * 2} } } } }
        function!(Try);
        expand! { ${for n in 0..2 { const ${concat(A, n)}: u8 = n; }} }
        fn main() { print!("{}", try() + A0 + A1); }
    "#;
    assert_eq!(Scratch::new("computed_names", 2015).run(program).unwrap(), "5");
}

#[test]
fn an_exported_macro_defines_macros_and_keeps_its_classes() {
    let library = r#"
        #[doc(hidden)]
        pub use extend_syntax::extend_syntax;
        pub const BASE: u8 = 100;
        extend_syntax! {
            class bit where on, off: keyword { (on) => { 1 }; (off) => { 0 } }
            pub macro adder { (name, b) where b: bit => {
                $crate::extend_syntax! { macro name { (x, $...) => { $crate::BASE + b + x + $... } } }
            } }
        }
    "#;
    let program = r#"upstream::adder!(add, on); fn main() { print!("{}", add!(20, 3)); }"#;
    assert_eq!(
        Scratch::new("defines_macros", 2024).run_downstream(library, program).unwrap(),
        "124"
    );
}

/// The errors in a program that gives each text to `tokens`, on the line of its place plus two.
fn lexed(name: &str, texts: &[String]) -> Vec<crate::rustc::Refusal> {
    let mut program = "extend_syntax::extend_syntax! { macro m { (s) let (_t ...) = { ${tokens(s)} } => {} } } fn main() {}\n".to_owned();
    for text in texts {
        program += &format!("m!({text:?});\n");
    }
    Scratch::new(name, 2024).check(&program)
}

#[test]
fn every_kind_of_token_can_be_spelt_in_a_string() {
    let texts = [
        r####"r#type 'a 'r#fn 'static '_ é_1 _ br##"a"#"## cr"é" r"\" b"\xFF\0" c"\u{1_F980}" b'\'' '"' '\u{0}'"####,
        "0 1_0u8 0xFe 0b1_ 0o7i8 1. 1.e 1..2 1.5E-_3f32 1e5 t.0.1 \"a\"b \"a\\\n b\"",
        "/* ( /* \" */ */ /// doc\n //! ]\r\n #![a] #[b] $x ~ <<= ..= a/b // '",
        "#!not a shebang",
    ];
    let refusals = lexed("spelt", &texts.map(String::from));
    assert!(refusals.is_empty(), "{refusals:?}");
}

#[test]
fn text_that_does_not_lex_never_reaches_rustcs_lexer() {
    let pieces = [
        "", "0", "0x", "0b", "2", "e", ".", "_", "a", "r", "b", "c", "#", "'", "\"", "\\", "\\x8",
        "\\u{", "}", "(", "/*", "*/", "///", "\r", "é", "🦀", "\0", "-",
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    let mut piece = || rng.choice(pieces).unwrap();
    let texts: Vec<String> = (0..1500)
        .map(|n| {
            let quote = ["", "", "\"", "'"][n % 4];
            format!("{}{quote}{}{}{quote}{}", piece(), piece(), piece(), piece())
        })
        .collect();
    let refusals = lexed("unlexed", &texts);
    for refusal in &refusals {
        let text = &texts[refusal.line - 2];
        assert!(refusal.message.contains("needs Rust tokens"), "{text:?}: {}", refusal.message);
    }
    assert!((500..1400).contains(&refusals.len()), "{} were refused", refusals.len());
}
