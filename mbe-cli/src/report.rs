//! Reports failures as rustc does, in colour on a terminal only.

use crate::source::Source;
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use std::io::{self, ErrorKind, Write};
use std::ops::Range;
use std::process::ExitCode;

/// Why a command stopped.
pub enum Failure {
    /// A message that is ready to print, with colour.
    Rendered(String),
    /// Writing failed. A reader that has left is no error.
    Output(io::Error),
}

/// A mistake in a source. Spans are ranges of bytes in its text.
#[derive(Default)]
pub struct Diagnostic {
    pub message: String,
    pub span: Option<Range<usize>>,
    /// Other places that explain it, with their labels.
    pub related: Vec<(Range<usize>, String)>,
    pub notes: Vec<String>,
}

impl Diagnostic {
    /// Takes each later line of `text` that starts with `help: ` or `note: ` as a note.
    pub fn new(text: &str) -> Diagnostic {
        let mut parts: Vec<String> = Vec::new();
        for line in text.split('\n') {
            match parts.last_mut() {
                Some(last) if !line.starts_with("help: ") && !line.starts_with("note: ") => {
                    *last += &format!("\n{line}");
                }
                _ => parts.push(line.to_owned()),
            }
        }
        Diagnostic { message: parts.remove(0), notes: parts, ..Diagnostic::default() }
    }

    pub fn about(self, source: &Source) -> Failure {
        Failure::Rendered(self.render(Level::ERROR, source))
    }

    pub fn render(&self, level: Level<'_>, source: &Source) -> String {
        let mut group = Group::with_title(level.primary_title(&self.message));
        if let Some(span) = self.span.clone() {
            let mut snippet = Snippet::source(&source.text)
                .path(&source.name)
                .annotation(AnnotationKind::Primary.span(span));
            for (span, label) in &self.related {
                snippet =
                    snippet.annotation(AnnotationKind::Context.span(span.clone()).label(label));
            }
            group = group.element(snippet);
        }
        let notes = self.notes.iter().map(|note| match note.strip_prefix("help: ") {
            Some(help) => Level::HELP.message(help),
            None => Level::NOTE.message(note.strip_prefix("note: ").unwrap_or(note)),
        });
        Renderer::styled().render(&[group.elements(notes)])
    }
}

/// Shows a warning that is ready to print. If that fails, the result is still worth having.
pub fn warn(text: &str) {
    let _ = writeln!(anstream::stderr(), "{text}\n");
}

/// Shows a warning that has no place, with its notes as [`Diagnostic::new`] takes them.
pub fn warn_of(text: &str) {
    warn(&Diagnostic::new(text).render(Level::WARNING, &Source::default()));
}

pub fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()).map_err(Failure::Output)
}

impl Failure {
    pub fn message(message: String) -> Failure {
        Diagnostic::new(&message).about(&Source::default())
    }

    pub fn report(self) -> ExitCode {
        match self {
            Failure::Output(error) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
            Failure::Output(error) => Failure::message(format!("cannot write: {error}")).report(),
            Failure::Rendered(text) => {
                // If this fails too, the status is all that is left to tell.
                let _ = writeln!(anstream::stderr(), "{text}");
                ExitCode::FAILURE
            }
        }
    }
}
