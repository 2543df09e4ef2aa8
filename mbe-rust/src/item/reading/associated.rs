//! Reads an `impl` or a trait, with its types and constants.

use super::{ItemReader, type_fragment};
use crate::item::member::Member;
use crate::item::outline::{Outline, outside_angles};
use crate::language::MemberKind;
use crate::tokens::{Error, Token, after, sym};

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
        let mut at = self.inner_attributes(&mut block, open);
        self.add(0, block, &[]);
        while !tokens[at].is_close() {
            let start = at;
            match Outline::read(tokens, at) {
                Ok(function) if tokens[function.keyword].is(sym::FN) => {
                    at = function.end;
                    self.read_function(&function)?;
                }
                _ => {
                    let mut other = self.member(MemberKind::Other, &mut at);
                    let end = other_member_end(tokens, at);
                    self.read_associated(&mut other, at, end);
                    (other.hidden, at) = (tokens[start..end].to_vec(), end);
                    self.add(0, other, &tokens[start..end]);
                }
            }
        }
        Ok(())
    }

    /// Reads the parts of the member in `at..end`, if it is a type or a constant.
    fn read_associated(&mut self, member: &mut Member, at: usize, end: usize) {
        let (tokens, is_impl) = (self.tokens, self.keyword.is(sym::IMPL));
        if end < at + 3 || !tokens[end - 1].is(sym::SEMI) {
            return;
        }
        let ends_type: fn(&[Token], usize) -> bool =
            |tokens, at| tokens[at].ch == b'=' || matches!(tokens[at].sym, sym::SEMI | sym::WHERE);
        let equals = outside_angles(tokens, at, ends_type).min(end - 1);
        let has_value = is_impl && tokens[equals].ch == b'=';
        match (tokens[at].sym, Outline::read(tokens, at)) {
            (sym::TYPE, Ok(outline)) => {
                member.generics = self.generics(&outline);
                if has_value {
                    member.ty = type_fragment(
                        &tokens[equals + 1..outside_angles(tokens, equals + 1, ends_type)],
                    );
                }
            }
            (sym::CONST, _) if equals > at + 3 => {
                member.ty = type_fragment(&tokens[at + 3..equals]);
                member.discriminant = has_value.then(|| tokens[equals + 1..end - 1].to_vec());
            }
            _ => return,
        }
        (member.keyword, member.name) = (Some(tokens[at]), tokens[at + 1]);
    }
}

/// Where the constant, type or macro call at `at` ends.
fn other_member_end(tokens: &[Token], mut at: usize) -> usize {
    let is_macro = !tokens[at].sym.is_reserved() || tokens[at].sym.is_path_keyword();
    while !tokens[at].is_close() {
        let is_last = tokens[at].is(sym::SEMI) || (is_macro && tokens[at].is(sym::BRACE));
        at = after(tokens, at);
        if is_last {
            break;
        }
    }
    at
}
