//! The text of a program.

/// A text with no byte-order mark, whose lines end in `\n`.
#[derive(Clone, Default)]
pub struct Source {
    /// What messages call it.
    pub name: String,
    pub text: String,
}

impl Source {
    pub fn new(name: String, text: &str) -> Source {
        Source { name, text: text.replace("\r\n", "\n").replace('\r', "\n") }
    }
}
