//! The user's tokens keep their places.

use crate::rustc::Scratch;
use crate::support::logged;
use extend_syntax::apply;

#[test]
fn lines_are_the_users() {
    #[apply(logged)]
    #[track_caller]
    fn lines((_, first): (u8, u32)) -> [u32; 2] {
        [line!() - first, std::panic::Location::caller().line() - first]
    }
    assert_eq!(lines((0, line!() - 2)), [0, 2]);
}

#[test]
fn errors_and_lints_point_at_the_users_lines() {
    let program = |rest: &str| {
        format!(
            r#"extend_syntax::extend_syntax! {{ attribute logged {{
                (fn name(arg: Type, ...) -> Ret body) => {{ fn name(arg: Type, ...) -> Ret {{ $(println!("{{:?}}", arg);) ... body }} }}
            }} }}
            #[extend_syntax::apply(logged)]
            {rest}"#
        )
    };
    let found = |rest: &str| -> Vec<(usize, String)> {
        let refusals = Scratch::new("places", 2024).check(&program(rest));
        refusals.into_iter().map(|refusal| (refusal.line, refusal.message)).collect()
    };
    let mistyped = found("fn f() -> u8 {\n'c'\n} fn main() { f(); }");
    assert_eq!(mistyped, [(6, "mismatched types".to_owned())]);
    let mut lints = found("fn f(\nmut a: u8,\n(b,): (u8,)) -> u8 {\nlet c = 1;\na } fn main() {}");
    lints.sort();
    let wanted = [
        (5, "function `f` is never used"),
        (6, "variable does not need to be mutable"),
        (7, "unused variable: `b`"),
        (8, "unused variable: `c`"),
    ];
    assert_eq!(lints, wanted.map(|(line, message)| (line, message.to_owned())));
}
