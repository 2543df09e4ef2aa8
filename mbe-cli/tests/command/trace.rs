//! `#[trace]` during a build, and `--trace`.

use crate::support::{build_and_run, finish, folder, start};
use std::path::Path;

/// What is printed by a build, and by the command.
fn traces(program: &str) -> (String, String) {
    let folder = folder(&[("main.rs", format!("use extend_syntax::*;\n{program}"))]);
    let built = build_and_run(folder.path(), Path::new("main.rs"), &["extend_syntax"]).1;
    (built, finish(start(&["expand", "--trace", "main.rs"], folder.path())).stderr)
}

#[test]
fn of_a_macro() {
    let (built, expanded) = traces(
        "fn main() { m!(5, 6); }
        extend_syntax! { #[trace] macro m { (x) => { x }; (n, _x) if n > 9 => { n }; (_x, y, ...) => { m!(y, ...) } } }",
    );
    let expected = "\
trace: main.rs:2:16
m! { 5, 6 }
  rule 1 (x) failed: expected the end, found `,`
  rule 2 (n, _x) failed: the guard `if n > 9` does not hold
  rule 3 (_x, y, ...) matched
    _x = `5`
    y = [`6`]
  gives: m!(6)
m! { 6 }
  rule 1 (x) matched
    x = `6`
  gives: 6
";
    assert_eq!((&*built, &*expanded), (expected, expected));
}

#[test]
fn of_a_derive() {
    let (built, expanded) = traces(
        "#[derive(Mbe)] #[mbe(D)] struct S { a: u8 } fn main() {}
        extend_syntax! { #[trace] derive D { (enum _N {}) => {}; (struct N { _f: _T, ... }) => { impl N {} } } }",
    );
    let expected = "\
trace: main.rs:2:22
#[mbe(D)] struct S { a: u8 }
  rule 1 (enum _N {}) failed: expected `enum`, found `struct`
  rule 2 (struct N { _f: _T, ... }) matched
    N = `S`
    _f = [`a`]
    _T = [`u8`]
  gives: impl S {}
";
    assert_eq!((&*built, &*expanded), (expected, expected));
}

#[test]
fn of_a_macro_rules() {
    let (built, expanded) = traces(
        "extend_syntax! { #[trace] macro_rules! m { () => { 0 }; ($($e:expr),*) => { 0 $(+ $e)* }; } }
fn main() { m!(1 * 2, 3); }",
    );
    let expected = "\
trace: main.rs:3:16
m! { 1 * 2, 3 }
  rule 1 () failed: expected the end, found `1`
  rule 2 ($($e:expr),*) matched
    $e = [`1 * 2`, `3`]
  gives: 0 + 1 * 2 + 3
";
    assert_eq!((&*built, &*expanded), (expected, expected));
}

#[test]
fn only_the_command_can_place_a_call_with_no_input() {
    let (built, expanded) = traces(
        "fn main() { m!(); quiet!(); }
        extend_syntax! { #[trace] macro m { () => { 1 } } macro quiet { () => { 2 } } }",
    );
    let steps = "m! {}\n  rule 1 () matched\n  gives: 1\n";
    assert_eq!(built, format!("trace: a call with no input\n{steps}"));
    assert!(expanded.starts_with(&format!("trace: main.rs:2:13\n{steps}trace:")), "{expanded}");
}

#[test]
fn a_long_result_is_formatted() {
    let long = "a_name_that_is_long_enough_to_take_up_most_of_a_line_all_by_itself";
    let (_, trace) = traces(&format!(
        "extend_syntax! {{
            macro items {{ (f) => {{ fn f() {{ $crate::main() }} struct S {{ a: u8 }} }} }}
            macro steps {{ (x) => {{ let x = \"a\n  gives: b\"; drop(x); }} }}
            macro ty {{ (x) => {{ fn(x: u8, x: u8) }} }}
        }}
        items!({long}); type T = ty!({long}); fn main() {{ steps!({long}); }}"
    ));
    for result in [
        format!(
            "gives:\n    fn {long}() {{\n        crate::main()\n    }}\n    struct S {{\n        a: u8,\n    }}\n"
        ),
        format!("let {long} = \"a\n  gives: b\";\n"),
        format!("gives:\n    fn({long}: u8, {long}: u8)\n"),
    ] {
        assert!(trace.replace("$crate", "crate").contains(&result), "{result}\n{trace}");
    }
}
