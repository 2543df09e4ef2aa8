//! What the fuzz targets found.

use crate::code::tokens;
use mbe_rust::Engine;
use mbe_rust::tool::DefinedMacro;

fn error(definitions: &str, input: &str) -> String {
    let macros = Engine::new().read(tokens(definitions).unwrap()).unwrap();
    macros[0].expand(tokens(input).unwrap()).expect_err(input).to_string()
}

#[test]
fn a_derive_refuses_a_member_with_no_name() {
    for input in [
        "enum S { [doc = a] D }",
        "enum S { A ⟦,⟧ }",
        "enum S { #[a] }",
        "struct S { (a): u8 }",
        "struct S { a }",
        "struct S { pub }",
    ] {
        let error = error("derive D { (_sort Name body) => { Name body } }", input);
        assert!(error.contains("a variant or a field"), "{input}: {error}");
    }
}

/// Each token of a run that is passed counts as a step. Passing these 262,144 again from each
/// fragment would take a hundred times the limit.
#[test]
fn a_long_run_of_empty_fragments_stays_within_the_limit_on_steps() {
    let doublings = "x ".repeat(17);
    let classic = "macro_rules! m {
        ([] $($v:tt)*) => { a $($v)* b };
        ([x $($n:tt)*] $($v:tt)*) => { m!([$($n)*] $($v)* $($v)*) };
        ($v:vis, $n:tt) => { m!($n $v) };
    }";
    let macros = Engine::new().read(tokens(classic).unwrap()).unwrap();
    let output = macros[0].expand(tokens(&format!(", [{doublings}]")).unwrap()).unwrap();
    assert_eq!(output.to_string(), "a b");

    let by_example = "macro m where x: keyword {
        ([] v ... !) => { v ... };
        ([x n ...] v ...) => { m!([n ...] v ... v ...) };
    }";
    let error = error(by_example, &format!("[{doublings}] ⟦⟧"));
    assert!(error.starts_with("no rule of `m!` matches this call"), "{error}");
}

#[test]
fn a_trace_that_passes_a_limit_does_not_fail_the_call() {
    let rules = "macro m where x: keyword { ([] _text) => { done }; ([x n ...] text) => { m!([n ...] text) } }";
    let input = format!("[{}] {:?}", "x ".repeat(100), "a".repeat(1 << 19));
    let macros = DefinedMacro::read_block(tokens(rules).unwrap(), 2024, |span| (span, 0)).unwrap();
    let mut trace = String::new();
    let output = macros[0].expand(tokens(&input).unwrap(), Some(&mut trace)).unwrap();
    assert_eq!(output.to_string(), "done");
    assert!(trace.ends_with("it would pass a limit)\n"));
}

#[test]
fn a_last_call_may_follow_what_begins_an_item() {
    for before in ["", "pub(crate)"] {
        let rules = "macro_rules! m {
            (~ $($t:tt)*) => { $($t)* };
            ($v:vis, $e:expr) => { $v m!(~ $e) };
        }";
        let macros = Engine::new().read(tokens(rules).unwrap()).unwrap();
        let output = macros[0].expand(tokens(&format!("{before}, a")).unwrap()).unwrap();
        assert!(output.to_string().contains("m ! (~"), "{output}");
    }
}
