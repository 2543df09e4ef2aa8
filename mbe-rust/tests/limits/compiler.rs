//! Runs a case through rustc and the unoptimised procedural macro.

use crate::Case;
use crate::facade::{DEPENDENCIES, FACADE};
use std::path::Path;
use std::process::{Command, Output};

/// 1 GiB of memory, and enough CPU that only a hang runs out of it. It prints the CPU time.
const CAPPED: &str = r#"ulimit -d 1048576 -t 60; TIMEFORMAT="%U + %S s"; time "$@""#;

/// All that rustc says against a case, under caps.
pub fn errors(case: &Case) -> Option<String> {
    let done = check(case, &["bash", "-c", CAPPED, "bash", "rustc"]);
    let said = String::from_utf8_lossy(&done.stderr);
    println!("{:>18}  {}", said.lines().last().unwrap_or_default(), case.name);
    match done.status.code() {
        Some(0) => None,
        Some(1) if said.contains("due to 1 previous error") => Some(said.into_owned()),
        _ => Some(format!("not one error: {}", said.replace("the limit of", "the limit:"))),
    }
}

/// How many instructions rustc runs for a case that passes.
pub fn instructions(case: &Case) -> u64 {
    // rustup's `rustc` only starts the real one, which Valgrind would not follow.
    let root = Command::new("rustc").arg("--print=sysroot").output().expect("rustc runs").stdout;
    let rustc = format!("{}/bin/rustc", String::from_utf8_lossy(&root).trim());
    let counter =
        ["valgrind", "--tool=cachegrind", "--cache-sim=no", "--cachegrind-out-file=counts", &rustc];
    let done = check(case, &counter);
    let said = String::from_utf8_lossy(&done.stderr);
    assert!(done.status.success(), "{said}");
    let count = said.lines().find_map(|line| line.split_once("refs:")).expect("a count").1;
    count.trim().replace(',', "").parse().expect("a number")
}

/// `command` ends with the compiler.
fn check(case: &Case, command: &[&str]) -> Output {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("limits");
    std::fs::create_dir_all(&folder).unwrap();
    let source = folder.join(case.name.replace(|ch: char| !ch.is_alphanumeric(), "_") + ".rs");
    std::fs::write(&source, program(case)).unwrap();
    let mut rustc = Command::new(command[0]);
    rustc.args(&command[1..]).args(["--edition=2024", "--crate-type=lib"]);
    rustc.args(["--emit=metadata", "--error-format=short", "-Awarnings"]);
    rustc.arg(format!("-Ldependency={}", DEPENDENCIES.display()));
    rustc.arg(format!("--extern=extend_syntax={}", FACADE.display())).arg(&source);
    rustc.current_dir(folder).output().unwrap_or_else(|error| panic!("{}: {error}", command[0]))
}

fn program(Case { definitions, input, .. }: &Case) -> String {
    let call = match definitions.split_once(' ') {
        Some(("derive", _)) => format!("#[derive(extend_syntax::Mbe)] #[mbe(m)] {input}"),
        Some(("attribute", _)) => format!("#[extend_syntax::apply(m)] {input}"),
        _ => format!("m! {{ {input} }}"),
    };
    format!(
        "macro_rules! sink {{ ($group:tt) => {{}} }}
         extend_syntax::extend_syntax! {{ {definitions} }}
         pub fn f() {{ {call} }}"
    )
}
