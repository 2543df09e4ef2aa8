//! An item once it has been read. Nothing changes it after that.

use super::as_written::AsWritten;
use super::member::Member;
use super::member_tree::MemberTree;
use super::own_attributes::OwnAttributes;
use crate::language::{Compiled, MemberKind};
use crate::tokens::{Symbol, Token, sym};

pub struct Item {
    keyword: Token,
    arguments: Vec<Token>,
    written: AsWritten,
    members: MemberTree,
    own_attributes: OwnAttributes,
}

impl Item {
    pub(super) fn new(
        keyword: Token,
        arguments: Vec<Token>,
        written: AsWritten,
        members: MemberTree,
        own_attributes: OwnAttributes,
    ) -> Self {
        Item { keyword, arguments, written, members, own_attributes }
    }

    /// `struct`, `fn`, `impl` or the like.
    #[inline(always)]
    pub(super) fn keyword(&self) -> &Token {
        &self.keyword
    }

    /// What the attribute or derive was given in parentheses, with them.
    pub(super) fn arguments(&self) -> &[Token] {
        &self.arguments
    }

    pub(super) fn written(&self) -> &AsWritten {
        &self.written
    }

    #[inline(always)]
    pub fn members(&self) -> &MemberTree {
        &self.members
    }

    #[inline(always)]
    pub fn own_attributes(&self) -> &OwnAttributes {
        &self.own_attributes
    }

    /// The member that is the item itself.
    pub(super) fn root(&self) -> &Member {
        &self.members[0]
    }

    pub fn name(&self) -> Token {
        self.members[0].name
    }

    /// The name under which options are addressed to the derive or attribute.
    pub fn address(&self) -> Symbol {
        self.own_attributes.address()
    }

    /// Whether a `cfg` of its own removes it.
    pub fn is_removed(&self) -> bool {
        self.root().kind == MemberKind::Removed
    }

    pub fn is_type(&self) -> bool {
        matches!(self.keyword.sym, sym::STRUCT | sym::ENUM | sym::UNION)
    }

    /// As it stays in the program: less the options and the own attributes of `compiled`.
    pub fn kept(&self, compiled: &Compiled) -> Vec<Token> {
        self.written.without(&self.own_attributes, compiled)
    }
}
