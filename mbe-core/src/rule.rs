//! Rules as a front end hands them over, and what can be wrong with one.

use crate::node::{Language, Node, Site};
use std::fmt;

/// How deep the [`Reader`](crate::Reader) lets repetitions nest, since later passes recurse.
pub(crate) const DEEPEST: usize = 256;

/// A pattern, its clauses and its template.
pub struct Rule<L: Language> {
    /// Every variable that the pattern or a `let` clause binds.
    pub variables: Vec<Variable<L>>,
    /// The contents of the list that is matched.
    pub pattern: Vec<Node<L>>,
    /// Tried in order once the pattern has matched.
    pub clauses: Vec<Clause<L>>,
    /// What the match becomes; with `None`, the input that was matched.
    pub template: Option<Vec<Node<L>>>,
    /// Where the rule is written.
    pub site: Site,
}

impl<L: Language> Rule<L> {
    /// A rule with no clauses.
    pub fn new(variables: Vec<Variable<L>>, pattern: Vec<Node<L>>, template: Vec<Node<L>>) -> Self {
        let (clauses, site) = (Vec::new(), Site::default());
        Rule { variables, pattern, clauses, template: Some(template), site }
    }
}

/// Rules that are tried in order, for [`Grammar::from_sets`](crate::Grammar::from_sets).
#[non_exhaustive]
pub struct Set<L: Language> {
    /// The rules.
    pub rules: Vec<Rule<L>>,
    /// Whether the fixed tokens that its rules begin with end a repetition before it, as they
    /// would if they stood in the pattern.
    pub ends_repetition: bool,
}

impl<L: Language> From<Vec<Rule<L>>> for Set<L> {
    fn from(rules: Vec<Rule<L>>) -> Self {
        Set { rules, ends_repetition: false }
    }
}

/// A pattern variable.
pub struct Variable<L: Language> {
    /// For messages only: the front end resolves names to numbers.
    pub name: String,
    /// What it matches.
    pub takes: Takes<L>,
}

/// What a variable matches.
pub enum Takes<L: Language> {
    /// Whatever the host says that this class takes.
    Class(L::Class),
    /// Any rule of this set of the grammar. The variable then stands for that rule's template.
    Rules(usize),
}

/// A condition on a rule.
pub enum Clause<L: Language> {
    /// A guard, judged by [`Host::test`](crate::Host::test).
    If {
        /// What is judged.
        condition: Node<L>,
        /// Where the clause is written.
        site: Site,
    },
    /// Expands a template and matches the result, which binds more variables.
    Let {
        /// What the result must match.
        pattern: Vec<Node<L>>,
        /// What is expanded.
        template: Vec<Node<L>>,
        /// Where the clause is written.
        site: Site,
    },
}

impl<L: Language> Clause<L> {
    /// Where the clause is written.
    pub fn site(&self) -> Site {
        match self {
            Clause::If { site, .. } | Clause::Let { site, .. } => *site,
        }
    }
}

/// A mistake in a definition.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DefinitionError {
    /// What is wrong.
    pub problem: Problem,
    /// Where.
    pub site: Site,
}

impl DefinitionError {
    pub(crate) fn new(problem: Problem, site: Site) -> Self {
        DefinitionError { problem, site }
    }
}

/// The kinds of mistake in a definition.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Problem {
    /// A group's opener or closer has no partner.
    UnmatchedGroup,
    /// A group is not followed by an ellipsis.
    GroupWithoutEllipsis,
    /// An ellipsis follows nothing.
    NothingBeforeEllipsis,
    /// Repetitions nest too deep. Flat text can do that, as in `x ... ... ...`.
    TooDeep,
    /// A pattern holds a computed form. The site is that of the rule or the `let` clause.
    FormInPattern,
    /// The variable of this name is bound in two places.
    BoundTwice(String),
    /// The variable of this name is used before anything binds it.
    Unbound(String),
    /// A variable or a set of rules has a number that is out of range.
    UnknownNumber,
    /// A variable stands under fewer ellipses than it was matched under.
    TooFewEllipses {
        /// The variable.
        name: String,
        /// How many repetitions it was matched under.
        depth: usize,
        /// The first of them that nothing steps through.
        repetition: Site,
    },
    /// No variable drives this repetition.
    NothingToRepeat,
    /// An inner ellipsis needs the variables of this one, which is left with none.
    VariablesMovedInward,
    /// The variable of this name is not repeated, or not optional, as its use requires.
    NotRepeated(String),
    /// An item of this [`Count::AnyOrder`](crate::Count::AnyOrder) is no repetition with a count.
    NotAnItem,
    /// This set of rules can reach itself without taking any input.
    LeftRecursion(usize),
}

impl fmt::Display for DefinitionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.problem {
            Problem::UnmatchedGroup => f.write_str("this group bracket has no partner"),
            Problem::GroupWithoutEllipsis => f.write_str("an ellipsis must follow this group"),
            Problem::NothingBeforeEllipsis => f.write_str("nothing stands before this `...`"),
            Problem::TooDeep => write!(f, "repetitions nest more than {DEEPEST} deep here"),
            Problem::FormInPattern => f.write_str("a pattern cannot compute"),
            Problem::BoundTwice(name) => write!(f, "the variable `{name}` is bound twice"),
            Problem::Unbound(name) => write!(f, "nothing has bound `{name}` at this point"),
            Problem::UnknownNumber => f.write_str("no variable or set of rules has this number"),
            Problem::TooFewEllipses { name, depth, .. } => {
                write!(f, "`{name}` is matched at depth {depth} but used under too few `...`")
            }
            Problem::NothingToRepeat => f.write_str("no variable under this `...` repeats"),
            Problem::VariablesMovedInward => {
                f.write_str("an inner `...` takes all the variables of this one")
            }
            Problem::NotRepeated(name) => write!(f, "`{name}` has no such repetition"),
            Problem::NotAnItem => f.write_str("each item in any order needs a count"),
            Problem::LeftRecursion(_) => f.write_str("this rule is left-recursive"),
        }
    }
}

impl std::error::Error for DefinitionError {}
