//! Where a failed call is blamed, and what is said to be wanted there.

use crate::toy::{Text, Toy, compile, expander};
use mbe_core::{Limits, Mismatch, RuleId, Wanted};

#[track_caller]
fn explain<T>(rules: &str, input: &str, read: impl Fn(&Mismatch<Toy>, &Text) -> T) -> T {
    let grammar = compile(rules).unwrap();
    let mut expander = expander(&grammar, input, Limits::default());
    assert!(expander.find(0, 0).unwrap().is_none());
    let mismatch = expander.explain(0, 0..grammar.rule_count(0), 0).unwrap();
    read(&mismatch, &expander.host)
}

pub fn name(wanted: &Wanted<Toy>) -> String {
    match wanted {
        Wanted::Leaf(word) | Wanted::List(word) => word.to_string(),
        Wanted::Class(class) => format!("{class:?}"),
        _ => "End".into(),
    }
}

/// The word at fault, and all that is wanted there, each once.
#[track_caller]
fn blame(rules: &str, input: &str) -> String {
    explain(rules, input, |mismatch, text| {
        let mut blame = vec![format!("{}:", text.word(mismatch.at))];
        for expectation in &mismatch.expected {
            let wanted = name(&expectation.wanted);
            if !blame.contains(&wanted) {
                blame.push(wanted);
            }
        }
        blame.join(" ")
    })
}

#[test]
fn the_furthest_failure_is_blamed_whatever_the_order_of_rules() {
    assert_eq!(blame("A B C\nA D\nE", "A B X"), "X: C");
    assert_eq!(blame("E\nA D\nA B C", "A B X"), "X: C");
    assert_eq!(blame("[A [B]]\n[A C]", "[A [X]] Y"), "X: B");
    assert_eq!(blame("[A [B]]\nx Z", "[A [X]] Y"), "Y: Z");
}

#[test]
fn all_that_is_wanted_there_is_listed_in_the_order_of_rules() {
    assert_eq!(blame("A B\nA [x]\nZ\nA n:num\nA", "A X"), "X: B [ Num End");
    assert_eq!(blame("n:num, ... ; A", "1, 2 X"), "X: , ;");
    assert_eq!(blame("[n:num, ...]", "[1, X]"), "X: Num End");
    assert_eq!(blame("A <: t>? <= v>?", "A X"), "X: : = End");
}

#[test]
fn input_that_ends_early_is_blamed_at_its_end() {
    assert_eq!(blame("A x", "A"), "END: Term");
    assert_eq!(blame("[A x] B", "[A] B"), "]: Term");
    assert_eq!(blame("x:tt ...1", ""), "END: Tt");
}

#[test]
fn no_error_asks_for_a_spare_token() {
    assert_eq!(blame("A <!>??", "A X"), "X: End");
    assert_eq!(blame("A <!>?? B", "A X"), "X: B");
}

#[test]
fn an_expectation_names_its_rules_and_the_outermost_class_that_starts_there() {
    let rules = "NEVER\nA x:outer\nouter ::= y:inner\ninner ::= B\ninner ::= C D";
    let summary = |input| {
        explain(rules, input, |mismatch, _| {
            let first = &mismatch.expected[0];
            (first.outermost.index, first.rule, first.starting)
        })
    };
    assert_eq!(summary("A X"), (1, RuleId { set: 2, index: 0 }, Some(1)));
    assert_eq!(summary("A C X"), (1, RuleId { set: 2, index: 1 }, None));
    assert_eq!(blame(crate::classes::JSON, "{A : [1, [X]]}"), "X: NULL [ { Num End");
}

#[test]
fn an_expectation_names_the_variable_that_matched_last() {
    let previous = explain("a = b, ...", "A = 1, B = 2 + 3", |mismatch, text| {
        mismatch.expected[0].previous.map(|(variable, extent)| (variable, text.show(extent)))
    });
    assert_eq!(previous, Some((1, "2".into())));
}

#[test]
fn the_prefix_of_a_later_item_is_pointed_out() {
    let rule = "SELECT c, ...";
    let item = |input| {
        explain(rule, input, |mismatch, _| mismatch.expected.iter().find_map(|e| e.next_item))
    };
    assert_eq!(item("SELECT A, B").map(|site| &rule[site.start..site.end]), Some(rule));
    assert_eq!(item("B"), None);
}

#[test]
fn a_clause_that_refused_is_named_unless_a_rule_got_further() {
    let refusals = |rules, input| {
        explain(rules, input, |mismatch, text| {
            let all = mismatch.refusals.iter();
            all.map(|r| (r.rule.set, r.rule.index, r.clause, text.show(r.matched)))
                .collect::<Vec<_>>()
        })
    };
    let rules = "A\nx y if #odd(x) if #odd(y)\nx y let (Z) (x)";
    assert_eq!(refusals(rules, "1 2"), [(0, 1, 1, "1 2".into()), (0, 2, 0, "1 2".into())]);
    let rules = "x:odd A B\n2 C D\nodd ::= n if #odd(n)";
    assert_eq!(refusals(rules, "2 A B"), [(1, 0, 0, "2".into())]);
    assert_eq!(refusals(rules, "2 C X"), []);
}

#[test]
fn a_long_right_recursive_class_is_explained_in_full() {
    let rules = "x:list ; A\nlist ::= n:num r:list\nlist ::= => Nil";
    assert_eq!(blame(rules, &format!("{}X", "1 ".repeat(5_000))), "X: Num ;");
}

#[test]
fn a_let_that_fails_is_explained_as_a_pattern_is() {
    let grammar = crate::toy::compile("x y if #odd(x) let (z) (x) let (A B) (A y)").unwrap();
    let explained = |input| {
        let mut expander = crate::toy::expander(&grammar, input, mbe_core::Limits::default());
        let refusal = expander.explain(0, 0..1, 0).unwrap().refusals[0];
        let cause = expander.explain_refusal(&refusal).unwrap()?;
        Some(format!("{} for {}", expander.host.word(cause.at), name(&cause.expected[0].wanted)))
    };
    assert_eq!(explained("1 C").as_deref(), Some("C for B"));
    assert_eq!(explained("2 B"), None);
}
