//! Refuses an ellipsis whose reach could be read in two ways.

use super::state::Check;
use crate::read::source::Read;
use crate::read::tree::units::{Role, Unit, has_operand_before, operand_start};
use crate::read::wording::readings;
use crate::scan::{Precedence, binary_precedence};
use crate::tokens::{Gap, Symbol, sym};
use crate::util::loops::{RangeLoops, SliceLoops};

impl Check<'_> {
    pub fn ellipses(&mut self, units: &[Unit]) {
        for place in 1..units.len() {
            let before = &units[place - 1];
            let is_joined = before.role == Role::Separator;
            if units[place].role == Role::Ellipsis
                && !(is_joined && matches!(before.sym, sym::COMMA | sym::SEMI))
            {
                self.note(self.tail_repeat(units, place - 1 - is_joined as usize));
            }
        }
    }

    /// Refuses an ellipsis that would repeat only the tail of what looks like one thing. The term
    /// is at `term`; a separator may follow it.
    fn tail_repeat(&self, units: &[Unit], term: usize) -> Read<()> {
        let is_term = matches!(
            units[term].role,
            Role::Term | Role::Computed | Role::Escape | Role::NestClose
        );
        if !is_term || term == 0 {
            return Ok(());
        }
        let mut first = operand_start(units, term);
        let operator = Some(&units[term + 1]).filter(|unit| unit.role == Role::Separator);
        match operator {
            Some(operator) if self.may_precede_joined(units, term, operator.sym) => return Ok(()),
            Some(operator) => first = self.product_start(units, first, operator.sym),
            None if self.is_lone_keyword_after_variable(units, term) => {
                return Err(readings::keyword_repeats(
                    self.source,
                    units,
                    self.phrase_start(units, term - 1),
                    term,
                ));
            }
            None if !self.continues_operand(units, term) => return Ok(()),
            None => {}
        }
        Err(readings::only_tail_repeats(self.source, units, first.min(term - 1), term))
    }

    fn continues_operand(&self, units: &[Unit], term: usize) -> bool {
        let (before, unit) = (&units[term - 1], &units[term]);
        let is_macro_call = before.sym == sym::BANG
            && unit.first.is_delimiter()
            && has_operand_before(units, term - 1);
        let may_be_call = matches!(unit.sym, sym::PAREN | sym::BRACKET)
            && before.role != Role::Ellipsis
            && (has_operand_before(units, term) || before.sym == sym::PUB);
        (before.role == Role::Term && matches!(before.sym, sym::DOT | sym::PATH_SEP))
            || is_macro_call
            || (may_be_call && self.gap_before(unit.site.start) == Gap::Nothing)
    }

    /// Whether what stands before the term leaves it as a whole operand of `operator`.
    fn may_precede_joined(&self, units: &[Unit], term: usize, operator: Symbol) -> bool {
        let before = &units[term - 1];
        let is_opener = matches!(before.role, Role::GroupOpen | Role::NestOpen)
            || (before.role == Role::NestClose && before.sym == sym::OR);
        if is_opener {
            return true;
        }
        if before.role == Role::Ellipsis {
            return term >= 2 && matches!(units[term - 2].sym, sym::COMMA | sym::SEMI);
        }
        if before.role != Role::Term || units[term].role == Role::NestClose {
            return false;
        }
        let is_keyword = (before.sym.is_keyword() && !before.first.ends_operand())
            || self.is_keyword(before.site.start);
        if is_keyword
            || matches!(
                before.sym,
                sym::COMMA | sym::SEMI | sym::COLON | sym::FAT_ARROW | sym::ARROW
            )
        {
            return true;
        }
        let is_prefix =
            matches!(before.sym, sym::MINUS | sym::STAR | sym::AND | sym::AND_AND | sym::OR_OR)
                && !has_operand_before(units, term - 1);
        if is_prefix {
            return before.sym == sym::OR_OR;
        }
        before.sym == operator
            || binary_precedence(before.sym)
                .is_some_and(|left| Some(left) < joining_precedence(operator))
    }

    /// The start of the operand of `operator` that ends with the operand at `first`.
    fn product_start(&self, units: &[Unit], mut first: usize, operator: Symbol) -> usize {
        if operator == sym::ELSE {
            let terms = first - units[..first].trailing(|unit| unit.role == Role::Term)..first;
            if let Some(branch) = terms.last_where(|place| units[place].sym == sym::IF) {
                return branch;
            }
        }
        while first > 0
            && !self.may_precede_joined(units, first, operator)
            && units[first - 1].role != Role::Ellipsis
        {
            if matches!(units[first - 1].role, Role::Optional | Role::GroupClose) {
                break;
            }
            first = operand_start(units, first - 1);
        }
        first
    }

    fn is_lone_keyword_after_variable(&self, units: &[Unit], term: usize) -> bool {
        let before = &units[term - 1];
        self.is_keyword(units[term].site.start)
            && (before.role == Role::NestClose
                || (before.role == Role::Term && self.variable_named(before.site.start).is_some()))
    }

    /// The first unit of what ends at `last` and holds no word, comma or ellipsis.
    fn phrase_start(&self, units: &[Unit], last: usize) -> usize {
        let mut first = units[last].partner_of(last).unwrap_or(last);
        while first > 0 {
            let before = &units[first - 1];
            if before.role != Role::Term
                || matches!(before.sym, sym::COMMA | sym::SEMI)
                || before.sym.is_keyword()
                || self.is_keyword(before.site.start)
            {
                break;
            }
            first -= 1;
        }
        first
    }
}

/// How tightly a separator binds; `None`, which is below all, if it is no operator of expressions.
fn joining_precedence(operator: Symbol) -> Option<Precedence> {
    if matches!(operator, sym::PATH_SEP | sym::DOT) {
        Some(Precedence::Postfix)
    } else {
        binary_precedence(operator)
    }
}
