//! Takes one macro and its classes through the stages: parse, check, lower, compile.

use super::check::check;
use super::lower::{Lowered, lower};
use super::parse::parse;
use super::source::{Mistake, Source};
use super::tree::{Definition, Rule, Variable};
use super::wording::depths::Depths;
use super::wording::slips::Sets;
use crate::language::{Compiled, Customs, Settings, Sort};
use crate::tokens::{Arena, Symbol, Token};
use crate::util::loops::SliceLoops;
use mbe_core::{DefinitionError, Grammar, Problem, Site};

/// How many mistakes of one definition are reported.
const MOST_MISTAKES: usize = 8;

/// Each deferred refusal has the rules lowered and compiled once more.
const MOST_DEFERRED: usize = 16;

/// Compiles the definition that `tokens` start with; the rest are the classes that it may use.
/// If not, gives at least one mistake.
pub fn compile(
    tokens: &[Token],
    arena: Option<&Arena>,
    settings: Settings,
    customs: &Customs,
    class_names: &[Symbol],
) -> Result<Compiled, Vec<Mistake>> {
    let source = Source { tokens, arena };
    let definitions =
        parse(source, settings.edition, customs, class_names).map_err(|mistake| vec![mistake])?;
    let (own, names) = (&definitions[0], definitions.mapped(|each| (each.name, each.kind)));

    let (mut sound, mut mistakes) = (Vec::new(), Vec::new());
    for definition in &definitions {
        sound.append(&mut check(source, definition, &names, &mut mistakes));
    }

    let mut deferred = Vec::new();
    let errors = loop {
        let Lowered { sets, pools, keys } = lower(source, &definitions, &sound, &deferred);
        let has_other_rules = sets[0].rules.len() > 1;
        match Grammar::from_sets(sets) {
            Ok(grammar) if mistakes.is_empty() => {
                return Ok(Compiled {
                    name: own.name,
                    sort: own.sort,
                    settings,
                    source: tokens.to_vec(),
                    grammar,
                    sets: names,
                    pools,
                    keys,
                    attributes: own.attributes.clone(),
                    custom_classes: customs.classes.clone(),
                    is_of_this_crate: false,
                });
            }
            Ok(_) => break Vec::new(),
            Err(errors) => match errors.find(|error| may_defer(own, error, &deferred)) {
                Some(error) if has_other_rules => deferred.push(error.site),
                _ => break errors,
            },
        }
    };
    for error in &errors[..errors.len().min(MOST_MISTAKES)] {
        add_error(source, own.sort, &names, &sound, error, &mut mistakes);
    }
    Err(worth_reporting(&mistakes))
}

/// rustc only refuses `$(($($x),*))*`, for a plain list `$x`, when it writes a round of it.
/// Published macros have that in rules that are never used, and their other rules must work.
fn may_defer(definition: &Definition, error: &DefinitionError, deferred: &[Site]) -> bool {
    definition.sort == Sort::MacroRules
        && matches!(error.problem, Problem::VariablesMovedInward)
        && deferred.len() < MOST_DEFERRED
        && !deferred.contains(&error.site)
}

/// Adds what the core has refused in one of `rules`.
fn add_error(
    source: Source,
    sort: Sort,
    sets: &Sets,
    rules: &[&Rule],
    error: &DefinitionError,
    mistakes: &mut Vec<Mistake>,
) {
    let rule = *rules.rfind(|rule| rule.site.start <= error.site.start).unwrap_or(&rules[0]);
    // A repetition with no variable and a repeated variable with no use are one mistake.
    let is_unused = |mistake: &Mistake| {
        let is_meant = |own: &Variable| own.at == mistake.site.start && !own.optionals.is_empty();
        rule.variables.any(is_meant)
    };
    if let (Problem::NothingToRepeat, Some(unused)) =
        (&error.problem, mistakes.rposition(is_unused))
    {
        // A name in the repetition may be a slip for the variable.
        if source.tokens[error.site.start..error.site.end].any(Token::is_name) {
            return;
        }
        mistakes.remove(unused);
    }
    mistakes.push(Depths { source, sort, sets, rule }.mistake(error));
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
