//! Each limit, just below and just above. docs/limits.md says how to run the slow tests.

mod compiler;
#[path = "../../../tests/support/facade.rs"]
mod facade;
mod functions;
mod growth;
mod nesting;
mod work;

use mbe_rust::Engine;

/// `item` for each number below `count`, which stands for `mark`.
fn repeated(item: &str, mark: char, count: usize) -> String {
    (0..count).map(|number| item.replace(mark, &number.to_string())).collect()
}

/// Definitions, and one use of the macro or derive `m` among them.
struct Case {
    name: String,
    definitions: String,
    input: String,
    /// The limit that refuses it, as errors word it.
    limit: Option<&'static str>,
}

impl Case {
    fn new(name: &str, definitions: &str, input: &str, limit: Option<&'static str>) -> Self {
        Case { name: name.into(), definitions: definitions.into(), input: input.into(), limit }
    }

    /// What is wrong with an outcome, if anything.
    fn fault(&self, error: Option<&str>) -> Option<String> {
        let is_right = match (self.limit, error) {
            (Some(limit), Some(error)) => {
                error.contains(&format!("the limit of {limit}"))
                    && ["`m!`", "`m`", "`Mbe`"].iter().any(|name| error.contains(name))
            }
            (limit, error) => limit.is_none() && error.is_none(),
        };
        let shown: String = error.unwrap_or("no error").chars().take(300).collect();
        (!is_right).then(|| format!("{}: {shown}", self.name))
    }

    fn error_in_library(&self) -> Option<String> {
        println!("{}", self.name);
        let macros = Engine::new().read(self.definitions.parse().unwrap());
        let output = macros.and_then(|macros| macros[0].expand(self.input.parse().unwrap()));
        output.err().map(|error| error.to_string())
    }
}

fn check(cases: Vec<Case>, run: impl Fn(&Case) -> Option<String>) {
    let wanted = std::env::var("MBE_CASE").unwrap_or_default();
    let cases = cases.iter().filter(|case| wanted.split('|').any(|part| case.name.contains(part)));
    let faults: Vec<_> = cases
        .filter_map(|case| case.fault(run(case).as_deref()))
        .inspect(|fault| println!("{fault}"))
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn check_in_library(cases: Vec<Case>) {
    // As much stack as rustc gives a procedural macro.
    let thread = std::thread::Builder::new().stack_size(8 << 20);
    thread.spawn(|| check(cases, Case::error_in_library)).unwrap().join().unwrap();
}

#[test]
fn nesting_in_the_library() {
    check_in_library(nesting::cases());
}

#[test]
fn quick_work_in_the_library() {
    let quick = [
        "output: 4,000,00",
        "output: 51",
        "output: doubling",
        "matching: endless test",
        "matching: rests",
        "computing: huge range",
        "computing: doubling",
        "computing: long equality",
        "self-calls: empty",
    ];
    let mut cases = work::cases();
    cases.retain(|case| quick.iter().any(|start| case.name.starts_with(start)));
    assert_eq!(cases.len(), 15);
    check_in_library(cases);
}

#[test]
fn functions_in_the_library() {
    check_in_library(functions::linear());
    check_in_library(functions::quickly_refused());
}

#[test]
#[ignore = "takes a minute"]
fn functions_in_rustc() {
    let cases = [functions::linear(), functions::quickly_refused(), functions::slowly_refused()];
    check(cases.into_iter().flatten().collect(), compiler::errors);
}

#[test]
#[ignore = "runs rustc many times"]
fn nesting_in_rustc() {
    check(nesting::cases(), compiler::errors);
}

#[test]
#[ignore = "takes minutes"]
fn work_in_rustc() {
    check(work::cases(), compiler::errors);
}
