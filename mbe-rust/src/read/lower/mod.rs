//! Turns trees into the core's rules. It refuses nothing.
//!
//! Here the tokens of templates get their places in the pools, inline classes and tests become sets
//! of rules, and the repetitions that nobody wrote are put in.

mod expressions;
mod follow_sets;
mod keys;
mod repetitions;
mod tables;
mod terms;

use super::source::Source;
use super::tree::{self, ClauseKind, Definition, Origin, Sequence, Side, Takes, Variable};
use crate::language::{Carried, Key, Node, Rule, Rust, Sort};
use crate::tokens::Printer;
use mbe_core::{Clause, Set, Site};
use tables::Tables;

/// The parts of a [`Compiled`](crate::language::Compiled).
pub struct Lowered {
    /// One for each definition, and then those that have no name.
    pub sets: Vec<Set<Rust>>,
    pub pools: Vec<Vec<Carried>>,
    pub keys: Vec<Key>,
}

/// Lowers those of the rules of `definitions` that are `sound`, which are in the same order. The
/// repetitions at `deferred` are made to fail once they have a round.
pub fn lower(
    source: Source,
    definitions: &[Definition],
    mut sound: &[&tree::Rule],
    deferred: &[Site],
) -> Lowered {
    let (mut tables, mut sets) = (Tables::new(definitions.len()), Vec::new());
    for definition in definitions {
        let mut lowering = Lowering {
            source,
            sort: definition.sort,
            deferred,
            first_inline_class: tables.next_set(),
            tables: &mut tables,
            rule: None,
            groups: Vec::new(),
        };
        for choices in &definition.inline_classes {
            lowering.inline_class(choices);
        }
        let mut rules = Vec::new();
        while let [rule, rest @ ..] = sound {
            if !tree::encloses(definition.body, rule.site) {
                break;
            }
            rules.push(lowering.rule(rule));
            sound = rest;
        }
        sets.push(rules.into());
    }
    tables.finish(sets)
}

/// Lowers one definition.
struct Lowering<'a> {
    source: Source<'a>,
    sort: Sort,
    deferred: &'a [Site],
    /// The number of its set.
    first_inline_class: usize,
    tables: &'a mut Tables,
    rule: Option<&'a tree::Rule>,
    /// The site and the variable of each repetition of fixed tokens that a template follows.
    groups: Vec<(Site, usize)>,
}

impl<'a> Lowering<'a> {
    fn inline_class(&mut self, choices: &[tree::Choice]) {
        let mut set = Set::from(Vec::new());
        set.ends_repetition = true;
        for choice in choices {
            let (pattern, site) = (self.terms(&choice.terms, false), choice.site);
            set.rules.push(Rule {
                variables: Vec::new(),
                pattern,
                clauses: Vec::new(),
                template: None,
                site,
            });
        }
        self.tables.add_set(set);
    }

    fn rule(&mut self, rule: &'a tree::Rule) -> Rule {
        self.rule = Some(rule);
        self.groups.clear();
        for number in 0..rule.variables.len() {
            if let Origin::Group(site) = rule.variables[number].origin {
                self.groups.push((site, number));
            }
        }
        self.tables.begin_pool();
        let mut variables = self.variables(&rule.variables);
        let pattern = self.pattern(&rule.pattern, &mut variables);
        let mut clauses = Vec::new();
        for &tree::Clause { site, ref kind } in &rule.clauses {
            clauses.push(match kind {
                ClauseKind::If(condition) => {
                    Clause::If { condition: self.expression(condition), site }
                }
                ClauseKind::Let { pattern, template } => {
                    let template = self.sequence(template);
                    let pattern = self.pattern(pattern, &mut variables);
                    Clause::Let { pattern, template, site }
                }
            });
        }
        let template = rule.template.as_ref().map(|template| self.sequence(template));
        Rule { variables, pattern, clauses, template, site: rule.site }
    }

    fn pattern(
        &mut self,
        pattern: &Sequence,
        variables: &mut [mbe_core::Variable<Rust>],
    ) -> Vec<Node> {
        let nodes = self.sequence(pattern);
        if self.sort == Sort::MacroRules && matches!(pattern.side, Side::Pattern) {
            follow_sets::settle_fragments(&nodes, variables);
        }
        nodes
    }

    fn variables(&self, variables: &[Variable]) -> Vec<mbe_core::Variable<Rust>> {
        let mut lowered = Vec::with_capacity(variables.len());
        for variable in variables {
            let name = match variable.origin {
                Origin::Group(site) => {
                    Printer::print(None, &self.source.tokens[site.start..site.end])
                }
                _ if self.sort == Sort::MacroRules => "$".to_owned() + &variable.name.text(),
                _ => String::from(&*variable.name.text()),
            };
            lowered.push(mbe_core::Variable { name, takes: self.takes(variable.takes) });
        }
        lowered
    }

    fn takes(&self, takes: Takes) -> mbe_core::Takes<Rust> {
        match takes {
            Takes::Class(class) => mbe_core::Takes::Class(class),
            Takes::Rules(set) => mbe_core::Takes::Rules(set),
            Takes::Inline(place) => mbe_core::Takes::Rules(self.first_inline_class + place),
        }
    }

    /// Those of the rule that is being lowered.
    fn own_variables(&self) -> &'a [Variable] {
        self.rule.map_or(&[], |rule| &rule.variables)
    }
}
