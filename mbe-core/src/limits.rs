//! Bounds on the work of one call, so that no input can hang or crash the expander.

use std::fmt;

/// How much one call may do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// How deep input may nest, and how deep expansions may run inside one another.
    pub nesting: usize,
    /// How many tokens a call may give.
    pub output: usize,
    /// How many steps it may take. A step is about one token matched, scanned or written.
    pub steps: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Limits { nesting: 256, output: 4_000_000, steps: 40_000_000 }
    }
}

/// A limit that was passed, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::nesting`].
    Nesting(usize),
    /// [`Limits::output`].
    Output(usize),
    /// [`Limits::steps`].
    Steps(usize),
    /// Captures, alternatives and intermediate results that are held at one time.
    Held(usize),
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (value, unit) = match *self {
            Limit::Nesting(value) => (value, "levels of nesting"),
            Limit::Output(value) => (value, "tokens of output"),
            Limit::Steps(value) => (value, "steps"),
            Limit::Held(value) => (value, "intermediate results"),
        };
        f.write_str("the limit of ")?;
        let digits = value.to_string();
        for (index, digit) in digits.char_indices() {
            let comma = if index > 0 && (digits.len() - index) % 3 == 0 { "," } else { "" };
            write!(f, "{comma}{digit}")?;
        }
        write!(f, " {unit}")
    }
}

/// What is left of the [`Limits`] during a call.
#[derive(Clone, Debug)]
pub struct Budget {
    pub(crate) limits: Limits,
    pub(crate) spent: usize,
    pub(crate) passed: Option<Limit>,
}

impl Budget {
    /// A full budget.
    pub fn new(limits: Limits) -> Self {
        // `usize::MAX` is the obvious way to lift a limit, and sums with it must not overflow.
        let most = usize::MAX / 8;
        let Limits { nesting, output, steps } = limits;
        let limits =
            Limits { nesting: nesting.min(most), output: output.min(most), steps: steps.min(most) };
        Budget { limits, spent: 0, passed: None }
    }

    /// The limits that it began with.
    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// The steps taken so far, for a front end that holds many calls to one limit.
    pub fn spent(&self) -> usize {
        self.spent
    }

    /// Counts work that was done, or is about to be. The expander stops at its next check.
    pub fn charge(&mut self, steps: usize) {
        // Capped, so that the sum cannot overflow before the next check.
        if self.spent <= self.limits.steps {
            self.spent += if steps > self.limits.steps { self.limits.steps + 1 } else { steps };
        }
    }

    /// Ends the call at the next check, because of `limit`.
    pub fn stop(&mut self, limit: Limit) {
        self.passed.get_or_insert(limit);
        self.charge(usize::MAX);
    }

    /// Fails if a limit has been passed.
    pub fn check(&self) -> Result<(), Limit> {
        if self.spent <= self.limits.steps {
            return Ok(());
        }
        Err(self.passed.unwrap_or(Limit::Steps(self.limits.steps)))
    }
}
