//! How work grows with the input. It is counted, never timed: in questions that the matcher asks
//! the host, and in steps, which also show work that asks nothing.

use crate::classes::JSON;
use crate::toy::{compile, expander};
use mbe_core::{Budget, Limits};

/// The questions and steps that it takes to match, or to fail and explain why.
#[track_caller]
fn work(rules: &str, input: &str, matches: bool) -> [usize; 2] {
    let grammar = compile(rules).unwrap();
    let mut expander = expander(&grammar, input, Limits::default());
    assert_eq!(expander.find(0, 0).unwrap().is_some(), matches, "{rules}");
    if !matches {
        expander.explain(0, 0..grammar.rule_count(0), 0).unwrap();
    }
    [expander.host.questions, spent(expander.budget)]
}

/// Finds what was spent by using up what is left.
fn spent(mut budget: Budget) -> usize {
    let mut spent = budget.limits().steps;
    for bit in (0..32).rev() {
        let mut charged = budget.clone();
        charged.charge(1 << bit);
        if charged.check().is_ok() {
            (budget, spent) = (charged, spent - (1 << bit));
        }
    }
    spent
}

/// Checks that `large` is at most about `factor` times `small`.
#[track_caller]
fn within(factor: usize, small: [usize; 2], large: [usize; 2], rules: &str) {
    let holds = |at: usize| small[at] < large[at] && 4 * large[at] <= 5 * factor * small[at];
    assert!(holds(0) && holds(1), "{rules}: {small:?} then {large:?}");
}

/// Checks that four times the input takes at most about `4^degree` times the work.
#[track_caller]
fn grows(degree: u32, rules: &str, matches: bool, input: impl Fn(usize) -> String) {
    let size = if degree == 1 { 200 } else { 40 };
    let (small, large) =
        (work(rules, &input(size), matches), work(rules, &input(4 * size), matches));
    within(4usize.pow(degree), small, large, rules);
}

fn nested(open: &str, inner: &str, close: &str, levels: usize) -> String {
    format!("{}{inner}{}", open.repeat(levels), close.repeat(levels))
}

#[test]
fn json_is_linear() {
    for (last, matches) in [("1", true), ("X", false)] {
        grows(1, JSON, matches, |n| {
            format!("{{{} Z : {last}}}", "A : [1, {B : NULL}], ".repeat(n))
        });
        grows(1, JSON, matches, |n| nested("[1, {A : ", last, "}]", n));
    }
}

const LONG_FIRST: &str = "
    e:sum => e
    sum ::= a:product + b:sum
    sum ::= a:product - b:sum
    sum ::= a:product
    product ::= a:atom * b:product
    product ::= a:atom
    atom ::= (e:sum)
    atom ::= n:num";

fn reversed(rules: &str) -> String {
    rules.lines().rev().collect::<Vec<_>>().join("\n")
}

#[test]
fn expressions_are_linear_without_left_factoring() {
    for rules in [LONG_FIRST, &reversed(LONG_FIRST)] {
        for (last, matches) in [("1", true), ("X", false)] {
            grows(1, rules, matches, |n| nested("(", last, ")", n));
            grows(1, rules, matches, |n| nested("(1 - ", last, " * 2)", n));
            grows(1, rules, matches, |n| format!("{}{last}", "1 * 2 - (3) + ".repeat(n)));
            grows(1, rules, matches, |n| format!("{}{last}", "1 * ".repeat(n)));
        }
    }
}

#[test]
fn right_recursive_lists_are_linear_in_either_order() {
    let list = "list ::= n:num r:list\nlist ::= => Nil";
    for list in [list, &reversed(list)] {
        for (last, matches) in [("1", true), ("X", false)] {
            let items = |n| format!("{}{last}", "1 ".repeat(n));
            grows(1, &format!("x:list\n{list}"), matches, items);
            grows(1, &format!("[x:list] A\n{list}"), matches, |n| format!("[{}] A", items(n)));
            grows(1, &format!("x:list ; A\n{list}"), matches, |n| format!("{}; A", items(n)));
        }
    }
}

#[test]
fn ambiguous_repetitions_are_linear() {
    for pattern in [
        "a ... b ... c ... d ... !",
        "<<x ...> ...> ... !",
        "<a ? b ? c ?> ... !",
        "<a ...1 b ...1> ... !",
    ] {
        grows(1, pattern, false, |n| "1 ".repeat(n));
        grows(1, pattern, true, |n| format!("{}!", "1 ".repeat(n)));
    }
    grows(1, "a, ..., b, ..., c, ..., !", false, |n| "1, ".repeat(n));
    grows(1, "[a ... b ...] ... !", false, |n| "[1 2 3] ".repeat(n));
    grows(1, "x:c ... !\nc ::= a\nc ::= a\nc ::= a b", false, |n| "1 ".repeat(n));
}

#[test]
fn a_run_of_optionals_is_quadratic_in_its_length() {
    let count = |n: usize| work(&format!("{}!", "A ? ".repeat(n)), &"A ".repeat(n), false);
    within(4, count(50), count(100), "optionals");
}

#[test]
fn classes_that_give_back_are_quadratic() {
    grows(2, "a:loose b:loose c:loose d:loose !", false, |n| "1 ".repeat(n));
    grows(2, "e:run * ... !", false, |n| "1 * ".repeat(n));
}

#[test]
fn a_grammar_with_every_parse_is_cubic() {
    let rules = "x:s !\ns ::= A a:s b:s c:s\ns ::= => Nil";
    let [small, large] = [20, 40].map(|n| work(rules, &"A ".repeat(n), false));
    within(8, small, large, rules);
}

#[test]
fn items_in_any_order_are_linear() {
    for (last, matches) in [("T 1", true), ("W 1", false), ("X", false)] {
        let items = |n| format!("W 1, {}{last}", "G 1, ".repeat(n));
        grows(1, "<<T t>?1 <W w>? <G g> ...> , ...~", matches, items);
    }
    grows(1, "<<a>? <b ...>?1 <c> ... <d>?> ...~ !", false, |n| "1 ".repeat(n));
}

#[test]
fn many_items_are_not_tried_in_every_order() {
    let count = |n: usize| {
        let items = String::from_iter((0..n).map(|n| format!("<K{n} x{n}>?1 ")));
        let input = String::from_iter((1..n).rev().map(|n| format!("K{n} 1 ")));
        work(&format!("<{items}> ...~"), &input, false)
    };
    within(4, count(50), count(100), "many items");
}
