//! Each limit, just below and just above.

use crate::toy::{call, compile, expander};
use mbe_core::{Budget, Fault, Limit, Limits};

fn limits(change: impl FnOnce(&mut Limits)) -> Limits {
    let mut limits = Limits::default();
    change(&mut limits);
    limits
}

/// The limit that a call passes. If it passes none, it must match.
#[track_caller]
fn passed(rules: &str, input: &str, limits: Limits) -> Option<Limit> {
    match call(&mut expander(&compile(rules).unwrap(), input, limits)).map_err(|fault| *fault) {
        Ok(Some(_)) => None,
        Err(Fault::Limit(limit)) => Some(limit),
        other => panic!("`{rules}` gave {other:?}"),
    }
}

#[test]
fn output() {
    for (rules, input) in [
        ("=> A B C D E F", ""),
        ("x ... => [x] ...", "A B"),
        ("x ... => x; ...", "A B C"),
        ("x:tt ... => x ... x ...", "A B C"),
        ("x ...", "A B C D E F"),
        ("x:c => x\nc ::= y => y y", "[A]"),
    ] {
        assert_eq!(passed(rules, input, limits(|l| l.output = 6)), None, "{rules}");
        assert_eq!(
            passed(rules, input, limits(|l| l.output = 5)),
            Some(Limit::Output(5)),
            "{rules}"
        );
    }
}

#[test]
fn the_default_limit_on_output() {
    let input = format!("[{}] {}", "A ".repeat(1998), "B ".repeat(2000));
    for (extra, fits) in [("", true), ("C", false)] {
        let grammar = compile(&format!("x y ... => <x y/drive> ... {extra}")).unwrap();
        let mut expander = expander(&grammar, &input, Limits::default());
        let mut scope = expander.find(0, 0).unwrap().unwrap();
        let message = expander.expand(&mut scope).err().map(|fault| fault.to_string());
        let refusal = "the expansion passed the limit of 4,000,000 tokens of output";
        assert_eq!(message.as_deref(), (!fits).then_some(refusal));
    }
}

#[test]
fn output_that_doubles_at_each_level_is_stopped() {
    let rules = "x:c => x\nc ::= A r:c => r r\nc ::= Z";
    let input = |levels| format!("{}Z", "A ".repeat(levels));
    let limits = limits(|l| l.output = 1024);
    assert_eq!(passed(rules, &input(10), limits), None);
    assert_eq!(passed(rules, &input(11), limits), Some(Limit::Output(1024)));
    assert_eq!(passed(rules, &input(100), limits), Some(Limit::Output(1024)));
}

#[test]
fn intermediate_results_are_held_to_four_times_the_output() {
    // Each value is held with two tokens around it.
    let (rules, limits) = ("x:c ... if #odd(x/0 ... 1) => A\nc ::= y", limits(|l| l.output = 30));
    assert_eq!(passed(rules, &"B ".repeat(39), limits), None);
    assert_eq!(passed(rules, &"B ".repeat(40), limits), Some(Limit::Held(120)));
}

#[test]
fn a_search_holds_eight_million_captures_and_rounds() {
    let empties: String = (0..23).map(|number| format!("v{number}:vis ")).collect();
    let rules = format!("<x {empties}> ... => Done");
    assert_eq!(passed(&rules, &"A ".repeat(320_000), Limits::default()), None);
    assert_eq!(
        passed(&rules, &"A ".repeat(320_001), Limits::default()),
        Some(Limit::Held(8_000_000))
    );
}

#[test]
fn a_budget_that_runs_out_is_never_taken_for_a_mismatch_or_another_match() {
    for (rules, input, output) in [
        ("a ... b ... ! => A\nx ... => x ...", "1 2 3 4", "1 2 3 4"),
        ("e:run ! x => e\nx ... => Wrong", "1 2 3 ! 4", "1 2 3"),
        (
            "x:c ... => x, ...\nc ::= n if #odd(n) let (m) ([n]) => m\nc ::= n",
            "1 2 3",
            "[1], 2, [3]",
        ),
        ("[x ...] ... => #count(x/0 ...*)", "[A] [B C]", "3"),
    ] {
        let grammar = compile(rules).unwrap();
        let run = |steps| call(&mut expander(&grammar, input, limits(|l| l.steps = steps)));
        let enough = (0..1000).find(|&steps| match run(steps).map_err(|fault| *fault) {
            Err(Fault::Limit(Limit::Steps(limit))) if limit == steps => false,
            other => {
                other.unwrap().as_deref() == Some(output) || panic!("{rules} in {steps} steps")
            }
        });
        assert!(enough.is_some_and(|steps| steps > 10), "{rules}");
    }
}

#[test]
fn steps_count_the_scans_of_the_host_and_rounds_that_write_nothing() {
    let rules = "x:costly => A\nx => B";
    assert_eq!(passed(rules, "1", limits(|l| l.steps = 1_000_100)), None);
    assert_eq!(passed(rules, "1", limits(|l| l.steps = 1_000_000)), Some(Limit::Steps(1_000_000)));
    let (rules, limits) =
        ("x ... => x/drive ...@x ...@x ...@x ...@x ...@x", limits(|l| l.steps = 10_000));
    assert_eq!(passed(rules, "A B C", limits), None);
    assert_eq!(passed(rules, &"A ".repeat(500), limits), Some(Limit::Steps(10_000)));
}

#[test]
fn a_budget_is_spent_exactly_and_keeps_the_first_reason_to_stop() {
    let mut budget = Budget::new(limits(|l| l.steps = 10));
    budget.charge(10);
    assert_eq!(budget.check(), Ok(()));
    budget.charge(1);
    assert_eq!(budget.check(), Err(Limit::Steps(10)));

    let mut budget = Budget::new(Limits::default());
    budget.stop(Limit::Nesting(256));
    budget.stop(Limit::Output(1));
    assert_eq!(budget.check().unwrap_err().to_string(), "the limit of 256 levels of nesting");
}

#[test]
fn the_greatest_limits_do_not_overflow() {
    let none = limits(|l| (l.nesting, l.output, l.steps) = (usize::MAX, usize::MAX, usize::MAX));
    assert_eq!(passed("x:c => [x]\nc ::= y", "A", none), None);
    let mut budget = Budget::new(none);
    for _ in 0..100 {
        budget.charge(usize::MAX);
        budget.stop(Limit::Held(1));
    }
    assert_eq!(budget.check(), Err(Limit::Held(1)));
}

#[test]
fn searches_inside_guards_nest_to_the_limit() {
    let rules = "[x] if #matches(x) => A\nA";
    let input = |levels| format!("{}A{}", "[".repeat(levels), "]".repeat(levels));
    // A search counts as two of the three steps that each level of nesting allows.
    assert_eq!(passed(rules, &input(383), Limits::default()), None);
    assert_eq!(passed(rules, &input(384), Limits::default()), Some(Limit::Nesting(256)));
    let endless = "x if #matches(x) => A";
    assert_eq!(passed(endless, "A", Limits::default()), Some(Limit::Nesting(256)));
    let endless = "x:c => x\nc ::= x let (y:c) (x) => y";
    assert_eq!(passed(endless, "A", Limits::default()), Some(Limit::Nesting(256)));
}

#[test]
fn templates_nest_to_the_limit() {
    let rule = |levels| format!("=> {}{}", "[".repeat(levels), "]".repeat(levels));
    assert_eq!(passed(&rule(11), "", limits(|l| l.nesting = 4)), None);
    assert_eq!(passed(&rule(12), "", limits(|l| l.nesting = 4)), Some(Limit::Nesting(4)));
}
