//! Who wrote a token.

/// In a call: the caller, one step's template, or the expander. In a definition, names that were
/// written by different macros have different authors, and are different names.
#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "library", derive(Debug))]
pub struct Author(u32);

impl Author {
    /// Whoever wrote the input.
    pub const CALLER: Author = Author(0);
    /// The expander, for what it adds around a fragment.
    pub const EXPANDER: Author = Author(u32::MAX);

    /// The template of a step, counted from 1.
    #[inline(always)]
    pub const fn of_step(step: u32) -> Self {
        Author(step)
    }

    /// One of the authors of a definition, counted from 0.
    pub const fn in_definition(number: usize) -> Self {
        Author(number as u32)
    }

    /// What [`Author::in_definition`] was given.
    pub const fn number(self) -> usize {
        self.0 as usize
    }
}
