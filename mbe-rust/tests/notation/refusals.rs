//! Rules that are refused, and the spellings that the messages offer in their place.

use crate::support::{define, gives, refusal};

/// Checks that `written` is refused, and that each spelling in the message's help gives what is
/// listed, in order, when it stands for `part`. `x` is `a, b`, and `body` is `{}`.
#[track_caller]
fn offers(written: &str, part: &str, outputs: &[&str]) {
    let rule =
        |template: &str| format!("(body; x, ...) where body: block => {{ body; {template} }}");
    let message = refusal(&rule(written));
    let help = message.lines().filter_map(|line| line.split_once("write ")).map(|parts| parts.1);
    let spellings: Vec<&str> = help.flat_map(|text| text.split('`').skip(1).step_by(2)).collect();
    assert_eq!(spellings.len(), outputs.len(), "{message}");
    for (spelling, output) in spellings.into_iter().zip(outputs) {
        gives(&rule(&written.replace(part, spelling)), &[("{}; a, b", &format!("{{}}; {output}"))]);
    }
}

#[track_caller]
fn offers_whole(written: &str, outputs: &[&str]) {
    offers(written, written, outputs);
}

#[test]
fn only_the_tail_would_repeat() {
    offers_whole("z.x ...", &["z.a z.b", "z.a b"]);
    offers_whole("z::x ...", &["z::a z::b", "z::a b"]);
    offers_whole("m!(x) ...", &["m!(a) m!(b)", "m!(a) (b)"]);
    offers_whole("f(x) ...", &["f(a) f(b)", "f(a) (b)"]);
    offers_whole("z.f::<T>()[x] ...", &["z.f::<T>()[a] z.f::<T>()[b]", "z.f::<T>()[a] [b]"]);
    offers_whole("Vec<x> ...", &["Vec<a> Vec<b>", "Vec a b"]);
    assert!(refusal("(<T>?) => { Vec<T>? }").contains("`<Vec<T>>?`"));
}

#[test]
fn the_last_of_several_items_is_offered_alone() {
    let message = refusal("(x, ...) => { enum E {} impl E {} #[a] const x: u8 = 1; ... }");
    assert!(message.contains("to repeat `#[a] const x: u8 = 1` alone"), "{message}");
}

#[test]
fn only_the_last_operand_would_repeat() {
    offers_whole("f(x) + ...", &["f(a) + f(b)", "f(a) + (b)"]);
    offers_whole("-x + ...", &["-a + -b", "-a + -b", "-a + b"]);
    offers_whole("2 * x + ...", &["2 * a + 2 * b", "2 * a + b"]);
    offers_whole("Self::x | ...", &["Self::a | Self::b", "Self::a | b"]);
    offers_whole("<T>::x + ...", &["<T>::a + <T>::b", "<T>::a + b"]);
    offers_whole("z > x && ...", &["z > a && z > b", "z > a && b"]);
    offers_whole("if z { x } else ...", &["if z { a } else if z { b }", "if z { a } else { b }"]);
    offers("z || !x && ...", "!x && ...", &["z || !a && !b", "z || !a && b"]);
}

#[test]
fn spaced_unlike_generics() {
    offers_whole("name <x y>, ...", &["name a y, b y", "name<a y>, name<b y>"]);
    let message = refusal("(v, ...) => { v < lo, ..., v > hi, ... }");
    assert!(message.contains("`$(v < lo), ...`"), "{message}");
    gives(
        "(v, ...) => { $(v < lo), ..., v > hi, ... }",
        &[("a, b", "a < lo, b < lo, a > hi, b > hi")],
    );
}

#[test]
fn an_item_that_may_be_two() {
    offers_whole("if c {} f(x); ...", &["if c {} f(a); f(b);", "if c {} f(a); if c {} f(b);"]);
    offers_whole(
        "0 => {} x => 1, ...",
        &["0 => {} a => 1, b => 1", "0 => {} a => 1, 0 => {} b => 1"],
    );
    offers_whole("body f(x); ...", &["{} f(a); f(b);", "{} f(a); {} f(b);"]);
    offers_whole("${if 1 == 1 { z; }} f(x); ...", &["z; f(a); f(b);", "z; f(a); z; f(b);"]);
    assert!(refusal("(<s>?; x ...) => { <s();>? go(x); ... }").contains("`<s();>? <go(x)>; ...`"));
}

#[test]
fn a_bracket_with_no_partner() {
    offers_whole("<z > x> && ...", &["z > a && z > b"]);
    offers_whole("<z < x>, ...", &["z < a, z < b"]);
    offers_whole("<z > 1 && z < x> || ...", &["z > 1 && z < a || z > 1 && z < b"]);
    offers("let z: A<x, ...>= 1;", ">=", &["let z: A<a, b> = 1;"]);
    offers_whole("<= x> ...", &["= a = b"]);
    offers_whole("<-> x> ...", &["-> a -> b"]);
    offers("if z < 1 {} <f(x);> ...", "<f(x);> ...", &["if z < 1 {} f(a); f(b);"]);
    assert!(refusal("(a b, ...) => { <a < b> && ... }").contains("`$(a < b) && ...`"));
}

#[test]
fn a_rule_that_cannot_be_reached() {
    let hidden = [
        "(None) => { None }; (x) => { x }",
        "(_a, _b) => {}; (1, [_b]) => {}",
        "(_x ...) => {}; (_a, _b) => {}",
        "(@ _x ...) => {}; (@ _e) where _e: expr => {}",
        "(_x, ...) => {}; () => {}",
        "(_e, _f) where _e: expr => {}; (1, _f) => {}",
    ];
    for rules in hidden {
        assert!(refusal(rules).contains("can never be chosen"), "{rules}");
    }
    let reachable = [
        "(x) if x > 1 => {}; (_x) => {}",
        "(_x) => {}; (_e) where _e: expr => {}",
        "(_x, ...) => {}; (_a _b) => {}",
        "(_a + _b) where _a, _b: expr => {}; (1 + _b) where _b: expr => {}",
    ];
    for rules in reachable {
        assert!(define(rules).is_ok(), "{rules}");
    }
}

#[test]
fn variables_that_look_like_slips() {
    assert!(refusal("(x, x) => { x }").contains("bound twice"));
    assert!(refusal("(x 'a) => { x }").contains("`'a` is never used"));
    gives("(_x, _x, n) if n > 0 => { z }", &[("1, 2, 3", "z")]);
    for string in ["{x}", "{x:?}", "{{{x}}}"] {
        assert!(refusal(&format!("(x) => {{ {string:?} x }}")).contains("never searched"));
    }
    gives(r#"(x) => { "{{x}} {xy}" x }"#, &[("1", r#""{{x}} {xy}" 1"#)]);
}

#[test]
fn depths_that_do_not_fit() {
    assert!(refusal("([x ...] ...) => { x ... }").contains("too few `...`"));
    assert!(refusal("(name: x, ...) => { name x ... }").contains("`name: $(x), ...`"));
    assert!(refusal("(x) => { x ... }").contains("no variable in `x ...` repeats"));
    assert!(refusal("(r, ...; c, ...) => { [(r, c), ...], ... }").contains("${for"));
}

#[test]
fn repetitions_keep_to_their_limit_across_delimiters() {
    let dots = "... ".repeat(200);
    for template in [format!("[x {dots}] {dots}"), format!("${{{{x {dots}}}}} {dots}")] {
        let message = refusal(&format!("(x ...) => {{ {template} }}"));
        assert!(message.contains("repetitions nest more than 256 deep"), "{message}");
    }
}

#[test]
fn a_doubtful_reading_is_reported_in_place_of_what_it_breaks() {
    let cases = [
        ("([a.b ...] (c, c)) => {}", "would repeat only"),
        ("(${any_order { in _x, _a._b + ... }}) => {}", "would repeat only"),
        ("([a] (c, c)) => {}", "bound twice"),
    ];
    for (rules, wanted) in cases {
        assert!(refusal(rules).contains(wanted), "{rules}: {}", refusal(rules));
    }
}
