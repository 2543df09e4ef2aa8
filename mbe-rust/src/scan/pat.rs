//! Scans patterns, in full.

use super::{Role, Scanner};
use crate::tokens::{Class, Kind, sym};

impl Scanner<'_> {
    pub(super) fn pattern(&mut self) -> bool {
        self.eat(sym::OR);
        while self.alternative() {
            if !self.eat(sym::OR) {
                return true;
            }
        }
        false
    }

    /// A pattern with no `|` at its top level.
    pub(super) fn alternative(&mut self) -> bool {
        match self.sym() {
            sym::UNDERSCORE | sym::BANG => self.take(),
            sym::AND | sym::AND_AND => {
                self.bump();
                self.eat(sym::MUT);
                self.deeper(Self::alternative)
            }
            sym::BOX => self.bump() && self.deeper(Self::alternative),
            sym::PAREN | sym::BRACKET => self.subpatterns(),
            sym::DOT_DOT | sym::DOT_DOT_EQ => self.range_tail(),
            sym::REF | sym::MUT => {
                self.eat(sym::REF);
                self.eat(sym::MUT);
                (self.at_identifier() || self.is(sym::SELF)) && self.binding()
            }
            sym::CONST => self.bump() && self.block() && self.mark() && self.range_tail(),
            sym::MINUS | sym::TRUE | sym::FALSE => {
                self.literal() && self.mark() && self.range_tail()
            }
            _ if self.is_kind(Kind::Literal) => self.take() && self.range_tail(),
            _ if self.at_identifier() && !self.name_begins_path() => self.binding(),
            sym::FRAGMENT if !self.fragment_begins_path() => {
                self.eat_fragment(Class::Pat) && self.mark() && self.range_tail()
            }
            _ => self.path(false) && self.after_pattern_path(),
        }
    }

    fn name_begins_path(&self) -> bool {
        matches!(self.next().sym, sym::PATH_SEP | sym::PAREN | sym::BRACE | sym::BANG)
            || matches!(self.next().sym, sym::DOT_DOT | sym::DOT_DOT_EQ | sym::ELLIPSIS)
    }

    fn fragment_begins_path(&mut self) -> bool {
        match self.next().sym {
            sym::PATH_SEP => true,
            sym::PAREN | sym::BRACE | sym::BANG => self.is_fragment(Class::Path),
            _ => false,
        }
    }

    fn after_pattern_path(&mut self) -> bool {
        match self.sym() {
            sym::PAREN => self.subpatterns(),
            sym::BRACE => self.group(|scanner| scanner.list(Self::field_pattern)) && self.mark(),
            _ if self.macro_arguments() => self.mark(),
            _ => self.range_tail(),
        }
    }

    fn subpatterns(&mut self) -> bool {
        self.group(|scanner| scanner.list(Self::pattern)) && self.mark()
    }

    fn binding(&mut self) -> bool {
        self.note(Role::Binding)
            && self.take()
            && (!self.eat(sym::AT) || self.deeper(Self::alternative))
    }

    /// A range operator and its upper end, if they stand here.
    fn range_tail(&mut self) -> bool {
        let operator = self.sym();
        if !matches!(operator, sym::DOT_DOT | sym::DOT_DOT_EQ | sym::ELLIPSIS) {
            return true;
        }
        self.bump();
        let may_end = operator == sym::DOT_DOT && self.mark();
        match self.sym() {
            sym::FRAGMENT => self.take(),
            sym::MINUS | sym::TRUE | sym::FALSE => self.literal() && self.mark(),
            sym::CONST => self.bump() && self.block() && self.mark(),
            sym::LT | sym::SHL | sym::PATH_SEP => self.path(false),
            _ if self.is_kind(Kind::Literal) => self.take(),
            _ if self.is_segment() => self.path(false),
            _ => may_end,
        }
    }

    fn field_pattern(&mut self) -> bool {
        self.attributes();
        if self.eat(sym::DOT_DOT) {
            return true;
        }
        if (self.at_identifier() || self.is_kind(Kind::Literal)) && self.next().is(sym::COLON) {
            return self.note(Role::Member) && self.bump() && self.bump() && self.pattern();
        }
        for &word in &[sym::BOX, sym::REF, sym::MUT] {
            self.eat(word);
        }
        self.at_identifier() && self.note(Role::ShorthandBinding) && self.bump()
    }
}
