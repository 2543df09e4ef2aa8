//! Refuses rules that parse, but are ambiguous or nearly always a slip.
//!
//! To add a refusal, write a method of `Check` in the file of its topic, call it from
//! [`check_rule`], word it in `wording/`, and give it a case in `ui/`.

mod angles;
mod computing;
mod ellipses;
mod names;
mod order;
mod rule;

use super::head::Head;
use super::parser::{Declaration, Parsed};
use super::source::{Mistake, Source};
use super::wording::slips::{self, Sets};
use crate::language::Sort;
use crate::tokens::term_before;
use mbe_core::Site;
use rule::Check;

/// The mistakes in the `rules` of one definition, which share some declarations.
pub(super) fn definition(
    source: Source,
    head: &Head,
    sets: &Sets,
    shared: &[Declaration],
    rules: &[Parsed],
) -> Vec<Mistake> {
    let (mut mistakes, mut undeclared) = (Vec::new(), Vec::new());
    for (place, parsed) in rules.iter().enumerate() {
        let mut check = Check { source, sets, names: &parsed.names, mistakes: Vec::new() };
        if head.sort != Sort::MacroRules {
            check_rule(&mut check, parsed, shared.len(), &rules[..place]);
        }
        check.computing(parsed);
        mistakes.append(&mut check.mistakes);
        undeclared.extend_from_slice(&parsed.reading.undeclared);
    }
    if head.sort == Sort::MacroRules {
        return mistakes;
    }
    for declaration in shared {
        mistakes.extend(names::misspelt(source, declaration, &undeclared, source.site(head.body)));
    }
    mistakes
}

fn check_rule(check: &mut Check, parsed: &Parsed, first_own: usize, earlier: &[Parsed]) {
    let (source, Parsed { names, reading, .. }) = (check.source, parsed);
    for units in &reading.angled {
        check.note(check.angles(units));
    }
    for sequence in &reading.repeating {
        check.ellipses(sequence);
    }
    for &at in &reading.undeclared {
        check.standard_name(at);
    }
    for (at, names) in &reading.strings {
        check.variable_in_string(*at, names);
    }
    let Ok(rule) = &parsed.rule else { return };
    let Site { start, end } = rule.site;
    let body = if rule.template.is_some() { term_before(source.tokens, end) } else { end };
    for declaration in &names.declarations[first_own..] {
        let head = Site { start, end: body };
        check.mistakes.extend(names::misspelt(source, declaration, &reading.undeclared, head));
    }
    for bound in &reading.tested {
        check.unused(bound, Site::default());
    }
    if rule.template.is_some() {
        for bound in &names.bound {
            check.unused(bound, Site { start: body, end });
        }
    }
    for first in earlier {
        match &first.rule {
            Ok(first) if order::hides(first, rule) => {
                return check.mistakes.push(slips::hidden_rule(source, first, rule));
            }
            _ => {}
        }
    }
}
