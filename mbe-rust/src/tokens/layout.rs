//! What spans prove about spacing. Editors and generated code prove nothing.

use proc_macro2::Span;
use std::cell::Cell;

/// A line and a column.
type Point = (usize, usize);

/// What stands between two tokens.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gap {
    Nothing,
    /// The second comes later in the source, perhaps much later.
    Something,
    Unknown,
}

/// Gives the place that a span stands for, and a number for its hygiene.
pub type SpanReader = fn(Span) -> (Span, u32);

thread_local! {
    static SPAN_READER: Cell<Option<SpanReader>> = const { Cell::new(None) };
}

/// Outside the compiler spans have no hygiene. A tool that models it with spans of its own says
/// here how to read them.
pub fn read_spans_with(reader: SpanReader) {
    SPAN_READER.set(Some(reader));
}

/// What the tool that is running, if any, means by a span.
pub fn meaning(span: Span) -> Option<(Span, u32)> {
    SPAN_READER.get().map(|read| read(span))
}

/// Where a span starts and ends, if it covers any source.
pub fn position(span: Span) -> Option<(Point, Point)> {
    let (start, end) = if proc_macro::is_available() {
        let (start, end) = (span.unwrap(), span.unwrap().end());
        ((start.line(), start.column()), (end.line(), end.column()))
    } else {
        position_outside_compiler(span)
    };
    (start < end).then_some((start, end))
}

#[cfg(feature = "span-locations")]
fn position_outside_compiler(span: Span) -> (Point, Point) {
    let span = meaning(span).map_or(span, |(written, _)| written);
    ((span.start().line, span.start().column), (span.end().line, span.end().column))
}

#[cfg(not(feature = "span-locations"))]
fn position_outside_compiler(_: Span) -> (Point, Point) {
    Default::default()
}

/// Whether `span` lies between two others. A token that another macro put there does not.
pub fn lies_within(span: Span, first: Span, last: Span) -> bool {
    match (position(first), position(span), position(last)) {
        (Some(first), Some(inner), Some(last)) => first.0 <= inner.0 && inner.1 <= last.1,
        _ => false,
    }
}
