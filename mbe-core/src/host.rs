//! What a front end supplies during a call.

use crate::bindings::Scope;
use crate::expander::{Expander, Outcome};
use crate::extent::{Extent, Position};
use crate::limits::Budget;
use crate::node::{Language, Node};

/// The most that a class takes at some position.
#[derive(Clone, Copy, Debug)]
pub struct Fit {
    /// What it takes.
    pub extent: Extent,
    /// Whether [`Host::shorter`] may have more to offer.
    pub may_shorten: bool,
}

/// Something less that a class could take instead.
#[derive(Clone, Copy, Debug)]
pub struct Shorter {
    /// What it takes.
    pub extent: Extent,
    /// Whether to try it even if no fixed token of the pattern stands at its end.
    pub anywhere: bool,
}

type Leaf<H> = <<H as Host>::Language as Language>::Leaf;
type Delimiter<H> = <<H as Host>::Language as Language>::Delimiter;
type Class<H> = <<H as Host>::Language as Language>::Class;

/// The input and output of one call, and the parts of expansion that depend on the language.
///
/// The input is a list, read by [`Position`]. The output is a stack: a *mark* is its height.
pub trait Host: Sized {
    /// The types in the rules.
    type Language: Language;
    /// What forms and guards can fail with.
    type Error;

    /// If `leaf` stands at `at`, the position after it.
    fn leaf(&mut self, leaf: &Leaf<Self>, at: Position) -> Option<Position>;

    /// If such a list stands at `at`, the position of its contents.
    fn enter(&mut self, delimiter: &Delimiter<Self>, at: Position) -> Option<Position>;

    /// If a list ends at `at`, the position after that list.
    fn leave(&mut self, at: Position) -> Option<Position>;

    /// The most that `class` takes at `at`. Long scans are charged to `budget`.
    fn longest(&mut self, class: &Class<Self>, at: Position, budget: &mut Budget) -> Option<Fit>;

    /// What else `class` could take at `at`, best first.
    fn shorter(&mut self, _class: &Class<Self>, _at: Position, _: &mut Budget) -> Vec<Shorter> {
        Vec::new()
    }

    /// Whether `class` always begins with one fixed token, and that stands at `at`.
    fn begins(&mut self, _class: &Class<Self>, _at: Position) -> bool {
        false
    }

    /// Whether a variable may take `matched`, which a set of rules has matched. If not, the search
    /// goes on as if that rule had not matched.
    fn may_end(&mut self, _matched: Extent, _: &mut Budget) -> bool {
        true
    }

    /// All that is left of the list at `at`. See [`Language::takes_rest`].
    fn rest(&mut self, at: Position, _budget: &mut Budget) -> Extent {
        Extent { start: at, end: at }
    }

    /// The height of the output, which is also held against the limit on output.
    fn mark(&self) -> usize;

    /// Drops the output above `mark`.
    fn truncate(&mut self, mark: usize);

    /// Writes a fixed token.
    fn put_leaf(&mut self, leaf: &Leaf<Self>);

    /// Writes a stretch of input. `class` is that of the variable, unless rules matched it.
    fn put_input(&mut self, extent: Extent, class: Option<&Class<Self>>);

    /// Starts a list.
    fn open(&mut self, _delimiter: &Delimiter<Self>) {}

    /// Ends the list that was started at `mark`.
    fn close(&mut self, delimiter: &Delimiter<Self>, mark: usize);

    /// Moves the output above `mark` to the input, as a list of its own, and gives its contents.
    /// It is the value of a rule of `set`, or of a `let` clause if that is `None`.
    fn keep(&mut self, mark: usize, set: Option<usize>) -> Extent;

    /// Says that the output above `mark` is one round of a repetition, made from the input at
    /// `source`. Called only if [`Expander::report_rounds`] is set.
    fn round_written(&mut self, _mark: usize, _source: Extent) {}

    /// Writes the value of a computed form.
    fn form(
        expander: &mut Expander<'_, Self>,
        scope: &mut Scope,
        form: &<Self::Language as Language>::Form,
        arguments: &[Node<Self::Language>],
    ) -> Outcome<(), Self>;

    /// Judges a guard.
    fn test(
        expander: &mut Expander<'_, Self>,
        scope: &mut Scope,
        condition: &Node<Self::Language>,
    ) -> Outcome<bool, Self>;
}
