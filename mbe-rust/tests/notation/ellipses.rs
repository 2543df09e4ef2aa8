//! What each form of ellipsis repeats, and what becomes of separators.

use crate::support::{fails, gives};

/// Checks a template under the pattern `x, ...`, with two items and with none.
#[track_caller]
fn repeats(template: &str, two: &str, none: &str) {
    gives(&format!("(x, ...) => {{ {template} }}"), &[("a, b", two), ("", none)]);
}

#[test]
fn a_term() {
    repeats("f x ...", "f a b", "f");
    repeats("f (x) ...", "f (a) (b)", "f");
    repeats("#[cfg(x)] ... #![x] ... z", "#[cfg(a)] #[cfg(b)] #![a] #![b] z", "z");
    repeats("z ${string(x)} ...", r#"z "a" "b""#, "z");
}

#[test]
fn a_term_with_an_operator() {
    repeats("0 + x + ...", "0 + a + b", "0");
    repeats("x && ... && true", "a && b && true", "true");
    repeats("0 + x + ... + 1", "0 + a + b + 1", "0 + 1");
    repeats("1 + x * ... * 2", "1 + a * b * 2", "1 + 2");
    repeats("crate::x:: ... ::z", "crate::a::b::z", "crate::z");
    repeats("1 << x << ...", "1 << a << b", "1");
    repeats("Box<dyn Z + x + ...>", "Box<dyn Z + a + b>", "Box<dyn Z>");
    repeats("if let 0 | x | ... = z {}", "if let 0 | a | b = z {}", "if let 0 = z {}");
    repeats("<if x {}> else ... else { z }", "if a {} else if b {} else { z }", "{ z }");
}

#[test]
fn a_group() {
    repeats("<impl<T> x for V<T> {}> ...", "impl<T> a for V<T> {} impl<T> b for V<T> {}", "");
    repeats("<fn x() -> V<T>;> ...", "fn a() -> V<T>; fn b() -> V<T>;", "");
    repeats("<V<x>> ...", "V<a> V<b>", "");
    repeats("<<x as T>::N> + ...", "<a as T>::N + <b as T>::N", "");
    repeats("<x <= 1> && ...", "a <= 1 && b <= 1", "");
    repeats("$(x < 1) && ...", "a < 1 && b < 1", "");
    repeats("z<.x()> ...", "z.a().b()", "z");
    repeats("let z = y < 1; <f(x);> ...", "let z = y < 1; f(a); f(b);", "let z = y < 1;");
    repeats("<f(x);> ... y < 1", "f(a); f(b); y < 1", "y < 1");
    repeats("<if x {}> ... y > 1", "if a {} if b {} y > 1", "y > 1");
    repeats("name: <x>, ...", "name: a, b", "name:");
}

#[test]
fn an_optional_group() {
    gives(
        "(name <: Type>? $(= value)?) where Type: ty => { let name<: V<Type>>? $(= value)?; }",
        &[("a: V<u8>= 1", "let a: V<V<u8>> = 1;"), ("a = 1", "let a = 1;"), ("a", "let a;")],
    );
    gives(
        "(name <<T, ...>>?) => { impl $(<T, ...>)? name <<T, ...>>? {} }",
        &[("S<A, B,>", "impl<A, B> S<A, B> {}"), ("S", "impl S {}")],
    );
}

#[test]
fn where_an_item_starts() {
    repeats("f(z, g(x), ...)", "f(z, g(a), g(b))", "f(z)");
    repeats("z; let x = 1, 2; ...", "z; let a = 1, 2; let b = 1, 2;", "z;");
    repeats("z; x: M<K, V>, ...", "z; a: M<K, V>, b: M<K, V>", "z;");
    repeats("f::<Z, x, ...>()", "f::<Z, a, b>()", "f::<Z>()");
    repeats("impl<x: Z, ...>", "impl<a: Z, b: Z>", "impl<>");
    repeats("fn f() where x: Z, ...;", "fn f() where a: Z, b: Z;", "fn f() where;");
    repeats("let f = move |x: u8, ...| z", "let f = move |a: u8, b: u8| z", "let f = move || z");
    repeats("[|y, z| x, ...]", "[|y, z| a, |y, z| b]", "[]");
    repeats("[<x as M<K, V>>::N, ...]", "[<a as M<K, V>>::N, <b as M<K, V>>::N]", "[]");
    repeats("[x < 1, ...]", "[a < 1, b < 1]", "[]");
    repeats("f(x); ... g(x); ...", "f(a); f(b); g(a); g(b);", "");
    repeats("let S { x } = z; ...", "let S { a } = z; let S { b } = z;", "");
    repeats("S { x } | T => {}, ...", "S { a } | T => {}, S { b } | T => {}", "");
}

#[test]
fn commas_in_a_template() {
    repeats("[x, ... last]", "[a, b, last]", "[last]");
    repeats("[x, ..., last]", "[a, b, last]", "[last]");
    repeats("S { x, ... ..z }", "S { a, b, ..z }", "S { ..z }");
    for next in [";", "=> z", "in z", "where z"] {
        repeats(&format!("x, ... {next}"), &format!("a, b {next}"), next);
    }
    gives(
        "(x, ...) => { [(x, ...) f(x, ...) m!(x, ...) + (x, ...,) + (z, x, ...)] }",
        &[("a", "[(a,) f(a) m!(a) + (a,) + (z, a)]"), ("", "[() f() m!() + () + (z,)]")],
    );
    gives("(x, ...) => { <${if x > 1 { x }}>, ... }", &[("1, 2, 1, 3, 1", "2, 3")]);
}

#[test]
fn flattening() {
    let call = "[1 2] [] [3]";
    gives("([x ...] ...) => { x ... ... }", &[(call, "1 2 3")]);
    gives("([x ...] ...) => { (x, ..., ...) }", &[(call, "(1, 2, 3)"), ("[] [1]", "(1,)")]);
    gives("([x ...] ...) => { f(x); ...; ... }", &[(call, "f(1); f(2); f(3);")]);
    gives("([x ...] ...) => { 0 + x + ... + ... }", &[(call, "0 + 1 + 2 + 3"), ("[]", "0")]);
}

#[test]
fn extra_ellipses() {
    gives(
        "(k: [v, ...], ...) => { [(k, v), ...], ... }",
        &[("1: [5, 6], 2: [7]", "[(1, 5), (1, 6)], [(2, 7)]")],
    );
    gives(
        "(r, ...; c, ...) => { (r, [c, ...]), ... }",
        &[("1, 2; 7, 8, 9", "(1, [7, 8, 9]), (2, [7, 8, 9])")],
    );
    gives(
        "(k v, ...; c, ...) => { (k, [v * c, ...]), ... }",
        &[("1 2, 3 4; 7, 8", "(1, [2 * 7, 2 * 8]), (3, [4 * 7, 4 * 8])")],
    );
    gives("(x, ...) => { (x, [x, ...]), ... }", &[("1, 2", "(1, [1, 2]), (2, [1, 2])")]);
}

#[test]
fn separators_in_a_pattern() {
    gives("(a, b) => { a b }", &[("1, 2,", "1 2")]);
    fails("(a, b) => { a b }", "1, 2,,");
    fails("(a) => { a }", "1,");
    fails("(x + ...) => { x ... }", "1 +");
    gives("(a, x, ...) => { a [x ...] }", &[("1", "1 []"), ("1,", "1 []"), ("1, 2,", "1 [2]")]);
    gives("(x, ..., z) => { [x ...] z }", &[("1", "[] 1"), ("1, 2, 3,", "[1 2] 3")]);
    gives("(a, x, ..., z) => { a [x ...] z }", &[("1, 2", "1 [] 2"), ("1, 2, 3", "1 [2] 3")]);
    gives("(x, ...; ...) => { [x ...] ... }", &[("1, 2,; 3;", "[1 2] [3]"), ("", "")]);
}

#[test]
fn where_a_repetition_ends() {
    gives("(a ...; b ...) => { [a ...] [b ...] }", &[("1; 2; 3", "[1] [2; 3]")]);
    gives("(a ... b ...) => { [a ...] [b ...] }", &[("1 2 3", "[1 2 3] []")]);
    gives("(a ... (b)) => { [a ...] b }", &[("1 (2) (3)", "[1 (2)] 3")]);
    gives("(<a ...> ...) => { [a ...] ... }", &[("1 2", "[1 2]"), ("", "")]);
}

#[test]
fn tags() {
    gives(
        "(<tag <k = v> ...> body ... </_end>) => { tag [k v] ... (body ...) }",
        &[("<a x=1 y=2><b>z</b></a>", "a [x 1] [y 2] (<b>z</b>)"), ("<a></a>", "a ()")],
    );
    gives("($(<tag/>) ...) => { tag ... }", &[("<a/><b/>", "a b")]);
}

#[test]
fn escapes() {
    gives("(a $... $$ b) => { b $... $$ a }", &[("1 ... $ 2", "2 ... $ 1")]);
    gives("(n) => { ${raw { $(n)* n ... <n>? $$ }} }", &[("a", "$(a)* a ... <a>? $$")]);
}

#[test]
fn braces_repeat_with_their_head_only_where_that_is_plain() {
    gives(
        "(x ...) => { if a { b } unsafe impl x for T {} ... }",
        &[("p q", "if a { b } unsafe impl p for T {} unsafe impl q for T {}")],
    );
    gives(
        "(x ...) => { fn x(f: fn()) -> impl A {} ... }",
        &[("p q", "fn p(f: fn()) -> impl A {} fn q(f: fn()) -> impl A {}")],
    );
    gives(
        "(b x ...) where b: block => { if a b if x {} ... }",
        &[("{} p q", "if a {} if p {} if q {}")],
    );
    gives("(x ...) => { other! { for a { x } ... } }", &[("p q", "other! { for a { p } { q } }")]);
    for unclear in ["if a b if x {} ...", "b fn x() {} ...", "if b {} else if x {} ..."] {
        let message = crate::support::refusal(&format!("(b x ...) => {{ {unclear} }}"));
        assert!(message.contains("repeats only the braces"), "{message}");
    }
}
