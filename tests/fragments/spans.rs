//! What a syntax tree does not show: drop order, places and lints.

use crate::rustc::Scratch;

/// The same macro as a native one, wrapped, and in the notation.
fn definitions(class: &str, template: &str) -> [String; 3] {
    let native =
        format!("macro_rules! m {{ ($x:{class}) => {{ {} }} }}", template.replace('X', "$x"));
    let wrapped = format!("extend_syntax::extend_syntax! {{ {native} }}");
    let rule = format!("macro m where X: {class} {{ (X) => {{ {template} }} }}");
    [native, wrapped, format!("extend_syntax::extend_syntax! {{ {rule} }}")]
}

/// Runs `body` with each definition of each template, and requires that all three print the same.
fn prints_alike(
    name: &str,
    edition: u16,
    items: &str,
    templates: &[(&str, &str)],
    body: &str,
) -> String {
    let mut program =
        format!("#![allow(warnings)] extern crate extend_syntax; {items}\nfn main() {{\n");
    for (class, template) in templates {
        for definition in definitions(class, template) {
            program += &format!("{{ {definition}\n{body}\nprintln!(); }}\n");
        }
    }
    let printed = Scratch::new(name, edition).run(&(program + "}")).unwrap();
    let lines: Vec<&str> = printed.lines().collect();
    assert_eq!(lines.len(), 3 * templates.len());
    for (lines, template) in lines.chunks(3).zip(templates) {
        assert_eq!(lines, [lines[0]; 3], "{template:?} in edition {edition}");
    }
    lines[0].to_owned()
}

#[test]
fn temporaries_are_dropped_as_the_edition_says() {
    let items = "struct Noisy(char);
        impl Drop for Noisy { fn drop(&mut self) { print!(\"{}\", self.0) } }
        impl Noisy { fn one(&self) -> u8 { 1 } }
        fn pair(a: u8, b: u8) -> u8 { a + b }";
    let templates = [
        ("expr", "X"),
        ("block", "X"),
        ("tt", "X"),
        ("expr", "X + Noisy('m').one()"),
        ("block", "pair(X, Noisy('m').one())"),
        ("expr", "{ let v = X + Noisy('m').one(); v }"),
        ("expr", "{ Noisy('m').one(); X }"),
        ("expr", "vec![X, Noisy('m').one()][0]"),
    ];
    let body = "let _ = m!({ Noisy('t').one() }) + Noisy('o').one();";
    let orders = [2015, 2018, 2021, 2024]
        .map(|edition| prints_alike("drops", edition, items, &templates, body));
    assert_eq!(orders, ["ot", "ot", "ot", "to"]);
}

#[test]
fn the_callers_code_keeps_its_lines() {
    let items = "#[track_caller] fn here() -> u32 { std::panic::Location::caller().line() }";
    let templates = ["X", "X + 0", "0 + X * 1", "{ let v = X; v }", "u32::max(X, 0)", "vec![X][0]"];
    let calls = [
        "(here)()",
        "(here())",
        "{ here() }",
        "here() + 0",
        "(here() + 0) * 1",
        "line!()",
        "(line!())",
    ];
    let print = |call| format!("let base = line!(); print!(\"{{}} \", m!(\n{call}) - base);\n");
    let body = calls.map(print).concat();
    let lines =
        prints_alike("lines", 2024, items, &templates.map(|template| ("expr", template)), &body);
    assert_eq!(lines, "1 1 1 1 1 1 1 ");
}

#[test]
fn the_callers_code_keeps_its_lints() {
    let calls =
        "m!((result)());\nm!((1) == 1);\nm!({ (result)() });\nm!((1u8) >= 0);\nm!(-(-1) + 1);";
    let scratch = Scratch::new("lints", 2024);
    let mut lints = 0;
    for template in ["X;", "{ X; }", "let _ = X;", "drop(vec![X]);"] {
        let [native, wrapped, notation] = definitions("expr", template).map(|definition| {
            let program = format!(
                "{definition} fn result() -> Result<(), ()> {{ Ok(()) }} fn main() {{\n{calls} }}"
            );
            let found = scratch.check(&program).into_iter().map(|lint| (lint.line, lint.message));
            found.collect::<std::collections::BTreeSet<_>>()
        });
        lints += native.len();
        assert_eq!([&wrapped, &notation], [&native; 2], "{template}");
    }
    assert!(lints >= 6, "only {lints} lints are compared");
}

#[test]
fn a_doc_comment_in_a_pattern_needs_no_source_file() {
    let program = r##"extend_syntax::extend_syntax! {
        macro_rules! m {
            (/** rustc ignores this */ a) => { 1 };
            (#[doc = r"but not this"] b) => { 2 };
            ($($t:tt)*) => { 3 };
        }
    }
    fn main() { print!("{:?}", [m!(a), m!(b), m!(#[doc = r"but not this"] b)]) }"##;
    let flag = format!("--remap-path-prefix={}=/nowhere", env!("CARGO_TARGET_TMPDIR"));
    assert_eq!(Scratch::new("remapped", 2024).run_with_flag(program, &flag).unwrap(), "[1, 3, 2]");
}

#[test]
fn a_word_of_a_later_edition_may_name_an_item() {
    let program = "#[macro_use] extern crate extend_syntax;
        extend_syntax! { macro_rules! m { ($i:item) => { 1 }; ($($t:tt)*) => { 2 } } }
        #[allow(keyword_idents)] fn main() { print!(\"{}\", m!(fn async() {})) }";
    assert_eq!(Scratch::new("item", 2015).run(program).unwrap(), "1");
}
