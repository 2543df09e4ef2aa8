//! What rules over S-expressions are made of.

use crate::data::{At, Symbol, Value, eqv};
use mbe_core::{Language, Site};

pub struct Sexp;

pub type Node = mbe_core::Node<Sexp>;

#[derive(Clone)]
pub struct Leaf(pub Value);

#[derive(Clone, Copy, PartialEq)]
pub enum Delimiter {
    List,
    Vector,
    /// Holds one thing, which stands for all the rest of its list: `. x`.
    Dot,
    /// The same after an ellipsis, where only what ends the list is left to match.
    FinalDot,
}

pub enum Form {
    /// The value of the expression that its argument writes.
    Evaluate,
    /// `with` of `extend-syntax`, until it becomes a clause: the patterns; the values and the body.
    With(Vec<Node>),
    /// `*mkmac-symbol*`.
    FreshSymbol,
    /// `with` or `withrec` of `mkmac`, around its argument.
    Constants {
        names: Vec<Symbol>,
        values: Vec<Value>,
        is_recursive: bool,
    },
    Constant(Symbol),
    /// Tests and results in turn.
    Cases,
    /// A test: whether the call has this many operands.
    Terms(i64),
}

impl Language for Sexp {
    type Leaf = Leaf;
    type Delimiter = Delimiter;
    /// Every variable takes one datum. Its class is its name, for messages.
    type Class = Symbol;
    type Form = Form;

    fn takes_rest(_: &Symbol) -> bool {
        true
    }
}

impl PartialEq for Leaf {
    fn eq(&self, other: &Leaf) -> bool {
        eqv(&self.0, &other.0)
    }
}

pub fn leaf(value: Value) -> Node {
    Node::Leaf(Leaf(value))
}

pub fn site(at: At) -> Site {
    let start = at.offset().unwrap_or(usize::MAX);
    Site { start, end: start }
}

pub fn place(site: Site) -> At {
    At::new(site.start)
}
