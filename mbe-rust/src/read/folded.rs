//! What the parser asks of the nodes of a sequence, and does to them, once ellipses are folded.

use super::parser::Parser;
use super::statements::StandsFor;
use crate::language::{Form, Node, Sort, VariableClass};
use crate::tokens::{Class, sym, term_before};
use crate::util::loops::SliceLoops;
use mbe_core::{Count, Joining, Takes};

impl Parser<'_> {
    /// Gives the class `Terms` to each plain variable that is all of a repetition.
    pub(super) fn mark_runs_of_terms(&mut self, nodes: &[Node]) {
        for node in nodes {
            let Node::Repeat(repeat) = node else { continue };
            self.mark_runs_of_terms(&repeat.body);
            if let ([Node::Variable(only)], None, Count::Any | Count::AtLeastOne) =
                (&repeat.body[..], &repeat.separator, repeat.count)
            {
                if let Takes::Class(VariableClass { class: class @ Class::Term, .. }) =
                    &mut self.rule.variables[only.variable].takes
                {
                    *class = Class::Terms;
                }
            }
        }
    }

    /// Whether a pattern takes a last comma already.
    pub(super) fn ends_with_any_comma(&self, nodes: &[Node]) -> bool {
        match nodes.last() {
            Some(Node::Leaf(leaf)) => leaf.token.is(sym::COMMA),
            Some(Node::Repeat(repeat)) => match (&repeat.separator, &repeat.body[..]) {
                (Some(separator), _) => separator.joining == Joining::List,
                (None, [Node::Variable(only)]) => {
                    matches!(self.rule.variables[only.variable].takes, Takes::Class(takes) if takes.class == Class::Terms)
                }
                (None, _) => false,
            },
            _ => false,
        }
    }

    pub(super) fn stands_for(&self, variable: usize) -> StandsFor {
        let class = match self.rule.variables[variable].takes {
            Takes::Class(takes) => Some(takes.class),
            Takes::Rules(set) => self.sets.get(set).and_then(|named| named.1),
        };
        match class {
            Some(Class::Vis) => StandsFor::Visibility,
            Some(Class::Block | Class::Item | Class::Stmt) => StandsFor::End,
            Some(Class::Term) if self.is_function_body(self.rule.bound[variable].at) => {
                StandsFor::End
            }
            _ => StandsFor::Other,
        }
    }

    /// Whether the name at `at` ends a function in the pattern of an attribute.
    fn is_function_body(&self, at: usize) -> bool {
        let tokens = self.tokens;
        let ends_function =
            tokens[at + 1].is_close() || tokens[at + 1].is(sym::FN) || tokens[at + 1].is(sym::GT);
        let follows_signature = || {
            let before = term_before(tokens, at);
            let earlier = term_before(tokens, before);
            tokens[earlier].is(sym::ARROW)
                || (tokens[before].is(sym::PAREN) && tokens[earlier - 1].is(sym::FN))
        };
        self.current == Sort::Attribute && ends_function && follows_signature()
    }

    pub(super) fn ends_statement(&self, node: &Node) -> bool {
        let ends_so = |nodes: &[Node]| nodes.last().is_some_and(|last| self.ends_statement(last));
        match node {
            Node::Leaf(leaf) => leaf.token.is(sym::SEMI),
            Node::List(delimiter, _) => delimiter.open.token.is(sym::BRACE),
            Node::Variable(mention) => self.stands_for(mention.variable) == StandsFor::End,
            Node::Repeat(repeat) => ends_so(&repeat.body),
            Node::Form(Form::If, parts) => parts[1..].any(|branch| self.ends_statement(branch)),
            Node::Form(Form::Write | Form::Tokens | Form::For(_) | Form::Within, parts) => {
                ends_so(parts)
            }
            Node::Form(..) => false,
        }
    }
}

/// How deep repetitions nest in `nodes`, plus one.
pub(super) fn height(nodes: &[Node]) -> usize {
    let mut inner = 0;
    for node in nodes {
        if let Node::Repeat(repeat) = node {
            inner = inner.max(height(&repeat.body));
        }
    }
    1 + inner
}

pub(super) fn unwrap_attributes(nodes: Vec<Node>) -> Vec<Node> {
    let mut unwrapped = Vec::with_capacity(nodes.len());
    for node in nodes {
        match node {
            Node::Form(Form::Tokens, mut parts) => unwrapped.append(&mut parts),
            Node::Repeat(mut repeat) => {
                repeat.body = unwrap_attributes(repeat.body);
                unwrapped.push(Node::Repeat(repeat));
            }
            other => unwrapped.push(other),
        }
    }
    unwrapped
}

pub(super) fn continues_statement(node: &Node) -> bool {
    match node {
        Node::Leaf(leaf) => {
            matches!(
                leaf.token.sym,
                sym::EQ | sym::FAT_ARROW | sym::DOT | sym::QUESTION | sym::OR | sym::ELSE | sym::AS
            )
        }
        Node::Repeat(repeat) => repeat.body.first().is_some_and(continues_statement),
        _ => false,
    }
}
