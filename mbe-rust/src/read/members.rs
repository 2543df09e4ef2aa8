//! Reads the arguments of the functions that look at a derive's type.

use super::parser::Parser;
use super::source::{Read, refuse};
use crate::language::{Form, MemberKind, Node, OptionKey, Sort};
use crate::tokens::{Class, Kind, Symbol, contents, sym};
use mbe_core::{Site, Takes};

impl Parser<'_> {
    /// Refuses a function that reads the type which a derive is on, named at `at`, elsewhere.
    pub(super) fn expect_derive(&self, at: usize) -> Read<()> {
        if !matches!(self.sort, Sort::Macro | Sort::MacroRules) {
            return Ok(());
        }
        let message = format!(
            "`{}` reads the type that a derive is on, and this is no derive\nhelp: define it with `derive`, or match that part in the pattern",
            self.tokens[at].sym
        );
        refuse(self.site(at), message)
    }

    /// The key at `at`, of an option of `subject`.
    pub(super) fn option_key(&mut self, at: usize, subject: &Node, has_value: bool) -> Read<Node> {
        self.word(at, "the name of an option", self.tokens[at].kind == Kind::Ident)?;
        let key = self.tokens[at].sym;
        let key = Symbol::new(&key.bare());
        let level = self.level_of(subject);
        let place = self.options.iter().position(|option| option.key == key).unwrap_or_else(|| {
            let levels = Vec::new();
            self.options.push(OptionKey { key, takes_value: false, may_be_bare: false, levels });
            self.options.len() - 1
        });
        let option = &mut self.options[place];
        option.takes_value |= has_value;
        option.may_be_bare |= !has_value;
        match level {
            Some(level) => option.levels.push(level),
            None => {
                option.levels.extend([MemberKind::Type, MemberKind::Variant, MemberKind::Field])
            }
        }
        Ok(Node::Form(Form::Key(key), Vec::new()))
    }

    /// What a variable of a derive's pattern stands for, where its place there proves it.
    fn level_of(&self, subject: &Node) -> Option<MemberKind> {
        let Node::Variable(mention) = subject else { return None };
        let (bound, first) = (&self.rule.bound[mention.variable], self.rule.site.start + 1);
        let takes = &self.rule.variables[mention.variable].takes;
        if self.sort != Sort::Derive || bound.is_from_let || matches!(takes, Takes::Rules(_)) {
            return None;
        }
        let encloses = |&at: &usize| {
            self.tokens[at].is_delimiter()
                && !self.tokens[at - 1].is(sym::DOLLAR)
                && contents(self.tokens, at).contains(&bound.at)
        };
        // A run of terms may take a name and then its fields.
        let is_name = matches!(takes, Takes::Class(takes) if takes.class != Class::Terms);
        match (self.tokens[first].sym, (first..bound.at).filter(encloses).count()) {
            (sym::STRUCT | sym::ENUM | sym::UNION, 0) if is_name && bound.at == first + 1 => {
                Some(MemberKind::Type)
            }
            (sym::STRUCT | sym::UNION, 1..) | (_, 2..) => Some(MemberKind::Field),
            (sym::ENUM, 1) if is_name => Some(MemberKind::Variant),
            _ => None,
        }
    }

    /// Refuses `option(x, key)` and `has(x, key)` outside `${…}`, where they would be taken for
    /// the user's functions.
    pub(super) fn refuse_uncomputed_call(&self, at: usize) -> Read<()> {
        let [name, open, subject, comma, ..] = &self.tokens[at..] else { return Ok(()) };
        let is_call = self.sort == Sort::Derive
            && open.is(sym::PAREN)
            && comma.is(sym::COMMA)
            && matches!(&*name.sym.text(), "option" | "has")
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
