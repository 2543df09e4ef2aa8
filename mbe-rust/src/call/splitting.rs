//! Decides when a pattern may take an operator of the input apart, as `Option<t>` does `>>`.

use crate::language::{Compiled, Node};
use crate::tokens::{Kind, Symbol, Token, opens_generics, sym};
use mbe_core::RuleId;

pub struct Splitter {
    /// Where the rest of an operator starts that a fixed token has split.
    torn_at: usize,
    /// The operators in the patterns, once they were asked for.
    operators: Option<Vec<Symbol>>,
}

impl Splitter {
    pub const NEW: Splitter = Splitter { torn_at: usize::MAX, operators: None };

    #[inline(always)]
    pub fn forget_input(&mut self) {
        self.torn_at = usize::MAX;
    }

    #[inline(always)]
    pub fn is_torn(&self, at: usize) -> bool {
        at == self.torn_at
    }

    /// Whether `wanted` is the first part of the operator at `at`, and may be split off.
    pub fn splits_off(
        &mut self,
        compiled: &Compiled,
        input: &[Token],
        at: usize,
        wanted: &Token,
        is_lenient: bool,
    ) -> bool {
        let whole = input[at].sym;
        let may_split = match (whole, wanted.sym) {
            _ if compiled.is_macro_rules() => false,
            (sym::SHL | sym::LEFT_ARROW, sym::LT) | (sym::SHR | sym::GE | sym::SHR_EQ, sym::GT) => {
                true
            }
            (sym::SHR_EQ, sym::SHR) | (sym::OR_OR, sym::OR) => true,
            // Between operands it is one operator, unless no rule takes it so.
            (sym::AND_AND, sym::AND) => {
                return is_lenient || at == 0 || !input[at - 1].ends_operand();
            }
            _ => false,
        };
        if may_split && !is_lenient && self.is_meant_whole(compiled, input, at) {
            self.torn_at = at + wanted.width as usize;
        }
        may_split
    }

    fn is_meant_whole(&mut self, compiled: &Compiled, input: &[Token], at: usize) -> bool {
        let (before, rest) = input.split_at(at);
        match (rest[0].sym, before) {
            (sym::GE | sym::SHR_EQ, _) => true,
            // As in `Vec<<T as Trait>::Item>`.
            (sym::SHL | sym::LEFT_ARROW, [.., name])
                if name.is_name() && opens_generics(name, rest) =>
            {
                false
            }
            (whole, _) => self.is_in_a_pattern(compiled, whole),
        }
    }

    fn is_in_a_pattern(&mut self, compiled: &Compiled, operator: Symbol) -> bool {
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
