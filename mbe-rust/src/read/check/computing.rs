//! Refuses what parses in `${…}` or a guard, but fails or is false in every call.

use super::state::Check;
use crate::language::{Gives, Parameter};
use crate::read::tree::{ClauseKind, Expression, ExpressionKind, Part, Term, TermKind};
use crate::read::wording::computing;
use crate::tokens::{Cursor, Gap, Kind, Symbol, continues_name, string_value, sym};
use crate::util::loops::SliceLoops;
use mbe_core::Site;

/// What is wanted of an operand.
#[derive(Clone, Copy)]
enum Wanted {
    /// With `Gives::Anything`, something that can be written.
    Kind(Gives),
    /// Something that has a text.
    Piece,
    /// The same, in the call of `concat` at this site.
    PartOfName(Site),
}

impl Check<'_> {
    pub fn computing(&mut self) {
        if !self.rule.computes {
            return;
        }
        for part in self.parts {
            match part {
                Part::Expression(expression) => self.operands(expression),
                Part::Term(Term { kind: TermKind::Computed(expression), site }) => {
                    self.written(expression, *site)
                }
                _ => {}
            }
        }
        for clause in &self.rule.clauses {
            match &clause.kind {
                ClauseKind::If(condition) => {
                    self.operand(condition, Wanted::Kind(Gives::Condition))
                }
                ClauseKind::Let { .. } => {}
            }
        }
        if self.rule.stopped_at.is_none() {
            for &part in &self.rule.expansions() {
                self.rounds(part, &mut Vec::new());
            }
        }
    }

    /// `expression` is all of the `${…}` at `site`.
    fn written(&mut self, expression: &Expression, site: Site) {
        let is_operation = match (&expression.kind, &*expression.operands) {
            (ExpressionKind::Binary(sym::AND_AND | sym::OR_OR), _) => true,
            (ExpressionKind::Binary(_), [_, right]) => !right.is_repeated(),
            _ => false,
        };
        // A range is the one list that can be written.
        if !is_operation && !matches!(expression.kind, ExpressionKind::Missing) {
            self.operand(expression, Wanted::Kind(Gives::Anything));
            self.pasted(expression, site);
        }
    }

    fn operands(&mut self, expression: &Expression) {
        let operands = &*expression.operands;
        let (checked, kind) = match (&expression.kind, operands) {
            (ExpressionKind::Binary(sym::EQ_EQ | sym::NOT_EQ), [left, right]) => {
                self.comparison(left, right);
                return self.comparison(right, left);
            }
            (ExpressionKind::Binary(operator) | ExpressionKind::Fold(operator), _) => {
                (operands, operand_kind(*operator))
            }
            (ExpressionKind::Not | ExpressionKind::If, _) => (&operands[..1], Gives::Condition),
            (ExpressionKind::Negate, _) => (operands, Gives::Integer),
            (ExpressionKind::ForIn { .. }, _) => (&operands[..1], Gives::List),
            (ExpressionKind::Call(_), _) => return self.arguments(expression),
            _ => return,
        };
        for operand in checked {
            self.operand(operand, Wanted::Kind(kind));
        }
    }

    fn arguments(&mut self, call: &Expression) {
        for place in 0..call.operands.len() {
            let argument = &call.operands[place];
            let wanted = match call.parameter(place) {
                Parameter::Text => Wanted::Kind(Gives::Text),
                Parameter::Pieces => Wanted::Piece,
                Parameter::NamePieces => Wanted::PartOfName(call.site),
                Parameter::Integers if call.operands.len() > 1 => Wanted::Kind(Gives::Integer),
                Parameter::List | Parameter::Integers | Parameter::Each
                    if !argument.is_repeated() && !argument.is_list() =>
                {
                    Wanted::Kind(Gives::List)
                }
                _ => continue,
            };
            self.operand(argument, wanted);
        }
    }

    /// Refuses a fixed `word` that can never equal what it is compared with.
    fn comparison(&mut self, compared: &Expression, word: &Expression) {
        if !matches!(word.kind, ExpressionKind::Word(_)) || word.outer != word.site {
            return;
        }
        let (is_name, is_string) =
            (word.bare_name().is_some(), matches!(word.gives(), Gives::Text));
        match (compared.gives(), &compared.kind) {
            (words @ Gives::OneOf(_), _) if is_name || is_string => {
                self.operand(word, Wanted::Kind(words))
            }
            (Gives::Text, ExpressionKind::Call(_)) if is_name => {
                self.operand(word, Wanted::Kind(Gives::OneOf(&[])))
            }
            _ => {}
        }
    }

    fn operand(&mut self, operand: &Expression, wanted: Wanted) {
        if operand.is_repeated() {
            for each in &operand.operands {
                self.operand(each, wanted);
            }
            return;
        }
        let (site, gives) = (operand.outer, operand.gives());
        let (source, first) = (self.source, self.source.tokens[site.start]);
        let is_literal = site.end == site.start + 1 && first.kind == Kind::Literal;
        let string = if is_literal { string_value(&first.sym.text()) } else { None };
        self.mistakes.push(match (wanted, gives) {
            // With no words, it is compared with a string.
            (Wanted::Kind(Gives::OneOf(words)), _) => {
                let text = string.clone().unwrap_or(first.sym.bare());
                if string.is_none() && words.contains(&&*text) {
                    return;
                }
                computing::never_equal(source, site, &text, words)
            }
            (Wanted::PartOfName(call), _) if string.is_some_and(|text| !continues_name(&text)) => {
                computing::text_in_name(source, call, site)
            }
            (Wanted::Piece | Wanted::PartOfName(_), Gives::List) => {
                computing::wrong_kind(source, site, Gives::Text, gives)
            }
            (Wanted::Kind(kind @ Gives::Integer), Gives::Anything) if is_literal => {
                computing::wrong_kind(source, site, kind, gives)
            }
            (Wanted::Kind(kind), _) if !may_serve(gives, kind) => {
                computing::wrong_kind(source, site, kind, gives)
            }
            _ => return,
        });
    }

    /// Refuses `get_${x}`, which gives two words where it shows one.
    fn pasted(&mut self, expression: &Expression, computed: Site) {
        let (tokens, site, gives) = (self.source.tokens, expression.outer, expression.gives());
        let (before, next) =
            (self.source.cursor(computed.start).previous(), self.source.cursor(computed.end));
        let is_word = |at: Cursor| at.is_name() || at.is(sym::UNDERSCORE);
        let (word_before, word_after) = (is_word(before), is_word(next));
        if !word_before && !word_after {
            return;
        }
        // A variable may hold what can follow a name, as in `Name${g}`.
        let is_variable = site.end == site.start + 1 + tokens[site.start].is(sym::DOLLAR) as usize;
        let is_part = matches!(gives, Gives::Name | Gives::Integer);
        let has_head = word_before
            && (is_part || (is_variable && before.sym().text().ends_with('_')))
            && self.gap_before(computed.start) == Gap::Nothing;
        // `${v}field` may be a visibility and a name.
        let is_suffix = matches!(next.sym().text().chars().next(), Some(ch) if !ch.is_lowercase());
        let is_variable = is_variable && is_suffix && self.variable_named(computed.end).is_none();
        let has_tail =
            word_after && (is_part || is_variable) && self.gap_before(computed.end) == Gap::Nothing;
        // Another macro may want two words.
        let is_argument = |&open: &usize| {
            open > self.rule.site.start && self.source.cursor(open).follows(sym::BANG)
        };
        if (has_head || has_tail) && !self.source.openers(computed.start).any(is_argument) {
            let whole = Site {
                start: computed.start - has_head as usize,
                end: computed.end + has_tail as usize,
            };
            self.mistakes.push(computing::pasted(self.source, computed, whole));
        }
    }

    /// Refuses an `index` or `len` that looks at no repetition. `around` says, for each one around
    /// `part`, whether it is an optional group.
    fn rounds(&mut self, part: Part, around: &mut Vec<bool>) {
        let (children, outside) = (part.children(), around.len());
        let mut children = &*children;
        match part {
            Part::Expression(call) if matches!(call.parameters(), [Parameter::Round]) => {
                if let ExpressionKind::Depth(depth) = call.operands[0].kind {
                    if depth >= outside || around[outside - 1 - depth] {
                        self.mistakes.push(computing::idle_round(
                            self.source,
                            call.site,
                            depth,
                            around,
                        ));
                    }
                }
            }
            Part::Expression(Expression { kind: ExpressionKind::ForIn { .. }, .. }) => {
                self.rounds(children[0], around);
                children = &children[1..];
                around.push(false);
            }
            Part::Term(Term { kind: TermKind::Repeated(repetition), .. }) => {
                around.push(repetition.is_optional())
            }
            _ if part.is_repetition() => around.push(false),
            _ => {}
        }
        for &child in children {
            self.rounds(child, around);
        }
        around.truncate(outside);
    }
}

fn operand_kind(operator: Symbol) -> Gives {
    if let sym::AND_AND | sym::OR_OR = operator { Gives::Condition } else { Gives::Integer }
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
