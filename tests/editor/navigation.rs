//! Hover, go to definition, references and rename.

use crate::buffer::{Buffer, CURSOR, with_items, with_statements};
use crate::macros::*;

/// Checks that renaming at the cursor replaces each `old`, and changes nothing else.
#[track_caller]
fn renames(source: &str, old: &str) {
    let wanted = source.replace(CURSOR, "").replace(old, "renamed");
    assert_eq!(Buffer::new(source).renamed("renamed"), wanted);
}

/// Checks where "go to definition" leads first.
#[track_caller]
fn leads_to(source: &str, target: &str) {
    let targets = Buffer::new(source).definitions();
    assert!(targets.first().is_some_and(|first| first.starts_with(target)), "{targets:?}");
}

#[test]
fn hover_shows_the_name_the_docs_and_the_patterns() {
    let cases = [
        (MAP, "m§ap!(1 => 2);", ["macro map", "Builds a map.", "map!(key => value, ...)"]),
        (WRAPPED_MAP, "m§ap!(1 => 2);", ["macro_rules! map", "Builds a map.", "$key"]),
        ("", "upstream::lists::wr§ap!(1);", ["pub macro wrap", "Wraps a value.", "e: expr"]),
    ];
    for (definitions, call, parts) in cases {
        let hover = Buffer::new(&with_statements(definitions, call)).hover();
        let parts = parts.map(|part| part.trim_start_matches("pub "));
        assert!(parts.iter().all(|part| hover.contains(part)) && !hover.contains("__"), "{hover}");
    }
}

#[test]
fn a_macro_is_renamed_in_calls_and_in_templates() {
    let notations = [
        "macro nest { () => { () }; (x rest ...) => { (x, nest!(rest ...)) } } macro two() { nest!(1 2) }",
        "macro_rules! nest { () => { () }; ($x:tt $($rest:tt)*) => { ($x, nest!($($rest)*)) } }",
    ];
    for definitions in notations {
        renames(&with_statements(definitions, "ne§st!(1); nest!();"), "nest");
        renames(&with_statements(&definitions.replacen("nest", "ne§st", 1), "nest!(1);"), "nest");
    }
    assert_eq!(Buffer::new(&with_statements(MAP, "m§ap!(1 => 2); map!();")).reference_count(), 2);
    leads_to(&with_statements("", "upstream::lists::wr§ap!(1);"), "wrap { (e)");
}

#[test]
fn a_class_is_found_and_renamed() {
    let test = "macro test(x) { ${if is(x, branch) { 1 }} }";
    let source = with_items(&format!("{} {test}", TREE.replace("t: branch", "t: bra§nch")), "");
    renames(&source, "branch");
    leads_to(&source, "branch: expr");
    assert!(Buffer::new(&source).hover().contains("Nests."));
}

#[test]
fn a_derive_is_found_and_renamed() {
    let source = with_items(GETTERS, "#[derive(Mbe)]\n#[mbe(Get§ters)]\nstruct S { a: u8 }");
    renames(&source, "Getters");
    assert!(Buffer::new(&source).hover().contains("Makes getters."));
}

#[test]
fn a_local_is_renamed_in_arguments() {
    let definitions = format!("{PAIR} macro sub(e) where e: expr {{ pair!(10 - e => e) }}");
    renames(
        &with_statements(&definitions, "let local = 1; sub!(§local - 1); pair!(local => 0);"),
        "local",
    );
    renames(&with_statements(TREE, "let local = 1; tree!([[lo§cal + 1], local]);"), "local");
}

#[test]
fn what_a_macro_generates_leads_to_where_it_was_named() {
    renames(&with_statements(MAKE, "make!(made); ma§de();"), "made");
    let getter = "macro getter(id) { fn ${concat(get_, snake(id))}() {} }";
    leads_to(&with_statements(getter, "getter!(Foo); get§_foo();"), "Foo)");
    let fixed =
        "macro fixed() { fn helper() -> Made { Made { field: 1 } } struct Made { field: u8 } }";
    leads_to(&with_statements(fixed, "fixed!(); hel§per();"), "helper() -> Made");
    leads_to(&with_statements(fixed, "fixed!(); let _: Ma§de;"), "Made { field: u8");
    leads_to(&with_statements(fixed, "fixed!(); helper().fi§eld;"), "field: u8");
    let item = "#[derive(Mbe)]\n#[mbe(Getters)]\nstruct S { age: u8 }\nfn f(s: S) { s.a§ge(); }";
    leads_to(&with_items(GETTERS, item), "age: u8");
}
