//! Scans items, statements, attributes and visibilities.

use super::{ConstructKind, Inside, Role, Scanner};
use crate::tokens::{Class, Kind, sym};

impl Scanner<'_> {
    pub(super) fn visibility(&mut self) -> bool {
        if self.eat_fragment(Class::Vis) {
            return self.mark();
        }
        if self.is(sym::PUB) && self.take() && self.is(sym::PAREN) {
            let (first, is_alone) = (self.tokens[self.at + 1].sym, self.token().width == 3);
            if first == sym::IN {
                return self.group(|scanner| scanner.bump() && scanner.path(false)) && self.mark();
            }
            if is_alone && matches!(first, sym::CRATE | sym::SELF | sym::SUPER) {
                self.take();
            }
        }
        true
    }

    pub(super) fn meta(&mut self) -> bool {
        if self.is(sym::UNSAFE) {
            return self.bump() && self.is(sym::PAREN) && self.group(Self::meta) && self.mark();
        }
        if self.is(sym::FRAGMENT) && !self.is_fragment(Class::Path) {
            return self.eat_fragment(Class::Meta) && self.mark();
        }
        if matches!(self.sym(), sym::LT | sym::SHL) || !self.path(false) {
            return false;
        }
        if self.token().is_delimiter() {
            return self.take();
        }
        !self.eat(sym::EQ) || self.expr(true)
    }

    pub(super) fn statement(&mut self) -> bool {
        let start = self.at;
        self.attributes();
        if self.is(sym::SEMI) {
            return self.take();
        }
        if self.is(sym::FRAGMENT)
            && !self.is_fragment(Class::Expr)
            && self.eat_fragment(Class::Stmt)
        {
            return self.mark();
        }
        if self.eat(sym::LET) {
            let has_head = self.pattern() && (!self.eat(sym::COLON) || self.ty(true));
            return has_head
                && self.eat(sym::EQ)
                && self.expr(true)
                && self.eat(sym::ELSE)
                && self.block()
                && self.mark();
        }
        if self.is(sym::PUB) || self.is_fragment(Class::Vis) || self.begins_item() {
            self.at = start;
            return self.item();
        }
        self.expression_statement()
    }

    /// Whether an item other than a macro call begins here, after any visibility.
    fn begins_item(&self) -> bool {
        let next = self.next();
        match self.sym() {
            sym::FN
            | sym::STRUCT
            | sym::ENUM
            | sym::TRAIT
            | sym::TYPE
            | sym::MOD
            | sym::USE
            | sym::IMPL
            | sym::EXTERN
            | sym::MACRO => true,
            sym::CONST | sym::STATIC | sym::UNSAFE | sym::ASYNC => {
                next.kind == Kind::Ident && !next.is(sym::MOVE)
            }
            sym::UNION => next.is_name(),
            sym::AUTO => next.is(sym::TRAIT),
            sym::DEFAULT => {
                matches!(next.sym, sym::FN | sym::IMPL | sym::STATIC | sym::CONST | sym::TYPE)
                    || matches!(next.sym, sym::UNSAFE | sym::SAFE | sym::ASYNC | sym::EXTERN)
            }
            sym::SAFE => matches!(next.sym, sym::FN | sym::STATIC | sym::EXTERN),
            sym::MACRO_RULES => next.is(sym::BANG) && self.tokens[self.at + 2].kind == Kind::Ident,
            _ => false,
        }
    }

    pub(super) fn item(&mut self) -> bool {
        let start = self.at;
        self.attributes();
        if self.is_fragment(Class::Item) {
            let inside =
                if self.is_member { Inside::Members } else { Inside::Fragment(Class::Item) };
            return self.skip(inside) && self.mark();
        }
        if !self.part(Self::visibility) {
            return false;
        }
        if !self.begins_item() {
            return self.part(|scanner| scanner.path(false))
                && self.macro_arguments()
                && self.ends_macro_item();
        }
        if self.eat(sym::MACRO_RULES) {
            self.bump();
            return self.name()
                && self.token().is_delimiter()
                && self.skip(Inside::Unknown)
                && self.ends_macro_item();
        }
        let outer = self.current_construct();
        if let Some(syntax) = &mut self.syntax {
            syntax.begin(ConstructKind::Item, start);
        }
        let fits = self.part(Self::declaration);
        if !fits && self.syntax.is_some() {
            self.skip_rest_of_item();
        }
        self.end(outer);
        fits && self.mark()
    }

    /// rustc will refuse it, or knows more syntax. Its body still belongs to it.
    fn skip_rest_of_item(&mut self) {
        while !self.token().is_close() && !self.eat(sym::SEMI) && !self.braces(Inside::Unknown) {
            self.bump();
        }
    }

    fn ends_macro_item(&mut self) -> bool {
        (self.tokens[self.at - 1].ch == b'}' || self.eat(sym::SEMI)) && self.mark()
    }

    /// An item that starts with a keyword.
    fn declaration(&mut self) -> bool {
        self.eat(sym::DEFAULT);
        if self.is(sym::CONST)
            && matches!(self.next().sym, sym::FN | sym::ASYNC | sym::UNSAFE | sym::EXTERN)
        {
            self.bump();
        }
        let (is_async, is_unsafe) =
            (self.eat(sym::ASYNC), self.eat(sym::UNSAFE) || self.eat(sym::SAFE));
        self.eat(sym::AUTO);
        let may_be_qualified = match self.sym() {
            sym::FN | sym::EXTERN => true,
            sym::TRAIT | sym::IMPL | sym::MOD | sym::STATIC => !is_async,
            _ => !is_async && !is_unsafe,
        };
        if !may_be_qualified {
            return false;
        }
        if self.eat(sym::EXTERN) {
            if self.eat(sym::CRATE) {
                return (self.eat(sym::SELF) || self.name())
                    && self.renaming()
                    && self.eat(sym::SEMI);
            }
            if !matches!(self.sym(), sym::FN | sym::BRACE) && !self.literal() {
                return false;
            }
            if !self.is(sym::FN) {
                return self.braces(Inside::Statements);
            }
        }
        let keyword = self.sym();
        if !self.eat_kind(Kind::Ident) {
            return false;
        }
        match keyword {
            sym::FN => {
                let has_head = self.generic_name()
                    && self.is(sym::PAREN)
                    && self.skip(Inside::Parameters)
                    && (!self.eat(sym::ARROW) || self.ty(true));
                has_head && self.optional_where() && (self.block() || self.eat(sym::SEMI))
            }
            sym::STRUCT => {
                self.generic_name() && {
                    let is_tuple = self.is(sym::PAREN) && self.fields();
                    self.optional_where()
                        && (self.eat(sym::SEMI) || (!is_tuple && self.braces(Inside::NamedFields)))
                }
            }
            sym::ENUM | sym::UNION => {
                let inside =
                    if keyword == sym::ENUM { Inside::Variants } else { Inside::NamedFields };
                self.generic_name() && self.optional_where() && self.braces(inside)
            }
            sym::TRAIT | sym::TYPE => self.bounded_declaration(keyword == sym::TRAIT),
            sym::MOD => self.name() && (self.braces(Inside::Statements) || self.eat(sym::SEMI)),
            sym::USE => self.use_tree() && self.eat(sym::SEMI),
            sym::IMPL => self.implementation(),
            sym::CONST | sym::STATIC => {
                self.eat(sym::MUT);
                let has_type = (self.eat(sym::UNDERSCORE) || self.name())
                    && self.eat(sym::COLON)
                    && self.ty(true);
                has_type && (!self.eat(sym::EQ) || self.expr(true)) && self.eat(sym::SEMI)
            }
            sym::MACRO => {
                self.name() && (self.is(sym::BRACE) || self.eat(sym::PAREN)) && self.eat(sym::BRACE)
            }
            _ => false,
        }
    }

    fn name(&mut self) -> bool {
        self.at_identifier() && (!self.is_member || self.note(Role::Member)) && self.bump()
    }

    fn generic_name(&mut self) -> bool {
        self.name() && (!self.is(sym::LT) || self.generic_parameters())
    }

    fn optional_where(&mut self) -> bool {
        !self.is(sym::WHERE) || self.where_clause()
    }

    fn renaming(&mut self) -> bool {
        !self.eat(sym::AS) || self.eat(sym::UNDERSCORE) || self.name()
    }

    /// A trait or a type alias, after its keyword.
    fn bounded_declaration(&mut self, is_trait: bool) -> bool {
        if !(self.generic_name()
            && (!self.eat(sym::COLON) || self.optional_bounds())
            && self.optional_where())
        {
            return false;
        }
        if self.eat(sym::EQ) {
            let has_value = if is_trait { self.optional_bounds() } else { self.ty(true) };
            return has_value && self.optional_where() && self.eat(sym::SEMI);
        }
        if is_trait { self.braces(Inside::Members) } else { self.eat(sym::SEMI) }
    }

    fn use_tree(&mut self) -> bool {
        self.eat(sym::PATH_SEP);
        // No generic parameter can be imported.
        while self.eat_fragment(Class::Path)
            || (self.is_segment() && self.note(Role::Member) && self.bump())
        {
            if !self.eat(sym::PATH_SEP) {
                return self.renaming();
            }
        }
        self.eat(sym::STAR) || self.eat(sym::BRACE)
    }

    fn implementation(&mut self) -> bool {
        // `impl <T as Trait>::Name` has no parameters.
        let start = self.at;
        if self.is(sym::LT) && !self.generic_parameters() {
            self.at = start;
        }
        self.eat(sym::CONST);
        if !matches!(self.next().sym, sym::BRACE | sym::WHERE) {
            self.eat(sym::BANG);
        }
        self.ty(true)
            && (!self.eat(sym::FOR) || self.ty(true))
            && self.optional_where()
            && self.braces(Inside::Members)
    }
}
