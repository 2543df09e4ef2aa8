//! Which token a failed call blames, and what it says.

use crate::support::says;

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

#[test]
fn a_let_blames_the_token_as_a_pattern_does() {
    let pairs = "(t ...) let (_k = _v, ...) = { t ... } => {}";
    says(pairs, "a = 1, b oops 2", "oops", "expected `=`, found `oops`");
    says(pairs, "a = 1, b oops 2", "oops", "the clause `let (_k = _v, ...) = { t ... }`");
    says(pairs, "a = 1 + 2", "+", "`where _v: expr`");
    says(pairs, "a = 1, b =", "=", "found the end");
    says(pairs, "a = 1, b", "b", "expected `=`");
    let second = "([a] [b]) where _n: literal let (_x) = { a } let _n = { b } => {}";
    says(second, "[1] [two]", "two", "expected a literal, found `two`");
    says("(x) let (1 _y) = { 2 x } => {}", "a", "a", "expected `1`, found `2`");
    says("(x ...) let (_y) = { x ... } => {} ; (1 2 3) if false => {}", "1 2", "2", "the end");
}

#[test]
fn a_doc_comment_is_called_one() {
    for rules in ["(struct _n) => {}", "(_n: _t) => {}", "(#[crate] _n) => {}"] {
        for comment in ["/** A. */", "/*! A. */"] {
            let error = crate::support::fails(rules, &format!("{comment} struct A")).to_string();
            assert!(error.contains("found a doc comment"), "{error}");
        }
    }
    says("(struct _n) => {}", "#[inline] struct A", "#", "found `#`");
}
