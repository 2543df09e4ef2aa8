//! Errors as callers see them.

use crate::data::At;
use crate::data::read::Reader;
use crate::error::{Failure, Kind};
use std::ops::Range;
use std::{fmt, io};

/// Why a program did not reach its end.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The program is at fault.
    Program(Diagnostic),
    /// Its output could not be written, or its thread could not be started.
    Io(io::Error),
}

/// A mistake in a program. Spans are ranges of bytes in its source.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// What is wrong.
    pub message: String,
    /// The datum at fault; for code that a macro wrote, the call of that macro.
    pub span: Option<Range<usize>>,
    /// Other places that explain it, with a label for each.
    pub related: Vec<(Range<usize>, String)>,
    /// Further facts and advice.
    pub notes: Vec<String>,
}

impl Error {
    pub(crate) fn new(failure: Failure, source: &str) -> Error {
        let Failure { kind, mut message, at, related, notes } = failure;
        match kind {
            Kind::Output(error) => return Error::Io(error),
            Kind::Exit(_) => message = "the program exits before it is fully expanded".into(),
            Kind::Mistake | Kind::Fatal => {}
        }
        let related = related.into_iter().filter(|other| other.0 != at);
        let related = related.filter_map(|(at, label)| Some((span(source, at)?, label))).collect();
        Error::Program(Diagnostic { message, span: span(source, at), related, notes })
    }
}

/// The datum that starts at `at`; if none can be read there, one character.
fn span(source: &str, at: At) -> Option<Range<usize>> {
    let start = at.offset()?;
    let first = source[start..].chars().next().map_or(0, char::len_utf8);
    let mut reader = Reader::new(source, start, false);
    Some(start..if let Ok(Some(_)) = reader.next() { reader.offset } else { start + first })
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Program(diagnostic) => f.write_str(&diagnostic.message),
            Error::Io(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {}
