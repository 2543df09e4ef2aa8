//! Separators in patterns and templates.

use crate::toy::{NO_MATCH, check};

#[test]
fn lists_and_terminators_accept_a_trailing_separator() {
    check(
        "x:num, ... => x ...",
        &[
            ("1, 2", "1 2"),
            ("1, 2,", "1 2"),
            ("", ""),
            (",", NO_MATCH),
            ("1,,", NO_MATCH),
            ("1 2", NO_MATCH),
        ],
    );
    check("x:num; ... => x ...", &[("1; 2", "1 2"), ("1; 2;", "1 2"), (";", NO_MATCH)]);
    check("x, ... ; y => x ...", &[("1, 2, ; 3", "1 2")]);
}

#[test]
fn other_separators_do_not() {
    for s in ["+", "&", "|"] {
        let (plain, trailing) = (format!("1 {s} 2"), format!("1 {s} 2 {s}"));
        check(&format!("x {s} ... => x ..."), &[(&plain, "1 2"), (&trailing, NO_MATCH), ("", "")]);
    }
}

#[test]
fn an_empty_repetition_in_a_pattern_absorbs_one_separator() {
    check(
        "a, r, ... => a [r ...]",
        &[("1", "1 []"), ("1,", "1 []"), ("1, 2, 3", "1 [2 3]"), ("1 2", NO_MATCH)],
    );
    check(
        "x, ..., z => [x ...] z",
        &[("1", "[] 1"), ("1, 2, 3", "[1 2] 3"), (", 1", NO_MATCH), ("1 2", NO_MATCH)],
    );
    check(
        "a, x, ..., z => a [x ...] z",
        &[("1, 2", "1 [] 2"), ("1, 2, 3", "1 [2] 3"), ("1 2", NO_MATCH)],
    );
    check("0 + x + ... => [x ...]", &[("0", "[]"), ("0 + 1", "[1]"), ("0 +", NO_MATCH)]);
    check("0 & x & ... => [x ...]", &[("0", NO_MATCH), ("0 &", "[]")]);
    check("0 | x | ... => [x ...]", &[("0", NO_MATCH), ("0 |", "[]")]);
    check("0; x, ... => [x ...]", &[("0", NO_MATCH), ("0;", "[]")]);
}

#[test]
fn neighbouring_repetitions_share_their_separators() {
    check(
        "a:num, ..., [b], ... => (a ...) (b ...)",
        &[
            ("", "() ()"),
            ("1, 2", "(1 2) ()"),
            ("1,", "(1) ()"),
            ("[A]", "() (A)"),
            ("1, [A], [B],", "(1) (A B)"),
            ("1 [A]", NO_MATCH),
            ("1,, [A]", NO_MATCH),
            ("[A], 1", NO_MATCH),
        ],
    );
}

#[test]
fn rows_of_cells() {
    check("c:num, ...; ... => [c ...] ...", &[("1, 2; 3,; 4;", "[1 2] [3] [4]"), ("", "")]);
}

#[test]
fn no_round_matches_nothing() {
    check("v:vis ... ! => [v] ...", &[("PUB PUB !", "[PUB] [PUB]"), ("!", "")]);
    check("v:vis ... x => [v] ... x", &[("A", "A")]);
    check("v:vis, ... => [v] ...", &[("PUB, PUB", "[PUB] [PUB]"), ("PUB,, PUB", NO_MATCH)]);
    check("<v:vis>? x => [v] ? x", &[("A", "A")]);
    check("<x:num ...> ... y => [x ...] ... y", &[("1 2 A", "[1 2] A"), ("A", "A")]);
}

#[test]
fn no_round_matches_nothing_by_absorbing_its_only_token() {
    check("<, x:num, ...> ... y => [x ...] ... y", &[("A", "A"), (", 1, 2 A", "[1] [2] A")]);
    check("<x:num, ..., [y], ...>? z => <(x ... y ...)>? z", &[("A", "A"), ("1 A", "(1) A")]);
}

#[test]
fn a_strict_separator_sets_off_empty_rounds() {
    check("v:vis | ... => [v] ...", &[("PUB | | PUB", "[PUB] [] [PUB]")]);
    check("<k:num <v:vis> | ...> ... => (k [v] ...) ...", &[("1 PUB |", "(1 [PUB] [])")]);
}

#[test]
fn a_terminator_ends_every_round_and_other_separators_go_between() {
    check("x ... => F x; ...", &[("1 2", "F 1; F 2;"), ("", "")]);
    check("x ... => A; x; ...; Z", &[("1 2", "A; 1; 2; Z"), ("", "A; Z")]);
    check("x ... => A; x; ...", &[("", "A;")]);
    check("x ... => x, ...", &[("1 2", "1, 2"), ("1", "1"), ("", "")]);
    check("x ... => A [x & ...] x | ...", &[("1 2", "A [1 & 2] 1 | 2")]);
}

#[test]
fn an_empty_repetition_in_a_template_absorbs_one_separator() {
    check("x ... => 0 + x + ...", &[("", "0"), ("1 2", "0 + 1 + 2")]);
    check("x ... => x, ..., Z", &[("", "Z"), ("1 2", "1, 2, Z")]);
    check("x ... => A, x, ..., Z", &[("", "A, Z"), ("1", "A, 1, Z")]);
    check("x ... => 0 & x & ... ; 0 | x | ... ; 0 * x + ...", &[("", "0 &; 0 |; 0 *")]);
    check("x ... => A, [x, ...]", &[("", "A, []")]);
    check(
        "[x ...] [y ...] => A, x, ..., y, ...",
        &[("[] []", "A"), ("[1] []", "A, 1"), ("[] [2]", "A, 2"), ("[1] [2]", "A, 1, 2")],
    );
    check("[x ...] [y ...] => x, ..., y, ...", &[("[] []", ""), ("[1] []", "1"), ("[] [2]", "2")]);
}

#[test]
fn a_separator_from_the_input_is_never_absorbed() {
    check("a x ... => a x + ...", &[("+", "+")]);
}

#[test]
fn a_round_that_yields_nothing_leaves_no_separator_unless_that_is_strict() {
    let input = "[] [1] [] [2] []";
    for (separator, output) in [(",", "1, 2"), (";", "1; 2;"), ("&", "1 & 2"), ("|", "| 1 | | 2 |")]
    {
        check(&format!("[x ?] ... => <x ?> {separator} ..."), &[(input, output)]);
    }
    check("[x ?] ... => A, <x ?>, ...", &[("[] []", "A")]);
}

#[test]
fn repeating_a_repetition_flattens_it() {
    let input = "[1 2] [] [3]";
    check("[x ...] ... => x ... ...", &[(input, "1 2 3")]);
    check("[x ...] ... => x, ..., ...", &[(input, "1, 2, 3")]);
    check("[x ...] ... => x; ...; ...", &[(input, "1; 2; 3;")]);
    check("[x ...] ... => x, ...; ...", &[(input, "1, 2; 3;")]);
    check("[x ...] ... => A, x, ..., ...", &[(input, "A, 1, 2, 3"), ("[] []", "A")]);
    check("([x ...] ...) ... => x; ...; ...; ...", &[("([1 2] []) () ([3])", "1; 2; 3;")]);
}
