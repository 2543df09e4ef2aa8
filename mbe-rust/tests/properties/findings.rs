//! What the fuzz targets found.

use crate::code::tokens;
use mbe_rust::Engine;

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

/// Passing such a run again for every fragment in it would take minutes.
#[test]
fn a_long_run_of_empty_fragments_is_not_quadratic() {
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
    assert!(error.contains("`m!` passes the limit"), "{error}");
}
