//! Nests the terms of a by-example sequence under its ellipses. The core's reader decides what
//! each ellipsis repeats, and sees only how many terms count as one.

use super::parser::Parser;
use crate::read::source::Read;
use crate::read::tree::{Fixed, Part, Sequence, Side, Term};
use crate::read::wording::syntax;
use crate::tokens::MOST_NESTING;
use mbe_core::{Language, Node, Site};

pub type Folder = mbe_core::Reader<Shape>;

pub struct Shape;

impl Language for Shape {
    /// A separator.
    type Leaf = Fixed;
    type Delimiter = ();
    type Class = ();
    /// So many terms, which no repetition may part.
    type Form = usize;
}

/// How deep repetitions nest in `nodes`, plus one.
pub fn height(nodes: &[Node<Shape>]) -> usize {
    let mut inner = 0;
    for node in nodes {
        if let Node::Repeat(repeat) = node {
            inner = inner.max(height(&repeat.body));
        }
    }
    1 + inner
}

/// The next of `terms`, in the shape of `nodes`.
pub fn nest(
    p: &Parser,
    nodes: &[Node<Shape>],
    terms: &mut std::vec::IntoIter<Term>,
    side: Side,
) -> Read<Vec<Term>> {
    let mut nested = Vec::with_capacity(nodes.len());
    for node in nodes {
        match node {
            &Node::Form(count, _) => {
                for _ in 0..count {
                    if let Some(term) = terms.next() {
                        nested.push(term);
                    }
                }
            }
            Node::Repeat(repeat) => {
                let body = nest(p, &repeat.body, terms, side)?;
                let site = match &*body {
                    [only] => only.site,
                    [first, .., last] => Site { start: first.site.start, end: last.site.end },
                    [] => repeat.site,
                };
                let body = Sequence::of(body, site, side);
                // Each sequence has kept to the limit, but they may stand in each other.
                if depth_of_repetitions(Part::Sequence(&body)) >= MOST_NESTING {
                    return Err(syntax::repetitions_too_deep(p.source(), repeat.site));
                }
                let separator = repeat.separator.as_ref().map(|own| (own.leaf, own.joining));
                nested.push(Term::repeated(repeat.site, body, repeat.count, separator));
            }
            _ => {}
        }
    }
    Ok(nested)
}

fn depth_of_repetitions(part: Part) -> usize {
    let mut deepest = 0;
    for &child in &part.children() {
        deepest = deepest.max(depth_of_repetitions(child));
    }
    deepest + part.is_repetition() as usize
}
