//! Each `.rs` file in `ui/` is one mistake, beside the error that it must give. Where the help
//! proposes code, a `.fixed` twin follows that advice, and must build and run.

#[path = "support/rustc.rs"]
mod rustc;

use std::fs;
use std::path::{Path, PathBuf};

#[test]
fn mistakes_get_their_errors() {
    trybuild::TestCases::new().compile_fail("ui/**/*.rs");
}

fn files(extension: &str) -> Vec<PathBuf> {
    let entries = |folder: &Path| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let topics = entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("ui"));
    let mut files = Vec::from_iter(topics.flat_map(|topic| entries(&topic)));
    files.retain(|file| file.extension().is_some_and(|own| own == extension));
    files.sort();
    files
}

/// The lines of help that quote code. rustc's own are not indented so.
fn advice(errors: &str) -> Vec<&str> {
    let lines = errors.lines().filter_map(|line| line.strip_prefix("       help: "));
    lines.filter(|line| line.contains('`')).collect()
}

/// Whether `program` holds `code`, spacing aside. A `…` stands for anything.
fn holds(program: &str, code: &str) -> bool {
    let squeezed = |text: &str| String::from_iter(text.split_whitespace());
    let program = squeezed(program);
    let after = |rest, piece| str::split_once(rest, piece).map(|(_, after)| after);
    squeezed(code).split('…').try_fold(&*program, after).is_some()
}

#[test]
fn each_case_that_proposes_code_has_a_twin_that_follows_it() {
    let mut faults = Vec::new();
    for case in files("stderr") {
        let errors = fs::read_to_string(&case).unwrap();
        let (advice, twin) = (advice(&errors), case.with_extension("fixed"));
        let program = match fs::read_to_string(&twin) {
            _ if advice.is_empty() => continue,
            Ok(program) => program,
            Err(_) => {
                faults.push(format!("{} is missing", twin.display()));
                continue;
            }
        };
        // Other help only gives examples.
        let is_exact = |line: &&str| line.contains("write `") || line.contains("did you mean `");
        let mut quoted = advice.iter().flat_map(|line| line.split('`').skip(1).step_by(2));
        if advice.iter().any(is_exact) && !quoted.any(|code| holds(&program, code)) {
            faults.push(format!("{} has none of the code that is proposed", twin.display()));
        }
    }
    for twin in files("fixed").iter().filter(|twin| !twin.with_extension("rs").exists()) {
        faults.push(format!("{} has no case", twin.display()));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// Each twin is a module of one program, so rustc runs once.
#[test]
fn advice_that_is_followed_builds_and_runs() {
    let (mut program, mut calls) = ("#![allow(warnings)]\n".to_owned(), String::new());
    let mut first_lines = Vec::new();
    for (number, twin) in files("fixed").into_iter().enumerate() {
        let text = fs::read_to_string(&twin).unwrap();
        first_lines.push((program.lines().count(), twin));
        program += &format!("mod twin{number} {{ {text} pub fn run() {{ main() }} }}\n");
        calls += &format!("twin{number}::run();");
    }
    assert!(!first_lines.is_empty());
    program += &format!("fn main() {{ {calls} }}");
    let Err(refusals) = rustc::Scratch::new("twins", 2024).run(&program) else { return };
    let shown = refusals.iter().map(|refusal| {
        let found = first_lines.iter().rfind(|(before, _)| *before < refusal.line);
        let (before, twin) = found.unwrap_or(&first_lines[0]);
        format!("{}:{}: {}", twin.display(), refusal.line.saturating_sub(*before), refusal.message)
    });
    panic!("{}", shown.collect::<Vec<_>>().join("\n"));
}
