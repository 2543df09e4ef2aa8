//! Reads what any member may begin with: attributes, under `cfg`, a visibility and generics.

use super::ItemReader;
use crate::item::entry::{Entry, attributes, is_attribute};
use crate::item::generics::{Generics, read_parameters};
use crate::item::member::Member;
use crate::item::outline::{Outline, past_visibility};
use crate::item::own_attributes::HANDED_ON;
use crate::language::MemberKind;
use crate::tokens::{after, opener, push_group, sym, unwrapped};

impl ItemReader<'_> {
    /// Reads all that stands before the head of an item.
    pub fn outlined(&mut self, kind: MemberKind, outline: &Outline) -> Member {
        let (tokens, mut at) = (self.tokens, outline.attributes);
        let (mut member, keyword) = (self.member(kind, &mut at), tokens[outline.keyword]);
        member.qualifiers = tokens[outline.qualifiers..outline.keyword].to_vec();
        (member.keyword, member.name) =
            (Some(self.arena.copy(&keyword)), tokens[outline.keyword + 1]);
        member.generics = self.generics(outline);
        member
    }

    /// Reads outer attributes and a visibility, and moves `at` past them. What `cfg` removes is
    /// of the kind `Removed`.
    pub fn member(&mut self, kind: MemberKind, at: &mut usize) -> Member {
        let (tokens, mut member) = (self.tokens, Member::new(kind));
        while is_attribute(&tokens[*at..]) {
            *at = self.attribute(&mut member, *at, *at + 1);
        }
        let end = past_visibility(tokens, *at);
        (member.name, member.visibility) = (tokens[end], unwrapped(&tokens[*at..end]).to_vec());
        *at = end;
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

    /// Reads the inner attributes of the block at `open`, and gives the position after them.
    pub fn inner_attributes(&mut self, member: &mut Member, open: usize) -> usize {
        let mut at = open + 1;
        while matches!(&self.tokens[at..], [pound, bang, open, ..] if pound.is(sym::POUND) && bang.is(sym::BANG) && open.is(sym::BRACKET))
        {
            at = self.attribute(member, at, at + 2);
        }
        at
    }

    fn attribute(&mut self, member: &mut Member, pound: usize, open: usize) -> usize {
        let (tokens, end) = (self.tokens, after(self.tokens, open));
        self.attribute_places.push(pound);
        let entry = Entry::read(&tokens[open + 1..end - 1]);
        if entry.is_doc_text() || self.stays(member, &entry, pound, true) {
            member.attributes.push(tokens[pound]);
            member.attributes.extend_from_slice(&tokens[open..end]);
        }
        end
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
