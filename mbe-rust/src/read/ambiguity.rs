//! Refuses an ellipsis whose reach could be read in two ways, and spells out both.

use super::units::{Role, Unit, may_separate};
use super::{Meaning, Parser, Read, refuse};
use crate::language::{Form, Node};
use crate::scan::{Precedence, binary_precedence};
use crate::tokens::{Class, Gap, Symbol, sym};
use mbe_core::{Site, Takes};

pub(super) fn span(first: &Unit, last: &Unit) -> Site {
    Site { start: first.site.start, end: last.site.end }
}

/// The ellipsis or `?` at the start of `units`, with its separator, as it is written after a term.
pub(super) fn suffix(units: &[Unit]) -> Option<String> {
    match units {
        [next, ..] if next.role == Role::Ellipsis => Some(" ...".to_owned()),
        [next, ..] if next.sym == sym::QUESTION => Some("?".to_owned()),
        [next, Unit { role: Role::Ellipsis, .. }, ..] if may_separate(next.sym) => {
            let is_tight = matches!(next.sym, sym::COMMA | sym::SEMI | sym::PATH_SEP);
            Some(format!("{}{} ...", if is_tight { "" } else { " " }, next.sym))
        }
        _ => None,
    }
}

/// How to write `text` as a group: in `< >`, unless brackets of its own could confuse those.
fn grouped(text: &str) -> String {
    let brackets = text.replace("=>", "").replace("->", "");
    if brackets.contains(['<', '>']) || text.starts_with(['-', '=']) {
        format!("$({text})")
    } else {
        format!("<{text}>")
    }
}

impl Parser<'_> {
    /// What stands between the token before `at` and that at `at`, if both are the rule's own.
    pub(super) fn gap_before(&self, at: usize) -> Gap {
        let Some(arena) = self.arena.filter(|arena| arena.has_layout()) else {
            return Gap::Unknown;
        };
        let gap = arena.gap(&self.tokens[at - 1], &self.tokens[at]);
        let [first, last, left, right] = [self.rule.site.start, self.rule.site.end - 1, at - 1, at]
            .map(|at| arena.span(&self.tokens[at]));
        if arena.lies_within(left, first, last) && arena.lies_within(right, first, last) {
            gap
        } else {
            Gap::Unknown
        }
    }

    /// The first unit of what reads as one operand and ends at `last`: a path, a call, a field.
    pub(super) fn operand_start(&self, units: &[Unit], mut last: usize) -> usize {
        loop {
            if units[last].role == Role::NestClose {
                last = units[last].partner_of(last).unwrap_or(last);
            }
            let Some(before) = last.checked_sub(1).map(|before| &units[before]) else {
                return last;
            };
            let is_suffix = matches!(
                units[last].sym,
                sym::PAREN | sym::BRACKET | sym::DOT | sym::PATH_SEP | sym::QUESTION | sym::BANG
            ) || units[last].role == Role::NestOpen;
            let is_joined = before.role == Role::Term
                && matches!(before.sym, sym::DOT | sym::PATH_SEP)
                || (before.sym == sym::BANG && self.first_of(&units[last]).is_delimiter())
                || (is_suffix
                    && before.role != Role::Ellipsis
                    && self.has_operand_before(units, last));
            if !is_joined {
                return last;
            }
            last -= 1;
        }
    }

    /// Refuses an ellipsis that would repeat only the tail of what looks like one thing. The term
    /// is at `term`; a separator may follow it.
    pub(super) fn refuse_tail_repeat(&self, units: &[Unit], term: usize) -> Read<()> {
        let is_term = matches!(
            units[term].role,
            Role::Term | Role::Computed | Role::Escape | Role::NestClose
        );
        if !is_term || term == 0 {
            return Ok(());
        }
        let mut first = self.operand_start(units, term);
        let operator = Some(&units[term + 1]).filter(|unit| unit.role == Role::Separator);
        match operator {
            Some(operator) if self.may_precede_joined(units, term, operator.sym) => return Ok(()),
            Some(operator) => first = self.product_start(units, first, operator.sym),
            None if self.is_lone_keyword_after_variable(units, term) => {
                return self.keyword_repeats(units, term);
            }
            None if !self.continues_operand(units, term) => return Ok(()),
            None => {}
        }
        let first = first.min(term - 1);
        let (whole, suffix) =
            (span(&units[first], &units[term]), suffix(&units[term + 1..]).unwrap_or_default());
        let (all, tail) = (self.text(whole), self.text(units[term].site));
        let head = self.text(span(&units[first], &units[term - 1]));
        let grouped = grouped(&all);
        // Directly after `<`, these would make another operator.
        let spaced = if all.starts_with(['-', '=']) && !all.contains(['<', '>']) {
            format!(" or `< {all}>{suffix}`")
        } else {
            String::new()
        };
        refuse(
            whole,
            format!(
                "`{all}{suffix}` would repeat only `{tail}`\n\
                 help: to repeat all of it, write `{grouped}{suffix}`{spaced}\n\
                 help: to repeat `{tail}` alone, write `{head} $({tail}){suffix}`"
            ),
        )
    }

    fn continues_operand(&self, units: &[Unit], term: usize) -> bool {
        let (before, unit) = (&units[term - 1], &units[term]);
        let is_macro_call = before.sym == sym::BANG
            && self.first_of(unit).is_delimiter()
            && self.has_operand_before(units, term - 1);
        let may_be_call = matches!(unit.sym, sym::PAREN | sym::BRACKET)
            && before.role != Role::Ellipsis
            && (self.has_operand_before(units, term) || before.sym == sym::PUB);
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
        let is_keyword = (before.sym.is_keyword() && !self.first_of(before).ends_operand())
            || self.declared(before.site.start) == Some(Meaning::Keyword);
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
                && !self.has_operand_before(units, term - 1);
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
            let mut terms = (0..first).rev().take_while(|&place| units[place].role == Role::Term);
            if let Some(branch) = terms.find(|&place| units[place].sym == sym::IF) {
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
            first = self.operand_start(units, first - 1);
        }
        first
    }

    fn is_lone_keyword_after_variable(&self, units: &[Unit], term: usize) -> bool {
        let before = &units[term - 1];
        self.declared(units[term].site.start) == Some(Meaning::Keyword)
            && (before.role == Role::Term && self.variable_named(before.site.start).is_some())
    }

    fn keyword_repeats(&self, units: &[Unit], term: usize) -> Read<()> {
        let (item, word) = (self.text(units[term - 1].site), units[term].sym);
        refuse(
            span(&units[term], &units[term + 1]),
            format!(
                "this would repeat `{word}` alone: only an operator or a Rust keyword can join items\n\
                 help: for a list joined by `{word}`, write `first $({word} {item}) ...`\n\
                 help: to repeat the word, write `$({word}) ...`"
            ),
        )
    }

    /// Refuses a list item in which a statement seems to end. `starts` gives where each of its
    /// nodes starts, and the separator is at `separator`.
    pub(super) fn refuse_two_items(
        &self,
        item: &[Node],
        starts: &[usize],
        units: &[Unit],
        separator: usize,
    ) -> Read<()> {
        let unit_at = |start: usize| {
            &units[units.partition_point(|unit| unit.site.start < start).min(separator)]
        };
        let mut nests = 0usize;
        for place in 1..item.len() {
            match unit_at(starts[place - 1]).role {
                Role::NestOpen => nests += 1,
                Role::NestClose => nests = nests.saturating_sub(1),
                _ => {}
            }
            if nests > 0
                || !self.ends_statement(&item[place - 1])
                || continues_statement(&item[place])
            {
                continue;
            }
            let end = units[separator].site.start;
            let (head, tail) =
                (Site { start: starts[0], end: starts[place] }, Site { start: starts[place], end });
            let (first, rest, suffix) =
                (self.text(head), self.text(tail), suffix(&units[separator..]).unwrap_or_default());
            // After a name, `<` would open generics.
            let tail_unit = units.partition_point(|unit| unit.site.start < tail.start);
            let alone = if self.may_take_generics(&units[tail_unit - 1]) {
                format!("$({rest})")
            } else {
                grouped(&rest)
            };
            return refuse(
                tail,
                format!(
                    "it is not clear whether `{first}` repeats along with `{rest}`\n\
                     help: to repeat `{rest}` alone, write `{first} {alone}{suffix}`\n\
                     help: to repeat both, write `{}{suffix}`",
                    grouped(&format!("{first} {rest}")),
                ),
            );
        }
        Ok(())
    }

    fn ends_statement(&self, node: &Node) -> bool {
        let ends_so = |nodes: &[Node]| nodes.last().is_some_and(|last| self.ends_statement(last));
        match node {
            Node::Leaf(leaf) => leaf.token.is(sym::SEMI),
            Node::List(delimiter, _) => delimiter.open.token.is(sym::BRACE),
            Node::Variable(mention) => {
                let class = match self.rule.variables[mention.variable].takes {
                    Takes::Class(takes) => Some(takes.class),
                    Takes::Rules(set) => self.sets[set].1,
                };
                matches!(class, Some(Class::Block | Class::Item | Class::Stmt))
            }
            Node::Repeat(repeat) => ends_so(&repeat.body),
            Node::Form(Form::If, parts) => {
                parts[1..].iter().any(|branch| self.ends_statement(branch))
            }
            Node::Form(Form::Write | Form::Tokens | Form::For(_) | Form::Within, parts) => {
                ends_so(parts)
            }
            Node::Form(..) => false,
        }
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

fn continues_statement(node: &Node) -> bool {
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
