//! Reads what every member has: attributes, under `cfg`, and a visibility.

use super::entry::{Entry, attributes, is_attribute};
use super::generics::{Generics, read_parameters};
use super::kept::HANDED_ON;
use super::member::{Item, Member};
use super::outline::{Outline, past_visibility};
use crate::language::MemberKind;
use crate::tokens::{Arena, Class, Token, after, opener, push_group, sym, unwrapped};
use crate::util::text_set::TextSet;

/// What is known of the `cfg` predicates in an item, in the order in which they first stand.
pub struct Conditions {
    answers: Vec<bool>,
    /// Those that have no answer yet.
    pub questions: Vec<Vec<Token>>,
    texts: TextSet,
}

impl Conditions {
    pub fn new(answers: Vec<bool>) -> Self {
        Conditions { answers, questions: Vec::new(), texts: TextSet::new() }
    }

    fn holds(&mut self, predicate: &[Token], arena: &Arena) -> Option<bool> {
        let mut text = String::new();
        for token in predicate {
            text += &arena.text(token)?;
        }
        let place = self.texts.number(&text) as usize;
        if place == self.answers.len() + self.questions.len() {
            self.questions.push(predicate.to_vec());
        }
        self.answers.get(place).copied()
    }
}

pub(super) struct ItemReader<'r> {
    pub item: Item,
    pub tokens: &'r [Token],
    pub arena: &'r mut Arena,
    pub conditions: &'r mut Conditions,
}

impl ItemReader<'_> {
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
        self.item.attribute_places.push(pound);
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
                    if !self.item.inherited.contains(&inherited.key) {
                        self.item.inherited.push(inherited.key);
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

    /// Adds a member of `parent`, to which the tokens in `written` belong, and gives its place.
    pub fn add(&mut self, parent: usize, member: Member, written: &[Token]) -> usize {
        let place = self.item.members.len();
        self.own(place, written);
        self.own(place, &[member.name]);
        self.item.members.push(Member { parent, ..member });
        if place > 0 {
            self.item.members[parent].children.push(place);
        }
        place
    }

    pub fn own(&mut self, place: usize, tokens: &[Token]) {
        let owners = &mut self.item.owners;
        owners.resize(self.arena.len(), 0);
        for token in tokens {
            owners[token.origin as usize] = place;
        }
    }
}

/// A type as one term.
pub(super) fn type_fragment(ty: &[Token]) -> Vec<Token> {
    let (inside, mut fragment) = (unwrapped(ty), Vec::new());
    let origin = inside.first().map_or(0, |first| first.origin);
    let open = Token { content: Class::Ty.content(), ..opener(sym::FRAGMENT, origin) };
    push_group(&mut fragment, open, inside);
    fragment
}
