//! A definition as it was written, in either notation, with its names resolved.
//!
//! Every part has a [`Site`]: a stretch of the definition's tokens, which have the spans. A rule
//! that could not be parsed to its end holds what was read, so that the checks can find the cause.

mod expressions;
mod terms;
pub mod units;
mod values;
mod walk;

pub use expressions::{Expression, ExpressionKind, Test};
pub use terms::{Fixed, Mention, Repetition, Sequence, Side, Term, TermKind};
pub use walk::Part;

use super::source::Mistake;
use crate::language::{Sort, VariableClass};
use crate::tokens::{Author, Class, Symbol, Token};
use crate::util::loops::SliceLoops;
use mbe_core::Site;

/// A macro, a derive, an attribute or a class.
pub struct Definition {
    pub sort: Sort,
    pub name: Symbol,
    /// The `: KIND` of a class.
    pub kind: Option<Class>,
    /// The names in `attributes(…)`.
    pub attributes: Vec<Symbol>,
    /// The delimiters around its rules.
    pub body: Site,
    /// Those that all its rules share.
    pub declarations: Vec<Declaration>,
    /// The choices of each `(a) | (b c)` in its declarations and in those of its rules.
    pub inline_classes: Vec<Vec<Choice>>,
    pub rules: Vec<Rule>,
    /// What could not be parsed outside its rules.
    pub mistakes: Vec<Mistake>,
}

pub struct Choice {
    /// With its parentheses.
    pub site: Site,
    pub terms: Vec<Term>,
}

pub struct Rule {
    pub site: Site,
    /// Those of its `where` clauses. They override the shared ones, and later ones earlier ones.
    pub declarations: Vec<Declaration>,
    pub pattern: Sequence,
    pub clauses: Vec<Clause>,
    pub template: Option<Sequence>,
    /// What its patterns and clauses bind. Terms and expressions refer to these by number.
    pub variables: Vec<Variable>,
    /// Whether it holds an expression.
    pub computes: bool,
    /// The mistake at which parsing stopped.
    pub stopped_at: Option<Mistake>,
    /// The mistakes after which parsing went on, and whether some terms are therefore missing.
    pub passed: Vec<Mistake>,
    pub has_gaps: bool,
}

pub struct Clause {
    /// From its keyword on.
    pub site: Site,
    pub kind: ClauseKind,
}

pub enum ClauseKind {
    /// `if CONDITION`
    If(Expression),
    /// `let (PATTERN) = { TEMPLATE }`, or with a name as all of its pattern.
    Let { pattern: Sequence, template: Sequence },
}

/// One name of `where a, b: expr`.
#[derive(Clone, Copy)]
pub struct Declaration {
    pub at: usize,
    pub name: Symbol,
    /// `None` for a keyword.
    pub takes: Option<Takes>,
}

/// What a variable matches.
#[derive(Clone, Copy)]
pub enum Takes {
    Class(VariableClass),
    /// The class with this place among the definitions.
    Rules(usize),
    /// A place in [`Definition::inline_classes`].
    Inline(usize),
}

pub struct Variable {
    pub at: usize,
    pub name: Symbol,
    pub author: Author,
    pub takes: Takes,
    pub origin: Origin,
    /// For each repetition around it, whether that is optional.
    pub optionals: Vec<bool>,
    pub stands_for: StandsFor,
    /// Whether it is a name in a by-example pattern that no `where` mentions.
    pub is_undeclared: bool,
    /// Whether its name is bound more than once, as `_names` may be.
    pub is_shared: bool,
}

/// What binds a variable.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Pattern,
    /// The clause at this site.
    Clause(Site),
    /// The repetition of fixed tokens at this site, such as `$(mut)?`, which a template follows.
    Group(Site),
}

/// What a variable holds, as far as the ends of statements go.
#[derive(Clone, Copy, PartialEq)]
pub enum StandsFor {
    Visibility,
    /// A block, an item or a statement.
    End,
    Other,
}

impl Variable {
    /// Whether `name` is its name, hygiene included.
    pub fn is_named(&self, name: &Token) -> bool {
        name.is(self.name) && name.author == self.author
    }

    /// Its class, if that is a built-in one.
    pub fn class(&self) -> Option<Class> {
        match self.takes {
            Takes::Class(VariableClass { class, custom: None, .. }) => Some(class),
            _ => None,
        }
    }
}

/// The number of the variable that is called `name`.
pub fn variable_named(variables: &[Variable], name: &Token) -> Option<usize> {
    variables.position(|variable| variable.is_named(name))
}

pub fn encloses(outer: Site, inner: Site) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}
