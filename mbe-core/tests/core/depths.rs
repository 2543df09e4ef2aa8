//! Which ellipsis of a template steps through which repetition of the pattern.

use crate::toy::{call, check, compile, expander};
use mbe_core::{Binding, Extent, Fault, Limits, RuleId};

#[test]
fn a_variable_under_extra_ellipses_follows_the_outermost() {
    check(
        "k : [v, ...], ... => [(k, v), ...], ...",
        &[
            ("1 : [5, 6], 2 : [7]", "[(1, 5), (1, 6)], [(2, 7)]"),
            ("1 : [], 2 : [7]", "[], [(2, 7)]"),
        ],
    );
    check("k ... ; [v ...] ... => [<k v> ...] ...", &[("A B; [1 2] [3]", "[A 1 A 2] [B 3]")]);
    check("k [v ...] ... => [<k v> ...] ...", &[("A [1 2] [3]", "[A 1 A 2] [A 3]")]);
}

#[test]
fn variables_move_inward_to_an_ellipsis_that_has_nothing() {
    let rule = "r, ...; c, ... => (r, [c, ...]), ...";
    check(
        rule,
        &[("1, 2; 7, 8, 9", "(1, [7, 8, 9]), (2, [7, 8, 9])"), ("1;", "(1, [])"), ("; 7", "")],
    );
    check("x, ... => (x, [x, ...]), ...", &[("1, 2", "(1, [1, 2]), (2, [1, 2])")]);
    check("[a b] ... => (a [b ...]) ...", &[("[1 A] [2 B]", "(1 [A B]) (2 [A B])")]);
}

#[test]
fn variables_of_the_outer_repetition_stay_when_the_rest_can_move() {
    check(
        "r, ...; c, ... => (r, [r * c, ...]), ...",
        &[("1, 2; 7, 8", "(1, [1 * 7, 1 * 8]), (2, [2 * 7, 2 * 8])")],
    );
    check(
        "[k r] ... ; c ... => (k [<r c> ...]) ...",
        &[("[A 1] [B 2]; 7 8 9", "(A [1 7 1 8 1 9]) (B [2 7 2 8 2 9])")],
    );
}

#[test]
fn three_levels() {
    check(
        "(a [b {c ...}] ...) ... => <a b c;> ... ... ...",
        &[("(A [B {1 2}] [C {}]) (D) (E [F {3}])", "A B 1; A B 2; E F 3;")],
    );
    check(
        "a ... ; b ... ; c ... => (a [b {<a b c> ...}] ...) ...",
        &[("A B; X Y; 1", "(A [X {A X 1}] [Y {A Y 1}]) (B [X {B X 1}] [Y {B Y 1}])")],
    );
    check(
        "r ... ; [v ...] ... => (r [{v ...} ...]) ...",
        &[("A B C; [1 2] [3]", "(A [{1 2} {3}]) (B [{1 2} {3}]) (C [{1 2} {3}])")],
    );
    check(
        "[k v ...] ... ; c ... => (k [v {c ...}] ...) ...",
        &[("[A 1 2] [B]; X Y Z", "(A [1 {X Y Z}] [2 {X Y Z}]) (B)")],
    );
}

#[test]
fn unequal_lengths_name_both_variables_and_the_first_unpaired_input() {
    let grammar = compile("([a ...] [b ...]) ... => (a b) ... ...").unwrap();
    let input = "([1] [A]) ([2] [B C D])";
    let mut strict = expander(&grammar, input, Limits::default());
    let Fault::Lengths(lengths) = *call(&mut strict).unwrap_err() else { panic!() };
    assert_eq!((lengths.longer, lengths.shorter), (("b".into(), 3), ("a".into(), 1)));
    assert_eq!(strict.host.show(lengths.unpaired.unwrap()), "C");

    let mut lenient = expander(&grammar, input, Limits::default());
    lenient.stop_at_shortest = true;
    assert_eq!(call(&mut lenient).unwrap().unwrap(), "(1 A) (2 B)");
}

#[test]
fn only_optional_variables_drive_an_optional_group() {
    check("[k <: t>?] ... => (k <k t>?) ...", &[("[A : 1] [B]", "(A A 1) (B)")]);
    check("<: t>? ; k ... => (k t ?) ...", &[(": 1; A B", "(A 1) (B 1)"), ("; A B", "(A) (B)")]);
    check("<: x ...>? => <[x ...]>?", &[(": 1 2", "[1 2]"), (":", "[]"), ("", "")]);
}

#[test]
fn a_named_variable_drives_only_its_own_repetition() {
    let input = "A B; 1 2 3";
    check("r ... ; c ... => [<r c> ...@c] ...@r", &[(input, "[A 1 A 2 A 3] [B 1 B 2 B 3]")]);
    check("r ... ; c ... => [<r c> ...@r] ...@c", &[(input, "[A 1 B 1] [A 2 B 2] [A 3 B 3]")]);
    check("r ... ; c ... => [c ...] ...@r", &[(input, "[1 2 3] [1 2 3]")]);
    check("[k v] ... => v ...@k", &[("[A 1] [B 2]", "1 2")]);
    check("x ... => [x ...@x] ...@x", &[("1 2", "[1 2] [1 2]")]);
    check("[x ...] ... => (x ...@x) ...@x", &[("[1 2] [3]", "(1 2) (3)")]);
    check("[k x ...] ... => (k X ...@x) ...", &[("[A 1 2] [B]", "(A X X) (B)")]);
}

#[test]
fn a_named_optional_drives_without_counting_as_a_round() {
    check("[k t ?] ... => (<k t #index()>?@t) ...", &[("[A] [B 1]", "() (B 1 1)")]);
    check("<: a <= b>?>? => <a b>?@b", &[(": 1 = 2", "1 2"), (": 1", ""), ("", "")]);
    check("<: x ...>? => [x ...] ?@x", &[(": 1 2", "[1 2]"), ("", "")]);
}

#[test]
fn a_flattened_repetition_steps_through_every_level_left() {
    let input = "([1 2] []) () ([3])";
    check("([x ...] ...) ... => x, ...*", &[(input, "1, 2, 3")]);
    check("([x ...] ...) ... => {x ...*} ...", &[(input, "{1 2} {} {3}")]);
    check("([x ...] ...) ... => {x ...} ...*", &[(input, "{1 2} {} {3}")]);
    check("[k x ...] ... => <k x> ...*", &[("[A 1 2] [B] [C 3]", "A 1 A 2 C 3")]);
}

#[test]
fn rounds_can_be_counted_at_any_level() {
    let input = "[1 2] [] [3 4 5]";
    check("[x ...] ... => #count(x/0 ...*)", &[(input, "5"), ("", "0")]);
    check("[x ...] ... => #count(x/1 ...*)", &[(input, "3")]);
    check("[x ...] ... => #count(x/0 ...*) ...", &[(input, "2 0 3")]);
    check("[x:tt ...] => #count(x/0 ...*) x ...", &[("[A [B] C]", "3 A [B] C")]);
}

#[test]
fn a_mention_can_drive_without_writing() {
    check("[x ...] ... => <x/drive #index() #len()>, ...", &[("[A B] []", "0 2, 1 2")]);
    check("[x ...] ... => [<x/drive #index()> ...] ...", &[("[A B] [C]", "[0 1] [0]")]);
    check("x ... => x/drive A", &[("1 2", "A")]);
    check("x:tt ... => <x/drive A> ...", &[("1 2", "A A")]);
}

#[test]
fn the_rest_of_a_list_is_captured_whole_only_if_it_is_copied_whole() {
    let one = |start, end| Binding::One(Extent { start, end });
    let many = Binding::Many(vec![one(0, 1), one(1, 2)]);
    for (rule, binding, output) in [
        ("x:tt ... => [x ...] x ...", one(0, 2), "[1 2] 1 2"),
        ("x:tt ...1 => x ...", one(0, 2), "1 2"),
        ("x:tt ... => x ... [x] ...", many.clone(), "1 2 [1] [2]"),
        ("x:tt ... => x, ...", many.clone(), "1, 2"),
        ("x ... => x ...", many, "1 2"),
    ] {
        let grammar = compile(rule).unwrap();
        let mut expander = expander(&grammar, "1 2", Limits::default());
        let scope = expander.find(0, 0).unwrap().unwrap();
        assert_eq!(expander.binding(&scope, 0), binding, "{rule}");
        assert_eq!(grammar.depth(RuleId { set: 0, index: 0 }, 0), 1);
        check(rule, &[("1 2", output)]);
    }
    check("[k x:tt ...] ... => (x ... k) ...", &[("[A 1 2] [B] [C 3]", "(1 2 A) (B) (3 C)")]);
    check("k ... ; x:tt ... => (k x ...) ...", &[("A B; 1 2 3", "(A 1 2 3) (B 1 2 3)")]);
}

#[test]
fn rounds_are_reported_with_their_source() {
    let grammar = compile("[k v] ... => (v k) ...").unwrap();
    let mut expander = expander(&grammar, "[A 1] [B 2]", Limits::default());
    expander.report_rounds = true;
    call(&mut expander).unwrap();
    assert_eq!(expander.host.rounds, [("(1 A)".into(), "A".into()), ("(2 B)".into(), "B".into())]);
}

#[test]
fn a_form_that_fails_stops_the_expansion() {
    check("x ... => A #fail(x) ... B", &[("1 2", "failed after A 1"), ("", "A B")]);
}

#[test]
fn a_loop_may_name_two_repetitions_and_leaves_the_others_alone() {
    check(
        "[k v ...] ... ; y ... ; z ... => <k/drive y/drive k y [<v z> ...]> ...&",
        &[("[A 1 2] [B 3 4]; X Y; 8 9", "A X [1 8 2 9] B Y [3 8 4 9]")],
    );
    check(
        "x ... ; y ... => <x/drive y/drive> ...&",
        &[("1 2; 3", "`x` has 2 items and `y` has 1, but they repeat together")],
    );
    assert!(compile("x ... ; y => <x/drive y/drive> ...&").is_err());
}

#[test]
fn earlier_rounds_begin_with_their_repetition() {
    check(
        "[x ...] ... => ([#earlier(x)] ...) ...",
        &[("[1 2 3] [] [4 5]", "([] [1] [1 2]) () ([] [4])")],
    );
    check(
        "([x ...] ...) ... => {#earlier(x/2)} ...",
        &[("() ([1] [2 3]) ([]) ([4]) ()", "{} {} {1 2 3} {1 2 3} {1 2 3 4}")],
    );
}

#[test]
fn a_marker_lets_a_template_follow_a_repetition_of_fixed_tokens() {
    let rules = "<<M>?^m x> , ... => <<m/0 N>? x> , ...";
    crate::toy::check(rules, &[("M 1, 2, M 3", "N 1, 2, N 3")]);
    crate::toy::check("<M> ...^m => <m/0 N> ...", &[("M M", "N N"), ("", "")]);
}
