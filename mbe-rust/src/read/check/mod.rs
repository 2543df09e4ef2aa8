//! Refuses rules that parse, but are ambiguous or nearly always a slip.
//!
//! To add a refusal, write a method of `Check` in the file of its topic, call it from
//! [`check_names`] or [`check_readings`], word it in `wording/`, and give it a case in `ui/`.

mod angles;
mod computing;
mod ellipses;
mod keys;
mod names;
mod order;
mod state;
mod statements;

use super::source::{Mistake, Source};
use super::tree::{Definition, Part, Rule};
use super::wording::slips::{self, Sets};
use crate::language::Sort;
use crate::util::loops::{RangeLoops, SliceLoops};
use mbe_core::Site;
use state::{Check, tests, undeclared};

/// Adds the mistakes in `definition`, the parser's included. Gives the rules whose trees are what
/// was meant, so that their depths can be checked.
///
/// A mistake that may come of another is left out.
pub fn check<'t>(
    source: Source,
    definition: &'t Definition,
    sets: &Sets,
    mistakes: &mut Vec<Mistake>,
) -> Vec<&'t Rule> {
    mistakes.extend_from_slice(&definition.mistakes);
    let (rules, is_by_example) = (&definition.rules, definition.sort != Sort::MacroRules);
    // Most of a `macro_rules!` is what rustc would take, and needs no checks.
    let parts =
        rules.mapped(|rule| if is_by_example || rule.computes { rule.parts() } else { Vec::new() });
    let undeclared = (0..rules.len()).mapped(|place| undeclared(&rules[place], &parts[place]));
    let (mut all_undeclared, mut blamed) = (Vec::new(), Vec::new());
    for places in &undeclared {
        all_undeclared.extend_from_slice(places);
    }
    let (mut meant, mut faultless, mut may_compare) = (Vec::new(), Vec::new(), false);
    for place in 0..rules.len() {
        let (rule, parts, blamed) = (&rules[place], &*parts[place], &mut blamed);
        let mut check = Check { source, sets, definition, rule, parts, mistakes, blamed };
        if place == 0 {
            for declaration in &definition.declarations {
                check.misspelt(declaration, &all_undeclared, definition.body);
            }
            // A class that is not known makes rules look alike.
            may_compare = is_by_example && rule.passed.is_empty() && check.blamed.is_empty();
        }
        let before = check.mistakes.len();
        let is_clear = !is_by_example || check_readings(&mut check);
        check.mistakes.extend_from_slice(&rule.passed);
        if is_by_example {
            check_names(&mut check, &undeclared[place]);
        }
        check.computing();
        match &rule.stopped_at {
            Some(mistake) if is_clear => mistakes.push(mistake.clone()),
            None if may_compare && mistakes.len() == before => {
                if let Some(first) = faultless.find(|first: &&Rule| order::hides(first, rule)) {
                    mistakes.push(slips::hidden_rule(source, first, rule));
                }
                faultless.push(rule);
            }
            _ => {}
        }
        if is_clear && rule.stopped_at.is_none() && !rule.has_gaps {
            meant.push(rule);
        }
    }
    meant
}

/// Says whether the text of a by-example rule can be read in one way only.
fn check_readings(check: &mut Check) -> bool {
    let before = check.mistakes.len();
    let sequences = check.parts.picked(|part| match part {
        Part::Sequence(sequence) if !sequence.units.is_empty() => Some(*sequence),
        _ => None,
    });
    for sequence in &sequences {
        check.angles(&sequence.units);
    }
    if check.mistakes.len() == before {
        let tests = tests(check.parts);
        for sequence in &sequences {
            if sequence.is_whole && sequence.terms.any(|term| term.repetition().is_some()) {
                check.ellipses(&sequence.units);
                check.statements(
                    &sequence.terms,
                    &sequence.units,
                    check.variables_of(sequence, &tests),
                );
            }
        }
    }
    if check.rule.stopped_at.is_none() {
        check.undeclared_keys();
    }
    check.mistakes.len() == before
}

fn check_names(check: &mut Check, undeclared: &[usize]) {
    let rule = check.rule;
    for &at in undeclared {
        check.standard_name(at);
    }
    check.variables_in_strings();
    if rule.stopped_at.is_some() || rule.has_gaps {
        return;
    }
    let template = rule.template.as_ref().map(|template| template.site);
    let head = Site { end: template.map_or(rule.site.end, |site| site.start), ..rule.site };
    for declaration in &rule.declarations {
        check.misspelt(declaration, undeclared, head);
    }
    for test in &tests(check.parts) {
        for variable in &test.variables {
            check.unused(variable, Site::default());
        }
    }
    if let Some(template) = template {
        check.unused_variables(template);
    }
}
