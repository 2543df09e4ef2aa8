//! Reads the arguments of the functions that look at the item of a derive or an attribute.

use super::parser::Parser;
use super::source::{Read, refuse};
use crate::item::{Entry, Given};
use crate::language::{Asked, Form, Key, MemberKind, Node, Sort};
use crate::tokens::{Class, Kind, after, contents, sym, term_before, terms};
use crate::util::loops::SliceLoops;
use mbe_core::{Site, Takes};

impl Parser<'_> {
    /// Refuses a function that reads the item of a derive or an attribute, named at `at`, elsewhere.
    pub(super) fn expect_item(&self, at: usize) -> Read<()> {
        if !matches!(self.sort, Sort::Macro | Sort::MacroRules) {
            return Ok(());
        }
        let message = format!(
            "`{}` reads the item that a derive or an attribute is on, and this is neither\nhelp: define it with `derive` or `attribute`, or match that part in the pattern",
            self.tokens[at].sym
        );
        refuse(self.site(at), message)
    }

    /// Whether the name at `at` begins an attribute that `attributes(…)` declares.
    pub(super) fn is_own_attribute(&self, at: usize) -> bool {
        let tokens = self.tokens;
        let declared = if tokens[3].is(sym::PAREN) && tokens[2].is_name() {
            contents(tokens, 3)
        } else {
            0..0
        };
        tokens[at - 1].is(sym::BRACKET)
            && tokens[at - 2].is(sym::POUND)
            && matches!(self.sort, Sort::Derive | Sort::Attribute)
            && tokens[declared].any(|name| name.is(tokens[at].sym))
    }

    /// Refuses `item()`, named at `at`, where there is no item to replace.
    pub(super) fn expect_attribute(&self, at: usize) -> Read<()> {
        if matches!(self.sort, Sort::Attribute | Sort::Class) {
            return Ok(());
        }
        let message = "`item()` is the item that an `attribute` replaces, and this is no attribute\nhelp: remove it; the type that a derive is on stays by itself";
        refuse(self.site(at), message)
    }

    /// The key at `at`, which is asked of `subject`.
    pub(super) fn key(&mut self, at: usize, subject: &Node, asked: Asked) -> Read<Node> {
        let is_option = !(self.tokens[at].is(sym::POUND) && self.tokens[at + 1].is(sym::BRACKET));
        let (last, wanted) = (
            at + !is_option as usize,
            "the name of an option, or an attribute such as `#[serde(skip)]`,",
        );
        self.word(last, wanted, !is_option || self.tokens[at].kind == Kind::Ident)?;
        let written = if is_option { at..at + 1 } else { contents(self.tokens, last) };
        let (mut entries, mut path) = (vec![Entry::read(&self.tokens[written])], Vec::new());
        loop {
            match &entries[..] {
                [entry @ Entry { given: Given::Nothing, .. }] => break path.push(entry.key),
                [entry @ Entry { given: Given::List(_), .. }] => {
                    path.push(entry.key);
                    entries = entry.entries();
                }
                _ => {
                    let message = "a key names one entry, with no value\nhelp: write `#[repr]`, `#[serde(rename)]` or `#[builder(setter(into))]`; to test a value, compare what `option` gives";
                    return refuse(Site { start: at, end: self.site(last).end }, message);
                }
            }
        }
        // `#[unsafe(no_mangle)]` is read as `#[no_mangle]`.
        if let [sym::UNSAFE, _, ..] = path[..] {
            path.remove(0);
        }
        let keyword = self.pattern_keyword();
        let kind = match keyword {
            _ if self.follows_receiver(at) => Some(MemberKind::Receiver),
            Some(keyword) => self.kind_of_member(subject, keyword),
            None => None,
        };
        let keyword = keyword.map(|at| self.tokens[at].sym);
        self.keys.push(Key { path, is_option, asked, keyword, kind });
        Ok(Node::Form(Form::Key(self.keys.len() - 1), Vec::new()))
    }

    /// Whether the argument before the key at `at` is `receiver(…)`.
    fn follows_receiver(&self, at: usize) -> bool {
        let open = term_before(self.tokens, at - 1);
        self.tokens[open].is(sym::PAREN) && &*self.tokens[open - 1].sym.text() == "receiver"
    }

    /// Where the current rule's pattern says which kind of item it takes.
    fn pattern_keyword(&self) -> Option<usize> {
        let is_keyword = |&at: &usize| {
            matches!(
                self.tokens[at].sym,
                sym::STRUCT | sym::ENUM | sym::UNION | sym::FN | sym::IMPL | sym::TRAIT
            )
        };
        let pattern = terms(self.tokens, contents(self.tokens, self.rule.site.start));
        if self.current == Sort::Class { None } else { pattern.find(is_keyword).copied() }
    }

    /// What a variable of the pattern stands for, where its place there proves it.
    fn kind_of_member(&self, subject: &Node, keyword: usize) -> Option<MemberKind> {
        let Node::Variable(mention) = subject else { return None };
        let (tokens, bound) = (self.tokens, &self.rule.bound[mention.variable]);
        let Takes::Class(takes) = &self.rule.variables[mention.variable].takes else { return None };
        if bound.is_from_let || bound.at < keyword {
            return None;
        }
        let (mut depth, mut in_parameters) = (0, false);
        for at in keyword..bound.at {
            if tokens[at].is_delimiter()
                && !tokens[at - 1].is(sym::DOLLAR)
                && after(tokens, at) > bound.at
            {
                if tokens[at - 1].is(sym::POUND) {
                    return None;
                }
                (depth, in_parameters) = (depth + 1, in_parameters || tokens[at - 2].is(sym::FN));
            }
        }
        // A run of terms may take a name and then its fields.
        let is_name = takes.class != Class::Terms;
        match (tokens[keyword].sym, depth) {
            (sym::STRUCT | sym::UNION, 1..) | (sym::ENUM, 2..) => Some(MemberKind::Field),
            (sym::ENUM, 1) if is_name => Some(MemberKind::Variant),
            _ if in_parameters => Some(MemberKind::Parameter),
            _ if is_name && tokens[bound.at - 1].is(sym::FN) => Some(MemberKind::Function),
            _ if is_name && bound.at == keyword + 1 => Some(MemberKind::Type),
            _ => None,
        }
    }

    /// Refuses `option(x, key)` and `has(x, key)` outside `${…}`, where they would be taken for
    /// the user's functions.
    pub(super) fn refuse_uncomputed_call(&self, at: usize) -> Read<()> {
        let [name, open, subject, comma, ..] = &self.tokens[at..] else { return Ok(()) };
        let is_call = matches!(self.sort, Sort::Derive | Sort::Attribute)
            && open.is(sym::PAREN)
            && comma.is(sym::COMMA)
            && matches!(&*name.sym.text(), "option" | "options" | "has")
            && !self.is_member(at)
            && subject.is_name()
            && self.variable_named(at + 2).is_some();
        if !is_call {
            return Ok(());
        }
        let site = Site { start: at, end: self.site(at + 1).end };
        let (call, name) = (self.text(site), name.sym);
        refuse(
            site,
            format!(
                "`{call}` stands in a template, so it would be written out as a call\n\
                 help: to read the option, write `${{{call}}}`\n\
                 help: to call a function of your own, write `self::{name}(…)`"
            ),
        )
    }
}
