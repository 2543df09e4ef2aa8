//! The attributes that rustc would not know, and that so cannot stay in the program.
//!
//! A later `#[apply]` may read the same attributes. For that one they are *handed on*, as in
//! `#[rustfmt::extend_syntax(skip)]`, since rustc accepts any attribute of a tool and ignores it.

use super::entry::{Entry, Given};
use super::member::Member;
use super::write::{Edit, edited, push_code, push_element, reopen, with_parts};
use crate::language::{Compiled, Sort};
use crate::tokens::{Arena, Symbol, Token, close_group, sym, unwrapped};
use crate::util::loops::SliceLoops;

pub(super) const HANDED_ON: &str = "rustfmt::extend_syntax";

pub struct OwnAttributes {
    /// The name under which options are addressed to the derive or attribute.
    address: Symbol,
    /// The attributes that an earlier `#[apply]` has handed on.
    inherited: Vec<Symbol>,
    /// What hands one on in turn, with a `$` in its place. It is empty if none is to be.
    handing_on: Vec<Token>,
}

impl OwnAttributes {
    pub(super) fn new(
        address: Symbol,
        inherited: Vec<Symbol>,
        members: &[Member],
        compiled: &Compiled,
        arena: &mut Arena,
    ) -> Self {
        let mut handing_on = Vec::new();
        if compiled.attributes.len() + inherited.len() > 0
            && has_later_reader(members, address, compiled.sort)
        {
            push_code(&mut handing_on, &format!("{HANDED_ON}($)"), arena);
        }
        OwnAttributes { address, inherited, handing_on }
    }

    pub(super) fn address(&self) -> Symbol {
        self.address
    }

    pub(super) fn is_inherited(&self, key: Symbol) -> bool {
        self.inherited.contains(&key)
    }

    /// Whether rustc would not know an attribute, since it is this macro's own or an earlier one's.
    fn is_own(&self, key: Symbol, compiled: &Compiled) -> bool {
        compiled.attributes.contains(&key) || self.is_inherited(key)
    }

    /// The first use of each of the own attributes of `compiled`.
    pub fn first_uses(&self, members: &[Member], compiled: &Compiled) -> Vec<Token> {
        let mut found = Vec::<Token>::new();
        for member in if compiled.attributes.is_empty() { &[][..] } else { members } {
            for attribute in member.attributes() {
                let is_new = !self.is_inherited(attribute.key)
                    && !found.any(|earlier| earlier.is(attribute.word.sym));
                if is_new && compiled.attributes.contains(&attribute.key) {
                    found.push(*attribute.word);
                }
            }
        }
        found
    }

    /// The attributes of a member that are neither options nor own attributes of `compiled`.
    pub fn others(&self, member: &Member, compiled: &Compiled) -> Vec<Token> {
        member
            .picked(&|attribute| attribute.key != sym::MBE && !self.is_own(attribute.key, compiled))
    }

    /// Appends what is left of one attribute of a member.
    pub(super) fn push_kept(
        &self,
        attribute: &Entry<'_>,
        compiled: &Compiled,
        output: &mut Vec<Token>,
    ) {
        let (tokens, inside) = (attribute.tokens, 2..attribute.tokens.len() - 1);
        match self.rest_of(&Entry::read(&tokens[inside.clone()]), compiled) {
            Some(rest) if rest.is_empty() => {}
            Some(rest) => output.append(&mut edited(tokens, &[Edit(inside, rest)])),
            None => output.extend_from_slice(tokens),
        }
    }

    /// What is left of an attribute, unless that is all of it.
    pub(super) fn rest_of(&self, attribute: &Entry<'_>, compiled: &Compiled) -> Option<Vec<Token>> {
        if self.is_own(attribute.key, compiled) {
            return Some(with_parts(&self.handing_on, &[attribute.tokens]));
        }
        if attribute.word.is(sym::EXTEND_SYNTAX) && attribute.is(HANDED_ON) {
            return self.handing_on.is_empty().then(Vec::new);
        }
        let is_options = attribute.key == sym::MBE;
        let Given::List(list) = attribute.given else { return None };
        if !is_options && attribute.key != sym::CFG_ATTR {
            return None;
        }
        let written = unwrapped(attribute.tokens);
        let mut rest = written[..written.len() - list.len()].to_vec();
        let open = reopen(&mut rest, list[0]);
        let (mut is_changed, mut is_needed) = (false, false);
        let entries = attribute.entries();
        for place in 0..entries.len() {
            let entry = &entries[place];
            let is_predicate = place == 0 && !is_options;
            let changed = match is_options {
                true => entry.word.is(self.address).then(Vec::new),
                false if is_predicate => None,
                false => self.rest_of(entry, compiled),
            };
            let tokens = changed.as_deref().unwrap_or(entry.tokens);
            is_changed |= changed.is_some();
            is_needed |= !is_predicate && !tokens.is_empty();
            push_element(&mut rest, open + 1, tokens);
        }
        close_group(&mut rest, open);
        is_changed.then(|| if is_needed { rest } else { Vec::new() })
    }
}

/// Whether an `#[apply]` or an `#[mbe]` is still to come that may read attributes. After a derive, what is named
/// like a macro is taken for one, whose pattern may allow no attributes on fields.
fn has_later_reader(members: &[Member], address: Symbol, sort: Sort) -> bool {
    let is_capital = |word: Symbol| word.text().starts_with(char::is_uppercase);
    let may_read = |applied: &Entry<'_>| {
        sort != Sort::Derive || !is_capital(address) || is_capital(applied.word.sym)
    };
    let is_apply = |attribute: &Entry<'_>| *attribute.word.sym.text() == *"apply";
    let applies = |attribute: &Entry<'_>| is_apply(attribute) && attribute.entries().any(may_read);
    let derives = |attribute: &Entry<'_>| {
        attribute.key == sym::MBE && attribute.entries().any(|derive| !derive.word.is(address))
    };
    let on_item = members[0].attributes();
    if sort == Sort::Derive && on_item.any(derives) && !on_item.any(is_apply) {
        return true;
    }
    members.any(|member| member.attributes().any(applies))
}
