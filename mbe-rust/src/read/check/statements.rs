//! Refuses a `, ...` or `; ...` whose item holds more than one statement, of which only the last
//! may be meant.

use super::state::Check;
use crate::read::tree::units::{Role, Unit};
use crate::read::tree::{Expression, ExpressionKind, Mention, StandsFor, Term, TermKind, Variable};
use crate::read::wording::readings;
use crate::tokens::sym;
use crate::util::loops::SliceLoops;
use mbe_core::{Count, Joining};

impl Check<'_> {
    /// `terms` were read from `units`.
    pub fn statements(&mut self, terms: &[Term], units: &[Unit], variables: &[Variable]) {
        for term in terms {
            // Items in any order have units of their own.
            let Some(repetition) = term.repetition().filter(|own| own.count != Count::AnyOrder)
            else {
                continue;
            };
            let mut item = &*repetition.body.terms;
            self.statements(item, units, variables);
            if !matches!(repetition.separator, Some((_, Joining::List | Joining::Terminator))) {
                continue;
            }
            let separator = units.partition_point(|unit| unit.site.start < term.site.end) - 2;
            if units[separator - 1].role == Role::GroupClose {
                continue;
            }
            while let [.., before, next] = item {
                let (start, at) = (term.site.start, next.site.start);
                if before.site != next.site
                    && ends_statement(before, variables)
                    && !continues_statement(next)
                    && !is_within_nest(&units[..separator], start, at)
                {
                    self.mistakes.push(readings::two_items(
                        self.source,
                        units,
                        start,
                        at,
                        separator,
                    ));
                    break;
                }
                item = &item[..item.len() - 1];
            }
        }
    }
}

fn ends_statement(term: &Term, variables: &[Variable]) -> bool {
    match &term.kind {
        TermKind::Token(fixed) => fixed.token.is(sym::SEMI),
        TermKind::Delimited(group) => group.open.token.is(sym::BRACE),
        TermKind::Binding(variable) | TermKind::Mention(Mention::Variable(variable)) => {
            variables[*variable].stands_for == StandsFor::End
        }
        TermKind::Mention(Mention::Local(_)) => false,
        TermKind::Repeated(repetition) => last_ends_statement(&repetition.body.terms, variables),
        TermKind::Computed(expression) => value_ends_statement(expression, variables),
    }
}

fn last_ends_statement(terms: &[Term], variables: &[Variable]) -> bool {
    matches!(terms, [.., last] if ends_statement(last, variables))
}

fn value_ends_statement(expression: &Expression, variables: &[Variable]) -> bool {
    match (&expression.kind, &*expression.operands) {
        (ExpressionKind::Mention(Mention::Variable(variable)), _) => {
            variables[*variable].stands_for == StandsFor::End
        }
        (ExpressionKind::Template(template), _) => last_ends_statement(&template.terms, variables),
        (ExpressionKind::If, [_, branches @ ..]) => {
            branches.any(|branch| value_ends_statement(branch, variables))
        }
        (ExpressionKind::ForEach | ExpressionKind::ForIn { .. }, [.., body]) => {
            value_ends_statement(body, variables)
        }
        _ => false,
    }
}

fn continues_statement(term: &Term) -> bool {
    match &term.kind {
        TermKind::Token(fixed) => matches!(
            fixed.token.sym,
            sym::EQ | sym::FAT_ARROW | sym::DOT | sym::QUESTION | sym::OR | sym::ELSE | sym::AS
        ),
        TermKind::Repeated(repetition) => {
            matches!(&*repetition.body.terms, [first, ..] if continues_statement(first))
        }
        _ => false,
    }
}

/// Whether generics or closure parameters that began after `start` are still open at `at`.
fn is_within_nest(units: &[Unit], start: usize, at: usize) -> bool {
    let mut nests = 0usize;
    for unit in units.iter().rev() {
        match unit.role {
            _ if unit.site.start < start => break,
            _ if unit.site.start >= at => {}
            Role::NestClose => nests += 1,
            Role::NestOpen if nests == 0 => return true,
            Role::NestOpen => nests -= 1,
            _ => {}
        }
    }
    false
}
