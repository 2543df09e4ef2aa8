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
mod rule;

use super::head::Head;
use super::parser::{Declaration, Parsed};
use super::source::{Mistake, Source};
use super::wording::slips::{self, Sets};
use crate::language::Sort;
use crate::tokens::term_before;
use crate::util::loops::SliceLoops;
use mbe_core::{Clause, Site};
use rule::Check;

/// Adds the mistakes in the `rules` of one definition, which share some declarations. Says of each
/// rule whether its nodes are what was meant, so that its depths can be checked.
///
/// A mistake that may come of another is left out.
pub(super) fn definition(
    source: Source,
    head: &Head,
    sets: &Sets,
    shared: &[Declaration],
    rules: &[Parsed],
    mistakes: &mut Vec<Mistake>,
) -> Vec<bool> {
    let mut check = Check { source, sets, names: &rules[0].names, mistakes, blamed: Vec::new() };
    let (is_by_example, mut are_meant) = (head.sort != Sort::MacroRules, Vec::new());
    let (mut undeclared, mut sound) = (Vec::new(), Vec::new());
    for parsed in rules {
        undeclared.extend_from_slice(&parsed.reading.undeclared);
    }
    for declaration in shared {
        check.misspelt(declaration, &undeclared, source.site(head.body));
    }
    // A class that is not known makes rules look alike.
    let may_compare =
        is_by_example && rules[0].reading.passed.is_empty() && check.blamed.is_empty();
    for parsed in rules {
        check.names = &parsed.names;
        let before = check.mistakes.len();
        let is_clear = check_readings(&mut check, parsed);
        are_meant.push(is_clear && !parsed.reading.is_incomplete);
        for mistake in &parsed.reading.passed {
            check.mistakes.push(mistake.clone());
        }
        if is_by_example {
            check_names(&mut check, parsed, shared.len());
        }
        check.computing(parsed);
        match &parsed.rule {
            Err(mistake) if is_clear => check.mistakes.push(mistake.clone()),
            Ok(rule) if may_compare && check.mistakes.len() == before => {
                if let Some(first) = sound.find(|first: &&_| order::hides(first, rule)) {
                    check.mistakes.push(slips::hidden_rule(source, first, rule));
                }
                sound.push(rule);
            }
            _ => {}
        }
    }
    are_meant
}

/// Says whether the text can be read in one way only.
fn check_readings(check: &mut Check, Parsed { reading, rule, .. }: &Parsed) -> bool {
    let before = check.mistakes.len();
    for units in &reading.angled {
        check.note(check.angles(units));
    }
    if check.mistakes.len() == before {
        for sequence in &reading.repeating {
            check.ellipses(sequence);
        }
    }
    if let Ok(rule) = rule {
        check.undeclared_keys(&rule.pattern, &reading.undeclared);
        for clause in &rule.clauses {
            if let Clause::Let { pattern, .. } = clause {
                check.undeclared_keys(pattern, &reading.undeclared);
            }
        }
    }
    check.mistakes.len() == before
}

fn check_names(check: &mut Check, parsed: &Parsed, first_own: usize) {
    let Parsed { names, reading, .. } = parsed;
    for &at in &reading.undeclared {
        check.standard_name(at);
    }
    for (at, names) in &reading.strings {
        check.variable_in_string(*at, names);
    }
    let (Ok(rule), false) = (&parsed.rule, reading.is_incomplete) else { return };
    let Site { start, end } = rule.site;
    let body = if rule.template.is_some() { term_before(check.source.tokens, end) } else { end };
    for declaration in &names.declarations[first_own..] {
        check.misspelt(declaration, &reading.undeclared, Site { start, end: body });
    }
    for bound in &reading.tested {
        check.unused(bound, Site::default());
    }
    if rule.template.is_some() {
        for bound in &names.bound {
            check.unused(bound, Site { start: body, end });
        }
    }
}
