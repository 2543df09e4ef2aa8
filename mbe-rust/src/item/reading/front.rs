//! Reads what any member may begin with: attributes, under `cfg`, a visibility and generics.

use super::ItemReader;
use crate::item::entry::{Entry, attributes};
use crate::item::generics::{Generics, read_parameters};
use crate::item::member::Member;
use crate::item::outline::{Outline, past_visibility};
use crate::item::own_attributes::HANDED_ON;
use crate::language::MemberKind;
use crate::tokens::{Cursor, opener, push_group, sym, unwrapped};

impl ItemReader<'_> {
    /// Reads all that stands before the head of an item.
    pub fn outlined(&mut self, kind: MemberKind, outline: &Outline) -> Member {
        let (tokens, mut cursor) = (self.tokens, Cursor::new(self.tokens, outline.attributes));
        let mut member = self.member(kind, &mut cursor);
        member.qualifiers = tokens[outline.qualifiers..outline.keyword].to_vec();
        member.keyword = Some(self.arena.copy(&tokens[outline.keyword]));
        member.name = *outline.name(tokens);
        member.generics = self.generics(outline);
        member
    }

    /// Reads outer attributes and a visibility, and moves `cursor` past them. What `cfg` removes is
    /// of the kind `Removed`.
    pub fn member(&mut self, kind: MemberKind, cursor: &mut Cursor<'_>) -> Member {
        let mut member = Member::new(kind);
        while cursor.is(sym::POUND) && cursor.next().is(sym::BRACKET) {
            let pound = cursor.bump();
            self.attribute(&mut member, pound, cursor.bump());
        }
        let visibility = *cursor;
        *cursor = past_visibility(visibility);
        (member.name, member.visibility) =
            (*cursor.token(), unwrapped(visibility.up_to(*cursor)).to_vec());
        member
    }

    /// The generics of an item, less the parameters that `cfg` removes.
    pub fn generics(&mut self, outline: &Outline) -> Generics {
        let where_clause = self.tokens[outline.where_clause..outline.body].to_vec();
        let mut generics = Generics { parameters: Vec::new(), where_clause };
        for parameter in read_parameters(self.tokens, outline.generics) {
            let mut judged = Member::new(MemberKind::Other);
            for attribute in attributes(&parameter.tokens) {
                self.stays(&mut judged, &attribute, outline.generics, true);
            }
            if judged.kind != MemberKind::Removed {
                generics.parameters.push(parameter);
            }
        }
        generics
    }

    /// Reads the inner attributes of a block, and gives what follows them.
    pub fn inner_attributes<'t>(&mut self, member: &mut Member, block: Cursor<'t>) -> Cursor<'t> {
        let mut cursor = block.inside();
        while let Some(brackets) = cursor.attribute().filter(|brackets| brackets.follows(sym::BANG))
        {
            self.attribute(member, cursor, brackets);
            cursor = brackets.next();
        }
        cursor
    }

    fn attribute(&mut self, member: &mut Member, pound: Cursor<'_>, brackets: Cursor<'_>) {
        self.attribute_places.push(pound.at());
        let entry = Entry::read(&self.tokens[brackets.contents()]);
        if entry.is_doc_text() || self.stays(member, &entry, pound.at(), true) {
            member.attributes.push(*pound.token());
            member.attributes.extend_from_slice(brackets.term());
        }
    }

    /// Acts on a `cfg`, a `cfg_attr` or what was handed on, and says whether the entry stays as it is. One that does
    /// not apply is still read, so that predicates are numbered alike whatever the answers.
    fn stays(
        &mut self,
        member: &mut Member,
        entry: &Entry<'_>,
        pound: usize,
        applies: bool,
    ) -> bool {
        let entries = match entry.key {
            sym::CFG | sym::CFG_ATTR => entry.entries(),
            _ if entry.word.is(sym::EXTEND_SYNTAX) && entry.is(HANDED_ON) => {
                for inherited in if applies { entry.entries() } else { Vec::new() } {
                    if !self.inherited.contains(&inherited.key) {
                        self.inherited.push(inherited.key);
                    }
                    self.push_attribute(member, &inherited, pound);
                }
                return false;
            }
            _ => return true,
        };
        let [predicate, given @ ..] = &entries[..] else { return true };
        let holds = self.conditions.holds(predicate.tokens, self.arena);
        if entry.key == sym::CFG {
            if applies && holds == Some(false) {
                member.kind = MemberKind::Removed;
            }
            return true;
        }
        let applies = applies && holds == Some(true);
        for entry in given {
            if self.stays(member, entry, pound, applies) && applies {
                self.push_attribute(member, entry, pound);
            }
        }
        holds.is_none()
    }

    /// Gives a member an entry of another attribute as an attribute of its own.
    fn push_attribute(&self, member: &mut Member, entry: &Entry<'_>, pound: usize) {
        let pound = self.tokens[pound];
        member.attributes.push(pound);
        push_group(&mut member.attributes, opener(sym::BRACKET, pound.origin), entry.tokens);
    }
}
