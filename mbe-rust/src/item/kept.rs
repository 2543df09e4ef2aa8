//! The item as it stays in the program: less the attributes that rustc would not know.
//!
//! A later `#[apply]` may read the same attributes. For that one they are *handed on*, as in
//! `#[rustfmt::extend_syntax(skip)]`, since rustc accepts any attribute of a tool and ignores it.

use super::entry::{Entry, Given};
use super::member::{Item, Member};
use super::write::{Edit, edited, push_element, reopen, with_parts};
use crate::language::Compiled;
use crate::tokens::{Symbol, Token, after, close_group, sym, unwrapped};
use crate::util::loops::SliceLoops;

pub(super) const HANDED_ON: &str = "rustfmt::extend_syntax";

impl Item {
    /// Whether an `#[apply]` is still to come that may read attributes. On a type, what is named
    /// like a macro is taken for one, whose pattern may allow no attributes on fields.
    pub(super) fn has_later_reader(&self) -> bool {
        let is_capital = |word: Symbol| word.text().starts_with(char::is_uppercase);
        let may_read = |applied: &Entry<'_>| {
            !self.is_type() || !is_capital(self.address) || is_capital(applied.word.sym)
        };
        let applies = |attribute: &Entry<'_>| {
            *attribute.word.sym.text() == *"apply" && attribute.entries().any(may_read)
        };
        self.members.any(|member| member.attributes().any(applies))
    }

    /// Whether rustc would not know an attribute, since it is this macro's own or an earlier one's.
    fn is_own(&self, key: Symbol, compiled: &Compiled) -> bool {
        compiled.attributes.contains(&key) || self.inherited.contains(&key)
    }

    /// The item as written, less the options and the own attributes of `compiled`.
    pub fn kept(&self, compiled: &Compiled) -> Vec<Token> {
        let (tokens, mut edits) = (&self.tokens, Vec::new());
        for &pound in &self.attribute_places {
            let open = pound + 1 + tokens[pound + 1].is(sym::BANG) as usize;
            let end = after(tokens, open);
            match self.rest_of(&Entry::read(&tokens[open + 1..end - 1]), compiled) {
                Some(rest) if rest.is_empty() => edits.push(Edit(pound..end, rest)),
                Some(rest) => edits.push(Edit(open + 1..end - 1, rest)),
                None => {}
            }
        }
        edited(&tokens[..tokens.len() - 1], &edits)
    }

    /// The first use of each of the own attributes of `compiled`.
    pub fn own_attributes(&self, compiled: &Compiled) -> Vec<Token> {
        let mut found = Vec::<Token>::new();
        for member in if compiled.attributes.is_empty() { &[][..] } else { &self.members } {
            for attribute in member.attributes() {
                let is_new = !self.inherited.contains(&attribute.key)
                    && !found.any(|earlier| earlier.is(attribute.word.sym));
                if is_new && compiled.attributes.contains(&attribute.key) {
                    found.push(*attribute.word);
                }
            }
        }
        found
    }

    /// The attributes of a member that are neither options nor own attributes of `compiled`.
    pub fn foreign_attributes(&self, member: &Member, compiled: &Compiled) -> Vec<Token> {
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
