//! What spans prove about spacing. Editors and generated code prove nothing.

use proc_macro2::Span;

/// A line and a column.
pub type Point = (usize, usize);

/// Where a span starts and ends.
pub type Ends = (Point, Point);

/// What stands between two tokens.
#[derive(Clone, Copy, PartialEq)]
pub enum Gap {
    Nothing,
    /// The second comes later in the source, perhaps much later.
    Something,
    Unknown,
}

/// Outside the compiler spans have no hygiene, so a tool models it with spans of its own. This
/// gives the place that such a span stands for, and a number for its hygiene.
pub type SpanModel = fn(Span) -> (Span, u32);

/// Where a span starts and ends, if it covers any source.
pub fn position(span: Span) -> Option<Ends> {
    let (start, end) = if proc_macro::is_available() {
        crate::tokens::compiler_span::ends(span)
    } else {
        position_outside_compiler(span)
    };
    (start < end).then_some((start, end))
}

#[cfg(feature = "span-locations")]
fn position_outside_compiler(span: Span) -> Ends {
    ((span.start().line, span.start().column), (span.end().line, span.end().column))
}

#[cfg(not(feature = "span-locations"))]
fn position_outside_compiler(_: Span) -> Ends {
    Default::default()
}
