//! A mistake gives one error, which is ours, and the rest goes on working.

use crate::buffer::{Buffer, with_items, with_statements};
use crate::macros::*;

#[track_caller]
fn one_error(source: &str, part: &str) -> Buffer {
    let mut buffer = Buffer::new(source);
    let problems = buffer.problems();
    assert!(matches!(&problems[..], [only] if only.contains(part)), "{problems:?} in {source}");
    buffer
}

#[test]
fn a_call_keeps_its_type() {
    let calls = [
        (MAP, "map!('k' => n, 'l' => )", "expected an expression", "HashMap<char, u8>"),
        (MAP, "map!('k' => n, 'l')", "expected `=>`", "HashMap<char, u8>"),
        (WRAPPED_MAP, "map!('k' => n 'l' => 2)", "found `'l'`", "HashMap<char, u8>"),
        (PAIR, "pair!(n; 'c')", "expected `=>`", "(u8, char)"),
        (NEW, "new!(Vec<u8)", "no rule of `new!`", "Vec<u8>"),
        (SELECT, "select!(n form 'c')", "did you mean `from`", "(u8, char, i32, i32)"),
    ];
    for (definitions, call, message, ty) in calls {
        let source = with_statements(definitions, &format!("let §v = {call};"));
        assert_eq!(one_error(&source, message).type_of(), ty, "{call}");
    }
}

#[test]
fn a_call_shows_our_message_in_every_position() {
    let definitions = "macro items(a, b) { fn a() -> u8 { 1 } fn b() {} }
        macro bind(a, b) { let a = 1u8; let b = 2 }
        macro ty(a, b) where a, b: ty { (a, b) }
        macro pat(a, b) where a, b: pat { Some(a | b) }
        macro small(x) if x < 10 { x }";
    let calls = [
        "items!(made); let §v = made();",
        "bind!(made); let §v = made;",
        "let w: ty!(u8); let §v = n;",
        "if let pat!(1) = Some(n) {} let §v = n;",
        "let w = small!(11); let §v = n;",
    ];
    for call in calls {
        assert_eq!(one_error(&with_statements(definitions, call), "no rule of").type_of(), "u8");
    }
    one_error(&with_items(definitions, "struct S; impl S { items!(made); }"), "expected `,`");
}

#[test]
fn what_rustc_refuses_is_not_hidden() {
    let term = "macro term(t) { <t>::default() }";
    one_error(&with_statements(term, "term!(Vec<u8>);"), "takes one token tree");
    one_error(
        &with_statements("macro spin(t ...) { spin!(t ...) }", "spin!();"),
        "passes the limit",
    );
    let long = format!("map!({});", "; 1 ".repeat(2000));
    one_error(&with_statements(MAP, &long), "no rule of `map!`");
}

#[test]
fn a_stray_closer_is_left_to_the_editor() {
    let sources = [
        ("macro one() { (n, 1u8] ).1 }", "one!()"),
        ("macro one(e) where e: expr { e }", "one!(n])"),
    ];
    for (definition, call) in sources {
        let source = with_statements(definition, &format!("let §v = {call};"));
        assert_eq!(one_error(&source, "unmatched").type_of(), "u8");
    }
}

#[test]
fn a_repair_does_not_keep_a_recursion_going() {
    // Each call that this one makes is wrong too, and would be repaired to make two more.
    let fork = "macro fork(a, b) { fork!(a); fork!(b); }";
    let problems = Buffer::new(&with_items(fork, "fork!(x);")).problems();
    assert!((1..=3).contains(&problems.len()), "{problems:?}");
}

#[test]
fn a_repair_that_gives_a_huge_result_is_dropped() {
    let many = "macro many(a, b) { fn a() {} ${for n in 0..2000 { fn ${concat(b, n)}() {} }} }";
    let mut buffer = one_error(&with_items(many, "ma§ny!(x);"), "expected `,`");
    assert!(!buffer.expansion().contains("fn x"));
}

#[test]
fn a_definition_spares_its_neighbours_and_its_calls() {
    let mistakes = [
        ("macro one { (e) => { e }; () => }", "expected a template"),
        ("macro_rules! one { ($e:expr) => { $e }; () }", "expected `=>`"),
        ("macro one where e:", "expected the rules"),
        ("macro one(e)", "expected a template"),
        ("macro one { (e) => { e } } mac", "found `mac`"),
        ("macro one { (e) => { e }; ( }", "unmatched `}`"),
        (
            "class bad { (x) => } macro one(x) where x: bad { x } macro two(x) where x: bad { x }",
            "expected a template",
        ),
    ];
    for (half, message) in mistakes {
        let calls = "one!(1); let w = one!(2); let §v = pair!(n => 'c');";
        let source = with_statements(&format!("{half}\n{PAIR}"), calls);
        assert_eq!(one_error(&source, message).type_of(), "(u8, char)", "{half}");
    }
}
