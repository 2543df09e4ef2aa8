//! Where rustc says that a span is. Lines, columns and files are stable only since Rust 1.88.

// rustc prefers a trait's method to an unstable one of the type, and a stable one to the trait's.
// So `Unplaced` answers on just the compilers that cannot, and no build script has to ask which.
#![allow(unstable_name_collisions, clippy::incompatible_msrv)]

use proc_macro::Span;

/// No token is on this line.
const UNKNOWN_LINE: usize = 0;

#[allow(dead_code)]
trait Unplaced: Copy {
    fn line(&self) -> usize {
        UNKNOWN_LINE
    }

    fn column(&self) -> usize {
        0
    }

    fn end(&self) -> Self {
        *self
    }

    fn file(&self) -> String {
        String::new()
    }
}

impl Unplaced for Span {}

/// The line and column of its start, and of its end. An older compiler gives bytes for lines, which
/// show just as well whether two tokens touch and which comes first.
pub fn ends(span: proc_macro2::Span) -> ((usize, usize), (usize, usize)) {
    #[cfg(feature = "library")]
    let span = span.unwrap();
    let line = span.line();
    if line == UNKNOWN_LINE {
        let (start, end) = bytes(&format!("{span:?}")).unwrap_or((0, 0));
        return ((start, 0), (end, 0));
    }
    let end = span.end();
    ((line, span.column()), (end.line(), end.column()))
}

/// Reads `#0 bytes(10..12)`. That text is no promise, but past releases do not change.
fn bytes(debugged: &str) -> Option<(usize, usize)> {
    let (start, end) = debugged.split_once("bytes(")?.1.strip_suffix(")")?.split_once("..")?;
    Some((start.parse().ok()?, end.parse().ok()?))
}

/// `file:line:column`, for people.
pub fn place(span: proc_macro2::Span) -> String {
    #[cfg(feature = "library")]
    let span = span.unwrap();
    match span.line() {
        UNKNOWN_LINE => "a call that this compiler cannot place".to_owned(),
        line => format!("{}:{line}:{}", span.file(), span.column()),
    }
}
