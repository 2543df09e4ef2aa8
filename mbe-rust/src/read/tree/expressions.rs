//! The expressions of `${…}` and of guards.

use super::{Fixed, Mention, Sequence, Takes, Variable};
use crate::language::FunctionId;
use crate::tokens::Symbol;
use mbe_core::Site;

pub struct Expression {
    pub site: Site,
    /// With any parentheses, `${…}` or `$` that it is written in.
    pub outer: Site,
    pub kind: ExpressionKind,
    /// What these are is said at each kind.
    pub operands: Vec<Expression>,
}

pub enum ExpressionKind {
    /// A literal, or a name that stands for itself.
    Word(Fixed),
    Mention(Mention),
    /// `{ … }`, `raw { … }`, and what else is a template.
    Template(Box<Sequence>),
    /// `[a, b]`
    List(Box<Sequence>),
    Not,
    Negate,
    /// Two operands, of which the right one may be `Repeated`, as in `a + x + ...`.
    Binary(Symbol),
    /// `x + ...`: one operand, which is `Repeated`.
    Fold(Symbol),
    /// Its operands with an ellipsis after them, and this separator.
    Repeated(Option<Symbol>),
    /// An argument for a list that has repetitions left, and so needs no ellipsis. It has the site
    /// of the call.
    EachRound,
    /// A condition, a branch, and perhaps another.
    If,
    /// `for x, y { … }`: the variables, and then the body.
    ForEach,
    /// `for n in SOURCE { … }`, with the places of its names: the source and the body.
    ForIn {
        names: Vec<usize>,
        is_tuple: bool,
    },
    /// A fallback that may be arithmetic or Rust: the expression, and the same as a template.
    Either,
    /// A built-in function. Its parameters say what its operands are.
    Call(FunctionId),
    /// A function that is written in Rust.
    Custom(usize),
    /// As an argument: a number of repetitions.
    Depth(usize),
    /// As an argument: an option or an attribute, from the outermost list inward.
    Key {
        path: Vec<Symbol>,
        is_option: bool,
    },
    /// As an argument: a class, or a pattern.
    Class(Takes),
    Test(Box<Test>),
    /// An argument that is left out, or what could not be parsed.
    Missing,
}

/// The pattern of `matches`, which has variables of its own.
pub struct Test {
    pub pattern: Sequence,
    pub variables: Vec<Variable>,
}

impl Expression {
    pub fn new(site: Site, kind: ExpressionKind, operands: Vec<Expression>) -> Self {
        Expression { site, outer: site, kind, operands }
    }

    /// One that has no operands.
    pub fn plain(site: Site, kind: ExpressionKind) -> Self {
        Expression::new(site, kind, Vec::new())
    }

    pub fn template(site: Site, template: Sequence) -> Self {
        Expression::plain(site, ExpressionKind::Template(Box::new(template)))
    }

    /// Its number, if it is a variable.
    pub fn variable(&self) -> Option<usize> {
        match self.kind {
            ExpressionKind::Mention(Mention::Variable(variable)) => Some(variable),
            _ => None,
        }
    }

    pub fn is_local(&self) -> bool {
        matches!(self.kind, ExpressionKind::Mention(Mention::Local(_)))
    }

    /// Whether it has a value for each round of a repetition.
    pub fn is_repeated(&self) -> bool {
        matches!(self.kind, ExpressionKind::Repeated(_) | ExpressionKind::EachRound)
    }
}
