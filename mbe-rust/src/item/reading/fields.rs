//! Reads the variants and fields of a struct, an enum or a union.

use super::{ItemReader, type_fragment};
use crate::item::outline::{Outline, next_comma};
use crate::language::MemberKind;
use crate::scan::Scanner;
use crate::tokens::{Class, Error, Kind, Token, after, sym};
use proc_macro2::Literal;

impl ItemReader<'_> {
    pub(super) fn read_type(&mut self, outline: &Outline) -> Result<(), Error> {
        let root = self.outlined(MemberKind::Type, outline);
        self.add(0, root, &[]);
        let is_tuple = self.tokens[outline.head].is(sym::PAREN);
        if self.keyword.is(sym::ENUM) && self.tokens[outline.body].is(sym::BRACE) {
            return self.read_variants(outline.body);
        }
        self.read_fields(0, if is_tuple { outline.head } else { outline.body })?;
        Ok(())
    }

    fn read_variants(&mut self, open: usize) -> Result<(), Error> {
        let (tokens, mut at) = (self.tokens, open + 1);
        self.members[0].open = Some(tokens[open]);
        while !tokens[at].is_close() {
            let start = at;
            let variant = self.member(MemberKind::Variant, &mut at);
            if tokens[at].kind != Kind::Ident {
                return Err(self.no_member(&tokens[at]));
            }
            let head = &tokens[start..at + 1 + tokens[at + 1].is_delimiter() as usize];
            let variant = self.add(0, variant, head);
            at = self.read_fields(variant, at + 1)?;
            if tokens[at].is(sym::EQ) {
                let start = at + 1;
                at = discriminant_end(tokens, start);
                self.members[variant].discriminant = Some(tokens[start..at].to_vec());
            }
            at += tokens[at].is(sym::COMMA) as usize;
        }
        Ok(())
    }

    /// Reads the fields of `owner`, if any stand at `open`, and gives the position after them.
    fn read_fields(&mut self, owner: usize, open: usize) -> Result<usize, Error> {
        let tokens = self.tokens;
        let is_named = tokens[open].is(sym::BRACE);
        let member = &mut self.members[owner];
        if !is_named && !tokens[open].is(sym::PAREN) {
            member.shape = Some("unit");
            return Ok(open);
        }
        member.shape = Some(if is_named { "named" } else { "tuple" });
        member.open = Some(tokens[open]);
        let mut at = open + 1;
        while !tokens[at].is_close() {
            let start = at;
            let mut field = self.member(MemberKind::Field, &mut at);
            if is_named && !(tokens[at].kind == Kind::Ident && tokens[at + 1].ch == b':') {
                return Err(self.no_member(&tokens[at]));
            }
            let ty = at + if is_named { 2 } else { 0 };
            at = next_comma(tokens, ty);
            field.ty = type_fragment(&tokens[ty..at]);
            if !is_named {
                field.name = self.index(owner, &tokens[open], &field.ty[1]);
            }
            self.add(owner, field, &tokens[start..at]);
            at += tokens[at].is(sym::COMMA) as usize;
        }
        Ok(after(tokens, open))
    }

    /// The number of the next field of a tuple. It is placed at the type, but is in the scope of
    /// whoever wrote the parentheses, since a macro may have been handed the type.
    fn index(&mut self, owner: usize, open: &Token, ty: &Token) -> Token {
        let mut span = self.arena.span(open);
        // Outside the compiler, a span cannot move and keep its hygiene.
        if proc_macro::is_available() {
            span = span.located_at(self.arena.span(ty));
        }
        let number = self.members[owner].children.len();
        self.arena.literal(Literal::usize_unsuffixed(number), span)
    }

    /// rustc has parsed what it gives a derive, but a tool may pass anything.
    fn no_member(&self, token: &Token) -> Error {
        Error::new(self.arena.span(token), "expected the name of a variant or a field")
    }
}

/// rustc has parsed the expression at `at`, so what the scanner does not know is taken too.
fn discriminant_end(tokens: &[Token], at: usize) -> usize {
    let mut scanner = Scanner::new(tokens, at);
    scanner.old_names = true;
    let mut end = scanner.longest(Class::Expr).unwrap_or(at);
    while !tokens[end].is_close() && !tokens[end].is(sym::COMMA) {
        end = after(tokens, end);
    }
    end
}
