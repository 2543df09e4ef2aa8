//! `Debug` for rules, wherever the language's own types have it. It is generic, so only a program
//! that prints a rule compiles it. A derive cannot find these bounds.

use crate::node::{Language, Node, Repeat, Separator};
use crate::rule::{Clause, Rule, Takes, Variable};
use std::fmt::{Debug, Formatter, Result};

macro_rules! debug {
    ($($name:ident |$this:ident, $f:ident| $body:expr;)*) => {$(
        impl<L: Language<Leaf: Debug, Delimiter: Debug, Class: Debug, Form: Debug>> Debug for $name<L> {
            fn fmt(&self, $f: &mut Formatter<'_>) -> Result {
                let $this = self;
                $body
            }
        }
    )*};
}

debug! {
    Node |node, f| match node {
        Node::Leaf(leaf) => leaf.fmt(f),
        Node::List(delimiter, nodes) => write!(f, "List({delimiter:?}, {nodes:?})"),
        Node::Variable(mention) => write!(f, "Variable({})", mention.variable),
        Node::Repeat(repeat) => repeat.fmt(f),
        Node::Form(form, nodes) => write!(f, "Form({form:?}, {nodes:?})"),
    };
    Repeat |repeat, f| write!(f, "{:?}({:?}, {:?})", repeat.count, repeat.body, repeat.separator);
    Separator |separator, f| write!(f, "{:?}({:?})", separator.joining, separator.leaf);
    Variable |variable, f| match &variable.takes {
        Takes::Class(class) => write!(f, "{}: {class:?}", variable.name),
        Takes::Rules(set) => write!(f, "{}: Rules({set})", variable.name),
    };
    Clause |clause, f| match clause {
        Clause::If { condition, .. } => write!(f, "if {condition:?}"),
        Clause::Let { pattern, template, .. } => write!(f, "let {pattern:?} = {template:?}"),
    };
    Rule |rule, f| {
        let Rule { variables, pattern, clauses, template, .. } = rule;
        write!(f, "{pattern:?} where {variables:?} {clauses:?} => {template:?}")
    };
}
