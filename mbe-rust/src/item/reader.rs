//! Reads what every member has: attributes, under `cfg`, and a visibility.

use super::entry::{Entry, is_attribute};
use super::member::{Item, Member};
use super::outline::past_visibility;
use crate::language::MemberKind;
use crate::loops::SliceLoops;
use crate::tokens::{Arena, Class, Token, after, opener, push_group, sym, unwrapped};

/// How many predicates rustc is asked at once. Each doubles the calls that are written for it.
const MOST_ASKED: usize = 5;

/// What is known of the `cfg` predicates in an item, in the order in which they first stand.
#[derive(Default)]
pub struct Conditions {
    pub answers: Vec<bool>,
    /// The next ones, which have no answer yet.
    pub questions: Vec<Vec<Token>>,
    texts: Vec<String>,
}

impl Conditions {
    fn holds(&mut self, predicate: &[Token], arena: &Arena) -> Option<bool> {
        let mut text = String::new();
        for token in predicate {
            text += &arena.text(token)?;
        }
        let known = self.texts.position(|other| *other == text);
        let place = known.unwrap_or(self.texts.len());
        if known.is_none() && self.questions.len() < MOST_ASKED {
            self.texts.push(text);
            if place >= self.answers.len() {
                self.questions.push(predicate.to_vec());
            }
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

    /// Acts on a `cfg` or a `cfg_attr`, and says whether the entry stays as it is. One that does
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
        let (applies, pound_token) = (applies && holds == Some(true), self.tokens[pound]);
        for entry in given {
            if self.stays(member, entry, pound, applies) && applies {
                member.attributes.push(pound_token);
                let open = opener(sym::BRACKET, pound_token.origin);
                push_group(&mut member.attributes, open, entry.tokens);
            }
        }
        holds.is_none()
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
