//! Which match is chosen, where there are several.

use crate::toy::{NO_MATCH, Text, call, check, compile, expander};
use mbe_core::{Limits, RuleId};

#[test]
fn the_first_rule_that_matches_the_whole_list_wins() {
    check(
        "A => 1\n[x] => 2\nx => 3\nx y => 4\n=> 5",
        &[
            ("A", "1"),
            ("[B]", "2"),
            ("(B)", "3"),
            ("[B C]", "3"),
            ("A B", "4"),
            ("", "5"),
            ("A B C", NO_MATCH),
        ],
    );
}

#[test]
fn a_search_can_start_inside_a_list_and_skip_rules() {
    let grammar = compile("x => 1\nx => 2").unwrap();
    let mut expander = expander(&grammar, "A [B] C", Limits::default());
    let scope = expander.find_among(0, 1..2, 2).unwrap().unwrap();
    assert_eq!(scope.rule(), RuleId { set: 0, index: 1 });
    assert_eq!(expander.host.show(scope.matched()), "B");
}

#[test]
fn an_expander_can_be_used_again() {
    let grammar = compile("x:c => x\nc ::= y => [y]").unwrap();
    let mut expander = expander(&grammar, "A", Limits::default());
    assert_eq!(call(&mut expander).unwrap().unwrap(), "[A]");
    expander.forget();
    expander.host = Text::new("(B)");
    assert_eq!(call(&mut expander).unwrap().unwrap(), "[(B)]");
}

#[test]
fn a_repetition_before_a_fixed_token_ends_at_the_first_place_that_works() {
    check("a ... ! b ... => [a ...] [b ...]", &[("1 ! 2 ! 3", "[1] [2 ! 3]"), ("! !", "[] [!]")]);
    check("a ... ! b => [a ...] b", &[("1 ! 2 ! 3", "[1 ! 2] 3")]);
    check("a ... (x) b ... => [a ...] x", &[("1 (A B) (C) (D)", "[1 (A B)] C")]);
    check("a ? ! b ... => [a ?] [b ...]", &[("! ! 1", "[] [! 1]")]);
    check("<a ... !> ... => [a ...] ...", &[("1 ! 2 3 ! !", "[1] [2 3] []")]);
    check("a, ..., b, c ... => [a ...] b", &[("1, 2, 3, 4", "[] 1")]);
}

#[test]
fn any_other_repetition_takes_as_much_as_it_can() {
    check("a ... b ... => [a ...] [b ...]", &[("1 2 3", "[1 2 3] []")]);
    check("a ... b c ... => [a ...] b [c ...]", &[("1 2 3", "[1 2] 3 []"), ("", NO_MATCH)]);
    check("a ? b ... => [a ?] [b ...]", &[("1 2", "[1] [2]")]);
    check("a:num ... b ... => [a ...] [b ...]", &[("1 2 A 3", "[1 2] [A 3]")]);
    check("<a ...> ... => [a ...] ...", &[("1 2 3", "[1 2 3]")]);
}

#[test]
fn a_fixed_token_counts_through_what_may_be_absent() {
    check("a ... <: t>? => [a ...] t ?", &[("1 2 : 3", "[1 2] 3"), ("1 : 2 3", "[1 : 2 3]")]);
    check("a ... b ... ! c ... => [a ...] [b ...] [c ...]", &[("1 ! 2 !", "[1] [] [2 !]")]);
}

#[test]
fn counts_bound_the_rounds() {
    check("x ...1 => x ...", &[("", NO_MATCH), ("1", "1"), ("1 2", "1 2")]);
    check("x:tt ...1 => x ...", &[("", NO_MATCH), ("1 2", "1 2")]);
    check("x | ...1 => x ...", &[("", NO_MATCH), ("1 | 2", "1 2")]);
    check("x ? => x ?", &[("", ""), ("1", "1"), ("1 2", NO_MATCH)]);
}

#[test]
fn a_spare_token_is_tolerated_but_ends_no_repetition() {
    check("a b <!>?? => a b", &[("1 2", "1 2"), ("1 2 !", "1 2"), ("1 2 ! !", NO_MATCH)]);
    check("a ... <!>?? => a ...", &[("1 !", "1 !")]);
    check("a ... <!>? => a ...", &[("1 !", "1")]);
}

#[test]
fn a_class_takes_the_longest_stretch_first() {
    check("e:run r ... => [e] r ...", &[("1 * 2, 3", "[1 * 2], 3")]);
    check("a:run * b:run => [a] [b]", &[("1 * 2 * 3", "[1 * 2] [3]")]);
    check("a:run * 2 b:run => [a] [b]", &[("1 * 2 * 3", "[1] [* 3]")]);
}

#[test]
fn a_class_gives_back_only_where_a_follower_stands() {
    check("e:run {b ...} => [e] b ...", &[("A B {C}", "[A B] C"), ("A (C)", NO_MATCH)]);
    check("e:run b:block => [e] b", &[("A B {C}", "[A B] {C}")]);
    check("e:run v:vis ! => [e]", &[("A B !", "[A B]")]);
    check("e:run <!>?? x => [e] x", &[("A ! B", "[A] B")]);
    check("<e:run !> ... x => [e] ... x", &[("A ! B ! C", "[A ! B] C")]);
    check("e:run x => [e] x", &[("A B", NO_MATCH)]);
    check("e:run x:num => [e] x", &[("A 1", NO_MATCH)]);
    check("e:loose x => [e] x", &[("A B C", "[A B] C")]);
}

#[test]
fn followers_are_seen_through_sets_of_rules() {
    check("e:run t:tail => [e] t\ntail ::= ! x => x", &[("A B ! C", "[A B] C")]);
    check("h:head ! x => h x\nhead ::= e:run => [e]", &[("A B ! C", "[A B] C")]);
    check("h:head ! x ... => h\nhead ::= a ... => [a ...]", &[("A ! B !", "[A]")]);
    check("e:run t:tail ! => [e]\ntail ::= ~ ?", &[("A B !", "[A B]")]);
}

#[test]
fn a_follower_in_one_rule_does_not_loosen_another() {
    check("h:head x:num => h\nNEVER h:head 1 => h\nhead ::= e:run", &[("A 2", NO_MATCH)]);
}

#[test]
fn a_class_that_is_known_by_its_opener_ends_a_repetition() {
    let functions = "<F s ... b:block> ... => [s ... b] ...";
    check(functions, &[("F 1 {A} F 2 {B}", "[1 {A}] [2 {B}]"), ("F {A} {B}", "[{A} {B}]")]);
    check("<x ? y ?> ... b:block r ... => b", &[("1 {A} {B}", "{A}")]);
    check("a ... b:block ? => [a ...] b ?", &[("1 {A}", "[1] {A}")]);
}

#[test]
fn a_repetition_that_begins_with_the_same_opener_keeps_it() {
    check("a:block ? b:block ? => [a ?] [b ?]", &[("{A}", "[{A}] []")]);
    check("a:block ... b:block ... => [a ...] [b ...]", &[("{A} {B}", "[{A} {B}] []")]);
    check("{a} ? b:block ? => [a ?] [b ?]", &[("{A}", "[A] []"), ("{A B}", "[] [{A B}]")]);
    check("a:c ? b:block ? => [a ?] [b ?]\nc ::= {x}", &[("{A}", "[{A}] []")]);
}

#[test]
fn the_host_can_refuse_where_a_set_of_rules_ends() {
    let rules = "a:c r ... => [a] r ...\nc ::= x\nc ::= x y";
    check(rules, &[("A B", "[A] B"), ("A GLUED B", "[A GLUED] B"), ("A GLUED GLUED", NO_MATCH)]);
}

#[test]
fn a_stretch_may_end_anywhere_but_takes_something() {
    let end = |rules: &str, input: &str| {
        let grammar = compile(rules).unwrap();
        let found = expander(&grammar, input, Limits::default()).find_stretch(0, 0).unwrap();
        found.map(|scope| scope.matched().end)
    };
    assert_eq!(end("n:num ...", "1 2 A 3"), Some(2));
    assert_eq!(end("n:num ...", "A 3"), None);
    assert_eq!(end("n:num ...\nA", "A 3"), Some(1));
    assert_eq!(end("A r:run2\nrun2 ::= n:num ...", "A 1 2 B"), Some(3));
}

#[test]
fn a_set_of_rules_can_end_a_repetition_as_its_fixed_tokens_would() {
    let outputs = [false, true].map(|ends_repetition| {
        let sets = crate::toy::rules("a ... o:op b ... => a ...\nop ::= X\nop ::= Y").unwrap();
        let mut sets = Vec::from_iter(sets.into_iter().map(mbe_core::Set::from));
        sets[1].ends_repetition = ends_repetition;
        let grammar = mbe_core::Grammar::from_sets(sets).unwrap();
        call(&mut expander(&grammar, "1 Y 2 X 3", Limits::default())).unwrap().unwrap()
    });
    assert_eq!(outputs, ["1 Y 2", "1"]);
}
