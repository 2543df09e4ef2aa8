//! Derives and attributes under `#[apply]`, and real procedural macros.

use crate::support::{Done, build_and_run, folder, mbe};
use std::path::Path;

const RULES: &str = "\
use extend_syntax::{apply, extend_syntax};
extend_syntax! {
    #[trace] derive Twin attributes(twin) { (struct Name { _all ... }) => { struct ${concat(Name, Twin)}; } }
    #[trace] derive Size attributes(skip) { (struct Name { f: _T, ... }) => { impl Name { const SIZE: usize = ${count(f)}; } } }
    #[trace] attribute twice { (fn name(arg: T, ...) -> R body) => { fn name(arg: T, ...) -> R { 2 * body } } }
}
";

const USES: &str = "\
#[derive(Debug)] #[apply(Twin, Size)] #[twin] struct Point { #[skip] x: u8, #[cfg(any())] y: u8 }
#[apply(twice)] fn six(n: u8, #[cfg(any())] m: u8) -> u8 { n }
fn main() { let _ = PointTwin; print!(\"{:?} {} {}\", Point { x: 1 }, Point::SIZE, six(3)); }
";

fn on(words: &str, uses: &str) -> Done {
    mbe(&format!("{words} main.rs"), &[("main.rs", format!("{RULES}{uses}"))])
}

/// What the program prints, and what its build does.
fn run(program: &str) -> (String, String) {
    let folder = folder(&[("main.rs", program)]);
    build_and_run(folder.path(), Path::new("main.rs"), &["extend_syntax"])
}

#[test]
fn several_derives_keep_the_types_other_derives() {
    for words in ["expand", "expand --macro Twin", "expand --macro Size", "expand --macro twice"] {
        let text = on(words, USES).output();
        assert!(!text.contains("__extend_syntax"), "{text}");
        assert_eq!(text.contains("struct PointTwin"), !words.ends_with("twice"), "{text}");
        assert_eq!(run(&text).0, "Point { x: 1 } 1 6", "{text}");
    }
}

#[test]
fn a_list_with_another_crates_derive_is_left_whole() {
    let done = on("expand", "#[apply(Size, far::Away)] struct S { a: u8 }");
    for note in [
        "`Size` at main.rs:7:9 is applied together with",
        "`far::Away` at main.rs:7:20 is not defined",
    ] {
        assert!(done.stderr.contains(note), "{}", done.stderr);
    }
    assert!(done.output().contains("#[apply(Size, far::Away)]\nstruct S"));
}

#[test]
fn the_trace_has_the_steps_of_a_build() {
    let steps = |trace: &str| {
        let mut calls: Vec<String> = trace
            .split("trace: ")
            .skip(1)
            .map(|call| call.split_once('\n').unwrap().1.to_owned())
            .collect();
        calls.sort();
        calls
    };
    let built = steps(&run(&format!("{RULES}{USES}")).1);
    assert_eq!(built.len(), 3, "{built:?}");
    assert_eq!(steps(&on("expand --trace", USES).stderr), built);
}

#[test]
fn attributes_are_explained() {
    let text = on("explain --macro twice", "").output();
    assert!(text.starts_with("attribute twice\n  rule 1: (fn name(⟦arg: T, ...⟧)"), "{text}");
}

#[test]
fn procedural_macros_are_explained_and_left() {
    let block = "extend_syntax::proc_macros! { $crate = ::shapes; pub macro all { (x, ...) => { [$crate::f(x), ...] } } }\n";
    let files = [("lib.rs", block)];
    let text = mbe("explain lib.rs --macro all", &files).output();
    assert!(text.starts_with("macro all\n  rule 1: (⟦x, ...⟧)"), "{text}");
    let done = mbe("expand lib.rs", &files);
    assert!(done.stderr.contains("`all` at lib.rs:1:16 is a procedural macro"), "{}", done.stderr);
    assert_eq!(done.output(), block);
    mbe("explain lib.rs", &[("lib.rs", block.replace("(x), ...", "(x)"))])
        .fails_with(&["`x`", "lib.rs:1:"]);
}
