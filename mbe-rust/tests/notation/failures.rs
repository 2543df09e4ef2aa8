//! Which token a failed call blames, and what it says.

use crate::support::fails;

#[track_caller]
fn says(rules: &str, call: &str, blamed: &str, words: &str) {
    let error = fails(rules, call);
    assert!(error.to_string().contains(words), "{error}");
    assert_eq!(error.span().source_text().as_deref(), Some(blamed), "{error}");
}

#[test]
fn all_that_was_acceptable_at_the_furthest_token() {
    let rules = "(_a = 1) => {}; (_a: _b) => {}; (@) => {}";
    says(rules, "a + 1", "+", "expected `=` or `:`, found `+`");
    says(rules, "a = 2", "2", "the closest pattern is `(_a = 1)`");
    says("([_a, ...]) => {}", "[1 2]", "2", "expected `,` or `]`, found `2`");
}

#[test]
fn input_that_ends_early() {
    says("(_a => _b;) => {}", "a => b", "b", "expected `;`, found the end of the input");
    says("((_a _b)) => {}", "(a)", "a", "found `)`");
}

#[test]
fn the_class_that_a_plain_variable_lacks() {
    says("(x, ...) => { x ... }", "1, 2 + 3", "+", "`where x: expr`");
    says("(x, ...) => { x ... }", "Vec<u8>", "<", "`where x: ty`");
}

#[test]
fn other_help() {
    says("(n) if n > 1 => {}", "0", "0", "the guard `if n > 1` does not hold");
    says("(_a from) where from: keyword => {}", "a form", "form", "did you mean `from`?");
    let list = "(select col, ...) where select: keyword => { col ... }";
    says(list, "select a, b", "b", "`select $(col), ...`");
    says("(a * b) where a, b: expr => { a b }", "1 + 2 * 3", "3", "not its outermost operator");
    says(
        "([a ...] [b ...]) => { (a b) ... }",
        "[1 2 3] [1 2]",
        "3",
        "`a` has 3 items but `b` has 2",
    );
}
