//! The names that are known at some place in a rule.

use super::context::Context;
use crate::language::Sort;
use crate::read::source::Read;
use crate::read::tree::{
    Declaration, Mention, Origin, Sequence, StandsFor, Takes, Term, TermKind, Variable,
    variable_named,
};
use crate::read::wording::{readings, slips};
use crate::tokens::{Author, Class, Cursor, Symbol, sym};
use crate::util::loops::SliceLoops;
use mbe_core::{Count, Site};

pub struct Scope<'a> {
    context: &'a Context<'a>,
    sort: Sort,
    rule: Site,
    /// Later ones override earlier ones.
    declarations: Vec<Declaration>,
    variables: Vec<Variable>,
    /// What binds the variables from here on.
    origin: Origin,
    /// The places of the names that enclosing `for` loops bind.
    locals: Vec<usize>,
    groups: Vec<FixedGroup>,
}

/// A pattern's repetition of fixed tokens, which a template can follow by writing the same.
struct FixedGroup {
    site: Site,
    body: Site,
    spelling: Vec<Symbol>,
    /// For each repetition around its body, whether that is optional.
    optionals: Vec<bool>,
    variable: Option<usize>,
}

impl<'a> Scope<'a> {
    pub fn new(context: &'a Context<'a>, sort: Sort, declarations: Vec<Declaration>) -> Self {
        let (variables, locals, groups) = (Vec::new(), Vec::new(), Vec::new());
        let (rule, origin) = (Site::default(), Origin::Pattern);
        Scope { context, sort, rule, declarations, variables, origin, locals, groups }
    }

    /// For a pattern within this rule that has variables of its own.
    pub fn of_test(&self) -> Self {
        Scope { rule: self.rule, ..Scope::new(self.context, self.sort, self.declarations.clone()) }
    }

    /// Its declarations and its variables.
    pub fn finish(&mut self) -> (Vec<Declaration>, Vec<Variable>) {
        (std::mem::take(&mut self.declarations), std::mem::take(&mut self.variables))
    }

    pub fn enter_rule(&mut self, site: Site) {
        self.rule = site;
    }

    pub fn enter_clause(&mut self, site: Site) {
        self.origin = Origin::Clause(site);
    }

    pub fn enter_loop(&mut self, names: &[usize]) {
        self.locals.extend_from_slice(names);
    }

    pub fn leave_loop(&mut self, names: &[usize]) {
        self.locals.truncate(self.locals.len() - names.len());
    }

    pub fn declarations(&self) -> &[Declaration] {
        &self.declarations
    }

    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    pub fn declare(&mut self, declaration: Declaration) {
        self.declarations.push(declaration);
    }

    pub fn declared(&self, name: Cursor) -> Option<&Declaration> {
        self.declarations.rfind(|declaration| name.is(declaration.name))
    }

    pub fn variable_named(&self, name: Cursor) -> Option<usize> {
        variable_named(&self.variables, name.token())
    }

    /// Whether `name` is spelt as one that a `for` binds.
    pub fn is_spelt_as_local(&self, name: Cursor) -> bool {
        self.locals.any(|&local| name.moved_to(local).is(name.sym()))
    }

    /// The variables and the names of loops.
    pub fn names(&self) -> Vec<String> {
        let mut names = self.variables.mapped(|variable| variable.name.to_string());
        for &local in &self.locals {
            names.push(self.context.source.tokens[local].sym.to_string());
        }
        names
    }

    /// What `name` stands for in a template or an expression, if it is replaced.
    pub fn mention(&self, name: Cursor) -> Read<Option<Mention>> {
        let is_same = |&local: &usize| {
            let local = name.moved_to(local);
            local.is(name.sym()) && local.token().author == name.token().author
        };
        if let Some(place) = self.locals.rposition(is_same) {
            return Ok(Some(Mention::Local(self.locals.len() - 1 - place)));
        }
        match self.variable_named(name) {
            Some(variable) if self.variables[variable].is_shared => {
                Err(slips::shared_name_used(self.context.source, name.at()))
            }
            Some(variable) => Ok(Some(Mention::Variable(variable))),
            None => Ok(None),
        }
    }

    /// Makes `name` a variable.
    pub fn bind(&mut self, name: Cursor, takes: Takes, is_undeclared: bool) -> Read<Term> {
        let earlier = self.variable_named(name);
        self.variables.push(Variable {
            at: name.at(),
            name: name.sym(),
            author: name.token().author,
            takes,
            origin: self.origin,
            optionals: Vec::new(),
            stands_for: self.stands_for(name, takes),
            is_undeclared,
            is_shared: earlier.is_some(),
        });
        if let Some(earlier) = earlier {
            if !name.sym().text().trim_start_matches('\'').starts_with('_') {
                let Context { source, sets, .. } = self.context;
                let in_macro_rules = self.sort == Sort::MacroRules;
                return Err(slips::bound_twice(*source, name.at(), in_macro_rules, sets));
            }
            self.variables[earlier].is_shared = true;
        }
        Ok(Term { site: name.site(), kind: TermKind::Binding(self.variables.len() - 1) })
    }

    fn stands_for(&self, name: Cursor, takes: Takes) -> StandsFor {
        let class = match takes {
            Takes::Class(takes) => Some(takes.class),
            Takes::Rules(set) => self.context.sets[set].1,
            Takes::Inline(_) => None,
        };
        match class {
            Some(Class::Vis) => StandsFor::Visibility,
            Some(Class::Block | Class::Item | Class::Stmt) => StandsFor::End,
            Some(Class::Term) if self.sort == Sort::Attribute && ends_function(name) => {
                StandsFor::End
            }
            _ => StandsFor::Other,
        }
    }

    /// Whether a word of a by-example pattern matches itself with no declaration.
    pub fn is_fixed_word(&self, word: Cursor) -> bool {
        word.sym().is_keyword()
            || matches!(
                word.sym(),
                sym::UNDERSCORE | sym::STATIC_LIFETIME | sym::ELIDED_LIFETIME | sym::DOLLAR_CRATE
            )
            || (word.is(sym::UNION) && self.context.sort == Sort::Derive)
            || self.context.is_own_attribute(word)
            || (word.sym().is_reserved() && self.declared(word).is_none() && self.stands_once(word))
    }

    /// Whether `word` stands nowhere else in its rule. A reserved one such as `yield` is then no
    /// variable.
    fn stands_once(&self, word: Cursor) -> bool {
        let mut count = 0;
        for token in &self.context.source.tokens[self.rule.start..self.rule.end] {
            count += token.is(word.sym()) as usize;
        }
        count == 1
    }

    /// Gives the class `Terms` to each plain variable that is all of a repetition.
    pub fn mark_runs_of_terms(&mut self, terms: &[Term]) {
        for term in terms {
            let Some(repetition) = term.repetition() else { continue };
            self.mark_runs_of_terms(&repetition.body.terms);
            if let (
                [Term { kind: TermKind::Binding(only), .. }],
                None,
                Count::Any | Count::AtLeastOne,
            ) = (&*repetition.body.terms, &repetition.separator, repetition.count)
            {
                let variable = &mut self.variables[*only];
                if variable.class() == Some(Class::Term) {
                    variable.takes = Takes::Class(Class::Terms.into());
                    variable.stands_for = StandsFor::Other;
                }
            }
        }
    }

    /// Learns from a finished pattern which repetitions its variables stand under. `optionals` is
    /// for those around it.
    pub fn note_repetitions(&mut self, pattern: &Sequence, optionals: &mut Vec<bool>) {
        for term in &pattern.terms {
            match &term.kind {
                TermKind::Binding(variable) => {
                    self.variables[*variable].optionals = optionals.clone()
                }
                TermKind::Delimited(group) => self.note_repetitions(&group.inside, optionals),
                TermKind::Repeated(repetition) if repetition.count.adds_depth() => {
                    optionals.push(repetition.is_optional());
                    if let Some(spelling) = spelling(&repetition.body.terms) {
                        let (site, body, optionals) =
                            (term.site, repetition.body.site, optionals.clone());
                        self.groups.push(FixedGroup {
                            site,
                            body,
                            spelling,
                            optionals,
                            variable: None,
                        });
                    }
                    self.note_repetitions(&repetition.body, optionals);
                    optionals.pop();
                }
                TermKind::Repeated(items) => self.note_repetitions(&items.body, optionals),
                _ => {}
            }
        }
    }

    /// Makes each repetition of a template that holds no variable follow the pattern's one of the
    /// same text, if there is one.
    pub fn follow_groups(&mut self, terms: &mut [Term]) -> Read<()> {
        for term in if self.groups.is_empty() { &mut [] } else { terms } {
            let TermKind::Repeated(repetition) = &mut term.kind else { continue };
            self.follow_groups(&mut repetition.body.terms)?;
            if let Some(spelling) = spelling(&repetition.body.terms) {
                repetition.follows =
                    self.group_spelt(&spelling, repetition.is_optional(), term.site)?;
            }
        }
        Ok(())
    }

    /// The variable for the pattern's one repetition of `spelling`, which is asked for at `site`.
    pub fn group_spelt(
        &mut self,
        spelling: &[Symbol],
        is_optional: bool,
        site: Site,
    ) -> Read<Option<usize>> {
        let (source, mut twin) = (self.context.source, None);
        for group in &mut self.groups {
            if group.spelling == spelling && group.optionals.last() == Some(&is_optional) {
                if twin.is_some() {
                    return Err(readings::two_groups_alike(source, site, group.site, group.body));
                }
                twin = Some(group);
            }
        }
        let Some(group) = twin else { return Ok(None) };
        if group.variable.is_none() {
            group.variable = Some(self.variables.len());
            self.variables.push(Variable {
                // It is named by its last `?` or dot, which no name equals.
                at: group.site.end - 1,
                name: source.last_of(group.site).sym,
                author: Author::CALLER,
                takes: Takes::Class(Class::Rest.into()),
                origin: Origin::Group(group.site),
                optionals: group.optionals.clone(),
                stands_for: StandsFor::Other,
                is_undeclared: false,
                is_shared: false,
            });
        }
        Ok(group.variable)
    }
}

/// Whether `name` stands where the body does in the pattern of a function.
fn ends_function(name: Cursor) -> bool {
    let (before, next) = (name.previous(), name.next());
    (next.is_end() || matches!(next.sym(), sym::FN | sym::GT))
        && (before.follows(sym::ARROW)
            || (before.is(sym::PAREN) && before.previous().follows(sym::FN)))
}

/// The spelling of `terms`, if they hold only fixed tokens.
fn spelling(terms: &[Term]) -> Option<Vec<Symbol>> {
    let mut symbols = Vec::new();
    for term in terms {
        match &term.kind {
            TermKind::Token(fixed) => symbols.push(fixed.token.sym),
            TermKind::Delimited(group) => {
                symbols.push(group.open.token.sym);
                symbols.append(&mut spelling(&group.inside.terms)?);
                symbols.push(sym::END);
            }
            _ => return None,
        }
    }
    Some(symbols)
}
