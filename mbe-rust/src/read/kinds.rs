//! What kind of value an expression has, as far as its definition shows.

use super::parser::{Operand, Parser, WantedValue};
use super::source::{Mistake, Read};
use super::wording::computing;
use crate::language::{Form, Gives, Node, Parameter};
use crate::scan::{Precedence, binary_precedence};
use crate::tokens::{Kind, integer_value, string_value, sym};
use crate::util::loops::{SliceLoops, chained};
use mbe_core::Site;

pub fn gives(node: &Node) -> Gives {
    match node {
        Node::Leaf(leaf) => match (leaf.token.kind, leaf.token.sym) {
            (_, sym::TRUE | sym::FALSE) => Gives::Condition,
            (Kind::Literal, text) if integer_value(&text.text()).is_some() => Gives::Integer,
            (Kind::Literal, text) if string_value(&text.text()).is_some() => Gives::Text,
            _ => Gives::Anything,
        },
        Node::Form(Form::Call(id), _) => id.function().gives,
        Node::Form(Form::List | Form::Collect, _) => Gives::List,
        Node::Form(Form::Not, _) => Gives::Condition,
        Node::Form(Form::Negate, _) => Gives::Integer,
        Node::Form(Form::Binary(operator) | Form::Fold(operator), _) => {
            match binary_precedence(*operator) {
                Some(Precedence::Range) => Gives::List,
                Some(Precedence::Or | Precedence::And | Precedence::Compare) => Gives::Condition,
                _ => Gives::Integer,
            }
        }
        _ => Gives::Anything,
    }
}

/// Whether it is a list, where it is anything. A fallback in `[…]` counts.
pub fn is_list(node: &Node) -> bool {
    match node {
        Node::Form(Form::Call(id), parts)
            if matches!(id.function().parameters, [_, Parameter::Fallback]) =>
        {
            is_list(&parts[0])
                || matches!(parts[1].children(), [Node::List(group, _)] if group.open.token.is(sym::BRACKET))
        }
        Node::Form(Form::Within, parts) => is_list(&parts[0].children()[0]),
        _ => matches!(gives(node), Gives::List),
    }
}

/// Whether it is a name that stands for itself.
pub fn is_bare_name(node: &Node) -> bool {
    matches!(node, Node::Leaf(leaf)
        if leaf.token.kind == Kind::Ident && !matches!(leaf.token.sym, sym::TRUE | sym::FALSE))
}

impl Parser<'_> {
    /// Notes, for the checks, how the expression at `site` is used.
    pub(super) fn note_use(&mut self, node: &Node, site: Site, wanted: WantedValue) {
        self.reading.operands.push(Operand { site, gives: gives(node), wanted });
    }

    /// As `note_use`, for an integer or a condition.
    pub(super) fn expect_kind(&mut self, node: &Node, site: Site, kind: Gives) -> Read<()> {
        let wanted = if let Gives::Integer = kind { "an integer" } else { "a condition" };
        self.refuse_bare_name(node, site.start, wanted)?;
        self.note_use(node, site, WantedValue::Kind(kind));
        Ok(())
    }

    /// Refuses a name that stands for itself where only a value can serve. It starts at `at`.
    pub(super) fn refuse_bare_name(&self, node: &Node, mut at: usize, wanted: &str) -> Read<()> {
        if !is_bare_name(node) {
            return Ok(());
        }
        while self.tokens[at].kind != Kind::Ident {
            at += 1;
        }
        Err(self.no_variable(at, wanted))
    }

    pub(super) fn no_variable(&self, at: usize, wanted: &str) -> Mistake {
        let places = chained(&[&self.rule.bound.mapped(|bound| bound.at), &self.rule.locals]);
        let names = places.mapped(|&place| self.tokens[place].sym.to_string());
        computing::no_variable(self.source(), at, wanted, &names, self.sigil())
    }

    /// What stands before the name of a variable.
    pub(super) fn sigil(&self) -> &'static str {
        if self.in_macro_rules() { "$" } else { "" }
    }
}
