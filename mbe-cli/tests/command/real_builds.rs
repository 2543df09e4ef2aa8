//! `mbe trace`, and `mbe expand` beside it, in workspaces that Cargo really builds.
//!
//! `.ci/run` runs these on the oldest supported compiler too.

use crate::support::{Done, folder, for_test_projects, lock_file, manifest, mbe_in, run};
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

const LIBRARY: &str = "\
extend_syntax::extend_syntax! {
    pub macro double { (x) where x: expr => { 2 * x } }
    pub derive Named { (struct Name) => { impl Name { const NAME: &str = ${string(Name)}; } } }
}
pub const TWO: u8 = double!(1);
#[cfg(test)] const TESTED: u8 = double!(8);
";

const MAIN: &str = r#"extend_syntax::extend_syntax! { macro own { (x) => { x + 1 } } }
#[derive(extend_syntax::Mbe)] #[mbe(base::Named)] struct Point;
#[cfg(from_script)] const SCRIPTED: u8 = own!(6);
fn main() {
    println!("{} {} {} {}", base::double!(2 + 1), own!(4), Point::NAME, SCRIPTED);
}
"#;

/// A library, and a program that knows it as `base`.
fn project(name: &str) -> TempDir {
    let app = manifest(
        &format!("{name}-app"),
        &format!("base = {{ package = '{name}-base', path = '../base' }}"),
    );
    let script = r#"fn main() { println!("cargo::rustc-check-cfg=cfg(from_script)\ncargo::rustc-cfg=from_script"); }"#;
    folder(&[
        ("Cargo.toml", "[workspace]\nmembers = ['base', 'app']\nresolver = '3'"),
        ("Cargo.lock", &lock_file()),
        ("base/Cargo.toml", &manifest(&format!("{name}-base"), "")),
        ("base/src/lib.rs", LIBRARY),
        ("app/Cargo.toml", &app),
        ("app/build.rs", script),
        ("app/src/main.rs", MAIN),
    ])
}

fn cargo(folder: &Path, arguments: &[&str]) -> Done {
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    run(for_test_projects(&mut cargo).current_dir(folder).args(arguments))
}

/// The first line of each step.
fn calls(trace: &str) -> Vec<&str> {
    let mut calls = Vec::from_iter(
        trace.lines().filter(|line| !line.starts_with(' ') && !line.starts_with("trace:")),
    );
    calls.sort_unstable();
    calls
}

#[test]
fn a_workspace_builds_expands_and_traces_with_no_file_named() {
    let project = project("whole");
    let root = project.path();
    assert_eq!(cargo(root, &["run"]).output(), "6 5 Point 7\n");

    let expansion = mbe_in(root, "expand");
    for left in [
        "`base::double!` at app/src/main.rs:5",
        "`base::Named`",
        "`own!` at app/src/main.rs:3",
        "mbe trace",
    ] {
        assert!(expansion.stderr.contains(left), "{}", expansion.stderr);
    }
    let text = expansion.output();
    assert!(text.contains("TWO: u8 = 2 * 1;") && text.contains("4 + 1"), "{text}");

    cargo(root, &["check"]).output();
    let trace = mbe_in(root, "trace").output();
    assert_eq!(
        calls(&trace),
        [
            "#[mbe(Named)] struct Point",
            "double! { 1 }",
            "double! { 2 + 1 }",
            "own! { 4 }",
            "own! { 6 }"
        ]
    );
    assert_eq!(mbe_in(root, "trace").output(), trace);
    let usual = cargo(root, &["check"]).stderr;
    assert!(!usual.contains("Checking") && !usual.contains("trace:"), "{usual}");
}

#[test]
fn a_trace_is_of_the_chosen_crates_and_macros() {
    let project = project("chosen");
    let trace = |place: &str, words: &str| mbe_in(&project.path().join(place), words);
    let done = trace("app", "trace base::double! --quiet");
    assert_eq!(done.stderr, "");
    let has_places = !cargo(project.path(), &["--version"]).output().starts_with("cargo 1.85");
    let place =
        if has_places { "app/src/main.rs:5:43" } else { "a call that this compiler cannot place" };
    assert_eq!(
        done.output(),
        format!(
            "trace: {place}\ndouble! {{ 2 + 1 }}\n  rule 1 (x) matched\n    x = `2 + 1`\n  gives: 2 * (2 + 1)\n"
        )
    );
    let again = trace("app", "trace own");
    assert!(!again.stderr.contains("chosen-base"), "{}", again.stderr);
    assert_eq!(calls(&again.output()), ["own! { 4 }", "own! { 6 }"]);
    // The library is fresh, and has not been traced so far.
    assert_eq!(calls(&trace("", "trace -p chosen-base").output()), ["double! { 1 }"]);
    assert_eq!(calls(&trace("base", "trace --tests").output()), ["double! { 1 }", "double! { 8 }"]);
    trace("app", "trace duoble").fails_with(&["no call", "did you mean `double`?"]);
    trace("app", "trace src/main.rs").fails_with(&["is a path"]);
}

#[test]
fn a_build_that_fails_is_traced_up_to_there() {
    let project = project("broken");
    std::fs::write(project.path().join("app/src/main.rs"), "fn main() { base::double!(1, 2); }")
        .unwrap();
    let done = mbe_in(&project.path().join("app"), "trace");
    assert_eq!(done.status, Some(1));
    assert!(done.stdout.contains("double! { 1, 2 }\n  rule 1 (x) failed"), "{}", done.stdout);
    assert!(done.stderr.contains("no rule of `double!` matches"), "{}", done.stderr);

    std::fs::write(project.path().join("app/src/main.rs"), "fn main() {}").unwrap();
    let done = mbe_in(&project.path().join("app"), "trace");
    assert!(done.stderr.contains("warning: the build made no call"), "{}", done.stderr);
    assert_eq!(done.output(), "");
}

#[test]
fn real_procedural_macros_are_traced() {
    let rules = "extend_syntax::proc_macros! {
        pub derive Unit { (struct Name) => { impl Name { const UNIT: u8 = 1; } } }
        pub attribute same { (fn name() body) => { fn name() body } }
        pub macro one { () => { 1 } }
    }";
    let maker = manifest("real-maker", "[lib]\nproc-macro = true")
        .replace(" }", ", features = ['proc-macros'] }");
    let project = folder(&[
        ("Cargo.toml", &*manifest("real-user", "real-maker.path = 'maker'\n[workspace]")),
        ("Cargo.lock", &lock_file()),
        (
            "src/main.rs",
            "use real_maker::{Unit, one, same};\n#[derive(Unit)] struct S;\n#[same] fn main() { one!(); }",
        ),
        ("maker/Cargo.toml", &maker),
        ("maker/src/lib.rs", rules),
    ]);
    let left = mbe_in(project.path(), "expand").stderr;
    assert!(["`Unit`", "`same`", "`one!`"].iter().all(|name| left.contains(name)), "{left}");
    let trace = mbe_in(project.path(), "trace --workspace").output();
    assert_eq!(
        calls(&trace),
        ["#[apply(same)] fn main() { one!(); }", "#[mbe(Unit)] struct S", "one! {}"]
    );
}
