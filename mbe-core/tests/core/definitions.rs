//! Every mistake in a definition, and where it is blamed.

use crate::toy::{check, compile, on_small_stack, rules};
use mbe_core::{Grammar, Node, Problem, Site, Takes};

/// `marked` is rules with `«` and `»` around the place at fault.
#[track_caller]
fn refused(marked: &str, message: &str) -> Problem {
    let mut text = marked.replace(['«', '»'], "");
    let error = compile(&text).err().unwrap_or_else(|| panic!("`{text}` was accepted"));
    text.insert(error.site.end, '»');
    text.insert(error.site.start, '«');
    assert_eq!((&*text, &*error.to_string()), (marked, message));
    error.problem
}

#[test]
fn a_group_needs_both_brackets_and_an_ellipsis() {
    for rule in ["A «<»B", "A B«>» ...", "«<»A <B> ...", "[«<»A] B> ..."] {
        assert_eq!(refused(rule, "this group bracket has no partner"), Problem::UnmatchedGroup);
    }
    for rule in ["«<»A>", "«<»A> B ...", "«<»A> <B> ...", "<«<»A>> ..."] {
        let problem = refused(rule, "an ellipsis must follow this group");
        assert_eq!(problem, Problem::GroupWithoutEllipsis);
    }
}

#[test]
fn an_ellipsis_needs_something_before_it() {
    for rule in ["«...»", "A [«...»]", "A <> «...»", "A <«...»> ...", "A,«, ...»", "«?»"]
    {
        let problem = refused(rule, "nothing stands before this `...`");
        assert_eq!(problem, Problem::NothingBeforeEllipsis);
    }
}

#[test]
fn a_pattern_cannot_compute() {
    let message = "a pattern cannot compute";
    assert_eq!(refused("A\n«[#index()] => B»", message), Problem::FormInPattern);
    refused("A «let (#index()) (B)» => C", message);
}

#[test]
fn a_variable_is_bound_once() {
    let message = "the variable `x` is bound twice";
    assert_eq!(refused("x [«x» ...]", message), Problem::BoundTwice("x".into()));
    refused("x let («x») (A)", message);
}

#[test]
fn a_variable_is_bound_before_its_use() {
    let message = "nothing has bound `y` at this point";
    assert_eq!(refused("x => «y»", message), Problem::Unbound("y".into()));
    refused("x if #odd(«y») let (y) (x)", message);
    refused("x let (y) («y»)", message);
    refused("x => «A ...@y»", message);
}

#[test]
fn numbers_must_be_in_range() {
    let site = Site { start: 7, end: 9 };
    for place in 0..3 {
        let mut sets = rules("x => x").unwrap();
        let rule = &mut sets[0][0];
        match place {
            0 => rule.pattern.push(Node::variable(1, site)),
            1 => rule.template = Some(vec![Node::variable(1, site)]),
            _ => (rule.variables[0].takes, rule.site) = (Takes::Rules(1), site),
        }
        let error = Grammar::new(sets).err().unwrap();
        assert_eq!(error.to_string(), "no variable or set of rules has this number");
        assert_eq!((error.problem, error.site), (Problem::UnknownNumber, site));
    }
}

#[test]
fn a_variable_needs_all_its_ellipses() {
    let message = "`x` is matched at depth 1 but used under too few `...`";
    refused("x ... => «x»", message);
    refused("x ? => «x»", message);
    refused("x ... if #odd(«x»)", message);
    refused("x ... y ? => <«x» y>?", message);
    refused("x ... ; y ... => <«x» y> ...@y", message);
    let problem =
        refused("[x ...] ... => «x» ...", "`x` is matched at depth 2 but used under too few `...`");
    let repetition = Site { start: 1, end: 6 };
    assert_eq!(problem, Problem::TooFewEllipses { name: "x".into(), depth: 2, repetition });
}

#[test]
fn an_ellipsis_needs_a_variable_that_repeats() {
    let message = "no variable under this `...` repeats";
    for rule in ["x ... => «A ...»", "x => «x ...»", "x ... y => [x «y ...»] ...", "x => «x ...*»"]
    {
        assert_eq!(refused(rule, message), Problem::NothingToRepeat);
    }
    refused("x ... => «x ?» ...", message);
}

#[test]
fn an_inner_ellipsis_may_not_take_every_variable() {
    for rule in [
        "x ... => «[x ...] ...»",
        "r ... ; c ... => «[<r c> ...] ...»",
        "x ... => «([x ...] [x ...]) ...»",
        "r ... ; c ... => (r «[c ...] ...») ...",
    ] {
        let problem = refused(rule, "an inner `...` takes all the variables of this one");
        assert_eq!(problem, Problem::VariablesMovedInward);
    }
}

#[test]
fn drives_and_needs_ask_for_a_repetition_that_exists() {
    for rule in ["x => «x ...@x»", "x ... => «x ?@x»", "x => «x/0»", "x ... => «x/1» ..."] {
        assert_eq!(refused(rule, "`x` has no such repetition"), Problem::NotRepeated("x".into()));
    }
}

#[test]
fn left_recursion_is_refused_however_it_is_reached() {
    for rule in [
        "e ::= «x:e» + A",
        "e ::= A\ne ::= <«x:e» B> ...1",
        "e ::= «x:f» A\nf ::= B\nf ::= x:e B",
        "e ::= A ... B ? «x:e»",
        "e ::= v:vis «x:e»",
        "e ::= y:f «x:e»\nf ::= y:g\ng ::= => A",
        "e ::= y, ..., «x:e»",
        "e ::= , y, ... «x:e»",
        "e ::= y, ..., z, ..., «x:e»",
    ] {
        assert_eq!(refused(rule, "this rule is left-recursive"), Problem::LeftRecursion(1));
    }
}

#[test]
fn recursion_after_some_input_is_accepted() {
    for (rule, input) in [
        ("[x:e]", "[[Z]]"),
        ("A ...1 x:e", "A Z"),
        ("y:num x:e", "1 2 Z"),
        ("y | ... | x:e", "| Z"),
        (", y:num, ..., x:e", ", Z"),
        ("+ x:e + ...", "+ Z + Z"),
    ] {
        check(&format!("x:e\ne ::= Z\ne ::= {rule}"), &[(input, input)]);
    }
}

#[test]
fn repetitions_nest_to_a_limit() {
    let dots = |levels: usize| format!("x {}", "... ".repeat(levels));
    let groups = |levels: usize| format!("{}x{}", "<".repeat(levels), "> ...".repeat(levels));
    let lists = |levels: usize| format!("[x {}] ...", "... ".repeat(levels - 1));
    for rule in [dots, groups, lists] {
        assert!(compile(&rule(256)).is_ok());
        let error = compile(&rule(257)).err().unwrap();
        assert_eq!(error.to_string(), "repetitions nest more than 256 deep here");
        assert_eq!(error.problem, Problem::TooDeep);
    }
    check(&format!("{0} => {0}", dots(256)), &[("1 2", "1 2")]);
    // This text is flat, so a front end's own limit on nesting does not see the depth.
    on_small_stack(move || assert!(compile(&dots(20_000)).is_err()));
}

#[test]
fn a_rule_can_be_printed() {
    let sets = crate::toy::rules("[x:num, ...] if #odd(x) => A").unwrap();
    let pattern = r#"[List("[", [Any([Variable(0)], Some(List(",")))])]"#;
    let rest = r#"where [x: Num] [if Form("odd", [Variable(0)])] => Some(["A"])"#;
    assert_eq!(format!("{:?}", sets[0][0]), format!("{pattern} {rest}"));
}

#[test]
fn every_rule_can_report_its_mistake() {
    let sets = crate::toy::rules("x ... => x\nA => A\ny => y ...").unwrap();
    let errors = mbe_core::Grammar::from_sets(sets.into_iter().map(Into::into).collect());
    let problems = Vec::from_iter(errors.err().unwrap().into_iter().map(|error| error.problem));
    assert!(matches!(problems[..], [Problem::TooFewEllipses { .. }, Problem::NothingToRepeat]));
}
