//! Places and stretches of the input.

/// A place in the input. Every place in a call has its own number, and numbers grow in reading
/// order, so the greatest that a failed match reached is the one to blame.
pub type Position = u32;

/// A stretch of the input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Extent {
    /// Where it starts.
    pub start: Position,
    /// Just after where it ends: where matching goes on.
    pub end: Position,
}
