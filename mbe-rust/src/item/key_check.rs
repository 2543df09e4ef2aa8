//! Refuses the options and the own attributes that no rule would read.

use super::entry::{Entry, Given, is_attribute};
use super::keys::{KeyWording, options};
use super::member::Member;
use super::model::Item;
use super::shape::View;
use crate::language::{Asked, Compiled, Key, MemberKind};
use crate::tokens::{Arena, Error, Kind, Symbol, Token, sym};
use crate::util::loops::{RangeLoops, SliceLoops, chained};
use crate::util::suggest::{listed, nearest, quoted};

/// Refuses any option, or any part of an own attribute, that would not be read.
pub fn check_keys(
    item: &Item,
    compiled: &Compiled,
    views: &[View],
    arena: &Arena,
) -> Result<(), Error> {
    let (members, address) = (item.members(), item.address());
    for place in 0..members.len() {
        let member = &members[place];
        let is_removed = |member: &Member| member.kind == MemberKind::Removed;
        if member.attributes.is_empty() || is_removed(member) || is_removed(&members[member.parent])
        {
            continue;
        }
        let names = KeyWording { address, is_option: true };
        let mut check = KeyCheck { item, compiled, member, arena, names, seen: Vec::new() };
        check.addresses(place > 0)?;
        for option in options(member, address) {
            check.entry(&option, &[])?;
        }
        (check.names.is_option, check.seen) = (false, Vec::new());
        for attribute in member.attributes() {
            let is_matched = |view: &View| {
                !matches!(member.kind, MemberKind::Receiver | MemberKind::Other)
                    && view.0[members.depth_of(place)].rank(&attribute).is_some()
            };
            if attribute.key == sym::CFG_ATTR {
                check.condition(&attribute)?;
            } else if compiled.attributes.contains(&attribute.key)
                && !item.own_attributes().is_inherited(attribute.key)
                && !views.any(is_matched)
            {
                check.entry(&attribute, &[])?;
            }
        }
    }
    Ok(())
}

/// Checks the options, or else the own attributes, of one member.
struct KeyCheck<'c> {
    item: &'c Item,
    compiled: &'c Compiled,
    member: &'c Member,
    arena: &'c Arena,
    names: KeyWording,
    seen: Vec<Vec<Symbol>>,
}

impl KeyCheck<'_> {
    /// Refuses the derive's name in an `#[mbe(…)]` if no options follow it as they should.
    fn addresses(&self, needs_options: bool) -> Result<(), Error> {
        let name = self.names.address;
        for attribute in self.member.attributes() {
            for entry in if attribute.key == sym::MBE { attribute.entries() } else { Vec::new() } {
                let is_sound = match entry.given {
                    Given::List(_) => true,
                    Given::Nothing => !needs_options,
                    Given::Value(_) | Given::Malformed => false,
                };
                if entry.word.is(name) && !is_sound {
                    let message = format!(
                        "`{name}` is given no options here\nhelp: write `#[mbe({name}(…))]`, or remove it"
                    );
                    return Err(Error::new(self.arena.span(entry.word), message));
                }
            }
        }
        Ok(())
    }

    /// Refuses a literal value that runs on into another key. An option may be any tokens, so there
    /// only a known key tells.
    fn lacks_comma(&self, value: &[Token], outer: &[Symbol]) -> Result<(), Error> {
        let ([first, Token { sym: sym::SEMI, .. }, word, ..] | [first, word, ..]) = value else {
            return Ok(());
        };
        if first.kind != Kind::Literal || !word.is_name() || word.sym.is_reserved() {
            return Ok(());
        }
        if self.names.is_option && !self.keys_in(outer).0.contains(&word.sym.to_string()) {
            return Ok(());
        }
        Err(Error::new(self.arena.span(word), format!("expected `,` before `{}`", word.sym)))
    }

    /// `outer` are the keys of the lists around the entry.
    fn entry(&mut self, entry: &Entry<'_>, outer: &[Symbol]) -> Result<(), Error> {
        let (path, is_option) = (chained(&[outer, &[entry.key]]), self.names.is_option);
        let (mut is_known, mut has_inner, mut asked) = (false, false, [false; 3]);
        for key in &self.compiled.keys {
            if key.is_option == is_option && key.path.starts_with(&path) {
                is_known = true;
                if self.applies(key) {
                    has_inner |= key.path.len() > path.len();
                    if key.path.len() == path.len() {
                        asked[key.asked as usize] = true;
                    }
                }
            }
        }
        let (is_flag, is_list) = (asked[Asked::Presence as usize], asked[Asked::Values as usize]);
        let takes_value = is_list || asked[Asked::Value as usize];
        let is_read = is_flag || takes_value;
        let lacks_value = match entry.given {
            Given::Nothing => !is_flag,
            Given::List([_, _]) => !is_option && !is_flag && !is_list,
            _ => false,
        };
        let names = &self.names;
        let called = || names.called(&path);
        let message = match entry.given {
            Given::Malformed if is_option => {
                format!("expected an option\nhelp: write `{}(flag, key = value)`", names.address)
            }
            Given::Malformed if outer.is_empty() => {
                format!("expected `(`, `=` or `]` after `{}`", entry.key)
            }
            Given::Malformed => {
                format!("expected `key`, `key = value` or `key(…)` in {}", names.called(outer))
            }
            _ if !is_known && (is_option || !outer.is_empty()) => self.unknown(entry.key, outer),
            // An attribute may be declared only to be removed.
            _ if !is_known && !self.is_written(entry.key) => return Ok(()),
            _ if !has_inner && !is_read => self.misplaced(&path),
            Given::List(_) if has_inner && !takes_value => {
                for inner in entry.entries() {
                    self.entry(&inner, &path)?;
                }
                return Ok(());
            }
            _ if !is_read => {
                format!(
                    "{} needs keys in parentheses\nhelp: it takes {}",
                    called(),
                    self.keys_in(&path).1
                )
            }
            _ if self.seen.contains(&path) && !is_list => {
                format!("{} is given twice", called())
            }
            _ if lacks_value => {
                format!(
                    "{} needs a value\nhelp: write `{}`\nnote: for a flag with no value, the rule must test it with `has`",
                    called(),
                    names.written(&path, names.value(&path))
                )
            }
            Given::Value(_) | Given::List(_) if !takes_value => {
                format!(
                    "{} takes no value\nhelp: write `{}`, or leave it out",
                    called(),
                    names.written(&path, "")
                )
            }
            _ => {
                if let Given::Value(value) = entry.given {
                    self.lacks_comma(value, outer)?;
                }
                if !self.seen.contains(&path) {
                    self.seen.push(path);
                }
                return Ok(());
            }
        };
        Err(Error::new(self.arena.span(entry.word), message))
    }

    /// Whether any rule writes an attribute of this name.
    fn is_written(&self, name: Symbol) -> bool {
        let raw = Symbol::new(&format!("r#{name}"));
        let source = &*self.compiled.source;
        (2..source.len()).has(|at| {
            is_attribute(&source[at - 2..]) && (source[at].is(name) || source[at].is(raw))
        })
    }

    /// Whether a key may be read on this member.
    fn applies(&self, key: &Key) -> bool {
        let is_for_item =
            key.is_option || key.keyword.is_none_or(|keyword| self.item.keyword().is(keyword));
        is_for_item
            && match (key.kind, self.member.kind) {
                (None, MemberKind::Receiver | MemberKind::Other) => false,
                (wanted, kind) => wanted.unwrap_or(kind) == kind,
            }
    }

    /// The keys that are read in the list at `outer`, and the same for a message.
    fn keys_in(&self, outer: &[Symbol]) -> (Vec<String>, String) {
        let mut names = Vec::new();
        for key in &self.compiled.keys {
            let is_inside = key.is_option == self.names.is_option && key.path.starts_with(outer);
            if is_inside && key.path.len() > outer.len() {
                let name = key.path[outer.len()].to_string();
                if !names.contains(&name) {
                    names.push(name);
                }
            }
        }
        let text =
            if names.is_empty() { "none".to_owned() } else { listed(&quoted(&names), "and") };
        (names, text)
    }

    fn unknown(&self, key: Symbol, outer: &[Symbol]) -> String {
        let (names, text) = self.keys_in(outer);
        let mut message = match self.names.is_option {
            true => format!("{} has no option `{key}`: it takes {text}", self.title()),
            false => format!("{} has no key `{key}`: it takes {text}", self.names.called(outer)),
        };
        if let Some(near) = nearest(&key.text(), &names) {
            message += &format!("\nhelp: did you mean `{near}`?");
        }
        message
    }

    fn title(&self) -> String {
        self.compiled.title_as(self.item.address())
    }

    fn misplaced(&self, path: &[Symbol]) -> String {
        use MemberKind::{Field, Function, Parameter, Receiver, Type, Variant};
        let name = |kind| match kind {
            Type if self.item.is_type() => "on the type",
            Type => "on an `impl` or a trait",
            Variant => "on a variant",
            Field => "on a field",
            Function => "on a function",
            Parameter => "on a parameter",
            Receiver => "on a receiver",
            _ => "here",
        };
        let mut places = Vec::new();
        for &kind in &[Type, Variant, Field, Function, Parameter, Receiver] {
            let is_read = |key: &Key| {
                key.is_option == self.names.is_option
                    && key.path.starts_with(path)
                    && key.kind == Some(kind)
            };
            if kind != self.member.kind && self.compiled.keys.any(is_read) {
                places.push(name(kind).to_owned());
            }
        }
        let (title, key, here) = (self.title(), path[path.len() - 1], name(self.member.kind));
        match places.is_empty() {
            true => {
                format!(
                    "{title} does not read `{key}` {here} in this `{}`",
                    self.item.keyword().sym
                )
            }
            false => format!("{title} reads `{key}` {}, not {here}", listed(&places, "or")),
        }
    }

    /// Refuses a `cfg_attr` that nobody has decided, if it holds something that would be read.
    fn condition(&self, attribute: &Entry<'_>) -> Result<(), Error> {
        let [_, entries @ ..] = &attribute.entries()[..] else { return Ok(()) };
        for entry in entries {
            let is_read = |key: &Key| !key.is_option && key.path[0] == entry.key;
            if entry.key == sym::CFG_ATTR {
                self.condition(entry)?;
            } else if self.item.own_attributes().rest_of(entry, self.compiled).is_some()
                || self.compiled.keys.any(is_read)
            {
                let message = format!(
                    "{} is not told whether this `cfg_attr` holds\nhelp: write the item twice, each under a `#[cfg]`",
                    self.title()
                );
                return Err(Error::new(self.arena.span(entry.word), message));
            }
        }
        Ok(())
    }
}
