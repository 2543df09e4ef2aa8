//! What is known before any rule is parsed: the classes and functions that it can name.

use crate::language::{Customs, Edition, FunctionId, Sort, VariableClass};
use crate::read::source::{Read, Source};
use crate::read::tree::Takes;
use crate::read::wording::syntax;
use crate::tokens::{Class, Cursor, Kind, Symbol, Token, sym, unwrapped};
use crate::util::loops::SliceLoops;

pub struct Context<'a> {
    pub source: Source<'a>,
    /// What the first definition is, which the classes are parsed for.
    pub sort: Sort,
    /// Its `attributes(…)`.
    pub own_attributes: &'a [Token],
    /// The name and kind of each definition.
    pub sets: Vec<(Symbol, Option<Class>)>,
    /// That of a `macro_rules!`.
    pub edition: Edition,
    pub customs: &'a Customs,
    pub class_names: &'a [Symbol],
}

impl Context<'_> {
    /// The class that is named at `name`.
    pub fn class(&self, name: Cursor, in_macro_rules: bool) -> Read<Takes> {
        let word = match unwrapped(name.term()) {
            [only] if only.kind == Kind::Ident => only.sym.text(),
            _ => return Err(syntax::expected(self.source, name.at(), "a class such as `expr`")),
        };
        let first_class = (self.sort != Sort::Class) as usize;
        if let Some(set) = self.sets[first_class..].position(|set| *set.0.text() == *word) {
            return Ok(Takes::Rules(first_class + set));
        }
        if let Some(custom) = self.customs.classes.position(|class| **class == *word) {
            return Ok(Takes::Class(VariableClass { custom: Some(custom), ..Class::Rest.into() }));
        }
        let edition = if in_macro_rules { self.edition } else { Edition::Since2024 };
        let class = match Class::named(&word) {
            Some(Class::Expr) if edition < Edition::Since2024 => Class::Expr2021,
            Some(Class::Pat) if edition < Edition::Of2021 => Class::PatParam,
            Some(class) => class,
            None => {
                let known = self.known_classes(in_macro_rules);
                return Err(syntax::unknown_class(self.source, name.at(), &word, &known));
            }
        };
        Ok(Takes::Class(class.into()))
    }

    fn known_classes(&self, in_macro_rules: bool) -> Vec<String> {
        let mut names = Class::names();
        names.append(&mut self.class_names.mapped(|name| name.to_string()));
        names.append(&mut self.customs.classes.clone());
        if !in_macro_rules {
            names.push("keyword".to_owned());
        }
        names
    }

    pub fn custom_function(&self, name: &str) -> Option<usize> {
        self.customs.functions.position(|function| function == name)
    }

    /// Whether a function of the expression language is called at `name`.
    pub fn is_call(&self, name: Cursor) -> bool {
        if !name.is_name() || !name.next().is(sym::PAREN) {
            return false;
        }
        let name = name.sym().text();
        self.custom_function(&name).is_some() || FunctionId::named(&name).is_some()
    }

    pub fn takes_item(&self) -> bool {
        matches!(self.sort, Sort::Derive | Sort::Attribute)
    }

    /// Whether a function may read the item of a derive or an attribute.
    pub fn may_read_item(&self) -> bool {
        !matches!(self.sort, Sort::Macro | Sort::MacroRules)
    }

    /// Whether `name` begins an outer attribute that `attributes(…)` declares.
    pub fn is_own_attribute(&self, name: Cursor) -> bool {
        self.own_attributes.any(|own| own.is(name.sym()))
            && name.begins_attribute()
            && name.previous().follows(sym::POUND)
    }
}
