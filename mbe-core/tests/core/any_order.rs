//! Items that may come in any order.

use crate::toy::{NO_MATCH, check, compile, expander};
use mbe_core::{Limits, Problem};

const WINDOW: &str = "<<T t>?1 <W w>? <G g> ...> , ...~ => t [w ?] [g ...]";

#[test]
fn each_item_comes_as_often_as_its_count_says() {
    check(
        WINDOW,
        &[
            ("T 1", "1 [] []"),
            ("G 3, W 2, T 1, G 4,", "1 [2] [3 4]"),
            ("", NO_MATCH),
            ("W 2", NO_MATCH),
            ("T 1, T 1", NO_MATCH),
            ("W 2, T 1, W 2", NO_MATCH),
            ("T 1 W 2", NO_MATCH),
            ("T 1,, W 2", NO_MATCH),
        ],
    );
    check("<<A a> ...1 <B>?> ...~ => a ...", &[("A 1 B A 2", "1 2"), ("B", NO_MATCH)]);
}

#[test]
fn an_item_that_takes_what_another_needs_gives_it_back() {
    check("<<x>? <n:num>?1> ...~ => [x ?] n", &[("1", "[] 1"), ("1 A", "[A] 1"), ("1 2", "[1] 2")]);
}

#[test]
fn as_many_items_are_taken_as_can_be() {
    let rules = "<<A a>? <B b>?> , ...~ , r ... => [a ?] [b ?] r ...";
    check(rules, &[("B 1, A 2, C", "[2] [1] C"), ("C", "[] [] C"), ("A 1, A 2", "[1] [] A 2")]);
}

#[test]
fn without_items_a_neighbouring_separator_is_absorbed() {
    let rules = "n , <<A a>?> , ...~ => n a ?";
    check(rules, &[("1", "1"), ("1,", "1"), ("1, A 2", "1 2"), ("1 A 2", NO_MATCH)]);
}

#[test]
fn each_round_and_each_nested_list_counts_afresh() {
    let rows = "[<<A a>?1 <B b>?> ...~] ... => [a b ?] ...";
    check(rows, &[("[B 1 A 2] [A 3]", "[2 1] [3]"), ("[A 1] [B 2]", NO_MATCH)]);
    let nested = "<<X>? <[<<A a>?1 <B>?> ...~]> ... <Y>?1> ...~ => a ...";
    check(
        nested,
        &[("Y X [B A 1] [A 2 B]", "1 2"), ("Y [A 1] Y", NO_MATCH), ("X [A 1] X Y", NO_MATCH)],
    );
}

#[test]
fn a_mismatch_names_the_item_that_is_missing_or_given_twice() {
    let grammar = compile(WINDOW).unwrap();
    let miscounts = |input| {
        let mismatch = expander(&grammar, input, Limits::default()).explain(0, 0..1, 0).unwrap();
        Vec::from_iter(
            mismatch
                .miscounts
                .iter()
                .map(|m| (crate::failures::name(&m.opening[0]), m.variable, m.again)),
        )
    };
    assert_eq!(miscounts("W 1, T 2, W 3, G 4"), [("W".into(), Some(1), Some(6))]);
    assert_eq!(miscounts("W 1"), [("T".into(), Some(0), None)]);
    assert_eq!(miscounts("W 1, X 2"), []);
}

#[test]
fn an_item_needs_a_count() {
    assert_eq!(compile("<A <B>?> ...~").err().unwrap().problem, Problem::NotAnItem);
}

#[test]
fn any_item_may_be_left_recursive_and_a_required_one_takes_input() {
    let problem = |class: &str| compile(&format!("x:c\nc ::= {class}")).err().map(|e| e.problem);
    assert_eq!(problem("<<A>?1 <x:c>?> ...~"), Some(Problem::LeftRecursion(1)));
    assert_eq!(problem("<<A>?> , ...~ , x:c"), Some(Problem::LeftRecursion(1)));
    assert_eq!(problem("<<A>?1> , ...~ , x:c"), None);
}
