//! Takes one macro and its classes through the stages: parse, check, compile.

use super::check;
use super::head::{Head, heads};
use super::parser::{Parser, Reading, RuleState};
use super::source::Read;
use super::wording::depths::Depths;
use crate::custom::Customs;
use crate::language::{Compiled, Rust, Settings};
use crate::tokens::{Arena, Symbol, Token};
use mbe_core::{Grammar, Set, Site};

/// Compiles the definition that `source` starts with; the rest are the classes that it may use.
pub fn compile(
    source: &[Token],
    arena: Option<&Arena>,
    settings: Settings,
    customs: &Customs,
    class_names: &[Symbol],
) -> Read<Compiled> {
    let heads = heads(source)?;
    let mut deferred: Vec<Site> = Vec::new();
    loop {
        let mut parser = Parser {
            tokens: source,
            arena,
            customs,
            settings,
            sort: heads[0].sort,
            current: heads[0].sort,
            sets: Vec::new(),
            class_names,
            unnamed: Vec::new(),
            guards: Vec::new(),
            pools: Vec::new(),
            options: Vec::new(),
            rule: RuleState::default(),
            reading: Reading::default(),
            depth: 0,
            deferred,
        };
        let mut names = Vec::new();
        let sets = checked_sets(&mut parser, &heads, &mut names)?;
        let rule_count = sets[0].rules.len();
        match Grammar::from_sets(sets).map_err(|mut errors| errors.swap_remove(0)) {
            Ok(grammar) => {
                let Parser { sort, sets, pools, options, .. } = parser;
                let (name, source, customs) = (sets[0].0, source.to_vec(), customs.clone());
                return Ok(Compiled {
                    name,
                    sort,
                    settings,
                    source,
                    grammar,
                    sets,
                    pools,
                    options,
                    customs,
                });
            }
            Err(error) if parser.may_defer(&error, rule_count) => {
                deferred = parser.deferred;
                deferred.push(error.site);
            }
            Err(error) => {
                let Parser { sort, sets, guards, .. } = &parser;
                let source = parser.source();
                return Err(
                    Depths { source, sort: *sort, sets, guards, rules: &names }.mistake(error)
                );
            }
        }
    }
}

fn checked_sets(
    parser: &mut Parser,
    heads: &[Head],
    names: &mut Vec<RuleState>,
) -> Read<Vec<Set<Rust>>> {
    for head in heads {
        let kind = parser.kind_of(head)?;
        parser.sets.push((parser.tokens[head.name].sym, kind));
    }
    let mut sets = Vec::new();
    for head in heads {
        let (shared, parsed) = parser.rules(head)?;
        let mut mistakes = check::definition(parser.source(), head, &parser.sets, &shared, &parsed);
        let mut rules = Vec::new();
        for parsed in parsed {
            names.push(parsed.names);
            match parsed.rule {
                Ok(rule) => rules.push(rule),
                Err(mistake) => mistakes.push(mistake),
            }
        }
        if !mistakes.is_empty() {
            return Err(mistakes.swap_remove(0));
        }
        sets.push(rules.into());
    }
    sets.append(&mut parser.unnamed);
    Ok(sets)
}
