//! Which mistakes of one definition are reported together.

use crate::rustc::Scratch;

/// For each definition, some words of each of its errors, in order.
const CASES: &[(&str, &[&str])] = &[
    ("macro m { (n from a to b) => { n a b } }", &["`from` is never", "`to` is never"]),
    ("macro m { (n from) => { n }; (n from 1) => { n } }", &["`from` is never"]),
    ("macro m where a: exp, b: typ { (a) => { a }; (b) => { b } }", &["`exp`", "`typ`"]),
    ("macro m { (x ...) => { x }; (1) => 1; (2 y) => { y ... } }", &["too few", "in braces"]),
    (
        "macro m { (0 x ...) => { x }; (1 $x) => {}; (2 y) => { y ... } }",
        &["too few", "no `$`", "repeats"],
    ),
    ("macro m { (x) => { ${snak(x)} ${pascl(x)} } }", &["`snak`", "`pascl`"]),
    ("macro m { (by x ...) => { f(x) ... } }", &["`by` is never", "repeat only"]),
    ("macro m where v: c { (v ...) => { v } } class c { (w) => {} }", &["too few", "`w` is never"]),
    ("class c { (0 v) => {}; (1 w) => {} }", &["`v` is never", "`w` is never"]),
    ("macro_rules! m { (0 $x) => {}; (1 $($y:tt)*) => { $y } }", &["specifier", "too few"]),
    // One mistake with several effects.
    ("macro m { (value, ...) => { [vlaue, ...] } }", &["`value` is never"]),
    ("macro m { (x, ...) => { [0, ...] } }", &["repeats"]),
    (r#"macro m { (x) => { println!("{x}") } }"#, &["in this string"]),
    ("macro m { (Option<t>) => { t } }", &["would match any name"]),
    ("macro m where form: keyword { (from x) => { x } }", &["no pattern has"]),
    ("macro m { (add x) => { x }; (x y) => { x y } }", &["`add` is never"]),
    ("macro m { (a: expr, b: ty) => { a b } }", &["after the pattern"]),
    ("macro m { (a b, ...) => { <a < b> && ... } }", &["no partner"]),
];

#[test]
fn independent_mistakes_come_together_and_their_effects_do_not() {
    let block = |(number, (text, _))| {
        format!("mod m{number} {{ extend_syntax::extend_syntax! {{ {text} }} }}\n")
    };
    let program = String::from_iter(CASES.iter().copied().enumerate().map(block)) + "fn main() {}";
    let refusals = Scratch::new("mistakes", 2024).check(&program);
    for (number, (text, wanted)) in CASES.iter().enumerate() {
        let said = Vec::from_iter(refusals.iter().filter(|refusal| refusal.line == number + 1));
        let agree = said.iter().zip(*wanted).all(|(said, words)| said.message.contains(words));
        assert!(said.len() == wanted.len() && agree, "{text}: {said:#?}");
    }
}
