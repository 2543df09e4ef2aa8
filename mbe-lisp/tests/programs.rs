//! The programs in `tests/programs` and in the manual. Each runs in a fresh environment, and its `;> `
//! lines are what it must print: when it is run, and when its expansion is.

mod common;

use common::{expand, run};
use std::io::Write;
use std::process::{Command, Stdio};

const FILES: &[&str] = &[
    include_str!("programs/rules.scm"),
    include_str!("programs/r7rs.scm"),
    include_str!("programs/extend_syntax.scm"),
    include_str!("programs/mkmac.scm"),
    include_str!("programs/naive.scm"),
    include_str!("programs/backquote.scm"),
];

fn check_each_case(output_of: impl Fn(&str) -> String) {
    let manual =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/lisp.md")).unwrap();
    let examples =
        manual.split("```scheme").skip(1).map(|rest| rest.split("\n```").next().unwrap());
    let files = FILES.iter().map(|file| file.split(";;; case").skip(1).collect());
    for cases in files.chain([examples.collect::<Vec<_>>()]) {
        assert!(!cases.is_empty());
        for case in cases {
            let (_name, source) = case.split_once('\n').unwrap();
            let expected: Vec<_> = source.lines().filter_map(|l| l.strip_prefix(";> ")).collect();
            assert_eq!(output_of(source).lines().collect::<Vec<_>>(), expected, "in case{case}");
        }
    }
}

#[test]
fn programs_print_what_they_should() {
    check_each_case(run);
}

#[test]
fn expanded_programs_print_the_same() {
    check_each_case(|source| run(&expand(source)));
}

#[test]
#[ignore = "needs Guile, which `.ci/run` installs"]
fn guile_prints_the_same_for_expanded_programs() {
    let script = "(set-port-encoding! (current-input-port) \"UTF-8\")
                  (set-port-encoding! (current-output-port) \"UTF-8\")
                  (do ((form (read) (read))) ((eof-object? form)) (primitive-eval form))";
    check_each_case(|source| {
        let mut command = Command::new("guile");
        command
            .args(["-c", script])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut guile = command.spawn().unwrap();
        guile.stdin.take().unwrap().write_all(expand(source).as_bytes()).unwrap();
        let done = guile.wait_with_output().unwrap();
        assert!(done.status.success(), "{}", String::from_utf8_lossy(&done.stderr));
        String::from_utf8(done.stdout).unwrap()
    });
}

#[test]
fn only_a_variable_that_would_capture_is_respelt() {
    let swap =
        "(define-syntax swap! (syntax-rules () ((_ a b) (let ((tmp a)) (set! a b) (set! b tmp)))))";
    assert_eq!(expand(&format!("{swap} (swap! x y)")), "(let ((tmp x)) (set! x y) (set! y tmp))\n");
    assert_eq!(
        expand(&format!("{swap} (swap! tmp y)")),
        "(let ((tmp%1 tmp)) (set! tmp y) (set! y tmp%1))\n"
    );
}

#[test]
fn expanding_runs_nothing_that_no_macro_needs() {
    let program = "(let forever () (forever))\n(car '())\n";
    assert_eq!(expand(program), program);
}
