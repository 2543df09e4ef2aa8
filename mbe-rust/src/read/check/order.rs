//! Refuses a rule that an earlier one hides.

use crate::language::{Node, Rule, Rust};
use crate::tokens::{Class, Kind, sym};
use crate::util::loops::RangeLoops;
use mbe_core::{Count, Repeat, Takes};

/// Whether `first` is plainly chosen for every call that `second` matches.
pub fn hides(first: &Rule, second: &Rule) -> bool {
    !differ_in_a_token(&first.pattern, &second.pattern)
        && first.clauses.is_empty()
        && covers(first, &first.pattern, second, &second.pattern)
}

/// A quick test that spares most pairs of rules the full comparison.
fn differ_in_a_token(mut a: &[Node], mut b: &[Node]) -> bool {
    while let ([left, more_a @ ..], [right, more_b @ ..]) = (a, b) {
        if matches!((left, right), (Node::Leaf(left), Node::Leaf(right)) if !left.token.is(right.token.sym))
        {
            return true;
        }
        (a, b) = (more_a, more_b);
    }
    false
}

/// Whether the nodes `wide` of one rule plainly match all that the nodes `narrow` of another do.
fn covers(first: &Rule, wide: &[Node], second: &Rule, narrow: &[Node]) -> bool {
    let class = |rule: &Rule, node: &Node| match node {
        Node::Variable(mention) => match rule.variables[mention.variable].takes {
            Takes::Class(takes) if takes.custom.is_none() => Some(takes.class),
            _ => None,
        },
        _ => None,
    };
    let is_one_term = |node: &Node| match node {
        // These may be half of a longer operator.
        Node::Leaf(leaf) => {
            leaf.token.kind != Kind::Punct || !matches!(leaf.token.ch, b'<' | b'>' | b'&' | b'|')
        }
        Node::List(..) => true,
        other => matches!(
            class(second, other),
            Some(Class::Term | Class::Terms | Class::Ident | Class::Lifetime | Class::Block)
        ),
    };
    // Only before these is an expression sure to end where a literal does.
    let ends_expression = |next: Option<&Node>| match next {
        Some(Node::Leaf(leaf)) => matches!(leaf.token.sym, sym::COMMA | sym::SEMI | sym::FAT_ARROW),
        other => other.is_none(),
    };
    let covers_node = |wide: &Node, narrow: &Node, next: Option<&Node>| match (wide, narrow) {
        (Node::Leaf(a), Node::Leaf(b)) => a == b,
        (Node::List(a, wide), Node::List(b, narrow)) => {
            a.open == b.open && covers(first, wide, second, narrow)
        }
        (Node::Repeat(a), Node::Repeat(b)) => {
            let separator = |repeat: &Repeat<Rust>| Some(repeat.separator.as_ref()?.leaf);
            a.count == b.count
                && separator(a) == separator(b)
                && covers(first, &a.body, second, &b.body)
        }
        _ => match (class(first, wide), class(second, narrow)) {
            (Some(Class::Term | Class::Terms), _) => is_one_term(narrow),
            (Some(Class::Ident), None) => {
                matches!(narrow, Node::Leaf(leaf) if leaf.token.kind == Kind::Ident && !leaf.token.is(sym::UNDERSCORE))
            }
            (Some(Class::Expr), narrow) if !ends_expression(next) => narrow == Some(Class::Expr),
            (Some(Class::Expr | Class::Literal), None) => {
                matches!(narrow, Node::Leaf(leaf) if leaf.token.kind == Kind::Literal)
            }
            (Some(Class::Expr), Some(Class::Literal | Class::Block)) => true,
            (wide, narrow) => wide.is_some() && wide == narrow,
        },
    };
    let (wide, narrow) = (without_spare(wide), without_spare(narrow));
    // A last repetition may match nothing; if it is of bare terms, it matches whatever is left.
    let (wide, takes_rest) = match wide {
        [most @ .., Node::Repeat(last)] if last.count == Count::Any => {
            let is_run =
                matches!(&last.body[..], [only] if class(first, only) == Some(Class::Terms));
            let is_spent = most.len() == narrow.len();
            if is_run || is_spent { (most, is_run) } else { (wide, false) }
        }
        _ => (wide, false),
    };
    (wide.len() == narrow.len() || (takes_rest && wide.len() < narrow.len()))
        && !(0..wide.len()).has(|at| !covers_node(&wide[at], &narrow[at], narrow.get(at + 1)))
}

fn without_spare(nodes: &[Node]) -> &[Node] {
    match nodes {
        [others @ .., Node::Repeat(last)] if last.count == Count::Spare => others,
        _ => nodes,
    }
}
