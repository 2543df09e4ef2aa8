//! Finds what is given for a key, and names keys in messages.

use super::entry::Entry;
use super::member::Member;
use super::model::Item;
use crate::language::Key;
use crate::tokens::{Symbol, sym};

/// The options of a member that are addressed to a derive or an attribute.
pub(super) fn options(member: &Member, address: Symbol) -> Vec<Entry<'_>> {
    let mut options = Vec::new();
    for attribute in member.attributes() {
        for addressed in if attribute.key == sym::MBE { attribute.entries() } else { Vec::new() } {
            if addressed.word.is(address) {
                options.append(&mut addressed.entries());
            }
        }
    }
    options
}

/// Each time that a key is given on a member.
pub fn given_on<'i>(item: &Item, member: &'i Member, key: &Key) -> Vec<Entry<'i>> {
    let mut entries =
        if key.is_option { options(member, item.address()) } else { member.attributes() };
    for depth in 0..key.path.len() {
        let name = key.path[depth];
        for entry in std::mem::take(&mut entries) {
            match entry.key == name {
                true if depth + 1 == key.path.len() => entries.push(entry),
                true => entries.append(&mut entry.entries()),
                false => {}
            }
        }
    }
    entries
}

/// The message for a key that a member lacks.
pub fn lacking_key(item: &Item, title: &str, key: &Key, member: &str) -> String {
    let names = KeyWording { address: item.address(), is_option: key.is_option };
    let mut fix = names.written(&key.path, names.value(&key.path));
    if key.is_option {
        fix = format!("#[mbe({fix})]");
    }
    format!("{title} needs {} on `{member}`\nhelp: add `{fix}`", names.called(&key.path))
}

/// How messages write keys.
pub(super) struct KeyWording {
    pub address: Symbol,
    pub is_option: bool,
}

impl KeyWording {
    /// A key as a user writes it, with `given` after it.
    pub fn written(&self, path: &[Symbol], given: &str) -> String {
        let mut text = if self.is_option { format!("{}(", self.address) } else { "#[".to_owned() };
        for depth in 0..path.len() {
            let name = &path[depth];
            text += &format!("{}{name}", if depth > 0 { "(" } else { "" });
        }
        text + given + &")".repeat(path.len() - 1) + if self.is_option { ")" } else { "]" }
    }

    /// How a value is usually given.
    pub fn value(&self, path: &[Symbol]) -> &'static str {
        if self.is_option || path.len() > 1 { " = …" } else { "(…)" }
    }

    pub fn called(&self, path: &[Symbol]) -> String {
        match self.is_option {
            true => format!("the option `{}`", path[0]),
            false => format!("`{}`", self.written(path, "")),
        }
    }
}
