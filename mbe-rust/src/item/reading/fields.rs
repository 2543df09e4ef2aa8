//! Reads the variants and fields of a struct, an enum or a union.

use super::{ItemReader, type_fragment};
use crate::item::outline::Outline;
use crate::language::MemberKind;
use crate::scan::Scanner;
use crate::tokens::{Class, Cursor, Error, Kind, Token, sym};
use proc_macro2::Literal;

impl ItemReader<'_> {
    pub(super) fn read_type(&mut self, outline: &Outline) -> Result<(), Error> {
        let root = self.outlined(MemberKind::Type, outline);
        self.add(0, root, &[]);
        let (head, body) =
            (Cursor::new(self.tokens, outline.head), Cursor::new(self.tokens, outline.body));
        if self.keyword.is(sym::ENUM) && body.is(sym::BRACE) {
            return self.read_variants(body);
        }
        self.read_fields(0, if head.is(sym::PAREN) { head } else { body })?;
        Ok(())
    }

    fn read_variants(&mut self, list: Cursor<'_>) -> Result<(), Error> {
        self.members[0].open = Some(*list.token());
        let mut cursor = list.inside();
        while !cursor.is_end() {
            let start = cursor;
            let variant = self.member(MemberKind::Variant, &mut cursor);
            if cursor.kind() != Kind::Ident {
                return Err(self.no_member(cursor.token()));
            }
            let fields = cursor.next();
            let head =
                start.up_to(if fields.token().is_delimiter() { fields.inside() } else { fields });
            let variant = self.add(0, variant, head);
            cursor = self.read_fields(variant, fields)?;
            if cursor.eat(sym::EQ) {
                let value = cursor;
                cursor = discriminant_end(value);
                self.members[variant].discriminant = Some(value.up_to(cursor).to_vec());
            }
            cursor.eat(sym::COMMA);
        }
        Ok(())
    }

    /// Reads the fields of `owner`, if any stand at `list`, and gives what follows them.
    fn read_fields<'t>(&mut self, owner: usize, list: Cursor<'t>) -> Result<Cursor<'t>, Error> {
        let (member, is_named) = (&mut self.members[owner], list.is(sym::BRACE));
        if !is_named && !list.is(sym::PAREN) {
            member.shape = Some("unit");
            return Ok(list);
        }
        member.shape = Some(if is_named { "named" } else { "tuple" });
        member.open = Some(*list.token());
        let mut cursor = list.inside();
        while !cursor.is_end() {
            let start = cursor;
            let mut field = self.member(MemberKind::Field, &mut cursor);
            if is_named {
                let colon = cursor.next();
                if cursor.kind() != Kind::Ident || colon.token().ch != b':' {
                    return Err(self.no_member(cursor.token()));
                }
                cursor = colon.next_token();
            }
            let end = cursor.next_comma();
            field.ty = type_fragment(cursor.up_to(end));
            if !is_named {
                field.name = self.index(owner, list.token(), &field.ty[1]);
            }
            self.add(owner, field, start.up_to(end));
            cursor = end.next();
        }
        Ok(list.next())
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

/// rustc has parsed the expression, so what the scanner does not know is taken too.
fn discriminant_end(start: Cursor<'_>) -> Cursor<'_> {
    let mut scanner = Scanner::new(start.tokens(), start.at());
    scanner.old_names = true;
    start.moved_to(scanner.longest(Class::Expr).unwrap_or(start.at())).seek(&[sym::COMMA])
}
