//! Refuses what parses in `${…}` or a guard, but fails or is false in every call.

use super::rule::Check;
use crate::language::{Form, Gives, Node};
use crate::read::parser::{Operand, Parsed, WantedValue};
use crate::read::wording::computing;
use crate::tokens::{Gap, Kind, continues_name, string_value, sym};
use crate::util::loops::{SliceLoops, chained};
use mbe_core::{Clause, Count, Drive, Site};

impl Check<'_> {
    pub fn computing(&mut self, parsed: &Parsed) {
        for operand in &parsed.reading.operands {
            self.operand(operand);
            if let WantedValue::Kind(Gives::Anything) = operand.wanted {
                self.pasted(operand);
            }
        }
        let (Ok(rule), true) = (&parsed.rule, parsed.reading.has_rounds) else { return };
        for clause in &rule.clauses {
            match clause {
                Clause::If { condition, .. } => self.rounds(std::slice::from_ref(condition), &[]),
                Clause::Let { template, .. } => self.rounds(template, &[]),
            }
        }
        self.rounds(rule.template.as_deref().unwrap_or_default(), &[]);
    }

    fn operand(&mut self, &Operand { site, gives, wanted }: &Operand) {
        let (source, first) = (self.source, self.source.tokens[site.start]);
        let is_literal = site.end == site.start + 1 && first.kind == Kind::Literal;
        let string = if is_literal { string_value(&first.sym.text()) } else { None };
        self.mistakes.push(match (wanted, gives) {
            // With no words, it is compared with a string.
            (WantedValue::Kind(Gives::OneOf(words)), _) => {
                let text = string.clone().unwrap_or(first.sym.bare());
                if string.is_none() && words.contains(&&*text) {
                    return;
                }
                computing::never_equal(source, site, &text, words)
            }
            (WantedValue::PartOfName(call), _)
                if string.is_some_and(|text| !continues_name(&text)) =>
            {
                computing::text_in_name(source, call, site)
            }
            (WantedValue::Piece | WantedValue::PartOfName(_), Gives::List) => {
                computing::wrong_kind(source, site, Gives::Text, gives)
            }
            (WantedValue::Kind(kind @ Gives::Integer), Gives::Anything) if is_literal => {
                computing::wrong_kind(source, site, kind, gives)
            }
            (WantedValue::Kind(kind), _) if !may_serve(gives, kind) => {
                computing::wrong_kind(source, site, kind, gives)
            }
            _ => return,
        });
    }

    /// Refuses `get_${x}`, which gives two words where it shows one.
    fn pasted(&mut self, &Operand { site, gives, .. }: &Operand) {
        let (tokens, computed) =
            (self.source.tokens, Site { start: site.start - 2, end: site.end + 1 });
        let is_word = |at: usize| tokens[at].is_name() || tokens[at].is(sym::UNDERSCORE);
        let (word_before, word_after) = (is_word(computed.start - 1), is_word(computed.end));
        if !word_before && !word_after {
            return;
        }
        // A variable may hold what can follow a name, as in `Name${g}`.
        let is_variable = site.end == site.start + 1 + tokens[site.start].is(sym::DOLLAR) as usize;
        let is_part = matches!(gives, Gives::Name | Gives::Integer);
        let has_head = word_before
            && (is_part || (is_variable && tokens[computed.start - 1].sym.text().ends_with('_')))
            && self.gap_before(computed.start) == Gap::Nothing;
        // `${v}field` may be a visibility and a name.
        let is_suffix = matches!(tokens[computed.end].sym.text().chars().next(), Some(ch) if !ch.is_lowercase());
        let is_variable = is_variable && is_suffix && self.variable_named(computed.end).is_none();
        let has_tail =
            word_after && (is_part || is_variable) && self.gap_before(computed.end) == Gap::Nothing;
        // Another macro may want two words.
        let is_argument =
            |&open: &usize| open > self.names.site.start && tokens[open - 1].is(sym::BANG);
        if (has_head || has_tail) && !self.source.openers(computed.start).any(is_argument) {
            let whole = Site {
                start: computed.start - has_head as usize,
                end: computed.end + has_tail as usize,
            };
            self.mistakes.push(computing::pasted(self.source, computed, whole));
        }
    }

    /// Refuses an `index` or `len` that looks at no repetition. `around` says, for each one around
    /// `nodes`, whether it is an optional group.
    fn rounds(&mut self, nodes: &[Node], around: &[bool]) {
        for node in nodes {
            match node {
                &Node::Form(Form::Round(depth, call), _) => {
                    if depth >= around.len() || around[around.len() - 1 - depth] {
                        self.mistakes.push(computing::idle_round(self.source, call, depth, around));
                    }
                }
                Node::Form(Form::For(_), parts) => {
                    self.rounds(&parts[..1], around);
                    self.rounds(&parts[1..], &chained(&[around, &[false]]));
                }
                Node::Repeat(repeat) if !matches!(repeat.drive, Drive::Optional(_)) => {
                    self.rounds(
                        &repeat.body,
                        &chained(&[around, &[repeat.count == Count::AtMostOne]]),
                    );
                }
                other => self.rounds(other.children(), around),
            }
        }
    }
}

fn may_serve(given: Gives, wanted: Gives) -> bool {
    use Gives::*;
    match (given, wanted) {
        (Anything | Optional | Name, _) | (OneOf(_), Text) => true,
        (Integer, Integer) | (Condition, Condition) | (Text, Text) | (List, List) => true,
        (List, Anything) => false,
        (_, wanted) => matches!(wanted, Anything),
    }
}
