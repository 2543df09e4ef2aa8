//! The commands for Scheme programs.

use crate::input::Input;
use crate::report::{Diagnostic, Failure};
use crate::source::Source;
use mbe_lisp::{Error, Options};
use std::io::{BufWriter, IsTerminal, Write, stderr, stdout};
use std::process::ExitCode;

pub fn run(source: &Source, input: &Input, trace: bool) -> Result<ExitCode, Failure> {
    let mut output: Box<dyn Write + Send> = if stdout().is_terminal() {
        Box::new(stdout())
    } else {
        Box::new(BufWriter::new(stdout()))
    };
    let status = mbe_lisp::run(&source.text, &options(input, trace), &mut output, &mut stderr());
    status.map(ExitCode::from).map_err(|error| failure(error, source))
}

pub fn expand(source: &Source, input: &Input, trace: bool) -> Result<String, Failure> {
    mbe_lisp::expand(&source.text, &options(input, trace), &mut stderr())
        .map_err(|e| failure(e, source))
}

fn options(input: &Input, trace: bool) -> Options {
    let mut options = Options::default();
    options.trace = trace || !input.macros.is_empty();
    options.traced_macros = input.macros.clone();
    options
}

fn failure(error: Error, source: &Source) -> Failure {
    match error {
        Error::Program(mbe_lisp::Diagnostic { message, span, related, notes, .. }) => {
            Diagnostic { message, span, related, notes }.about(source)
        }
        Error::Io(error) => Failure::Output(error),
        other => Failure::message(other.to_string()),
    }
}
