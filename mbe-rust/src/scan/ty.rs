//! Scans types, paths, bounds and generics, in full.

use super::{Inside, Role, Scanner};
use crate::tokens::{Class, Kind, after, sym};

impl Scanner<'_> {
    /// `sums` says whether `A + B` may stand at the top level.
    pub(super) fn ty(&mut self, sums: bool) -> bool {
        match self.sym() {
            sym::BANG | sym::UNDERSCORE => self.take(),
            sym::PAREN => self.parenthesized(sums),
            sym::BRACKET => self.group(Self::array_contents) && self.mark(),
            sym::STAR => {
                self.bump() && (self.eat(sym::CONST) || self.eat(sym::MUT)) && self.pointee()
            }
            sym::AND | sym::AND_AND => {
                self.bump();
                self.eat_kind(Kind::Lifetime);
                self.eat(sym::MUT);
                self.pointee()
            }
            sym::FN | sym::UNSAFE | sym::EXTERN => self.function_pointer(),
            sym::FOR => {
                self.bump()
                    && self.generic_parameters()
                    && if matches!(self.sym(), sym::FN | sym::UNSAFE | sym::EXTERN) {
                        self.function_pointer()
                    } else {
                        self.bounds(sums)
                    }
            }
            sym::DYN
                if self.old_names
                    && (self.next().is_close() || self.next().kind == Kind::Punct) =>
            {
                self.path(true)
            }
            // rustc parses these with no bounds too, and only refuses them later.
            sym::IMPL | sym::DYN if self.trusts_classes => {
                self.bump() && self.mark() && (!self.begins_bound() || self.bounds(sums))
            }
            sym::IMPL | sym::DYN => self.bump() && self.bounds(sums),
            sym::QUESTION => self.bounds(sums),
            sym::FRAGMENT if !matches!(self.next().sym, sym::PATH_SEP | sym::BANG) => {
                self.eat_fragment(Class::Ty) && self.mark() && self.more_bounds(sums)
            }
            _ if self.is_kind(Kind::Lifetime) => {
                self.next().is(sym::PLUS) && { self.bump() && self.bump() && self.bounds(sums) }
            }
            sym::LT | sym::SHL => self.path(true),
            _ => {
                self.path(true)
                    && if self.macro_arguments() { self.mark() } else { self.more_bounds(sums) }
            }
        }
    }

    /// A tuple, or one type in parentheses. Only a bound may go on with `+`.
    fn parenthesized(&mut self, sums: bool) -> bool {
        let close = after(self.tokens, self.at) - 1;
        self.at += 1;
        self.work += 2;
        let may_be_bound = self.begins_bound();
        let has_first = self.at == close || self.deeper_part(|first| first.ty(true));
        let is_alone = self.at == close;
        let fits = has_first
            && (is_alone
                || (self.eat(sym::COMMA)
                    && self.deeper_part(|rest| rest.list(|item| item.ty(true)))));
        self.at = close + 1;
        fits && self.mark() && self.more_bounds(sums && is_alone && may_be_bound)
    }

    fn pointee(&mut self) -> bool {
        self.deeper(|scanner| scanner.ty(false))
    }

    fn array_contents(&mut self) -> bool {
        self.ty(true) && (!self.eat(sym::SEMI) || self.expr(true))
    }

    fn function_pointer(&mut self) -> bool {
        self.eat(sym::UNSAFE);
        if self.eat(sym::EXTERN) && !self.is(sym::FN) && !self.literal() {
            return false;
        }
        self.eat(sym::FN) && self.is(sym::PAREN) && self.signature(|s| s.list(Self::parameter))
    }

    fn parameter(&mut self) -> bool {
        self.attributes();
        if (self.at_identifier() || self.is(sym::UNDERSCORE)) && self.next().is(sym::COLON) {
            self.bump();
            self.bump();
        }
        self.eat(sym::ELLIPSIS) || self.ty(true)
    }

    /// A list of parameters, and a return type if there is one.
    fn signature(&mut self, parameters: fn(&mut Self) -> bool) -> bool {
        self.group(parameters) && self.mark() && (!self.eat(sym::ARROW) || self.pointee())
    }

    /// A path, which may start with `<T as Trait>` or a fragment. `in_type` says whether generic
    /// arguments may follow a segment without `::`.
    pub(super) fn path(&mut self, in_type: bool) -> bool {
        if matches!(self.sym(), sym::LT | sym::SHL) {
            let is_qualified = self.eat_char(b'<') && self.deeper_part(Self::qualifier);
            return is_qualified && self.is(sym::PATH_SEP) && self.plain_path(in_type);
        }
        if self.is(sym::FRAGMENT) {
            if !self.next().is(sym::PATH_SEP) {
                return self.eat_fragment(Class::Path) && self.mark();
            }
            if !(self.eat_fragment(Class::Ty) && self.mark()) {
                return false;
            }
        }
        self.plain_path(in_type)
    }

    fn qualifier(&mut self) -> bool {
        self.ty(true) && (!self.eat(sym::AS) || self.path(true)) && self.eat_char(b'>')
    }

    pub(super) fn plain_path(&mut self, in_type: bool) -> bool {
        let (first, later) =
            if in_type { (Role::Type, Role::TypeSegment) } else { (Role::Value, Role::Member) };
        let mut role = if self.eat(sym::PATH_SEP) { later } else { first };
        loop {
            if !(self.is_segment() && self.note(role) && self.take()) {
                return false;
            }
            role = later;
            let has_colons = self.is(sym::PATH_SEP);
            if has_colons || in_type {
                let opener = if has_colons { self.next().sym } else { self.sym() };
                let fits = match opener {
                    sym::LT | sym::SHL | sym::LEFT_ARROW => {
                        self.eat(sym::PATH_SEP);
                        self.generic_arguments() && self.mark()
                    }
                    sym::PAREN if in_type => {
                        self.eat(sym::PATH_SEP);
                        self.signature(|s| s.eat(sym::DOT_DOT) || s.list(|item| item.ty(true)))
                    }
                    _ => true,
                };
                if !fits {
                    return false;
                }
            }
            if !self.eat(sym::PATH_SEP) {
                return true;
            }
        }
    }

    pub(super) fn generic_arguments(&mut self) -> bool {
        self.eat_char(b'<')
            && self.deeper_part(|scanner| scanner.angle_list(Self::generic_argument))
    }

    pub(super) fn generic_parameters(&mut self) -> bool {
        self.eat_char(b'<')
            && self.deeper_part(|scanner| scanner.angle_list(Self::generic_parameter))
    }

    fn angle_list(&mut self, item: fn(&mut Self) -> bool) -> bool {
        while !self.eat_char(b'>') {
            if !item(self) || !(self.eat(sym::COMMA) || self.token().ch == b'>') {
                return false;
            }
        }
        true
    }

    fn generic_argument(&mut self) -> bool {
        if self.is_kind(Kind::Lifetime) && !self.next().is(sym::PLUS) {
            return self.bump();
        }
        let start = self.at;
        if !self.type_or_constant() {
            return false;
        }
        if self.is(sym::COLON) || self.is(sym::EQ) {
            self.note_at(start, Role::Member);
        }
        if self.eat(sym::COLON) {
            return self.optional_bounds();
        }
        !self.eat(sym::EQ) || self.type_or_constant()
    }

    fn type_or_constant(&mut self) -> bool {
        match self.sym() {
            sym::BRACE => self.block(),
            sym::MINUS | sym::TRUE | sym::FALSE => self.literal(),
            sym::FRAGMENT if self.next().is(sym::COMMA) || self.next().ch == b'>' => {
                let is_type = self.syntax.is_some() && self.is_fragment(Class::Ty);
                self.skip(Inside::Fragment(if is_type { Class::Ty } else { Class::Expr }))
            }
            _ => self.eat_kind(Kind::Literal) || self.ty(true),
        }
    }

    fn generic_parameter(&mut self) -> bool {
        self.attributes();
        let is_const = self.eat(sym::CONST);
        let is_lifetime = self.is_kind(Kind::Lifetime) && !is_const;
        if !((is_lifetime || self.at_identifier()) && self.note(Role::Parameter) && self.bump()) {
            return false;
        }
        if is_lifetime {
            return !self.eat(sym::COLON) || self.lifetime_bounds();
        }
        let has_head = match is_const {
            true => self.eat(sym::COLON) && self.ty(true),
            false => !self.eat(sym::COLON) || self.optional_bounds(),
        };
        has_head && (!self.eat(sym::EQ) || self.type_or_constant())
    }

    fn lifetime_bounds(&mut self) -> bool {
        self.mark();
        while self.is_kind(Kind::Lifetime) && self.take() && self.is(sym::PLUS) {
            self.take();
        }
        true
    }

    fn begins_bound(&self) -> bool {
        self.is_segment()
            || self.is_kind(Kind::Lifetime)
            || matches!(
                self.sym(),
                sym::PATH_SEP
                    | sym::QUESTION
                    | sym::FOR
                    | sym::PAREN
                    | sym::FRAGMENT
                    | sym::USE
                    | sym::ASYNC
                    | sym::CONST
            )
    }

    pub(super) fn optional_bounds(&mut self) -> bool {
        self.mark() && (!self.begins_bound() || self.bounds(true))
    }

    pub(super) fn bounds(&mut self, sums: bool) -> bool {
        self.bound() && self.more_bounds(sums)
    }

    fn more_bounds(&mut self, sums: bool) -> bool {
        while sums && self.eat(sym::PLUS) {
            if !self.begins_bound() {
                return self.mark();
            }
            if !self.bound() {
                return false;
            }
        }
        true
    }

    fn bound(&mut self) -> bool {
        match self.sym() {
            sym::PAREN => return self.group(Self::bound) && self.mark(),
            sym::USE => return self.bump() && self.generic_arguments() && self.mark(),
            sym::FRAGMENT if !self.next().is(sym::PATH_SEP) => {
                return (self.eat_fragment(Class::Path) || self.eat_fragment(Class::Bounds))
                    && self.mark();
            }
            _ if self.is_kind(Kind::Lifetime) => return self.take(),
            _ => {}
        }
        self.eat(sym::QUESTION);
        if self.eat(sym::FOR) && !self.generic_parameters() {
            return false;
        }
        self.eat(sym::CONST);
        self.eat(sym::ASYNC);
        self.eat(sym::QUESTION);
        !matches!(self.sym(), sym::LT | sym::SHL) && self.path(true)
    }

    pub(super) fn where_clause(&mut self) -> bool {
        if !(self.eat(sym::WHERE) && self.mark()) {
            return false;
        }
        loop {
            if matches!(self.sym(), sym::BRACE | sym::SEMI | sym::EQ)
                || self.is_fragment(Class::Block)
            {
                return true;
            }
            let has_predicate = if self.eat_kind(Kind::Lifetime) {
                self.eat(sym::COLON) && self.lifetime_bounds()
            } else {
                self.part(|s| (!s.eat(sym::FOR) || s.generic_parameters()) && s.ty(true))
                    && self.eat(sym::COLON)
                    && self.optional_bounds()
            };
            if !has_predicate {
                return false;
            }
            if !(self.eat(sym::COMMA) && self.mark()) {
                return true;
            }
        }
    }
}
