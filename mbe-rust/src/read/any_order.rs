//! Cuts the contents of `${any_order { … }}` into items, in either notation.

use super::parser::Parser;
use super::source::Read;
use super::wording::syntax;
use crate::language::{Leaf, Node, Repeat};
use crate::tokens::{ITEM_COMMA, Kind, after, sym};
use crate::util::loops::SliceLoops;
use mbe_core::{Count, Joining, Separator, Site, Takes};

impl Parser<'_> {
    /// Whether the `${…}` whose brace is at `brace` is one.
    pub(super) fn is_any_order(&self, brace: usize) -> bool {
        *self.tokens[brace + 1].sym.text() == *"any_order"
    }

    /// The `${…}` at `site`. `parse` gives the nodes between two places.
    pub(super) fn any_order(
        &mut self,
        site: Site,
        parse: fn(&mut Self, std::ops::Range<usize>) -> Read<Vec<Node>>,
    ) -> Read<Node> {
        let braces = site.start + 3;
        if !self.tokens[braces].is(sym::BRACE) || after(self.tokens, braces) != site.end - 1 {
            return Err(syntax::malformed_any_order(site));
        }
        // It stands for two repetitions, one within the other.
        self.check_depth(2, site)?;
        self.depth += 2;
        let nodes = parse(self, braces + 1..site.end - 2);
        self.depth -= 2;
        let nodes = nodes?;
        let separator = self.separator_of(&nodes);
        let (mut items, mut item) = (Vec::new(), Vec::new());
        for node in nodes {
            let is_separator = matches!(&node, Node::Leaf(leaf) if Some(*leaf) == separator && self.may_separate_items(leaf));
            if is_separator || (separator.is_none() && self.starts_item(&item, &node)) {
                self.push_item(std::mem::take(&mut item), separator, site, &mut items)?;
            }
            if !is_separator {
                item.push(node);
            }
        }
        self.push_item(item, separator, site, &mut items)?;
        if items.is_empty() {
            return Err(syntax::malformed_any_order(site));
        }
        let mut repeat = Repeat::new(items, site);
        repeat.count = Count::AnyOrder;
        repeat.separator = separator.map(|leaf| Separator { leaf, joining: Joining::List });
        Ok(repeat.into())
    }

    /// A `;` outranks a `,`, as it does for an ellipsis.
    fn separator_of(&self, nodes: &[Node]) -> Option<Leaf> {
        let mut comma = None;
        for node in nodes {
            match node {
                Node::Leaf(leaf) if leaf.token.is(sym::SEMI) => return Some(*leaf),
                Node::Leaf(leaf) if self.may_separate_items(leaf) => comma = Some(*leaf),
                _ => {}
            }
        }
        match nodes {
            [Node::Repeat(only)] => only.separator.as_ref().map(|separator| separator.leaf),
            _ => comma,
        }
    }

    fn may_separate_items(&self, leaf: &Leaf) -> bool {
        leaf.token.is(sym::SEMI)
            || (leaf.token.is(sym::COMMA)
                && (self.in_macro_rules() || leaf.token.flags & ITEM_COMMA != 0))
    }

    /// With no separators: a group is an item, unless it goes on with one as in `tags $(x) ...`.
    /// A word starts another item once the last has a variable, as in `from a to b`.
    fn starts_item(&self, item: &[Node], next: &Node) -> bool {
        let is_group = |node: &Node| matches!(node, Node::Repeat(repeat) if matches!(self.tokens[repeat.site.start].ch, b'$' | b'<'));
        match item {
            [only] if is_group(only) => true,
            _ if is_group(next) => !self.is_open(next.children()),
            _ => {
                self.is_word(next)
                    && item.any(|node| !matches!(node, Node::Leaf(_)) && !self.is_word(node))
            }
        }
    }

    /// Whether `nodes` begin with a variable that takes more than fixed tokens.
    fn is_open(&self, nodes: &[Node]) -> bool {
        matches!(nodes, [first @ Node::Variable(_), ..] if !self.is_word(first))
    }

    fn is_word(&self, node: &Node) -> bool {
        match node {
            Node::Leaf(leaf) => leaf.token.kind == Kind::Ident,
            Node::Variable(mention) => {
                matches!(self.rule.variables[mention.variable].takes, Takes::Rules(set) if set >= self.sets.len())
            }
            _ => false,
        }
    }

    fn push_item(
        &self,
        mut nodes: Vec<Node>,
        separator: Option<Leaf>,
        whole: Site,
        items: &mut Vec<Node>,
    ) -> Read<()> {
        let is_group =
            |node: &Node| matches!(node, Node::Repeat(repeat) if repeat.count.adds_depth());
        if !nodes.all(is_group) {
            let mut once = Repeat::new(nodes, Site { start: whole.start, end: whole.start });
            once.count = Count::Once;
            items.push(once.into());
            return Ok(());
        }
        match &mut nodes[..] {
            [_, Node::Repeat(second), ..] => {
                return Err(syntax::unseparated_items(self.source(), second.site, separator));
            }
            [Node::Repeat(group)] => {
                if matches!(&group.separator, Some(own) if Some(own.leaf) != separator) {
                    return Err(syntax::item_with_own_separator(self.source(), group.site));
                }
                // As in `$(a = x,)?`, which is the habit of `macro_rules!`.
                if matches!(&group.body[..], [_, .., Node::Leaf(last)] if Some(*last) == separator)
                {
                    group.body.pop();
                }
            }
            _ => {}
        }
        items.append(&mut nodes);
        Ok(())
    }
}
