//! Decides when a pattern may take an operator of the input apart, as `Option<t>` does `>>`.

use super::state::Call;
use crate::language::Node;
use crate::tokens::{Kind, Symbol, Token, opens_generics, sym};
use mbe_core::RuleId;

impl Call<'_> {
    /// Whether `wanted` is the first part of the operator at `at`, and may be split off.
    pub(super) fn splits_off(&mut self, wanted: &Token, at: usize) -> bool {
        let whole = self.input[at].sym;
        let may_split = match (whole, wanted.sym) {
            _ if self.compiled.is_macro_rules() => false,
            (sym::SHL | sym::LEFT_ARROW, sym::LT) | (sym::SHR | sym::GE | sym::SHR_EQ, sym::GT) => {
                true
            }
            (sym::SHR_EQ, sym::SHR) | (sym::OR_OR, sym::OR) => true,
            // Between operands it is one operator, unless no rule takes it so.
            (sym::AND_AND, sym::AND) => {
                return self.is_lenient || at == 0 || !self.input[at - 1].ends_operand();
            }
            _ => false,
        };
        if may_split && !self.is_lenient && self.is_meant_whole(at) {
            self.torn_at = at + wanted.width as usize;
        }
        may_split
    }

    /// Whether no variable may begin at `at`, since it would get half an operator. That is left to
    /// the second try, so that any rule or choice which takes the operator whole comes first.
    #[inline(always)]
    pub(super) fn is_torn(&self, at: usize) -> bool {
        at == self.torn_at && !self.is_lenient
    }

    fn is_meant_whole(&mut self, at: usize) -> bool {
        let (before, rest) = self.input.split_at(at);
        match (rest[0].sym, before) {
            (sym::GE | sym::SHR_EQ, _) => true,
            // As in `Vec<<T as Trait>::Item>`.
            (sym::SHL | sym::LEFT_ARROW, [.., name])
                if name.is_name() && opens_generics(name, rest) =>
            {
                false
            }
            (whole, _) => self.is_in_a_pattern(whole),
        }
    }

    fn is_in_a_pattern(&mut self, operator: Symbol) -> bool {
        let compiled = self.compiled;
        let operators = self.operators.get_or_insert_with(|| {
            let mut found = Vec::new();
            for set in 0..compiled.grammar.set_count() {
                for index in 0..compiled.grammar.rule_count(set) {
                    add_operators(
                        &compiled.grammar.rule(RuleId { set, index }).pattern,
                        &mut found,
                    );
                }
            }
            found
        });
        operators.contains(&operator)
    }
}

fn add_operators(nodes: &[Node], found: &mut Vec<Symbol>) {
    for node in nodes {
        let leaf = match node {
            Node::Leaf(leaf) => Some(leaf),
            Node::Repeat(repeat) => repeat.separator.as_ref().map(|separator| &separator.leaf),
            _ => None,
        };
        match leaf {
            Some(leaf) if leaf.token.kind == Kind::Punct && !found.contains(&leaf.token.sym) => {
                found.push(leaf.token.sym)
            }
            _ => {}
        }
        add_operators(node.children(), found);
    }
}
