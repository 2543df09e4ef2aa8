//! Runs programs for the tests.
#![allow(dead_code, reason = "each test file uses a part")]

use mbe_lisp::{Diagnostic, Error, Options};
use std::io::sink;

pub fn try_run(source: &str) -> Result<String, Error> {
    let mut output = Vec::new();
    mbe_lisp::run(source, &Options::default(), &mut output, &mut sink())?;
    Ok(String::from_utf8(output).unwrap())
}

#[track_caller]
pub fn run(source: &str) -> String {
    try_run(source).unwrap_or_else(|error| panic!("{error:?}\nin {source:.2000}"))
}

#[track_caller]
pub fn expand(source: &str) -> String {
    let expanded = mbe_lisp::expand(source, &Options::default(), &mut sink());
    expanded.unwrap_or_else(|error| panic!("{error:?}\nin {source:.2000}"))
}

#[track_caller]
pub fn refusal(source: &str) -> Diagnostic {
    match try_run(source) {
        Err(Error::Program(diagnostic)) => diagnostic,
        other => panic!("{other:?}\nfrom {source:.2000}"),
    }
}
