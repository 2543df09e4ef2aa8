//! A macro's name does not say which macro it is.

use crate::rustc::Scratch;
use extend_syntax::extend_syntax;

mod other {
    macro_rules! one_more {
        ($($t:tt)*) => { 100 + $crate::calls::count!($($t)*) };
    }
    pub(crate) use one_more as count;
}

extend_syntax! {
    pub(crate) macro count {
        () => { 0 };
        (_head rest ...) => { $crate::calls::other::count!(rest ...) };
    }
}

#[test]
fn a_namesake_that_calls_back_is_never_skipped() {
    assert_eq!(count!(a b c d e f g), 700);
}

#[test]
fn ones_own_stringify_gets_the_expression() {
    macro_rules! stringify {
        ($($t:tt)*) => { 2 * $($t)* };
    }
    extend_syntax! {
        macro_rules! wrapped { ($e:expr) => { stringify!($e) } }
        macro notation where e: expr { (e) => { stringify!(e) } }
    }
    let pair = (3, 4);
    assert_eq!([wrapped!(1 + 2), notation!(1 + 2), wrapped!(pair.0), notation!(pair.0)], [6; 4]);
}

#[test]
fn or_else_it_is_an_error() {
    let program = "macro_rules! stringify { ($e:expr) => { \"own\" } }
        extend_syntax::extend_syntax! { macro text where e: expr { (e) => { stringify!(e) } } }
        fn main() { text!(list[0]); }";
    let refusals = Scratch::new("own_stringify", 2024).check(program);
    assert!(
        matches!(&refusals[..], [only] if only.message.contains("unexpected end")),
        "{refusals:?}"
    );
}

#[test]
fn the_standard_macros_show_no_additions() {
    extend_syntax! {
        macro_rules! wrapped { ($e:expr) => { (stringify!($e), || assert!($e)) } }
        macro notation where e: expr { (e) => { (stringify!(e), || assert!(e)) } }
    }
    let list = std::hint::black_box([1]);
    let (wrapped, notation) = (wrapped!(list[0] + 1 == 3), notation!(list[0] + 1 == 3));
    assert_eq!([wrapped.0, notation.0], ["list[0] + 1 == 3"; 2]);
    for failure in [std::panic::catch_unwind(wrapped.1), std::panic::catch_unwind(notation.1)] {
        let message = failure.unwrap_err();
        assert_eq!(message.downcast_ref(), Some(&"assertion failed: list[0] + 1 == 3"));
    }
}

#[test]
fn a_message_keeps_the_meaning_of_its_edition() {
    let program = r#"extend_syntax::extend_syntax! { macro_rules! check { ($e:expr) => { assert!($e, "{}") } } }
        #[allow(non_fmt_panics)]
        fn main() {
            std::panic::set_hook(Box::new(|_| {}));
            let message = std::panic::catch_unwind(|| check!(1 + 1 == 3)).unwrap_err();
            print!("{}", message.downcast_ref::<&str>().unwrap());
        }"#;
    assert_eq!(Scratch::new("panic", 2018).run(program).unwrap(), "{}");
}
