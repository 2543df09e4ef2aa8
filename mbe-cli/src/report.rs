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
    pub fn about(self, source: &Source) -> Failure {
        let mut group = Group::with_title(Level::ERROR.primary_title(&self.message));
        if let Some(span) = self.span {
            let mut snippet = Snippet::source(&source.text)
                .path(&source.name)
                .annotation(AnnotationKind::Primary.span(span));
            for (span, label) in &self.related {
                snippet =
                    snippet.annotation(AnnotationKind::Context.span(span.clone()).label(label));
            }
            group = group.element(snippet);
        }
        let notes = self.notes.iter().map(|note| Level::NOTE.message(note));
        Failure::render(group.elements(notes))
    }
}

impl Failure {
    pub fn message(message: String) -> Failure {
        Failure::render(Group::with_title(Level::ERROR.primary_title(message)))
    }

    fn render(group: Group<'_>) -> Failure {
        Failure::Rendered(Renderer::styled().render(&[group]))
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
