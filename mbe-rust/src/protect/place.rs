//! Where a fragment stands: what is known of its neighbours.

use crate::scan::{Precedence, binary_precedence};
use crate::tokens::{Kind, Symbol, Token, ends_with_attribute, starts_statement, sym, term_before};

pub struct Place<'t> {
    /// The output so far.
    pub before: &'t [Token],
    /// The next token that can be seen; `END` if there is none.
    pub right: Token,
    /// Whether what follows can only be another statement.
    pub precedes_statement: bool,
    /// Whether it is in the head of an `if`, `while`, `match` or `for`.
    pub in_condition: bool,
    /// Whether it is one whole argument or default among generics.
    pub is_generic_argument: bool,
    /// Whether a `|` stands earlier in its statement, which may have opened a closure.
    pub follows_bar: bool,
    /// Whether statements can stand here.
    pub in_block: bool,
    /// Whether a block-like expression ends its statement here, as a `macro_rules!` has it.
    pub ends_with_block: bool,
    /// Whether it lies in the arguments of a macro that may not read them as Rust.
    pub is_data: bool,
    /// Whether it is only printed, so that a neighbour which is not Rust can do no harm.
    pub is_text: bool,
}

/// What stands on the left of an operand.
#[derive(Clone, Copy, PartialEq)]
pub enum Left {
    /// Something after which a whole expression stands.
    Opening,
    /// An operator that holds its right operand so tightly.
    Operator(Precedence),
    Unknown,
}

impl<'t> Place<'t> {
    /// A place of which only the nearest tokens are known.
    pub fn between(before: &'t [Token], right: Token) -> Self {
        Place {
            before,
            right,
            precedes_statement: false,
            in_condition: false,
            is_generic_argument: false,
            follows_bar: false,
            in_block: false,
            ends_with_block: false,
            is_data: false,
            is_text: false,
        }
    }

    /// Where the term before `end` starts, or its closer if it is a group.
    fn left_at(&self, mut end: usize) -> Option<usize> {
        while end > 0 && self.before[end - 1].is(sym::FRAGMENT) {
            end -= 1;
        }
        match end {
            0 => None,
            _ if self.before[end - 1].is_close() => Some(end - 1),
            _ => Some(term_before(self.before, end)),
        }
    }

    /// The token on the left. The start of the output counts as that of a block.
    pub fn left_symbol(&self) -> Symbol {
        self.left_at(self.before.len()).map_or(sym::BRACE, |at| self.before[at].sym)
    }

    pub fn follows_attribute(&self) -> bool {
        self.left_at(self.before.len()).is_some_and(|at| ends_with_attribute(&self.before[..=at]))
    }

    pub fn starts_statement(&self) -> bool {
        starts_statement(self.before)
    }

    pub fn left(&self) -> Left {
        let Some(at) = self.left_at(self.before.len()) else { return Left::Opening };
        let has_operand = || {
            matches!(self.left_at(at), Some(left) if self.before[left].ends_operand())
                && !starts_statement(&self.before[..at])
        };
        match self.before[at].sym {
            sym::PAREN | sym::BRACKET | sym::BRACE | sym::COMMA | sym::COLON | sym::SEMI => {
                Left::Opening
            }
            sym::IF | sym::WHILE | sym::MATCH | sym::IN | sym::RETURN | sym::BREAK => Left::Opening,
            sym::BANG | sym::MUT | sym::CONST | sym::BOX => Left::Operator(Precedence::Prefix),
            sym::MINUS | sym::STAR | sym::AND | sym::AND_AND if !has_operand() => {
                Left::Operator(Precedence::Prefix)
            }
            // In `if let P = a && b`, the `&&` would belong to the `if`.
            sym::EQ if self.in_condition => Left::Operator(Precedence::And),
            sym::AS => Left::Unknown,
            // An attribute belongs to the first operand after it.
            _ if self.follows_attribute() => Left::Operator(Precedence::Prefix),
            _ if self.starts_statement() => Left::Opening,
            // This is no Rust, and parentheses would make it a call.
            _ if self.before[at].ends_operand() => Left::Opening,
            other => binary_precedence(other).map_or(Left::Unknown, Left::Operator),
        }
    }

    /// Whether it is the type of an `as`, or what that type points to.
    pub fn ends_cast(&self) -> bool {
        let mut before = self.before;
        for _ in 0..16 {
            let [rest @ .., last] = before else { break };
            match last.sym {
                sym::AND | sym::AND_AND | sym::STAR | sym::MUT | sym::CONST | sym::FRAGMENT => {}
                _ if last.kind == Kind::Lifetime => {}
                other => return other == sym::AS,
            }
            before = rest;
        }
        false
    }

    /// Whether nothing on either side can bind to an expression, a type or a pattern.
    pub fn is_inert(&self) -> bool {
        matches!(self.right.sym, sym::END | sym::COMMA | sym::SEMI)
            && matches!(
                self.before,
                [.., Token { sym: sym::PAREN | sym::BRACKET | sym::COMMA, .. }]
            )
            && !self.is_generic_argument
            && !self.follows_bar
    }

    /// Whether braces here would be taken for the body of an `if` or a loop, though more of its
    /// head follows, as in `for _ in 0..{ n } { … }`.
    pub fn needs_operand_before_body(&self) -> bool {
        self.in_condition
            && match self.left_symbol() {
                sym::DOT_DOT_EQ => true,
                sym::DOT_DOT | sym::BREAK => {
                    matches!(self.right.sym, sym::BRACE | sym::DOT | sym::QUESTION | sym::AS)
                        || binary_precedence(self.right.sym).is_some()
                }
                _ => false,
            }
    }

    /// Whether it may be a closure's parameter, other than the first.
    pub fn may_be_parameter(&self) -> bool {
        self.follows_bar
            && self.left_symbol() == sym::COMMA
            && matches!(self.right.sym, sym::COMMA | sym::OR)
    }
}
