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
