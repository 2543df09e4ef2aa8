//! Finds the variables of a `macro_rules!` that keep rustc's follow sets. If they gave back, a rule
//! could match that rustc passes over.

use crate::language::{Node, Rust, VariableClass};
use crate::scan::may_follow_visibility;
use crate::tokens::{Class, Token, sym};
use mbe_core::{Count, Takes, Variable};

/// Which of the fragments that rustc gives a follow set may stand before some place, as bits.
type MayPrecede = u8;
const EXPRESSION: MayPrecede = 1;
const PATTERN: MayPrecede = 2;
const ALTERNATIVE: MayPrecede = 4;
const TYPE: MayPrecede = 8;
const VISIBILITY: MayPrecede = 16;
const ANY: MayPrecede = u8::MAX;

fn may_precede(token: &Token) -> MayPrecede {
    let others = match token.sym {
        sym::COMMA | sym::FAT_ARROW => EXPRESSION | PATTERN | ALTERNATIVE | TYPE,
        sym::SEMI => EXPRESSION | TYPE,
        sym::EQ => PATTERN | ALTERNATIVE | TYPE,
        sym::OR => ALTERNATIVE | TYPE,
        sym::IF | sym::IN => PATTERN | ALTERNATIVE,
        sym::COLON | sym::GT | sym::SHR | sym::BRACKET | sym::BRACE | sym::AS | sym::WHERE => TYPE,
        _ => 0,
    };
    if may_follow_visibility(token) { others | VISIBILITY } else { others }
}

fn settle(takes: &mut VariableClass, allowed: MayPrecede) -> MayPrecede {
    takes.is_settled = match takes.class {
        Class::Expr | Class::Expr2021 | Class::Stmt => allowed & EXPRESSION != 0,
        Class::Pat => allowed & PATTERN != 0,
        Class::PatParam => allowed & ALTERNATIVE != 0,
        Class::Ty | Class::Path => allowed & TYPE != 0,
        Class::Vis => allowed & VISIBILITY != 0,
        Class::Generics | Class::WhereClause | Class::Bounds | Class::Rest => false,
        _ => true,
    };
    match takes.class {
        Class::Block => TYPE,
        Class::Ident | Class::Ty | Class::Path => VISIBILITY,
        _ => 0,
    }
}

/// Marks such variables in `pattern`.
pub fn settle_fragments(pattern: &[Node], variables: &mut [Variable<Rust>]) {
    settle_before(pattern, variables, ANY);
}

/// `allowed` is for the place after `nodes`, and the result for that before them.
fn settle_before(
    nodes: &[Node],
    variables: &mut [Variable<Rust>],
    mut allowed: MayPrecede,
) -> MayPrecede {
    for node in nodes.iter().rev() {
        allowed = match node {
            Node::Leaf(leaf) => may_precede(&leaf.token),
            Node::List(delimiter, inside) => {
                settle_before(inside, variables, ANY);
                may_precede(&delimiter.open.token)
            }
            Node::Repeat(repeat) if repeat.count == Count::AnyOrder => 0,
            // Like rustc, this does not ask whether a round may follow another.
            Node::Repeat(repeat) => {
                let separator = repeat.separator.as_ref();
                let between = separator.map_or(ANY, |s| may_precede(&s.leaf.token));
                let first = settle_before(&repeat.body, variables, allowed & between);
                if repeat.count == Count::AtLeastOne { first } else { first & allowed }
            }
            Node::Variable(variable) => match &mut variables[variable.variable].takes {
                Takes::Class(takes) => settle(takes, allowed),
                Takes::Rules(_) => 0,
            },
            Node::Form(..) => 0,
        };
    }
    allowed
}
