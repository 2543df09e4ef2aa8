//! Reads an `impl` or a trait, with its types and constants.

use super::{ItemReader, type_fragment};
use crate::item::member::Member;
use crate::item::outline::Outline;
use crate::language::MemberKind;
use crate::tokens::{Cursor, Error, Token, sym};

impl ItemReader<'_> {
    /// Reads the head and the members of an `impl` or a trait.
    pub(super) fn read_block(&mut self, outline: &Outline) -> Result<(), Error> {
        let (tokens, open) = (self.tokens, outline.braces(self.tokens));
        if !tokens[open].is(sym::BRACE) {
            return Err(Error::new(self.arena.span(&tokens[open]), "expected members in braces"));
        }
        let mut block = self.outlined(MemberKind::Type, outline);
        let mut head = outline.head;
        if self.keyword.is(sym::TRAIT) {
            block.hidden = tokens[head..outline.where_clause].to_vec();
        } else {
            if let Some(separator) = outline.separator(tokens) {
                block.ty = type_fragment(&tokens[head..separator]);
                block.ty.push(tokens[separator]);
                head = separator + 1;
            }
            let ty = type_fragment(&tokens[head..outline.where_clause]);
            block.name = ty[1];
            block.ty.extend_from_slice(&ty);
        }
        block.open = Some(tokens[open]);
        let mut cursor = self.inner_attributes(&mut block, Cursor::new(tokens, open));
        self.add(0, block, &[]);
        while !cursor.is_end() {
            let start = cursor;
            match Outline::read(tokens, start.at()) {
                Ok(function) if tokens[function.keyword].is(sym::FN) => {
                    cursor = cursor.moved_to(function.end);
                    self.read_function(&function)?;
                }
                _ => {
                    let mut other = self.member(MemberKind::Other, &mut cursor);
                    let end = other_member_end(cursor);
                    self.read_associated(&mut other, cursor, end);
                    (other.hidden, cursor) = (start.up_to(end).to_vec(), end);
                    self.add(0, other, start.up_to(end));
                }
            }
        }
        Ok(())
    }

    /// Reads the parts of the member from `keyword` to `end`, if it is a type or a constant.
    fn read_associated(&mut self, member: &mut Member, keyword: Cursor<'_>, end: Cursor<'_>) {
        let (name, semicolon) = (keyword.next(), end.previous());
        if semicolon.at() <= name.at() || !semicolon.is(sym::SEMI) {
            return;
        }
        let ends_type: fn(&Token, Cursor<'_>) -> bool =
            |token, _| token.ch == b'=' || matches!(token.sym, sym::SEMI | sym::WHERE);
        let equals = keyword.moved_to(keyword.outside_angles(ends_type).at().min(semicolon.at()));
        let has_value = self.keyword.is(sym::IMPL) && equals.token().ch == b'=';
        let (ty, value) = (name.next_token().next_token(), equals.next_token());
        match (keyword.sym(), Outline::read(self.tokens, keyword.at())) {
            (sym::TYPE, Ok(outline)) => {
                member.generics = self.generics(&outline);
                if has_value {
                    member.ty = type_fragment(value.up_to(value.outside_angles(ends_type)));
                }
            }
            (sym::CONST, _) if ty.at() < equals.at() => {
                member.ty = type_fragment(ty.up_to(equals));
                member.discriminant = has_value.then(|| value.up_to(semicolon).to_vec());
            }
            _ => return,
        }
        (member.keyword, member.name) = (Some(*keyword.token()), *name.token());
    }
}

/// Where the constant, type or macro call at `start` ends.
fn other_member_end(start: Cursor<'_>) -> Cursor<'_> {
    let is_macro = !start.sym().is_reserved() || start.sym().is_path_keyword();
    start.seek(if is_macro { &[sym::SEMI, sym::BRACE] } else { &[sym::SEMI] }).next()
}
