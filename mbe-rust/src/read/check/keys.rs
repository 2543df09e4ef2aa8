//! Refuses the keys of `${any_order { … }}` that nothing declares. As variables they would take the
//! arguments by position, and a template that writes `width: w` keeps them from looking unused.

use super::rule::Check;
use crate::language::{Node, Repeat};
use crate::read::wording::slips;
use crate::tokens::Kind;
use crate::util::loops::SliceLoops;
use mbe_core::Count;

/// The name that an item begins with.
struct ItemHead<'n> {
    /// Where it stands, if it is a variable that nothing declares.
    undeclared: Option<usize>,
    next: Option<&'n Node>,
    repeats: bool,
}

impl Check<'_> {
    /// `undeclared` are the places of the pattern's names that nothing declares.
    pub fn undeclared_keys(&mut self, pattern: &[Node], undeclared: &[usize]) {
        for node in pattern {
            match node {
                Node::Repeat(items) if items.count == Count::AnyOrder => {
                    self.keys_among(&items.body, undeclared)
                }
                _ => {}
            }
            self.undeclared_keys(node.children(), undeclared);
        }
    }

    fn keys_among(&mut self, items: &[Node], undeclared: &[usize]) {
        let (mut heads, mut keys) = (Vec::new(), Vec::new());
        for item in items {
            if let Node::Repeat(item) = item {
                let Some(head) = self.head_of(item, undeclared) else { continue };
                heads.push(head);
            }
        }
        for place in 0..heads.len() {
            let head = &heads[place];
            let Some(at) = head.undeclared else { continue };
            let is_alike = |other: &ItemHead<'_>| {
                other.undeclared != head.undeclared && go_on_alike(head.next, other.next)
            };
            // One that is repeated may be meant for all other keys, if it leaves none with nothing.
            let is_key = if head.repeats {
                heads[place..].any(is_alike)
            } else {
                heads.any(|other| {
                    is_alike(other) && (other.undeclared.is_some() || is_marked(head.next))
                })
            };
            if is_key {
                keys.push(at);
                self.blamed.push(self.source.tokens[at].sym);
            }
        }
        if !keys.is_empty() {
            self.mistakes.push(slips::undeclared_keys(self.source, &keys));
        }
    }

    fn head_of<'n>(&self, item: &'n Repeat, undeclared: &[usize]) -> Option<ItemHead<'n>> {
        let undeclared = match item.body.first()? {
            Node::Leaf(word) if word.token.kind == Kind::Ident => None,
            Node::Variable(mention) if undeclared.contains(&mention.site.start) => {
                let name = &self.source.tokens[mention.site.start];
                if !name.is_name() || name.sym.text().starts_with('_') {
                    return None;
                }
                Some(mention.site.start)
            }
            _ => return None,
        };
        let repeats = !matches!(item.count, Count::Once | Count::AtMostOne);
        Some(ItemHead { undeclared, next: item.body.get(1), repeats })
    }
}

/// Whether a name is followed by what follows a key, such as `=` or `(…)`.
fn is_marked(next: Option<&Node>) -> bool {
    matches!(next, Some(Node::Leaf(_) | Node::List(..)))
}

fn go_on_alike(first: Option<&Node>, second: Option<&Node>) -> bool {
    match (first, second) {
        (Some(Node::Leaf(first)), Some(Node::Leaf(second))) => first.token.is(second.token.sym),
        (Some(Node::List(first, _)), Some(Node::List(second, _))) => {
            first.open.token.is(second.open.token.sym)
        }
        (Some(Node::Variable(_)), Some(Node::Variable(_))) | (None, None) => true,
        _ => false,
    }
}
