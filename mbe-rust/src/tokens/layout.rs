//! What spans prove about spacing. Editors and generated code prove nothing.

use proc_macro2::Span;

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
