//! The commands for Scheme.

use crate::support::{Done, finish, start};
use std::io::Write;

/// Runs the command in a folder that holds `program.scm`.
fn mbe(arguments: &[&str], program: impl AsRef<[u8]>) -> Done {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("program.scm"), program).unwrap();
    finish(start(arguments, folder.path()))
}

const RUN: &[&str] = &["run", "program.scm"];
const PAIRS: &str = "\
(define-syntax pairs
  (syntax-rules ()
    ((_) '())
    ((_ (key value) ...) (list (cons 'key value) ...))))
";

#[test]
fn runs_and_expands() {
    let program = format!("{PAIRS}(write (pairs (a 1)))");
    assert_eq!(mbe(RUN, &program).stdout, "((a . 1))");
    assert_eq!(mbe(&["expand", "program.scm"], &program).stdout, "(write (list (cons 'a 1)))\n");
}

#[test]
fn a_dash_reads_standard_input() {
    let mut child = start(&["run", "-"], &std::env::temp_dir());
    child.stdin.take().unwrap().write_all(b"(display 1)\n(car 2)").unwrap();
    let done = finish(child);
    assert_eq!((done.status, &*done.stdout), (Some(1), "1"));
    assert!(done.stderr.contains("--> <stdin>:2:1"), "{}", done.stderr);
}

#[test]
fn exit_sets_the_status() {
    let done = mbe(RUN, "(display 'bye) (exit 3) (display 'never)");
    assert_eq!((done.status, &*done.stdout, &*done.stderr), (Some(3), "bye", ""));
}

#[test]
fn an_error_shows_its_line_without_colour() {
    let done = mbe(RUN, format!("{PAIRS}(pairs (é 1) (b 2 3))"));
    let expected = "\
error: no rule of `pairs` matches `(pairs (é 1) (b 2 3))`: expected the end of the list, found `3`
 --> program.scm:5:19
  |
5 | (pairs (é 1) (b 2 3))
  | ------------------^-- in this call of `pairs`
  |
  = note: rule 1, `(_)`: expected the end of the list, found `(é 1)`
  = note: rule 2, `(_ (key value) ...)`: expected the end of the list, found `3`
";
    assert_eq!((done.status, &*done.stderr), (Some(1), expected));
}

#[test]
fn the_trace_shows_each_step_and_can_be_narrowed() {
    let program = format!("{PAIRS}(mkmac (show x) (write x))\n(show (pairs (a 1) (b (when 1 2))))");
    let pairs = "\
pairs at 6:7: (pairs (a 1) (b (when 1 2)))
  rule 1 (_) fails: expected the end of the list, found `(a 1)`
  rule 2 (_ (key value) ...) matches
    key ... = (a b)
    value ... = (1 (when 1 2))
  => (list (cons (quote a) 1) (cons (quote b) (when 1 2)))
";
    for command in ["run", "expand"] {
        let plain = mbe(&[command, "program.scm"], &program);
        let all = mbe(&[command, "--trace", "program.scm"], &program);
        assert_eq!(all.stdout, plain.stdout);
        assert!(
            all.stderr.starts_with("show at 6:1:") && all.stderr.ends_with(pairs),
            "{}",
            all.stderr
        );
        assert_eq!(
            mbe(&[command, "--trace", "--macro", "pairs", "program.scm"], &program).stderr,
            pairs
        );
    }
    assert!(
        mbe(&["run", "--macro", "when", "program.scm"], &program)
            .stderr
            .starts_with("when at 6:23:")
    );
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = tempfile::tempdir().unwrap();
    for command in ["run", "expand"] {
        let mut child = start(&[command, "-"], folder.path());
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(b"(let forever () (display 1) (forever))").unwrap();
        let done = finish(child);
        assert_eq!((done.status, &*done.stderr), (Some(0), ""));
    }
}

#[test]
fn files_give_the_same_result_however_they_were_saved() {
    let program = "; café\n(write '(\"é\n\" naïve))\n";
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{program}").encode_utf16().flat_map(unit).collect()
    };
    let saved: [Vec<u8>; 7] = [
        program.into(),
        format!("\u{feff}{program}").into(),
        program.replace('\n', "\r\n").into(),
        program.replace('\n', "\r").into(),
        format!("#!/usr/bin/env -S mbe run\n{program}").into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    for bytes in saved {
        assert_eq!(mbe(RUN, bytes).stdout, "(\"é\\n\" naïve)");
    }
}

#[test]
fn what_cannot_be_read_is_named() {
    let refusals: [(&[u8], &[&str]); 4] = [
        (b"1\r\n(caf\xE9)", &["not UTF-8", "0xE9", "program.scm:2:5", "Latin-1"]),
        (b"(\0a\0)\0", &["UTF-16 with no byte-order mark"]),
        (b"\xFF\xFE\0\0(\0\0\0", &["UTF-32"]),
        (b"\xFF\xFE(", &["marked as UTF-16"]),
    ];
    for (bytes, words) in refusals {
        let done = mbe(RUN, bytes);
        assert_eq!(done.status, Some(1));
        assert!(words.iter().all(|word| done.stderr.contains(word)), "{}", done.stderr);
    }
    assert!(mbe(&["run", "absent.scm"], "").stderr.starts_with("error: cannot read `absent.scm`"));
}
