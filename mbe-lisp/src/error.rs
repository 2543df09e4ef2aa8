//! Why reading, expansion or evaluation stopped.

use crate::data::At;
use std::io;

pub type Result<T> = std::result::Result<T, Box<Failure>>;

pub struct Failure {
    pub kind: Kind,
    pub message: String,
    pub at: At,
    /// Other places that explain it.
    pub related: Vec<(At, String)>,
    pub notes: Vec<String>,
}

pub enum Kind {
    /// The program may handle it.
    Mistake,
    /// A limit was passed, or no handler was left.
    Fatal,
    Exit(u8),
    Output(io::Error),
}

impl Failure {
    pub fn of_kind(kind: Kind, message: impl Into<String>) -> Box<Self> {
        let (related, notes) = (Vec::new(), Vec::new());
        Box::new(Failure { kind, message: message.into(), at: At::UNKNOWN, related, notes })
    }

    pub fn new(message: impl Into<String>) -> Box<Self> {
        Failure::of_kind(Kind::Mistake, message)
    }

    /// Gives it a place, unless it has one.
    pub fn at(mut self: Box<Self>, at: At) -> Box<Self> {
        self.at = self.at.or(at);
        self
    }

    pub fn note(mut self: Box<Self>, note: impl Into<String>) -> Box<Self> {
        self.notes.push(note.into());
        self
    }

    pub fn related(mut self: Box<Self>, at: At, label: impl Into<String>) -> Box<Self> {
        // Nested expansions each add one, and the innermost say enough.
        if self.related.len() < 8 && self.related.iter().all(|other| other.0 != at) {
            self.related.push((at, label.into()));
        }
        self
    }
}

impl From<io::Error> for Box<Failure> {
    fn from(error: io::Error) -> Self {
        Failure::of_kind(Kind::Output(error), "")
    }
}

pub fn fail<T>(message: impl Into<String>) -> Result<T> {
    Err(Failure::new(message))
}

pub fn fail_at<T>(at: At, message: impl Into<String>) -> Result<T> {
    Err(Failure::new(message).at(at))
}

pub fn fatal<T>(message: impl Into<String>) -> Result<T> {
    Err(Failure::of_kind(Kind::Fatal, message))
}
