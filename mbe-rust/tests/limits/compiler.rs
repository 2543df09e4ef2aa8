//! Runs a case through rustc and the unoptimised procedural macro, under caps.

use crate::Case;
use std::path::Path;
use std::process::Command;

/// 1 GiB of memory and 10 seconds of CPU. It prints the CPU time.
const CAPPED: &str = r#"ulimit -d 1048576 -t 10; TIMEFORMAT="%U + %S s"; time "$@""#;

/// Builds the facade, and gives a function from a case to all that rustc says against it.
pub fn runner() -> impl Fn(&Case) -> Option<String> {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("limits");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--quiet", "--package", "extend-syntax", "--target-dir"]).arg(&target);
    assert!(cargo.status().expect("cargo runs").success());
    move |case| {
        let source = target.join(case.name.replace(|ch: char| !ch.is_alphanumeric(), "_") + ".rs");
        std::fs::write(&source, program(case)).unwrap();
        let mut rustc = Command::new("bash");
        rustc.args(["-c", CAPPED, "bash", "rustc", "--edition=2024", "--crate-type=lib"]);
        rustc.args(["--emit=metadata", "--error-format=short", "-Awarnings", "-Ldebug/deps"]);
        rustc.arg("--extern=extend_syntax=debug/libextend_syntax.rlib").arg(&source);
        let done = rustc.current_dir(&target).output().expect("bash runs");
        let said = String::from_utf8_lossy(&done.stderr);
        println!("{:>18}  {}", said.lines().last().unwrap_or_default(), case.name);
        match done.status.code() {
            Some(0) => None,
            Some(1) if said.contains("due to 1 previous error") => Some(said.into_owned()),
            _ => Some(format!("not one error: {}", said.replace("the limit of", "the limit:"))),
        }
    }
}

fn program(Case { definitions, input, .. }: &Case) -> String {
    let call = match definitions.starts_with("derive") {
        true => format!("#[derive(extend_syntax::Mbe)] #[mbe(m)] {input}"),
        false => format!("m! {{ {input} }}"),
    };
    format!(
        "macro_rules! sink {{ ($group:tt) => {{}} }}
        extend_syntax::extend_syntax! {{ {definitions} }}
        pub fn f() {{ {call} }}"
    )
}
