//! Scans whole programs, and takes notes.
//!
//! A scanner passes over most groups, and only notes what they hold. Each is then scanned on its
//! own, so nesting takes no stack, and what is no Rust spoils nothing outside its group.

use super::Scanner;
use super::syntax::{ConstructKind, Inside, Role, Syntax};
use crate::tokens::{Callee, Class, Kind, Token, after, sym};

impl Syntax {
    /// Scans items or statements, which have an end. A group is left out unless it, or a token in
    /// it, is at a position that is `wanted`. Those are in ascending order.
    pub fn of(tokens: &[Token], mut wanted: &[usize]) -> Syntax {
        let mut syntax = Syntax::new(tokens.len());
        let mut scanner = Scanner { syntax: Some(&mut syntax), ..Scanner::new(tokens, 0) };
        scanner.contents(Inside::Statements);
        let mut at = 0;
        while let [next, later @ ..] = wanted {
            if *next < at {
                wanted = later;
                continue;
            }
            let token = &tokens[at];
            if matches!(token.kind, Kind::Open) {
                let end = at + token.width as usize;
                if end <= *next {
                    at = end;
                    continue;
                }
                scanner.group_apart(at);
            }
            at += 1;
        }
        syntax
    }

    /// Scans all of them.
    pub fn of_all(tokens: &[Token]) -> Syntax {
        let mut openers = Vec::new();
        for at in 0..tokens.len() {
            if matches!(tokens[at].kind, Kind::Open) {
                openers.push(at);
            }
        }
        Syntax::of(tokens, &openers)
    }
}

impl Scanner<'_> {
    /// Gives the token that stands here a role. Like `mark`, it gives `true`.
    #[inline(always)]
    pub(super) fn note(&mut self, role: Role) -> bool {
        if let Some(syntax) = &mut self.syntax {
            syntax.note(self.at, role);
        }
        true
    }

    #[inline(always)]
    pub(super) fn note_at(&mut self, at: usize, role: Role) {
        if let Some(syntax) = &mut self.syntax {
            syntax.note(at, role);
        }
    }

    /// Passes a group without looking inside.
    #[inline(always)]
    pub(super) fn skip(&mut self, inside: Inside) -> bool {
        self.note(Role::Holds(inside)) && self.bump()
    }

    /// Begins a construct here, and gives what `end` needs.
    #[inline(always)]
    pub(super) fn begin(&mut self, kind: ConstructKind) -> u32 {
        let outer = self.current_construct();
        if let Some(syntax) = &mut self.syntax {
            syntax.begin(kind, self.at);
        }
        outer
    }

    #[inline(always)]
    pub(super) fn current_construct(&self) -> u32 {
        if let Some(syntax) = &self.syntax { syntax.current() } else { 0 }
    }

    #[inline(always)]
    pub(super) fn end(&mut self, outer: u32) {
        if let Some(syntax) = &mut self.syntax {
            syntax.end_inside(outer, self.at);
        }
    }

    /// Runs `scan` on a construct.
    pub(super) fn construct(&mut self, kind: ConstructKind, scan: fn(&mut Self) -> bool) -> bool {
        let outer = self.begin(kind);
        let fits = scan(self);
        self.end(outer);
        fits
    }

    /// Passes the `!` and the arguments of a macro, whose path has been passed.
    pub(super) fn skip_macro(&mut self) -> bool {
        if self.syntax.is_none() {
            return self.bump() && self.bump();
        }
        let name = &self.tokens[self.at - 1];
        if name.kind == Kind::Ident {
            self.note_at(self.at - 1, Role::MacroName);
        }
        let inside = match Callee::named(name) {
            Callee::Stringify => Inside::Text,
            Callee::Showing if *name.sym.text() == *"offset_of" => Inside::FieldPath,
            Callee::Own | Callee::Other => Inside::Unknown,
            _ if self.next().is(sym::BRACE) => Inside::Statements,
            _ => Inside::Expressions,
        };
        self.bump();
        let outer = self.begin(ConstructKind::Macro);
        self.skip(inside);
        self.end(outer);
        true
    }

    fn group_apart(&mut self, open: usize) {
        let Some(syntax) = &mut self.syntax else { return };
        if let Role::Holds(inside) = syntax.role(open) {
            syntax.enter(open);
            self.at = open + 1;
            self.contents(inside);
        }
    }

    /// Scans up to the end of the list, and steps over separators and all else that does not fit.
    fn contents(&mut self, inside: Inside) {
        let first = self.at;
        while !self.token().is_close() && inside != Inside::Text {
            let start = self.at;
            match inside {
                _ if self.is(sym::COMMA) => false,
                _ if self.is(sym::POUND) && self.next().is(sym::BANG) => {
                    self.at += 2;
                    self.eat(sym::BRACKET)
                }
                Inside::Statements => self.construct(ConstructKind::Statement, Self::statement),
                Inside::Members => self.member(),
                Inside::Expressions | Inside::Fragment(Class::Expr) => self.expr(true),
                Inside::Initializers => self.initializer(),
                Inside::Arms => self.construct(ConstructKind::Branch, Self::arm),
                Inside::Parameters => self.attributes() && self.function_parameter(),
                Inside::NamedFields | Inside::TupleFields => self.field(inside),
                Inside::Variants => self.variant(),
                Inside::FieldPath if start > first => self.member_name(),
                Inside::FieldPath => self.ty(true),
                Inside::Fragment(class) if start == first => self.longest(class).is_some(),
                _ => self.anything(),
            };
            if self.at == start {
                match self.token().kind {
                    Kind::Open => self.skip(Inside::Unknown),
                    _ => self.note(Role::Unknown) && self.bump(),
                };
            }
        }
    }

    /// A type, if one reaches further than a statement does.
    fn anything(&mut self) -> bool {
        let reach = |class| Scanner::new(self.tokens, self.at).longest(class);
        let is_type = self.token().kind != Kind::Open
            && !self.next().is_close()
            && reach(Class::Ty) > reach(Class::Stmt);
        match is_type {
            true => self.ty(true),
            false => self.construct(ConstructKind::Statement, Self::statement),
        }
    }

    fn member(&mut self) -> bool {
        self.is_member = true;
        let fits = self.item();
        self.is_member = false;
        fits
    }

    fn initializer(&mut self) -> bool {
        self.attributes();
        if self.at_identifier() || self.is_kind(Kind::Literal) {
            if !self.next().is(sym::COLON) {
                return self.note(Role::ShorthandValue) && self.bump();
            }
            self.note(Role::Member);
            self.at += 2;
        }
        self.expr(true)
    }

    fn arm(&mut self) -> bool {
        self.attributes()
            && self.pattern()
            && (!self.eat(sym::IF) || self.expr(true) || self.expr(false))
            && self.eat(sym::FAT_ARROW)
            && self.expression_statement()
    }

    fn function_parameter(&mut self) -> bool {
        let mut at = self.at;
        while matches!(self.tokens[at].sym, sym::AND | sym::MUT)
            || self.tokens[at].kind == Kind::Lifetime
        {
            at = after(self.tokens, at);
        }
        let is_receiver = self.tokens[at].is(sym::SELF) && !self.tokens[at + 1].is(sym::PATH_SEP);
        if is_receiver {
            self.at = at;
            self.note(Role::Binding);
            self.bump();
        }
        (is_receiver || self.alternative()) && self.eat(sym::COLON) && self.ty(true)
    }

    fn field(&mut self, inside: Inside) -> bool {
        self.attributes()
            && self.visibility()
            && (inside == Inside::TupleFields || (self.member_name() && self.eat(sym::COLON)))
            && self.ty(true)
    }

    fn variant(&mut self) -> bool {
        self.attributes() && self.visibility() && self.member_name() && {
            self.fields();
            !self.eat(sym::EQ) || self.expr(true)
        }
    }

    fn member_name(&mut self) -> bool {
        self.at_identifier() && self.note(Role::Member) && self.bump()
    }

    /// Passes the fields of a struct or a variant, if they stand here.
    pub(super) fn fields(&mut self) -> bool {
        match self.sym() {
            sym::PAREN => self.skip(Inside::TupleFields),
            sym::BRACE => self.skip(Inside::NamedFields),
            _ => false,
        }
    }
}
