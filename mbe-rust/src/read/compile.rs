//! Takes one macro and its classes through the stages: parse, check, compile.

use super::check;
use super::head::{Head, heads};
use super::parser::{Parsed, Parser, Reading, RuleState};
use super::source::Mistake;
use super::wording::depths::Depths;
use crate::language::{Compiled, Customs, Rust, Settings};
use crate::tokens::{Arena, Symbol, Token};
use crate::util::loops::SliceLoops;
use mbe_core::{Grammar, Problem, Set, Site};

/// How many mistakes of one definition are reported.
const MOST_MISTAKES: usize = 8;

/// Compiles the definition that `source` starts with; the rest are the classes that it may use.
/// If not, gives at least one mistake.
pub fn compile(
    source: &[Token],
    arena: Option<&Arena>,
    settings: Settings,
    customs: &Customs,
    class_names: &[Symbol],
) -> Result<Compiled, Vec<Mistake>> {
    let heads = heads(source).map_err(|mistake| vec![mistake])?;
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
            keys: Vec::new(),
            rule: RuleState::default(),
            reading: Reading::default(),
            depth: 0,
            deferred,
        };
        let (mut names, mut mistakes) = (Vec::new(), Vec::new());
        let sets = checked_sets(&mut parser, &heads, &mut names, &mut mistakes);
        let rule_count = sets[0].rules.len();
        let errors = match Grammar::from_sets(sets) {
            Ok(grammar) if mistakes.is_empty() => {
                let attributes = heads[0].own_attributes(source);
                let Parser { sort, sets, pools, keys, .. } = parser;
                let (name, source) = (sets[0].0, source.to_vec());
                return Ok(Compiled {
                    name,
                    sort,
                    settings,
                    source,
                    grammar,
                    sets,
                    pools,
                    keys,
                    attributes,
                    custom_classes: customs.classes.clone(),
                    is_of_this_crate: false,
                });
            }
            Ok(_) => Vec::new(),
            Err(errors) => errors,
        };
        if let Some(error) = errors.find(|error| parser.may_defer(error, rule_count)) {
            deferred = parser.deferred;
            deferred.push(error.site);
            continue;
        }
        let (source, sort, sets, guards) =
            (parser.source(), parser.sort, &parser.sets, &parser.guards);
        for error in &errors[..errors.len().min(MOST_MISTAKES)] {
            let rule = names.rfind(|rule| rule.site.start <= error.site.start).unwrap_or(&names[0]);
            if !matches!(error.problem, Problem::NothingToRepeat)
                || outweighs_unused(error.site, source.tokens, rule, &mut mistakes)
            {
                mistakes.push(Depths { source, sort, sets, guards, rule }.mistake(error));
            }
        }
        return Err(worth_reporting(&mistakes));
    }
}

/// The sets of rules, less those whose nodes may not be what was meant. `names` is for the rest.
fn checked_sets(
    parser: &mut Parser,
    heads: &[Head],
    names: &mut Vec<RuleState>,
    mistakes: &mut Vec<Mistake>,
) -> Vec<Set<Rust>> {
    for head in heads {
        let kind = parser.kind_of(head).unwrap_or_else(|mistake| {
            mistakes.push(mistake);
            None
        });
        parser.sets.push((parser.tokens[head.name].sym, kind));
    }
    let mut sets = Vec::new();
    for head in heads {
        let mut rules = Vec::new();
        match parser.rules(head) {
            Ok((shared, parsed)) => {
                let are_meant = check::definition(
                    parser.source(),
                    head,
                    &parser.sets,
                    &shared,
                    &parsed,
                    mistakes,
                );
                let mut are_meant = &*are_meant;
                for Parsed { rule, names: own, .. } in parsed {
                    if let (Ok(rule), [true, ..]) = (rule, are_meant) {
                        rules.push(rule);
                        names.push(own);
                    }
                    are_meant = &are_meant[1..];
                }
            }
            Err(mistake) => {
                mistakes.append(&mut parser.reading.passed);
                mistakes.push(mistake);
            }
        }
        sets.push(rules.into());
    }
    sets.append(&mut parser.unnamed);
    sets
}

/// A repetition with no variable and a repeated variable with no use are one mistake. Says whether
/// to report the repetition at `site`, which is not if a name in it may be a slip for the variable.
fn outweighs_unused(
    site: Site,
    tokens: &[Token],
    rule: &RuleState,
    mistakes: &mut Vec<Mistake>,
) -> bool {
    let is_unused = |mistake: &Mistake| {
        rule.bound.any(|bound| bound.at == mistake.site.start && !bound.optionals.is_empty())
    };
    let Some(unused) = mistakes.rposition(is_unused) else { return true };
    let has_name = tokens[site.start..site.end].any(Token::is_name);
    if !has_name {
        mistakes.remove(unused);
    }
    !has_name
}

/// The first few in reading order, with one for each place and each message.
fn worth_reporting(mistakes: &[Mistake]) -> Vec<Mistake> {
    let mut kept: Vec<Mistake> = Vec::new();
    for mistake in mistakes {
        if !kept.any(|other| other.site == mistake.site || other.message == mistake.message) {
            kept.insert(
                kept.leading(|other| other.site.start <= mistake.site.start),
                mistake.clone(),
            );
            kept.truncate(MOST_MISTAKES);
        }
    }
    kept
}
