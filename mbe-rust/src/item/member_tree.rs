//! The members of an item, and which of them a token belongs to.

use super::member::{FunctionParts, Member};
use crate::language::MemberKind;
use crate::tokens::{Token, sym};
use crate::util::loops::SliceLoops;
use std::ops::Deref;

/// A member's *place* is its index here. The item itself comes first.
pub struct MemberTree {
    list: Vec<Member>,
    /// For each origin, the member that its token belongs to.
    owners: Vec<usize>,
    /// The first origin that is not of the input.
    first_computed: u32,
}

impl Deref for MemberTree {
    type Target = [Member];

    fn deref(&self) -> &[Member] {
        &self.list
    }
}

impl MemberTree {
    pub(super) fn new(list: Vec<Member>, owners: Vec<usize>, first_computed: u32) -> Self {
        MemberTree { list, owners, first_computed }
    }

    pub(super) fn depth_of(&self, place: usize) -> usize {
        (place > 0) as usize + (self.list[place].parent > 0) as usize
    }

    /// Whether a token was made after the input was loaded.
    #[inline(always)]
    pub(super) fn is_computed(&self, token: &Token) -> bool {
        token.origin >= self.first_computed
    }

    /// Whether a token is the very name of a member, other than the item itself.
    pub(super) fn is_name_of_member(&self, token: &Token) -> bool {
        self.owner(token)
            .is_some_and(|place| place > 0 && self.list[place].name.origin == token.origin)
    }

    /// The place of the member that a token of the shape belongs to.
    pub(super) fn owner(&self, token: &Token) -> Option<usize> {
        let is_callers = token.is_callers() && token.origin != 0 && !token.is_invisible();
        if is_callers { self.owners.get(token.origin as usize).copied() } else { None }
    }

    /// The member that these tokens of the shape belong to.
    pub fn member_of(&self, tokens: &[Token]) -> Option<&Member> {
        let is_callers =
            |token: &Token| token.is_callers() && token.origin != 0 && !token.is_invisible();
        Some(&self.list[self.owner(tokens.find(is_callers)?)?])
    }

    /// The function whose `body`, as a pattern sees it, opens with this token.
    pub(super) fn body_at(&self, open: &Token) -> Option<(&Member, &FunctionParts)> {
        let member = &self.list[self.owner(open).filter(|_| open.is(sym::BRACE))?];
        let function = member.function.as_ref()?;
        (function.binding_body[0].origin == open.origin).then_some((member, function))
    }

    /// The member that has the generics of this one: itself, its function or its type.
    pub fn generic_member<'i>(&'i self, member: &'i Member) -> &'i Member {
        match member.kind {
            MemberKind::Function => member,
            MemberKind::Other if member.keyword.is_some() => member,
            MemberKind::Parameter | MemberKind::Receiver => &self.list[member.parent],
            _ => &self.list[0],
        }
    }

    /// The type parameters, and then each path through one in a field or a parameter.
    pub fn generic_types(&self, member: &Member) -> Vec<Vec<Token>> {
        let (owner, mut found) = (self.generic_member(member), Vec::new());
        for &name in &owner.generics.type_names() {
            found.push(vec![name]);
        }
        for inner in &self.list {
            if owner.function.is_none() || std::ptr::eq(self.generic_member(inner), owner) {
                owner.generics.add_paths(&inner.ty, &mut found);
            }
        }
        found
    }
}
