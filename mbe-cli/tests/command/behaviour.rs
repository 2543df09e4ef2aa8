//! A printed program behaves like the original, with rustc as the judge.

use crate::support::{build_and_run, finish, folder, start, workspace};
use std::path::Path;

/// Gives the expansion, which is built with the library under each of `needs`.
#[track_caller]
fn compare(file: &str, needs: &[&str]) -> String {
    let expansion = finish(start(&["expand", file], workspace())).output();
    let folder = folder(&[("expanded.rs", &expansion)]);
    let original =
        build_and_run(folder.path(), &workspace().join(file), &["extend_syntax", "renamed"]);
    let expanded = build_and_run(folder.path(), Path::new("expanded.rs"), needs);
    assert_eq!(expanded.0, original.0, "{expansion}");
    expansion
}

#[test]
fn calls_in_every_position() {
    compare("mbe-cli/tests/programs/positions.rs", &[]);
}

#[test]
fn names_resolve_as_in_rustc() {
    compare("mbe-cli/tests/programs/scopes.rs", &[]);
}

#[test]
fn modules_are_loaded_from_their_files() {
    compare("mbe-cli/tests/programs/modules/main.rs", &[]);
}

#[test]
fn derives_attributes_and_cfg() {
    compare("mbe-cli/tests/programs/attributes.rs", &[]);
}

#[test]
fn locals_and_labels_keep_their_meaning() {
    let expansion = compare("mbe-cli/tests/programs/hygiene.rs", &[]);
    assert!(expansion.contains("let untouched = "), "{expansion}");
}

#[test]
fn other_macros_are_left_with_the_definitions_that_they_need() {
    let expansion = compare("mbe-cli/tests/programs/other_macros.rs", &["extend_syntax"]);
    assert!(expansion.contains("macro needed") && !expansion.contains("double"), "{expansion}");
}

#[test]
fn the_examples_that_need_no_other_crate() {
    for name in
        ["builder", "enum_strings", "html", "registers", "standard_derives", "tour", "tuples"]
    {
        let expansion =
            finish(start(&["expand", &format!("examples/{name}.rs")], workspace())).output();
        // Each example asserts its own results.
        let folder = folder(&[("expanded.rs", &expansion)]);
        build_and_run(folder.path(), Path::new("expanded.rs"), &["extend_syntax"]);
    }
}
