//! Sets of rules as classes, guards and `let` clauses.

use crate::toy::{NO_MATCH, call, check, compile, expander, on_small_stack};
use mbe_core::Limits;

pub const JSON: &str = "
    v:value => v
    value ::= NULL => Null
    value ::= [v:value, ...] => Array (v ...)
    value ::= {k : v:value, ...} => Object (<k v> ...)
    value ::= n:num => Number n";

#[test]
fn a_variable_stands_for_the_template_of_the_rule_it_matched() {
    check(
        JSON,
        &[
            ("{A : [1, NULL,], B : {}}", "Object (A Array (Number 1 Null) B Object ())"),
            ("[1, X]", NO_MATCH),
        ],
    );
    check("x:c => x #source(x) x\nc ::= A y => y", &[("A 1", "1 A 1 1")]);
}

#[test]
fn a_rule_with_no_template_stands_for_its_input() {
    check("x:pair ... => [x] ...\npair ::= a:c b\nc ::= y => NEVER", &[("1 2 3 4", "[1 2] [3 4]")]);
}

#[test]
fn matching_backtracks_into_a_class() {
    let rules = "x:c ! => x\nc ::= a => One\nc ::= a b => Two\nc ::= a ... => Many";
    check(
        rules,
        &[("1 !", "One"), ("1 2 !", "Two"), ("1 ! !", "Two"), ("1 2 3 !", "Many"), ("!", "Many")],
    );
    check("x:c y z => x\nc ::= a ... => [a ...]", &[("1 2 3 4", "[1 2]")]);
    check("x:c A => 1 x\nx:c B => 2 x\nc ::= a ... => [a ...]", &[("A A B", "2 [A A]")]);
}

#[test]
fn classes_may_call_each_other() {
    let rules = "x:even => x\neven ::= => Done\neven ::= a r:odd => a r\nodd ::= a r:even => r";
    check(rules, &[("1 2 3 4", "1 3 Done"), ("", "Done"), ("1 2 3", NO_MATCH)]);
}

#[test]
fn a_macro_may_be_its_own_class() {
    check("A x:macro ! => [x]\nB y:tt ... => y ...", &[("A A B 1 2 ! !", "[[1 2]]")]);
}

#[test]
fn recursion_thousands_deep_needs_no_stack() {
    on_small_stack(|| {
        let rules = "x:last => x\nlast ::= a r:last => r\nlast ::= a => a";
        check(rules, &[(&format!("{}Z", "A ".repeat(10_000)), "Z")]);
        let rules = "x:core => x\ncore ::= [x:core] => x\ncore ::= n:num";
        let nested = |inner| format!("{}{inner}{}", "[".repeat(10_000), "]".repeat(10_000));
        check(rules, &[(&nested("7"), "7"), (&nested("A"), NO_MATCH)]);
        let rules = "x:odds => x\nodds ::= a r:odds if #odd(a) let (y) (r) => y\nodds ::= a";
        check(rules, &[(&format!("{}8", "1 ".repeat(3_000)), "8")]);
    });
}

#[test]
fn only_classes_that_are_used_are_expanded() {
    check(
        "a:c b:c => b\nc ::= 1 => #fail()\nc ::= 2 => Two",
        &[("1 2", "Two"), ("2 1", "failed after ")],
    );
    check("a:c ! => a\nx y => y\nc ::= 1 => #fail()", &[("1 2", "2")]);
}

#[test]
fn each_use_of_a_rule_has_its_own_serial() {
    let grammar = compile("x:c ... => #serial() x ...\nc ::= a => #serial()").unwrap();
    let output = call(&mut expander(&grammar, "A A A", Limits::default())).unwrap().unwrap();
    assert_eq!(output.split(' ').collect::<std::collections::BTreeSet<_>>().len(), 4);
}

#[test]
fn a_guard_that_refuses_tries_the_next_rule() {
    check(
        "x y if #odd(x) if #odd(y) => Both\nx y => Not",
        &[("1 3", "Both"), ("1 2", "Not"), ("2 1", "Not")],
    );
    check(
        "x:c ... => x ...\nc ::= n if #odd(n) => Odd\nc ::= n => Even",
        &[("1 2 3", "Odd Even Odd")],
    );
    check("x:c if #odd(x) => x\nc ::= A => 1\nc ::= B => 2", &[("A", "1"), ("B", NO_MATCH)]);
    check("x if #unknown() => A\nx => B", &[("1", "no such guard")]);
}

#[test]
fn a_guard_judges_only_the_first_way_to_each_end() {
    check("a ... x b ... if #odd(x) => x", &[("2 1", "1"), ("1 2", NO_MATCH)]);
    check("c:c r ... => c\nc ::= a ... x if #odd(x) => x", &[("1 3 4 6", "3")]);

    let grammar = compile("c:c r\nc ::= a ... b ... if #odd(0)").unwrap();
    let mut expander = expander(&grammar, "1 2 3", Limits::default());
    assert_eq!(call(&mut expander).unwrap(), None);
    assert_eq!(expander.host.guards, 4);
}

#[test]
fn a_guard_may_search() {
    check("[x] if #matches(x) => Deep x\nA => Base", &[("[[A]]", "Deep [A]"), ("[[B]]", NO_MATCH)]);
}

#[test]
fn a_let_clause_matches_what_its_template_gives() {
    check(
        "[x ...] ... let (a r ...) (x ... ...) => r ... a\nx ... => Empty",
        &[("[] [1 2] [3]", "2 3 1"), ("[]", "Empty")],
    );
    check("x ... let (n) (#count(x/0 ...*)) if #odd(n) => n", &[("A B C", "3"), ("A B", NO_MATCH)]);
    check(
        "x ... let ([y] ...) ([[x]] ...) let (z:tt ...) (y ...) => <x y> ... z ...",
        &[("1 2", "1 [1] 2 [2] [1] [2]")],
    );
}

#[test]
fn let_clauses_and_classes_use_each_other() {
    let class = "c ::= x let (y) ([x]) => y y";
    check(&format!("a let (b:c) (a) => b\n{class}"), &[("1", "[1] [1]")]);
    check(&format!("a:c let (b:c d) (a) let (e f) (b) => d e\n{class}"), &[("1", "[1] [[1]]")]);
    check("a:outer => a\nouter ::= x let (y:c) (x) => (y)\nc ::= z => z z", &[("1", "(1 1)")]);
}
