//! Shows how rules were read.

use crate::explain::class_name;
use crate::language::{Compiled, Customs, Sort};
use crate::read::tree::{Expression, ExpressionKind, Part, Rule, Term, TermKind};
use crate::read::trees;
use crate::tokens::Printer;
use mbe_core::{Count, RuleId, Site, Variable};
use std::fmt::Write;

type Variables = [Variable<crate::language::Rust>];

/// Each rule with its repetitions in `⟦ ⟧`, and the class and depth of each variable.
pub fn rules(compiled: &Compiled, customs: &Customs) -> String {
    let mut text = String::new();
    for (set, definition) in trees(compiled, customs).iter().enumerate() {
        let sort = match definition.sort {
            Sort::Macro => "macro",
            Sort::Derive => "derive",
            Sort::Attribute => "attribute",
            Sort::MacroRules => "macro_rules!",
            Sort::Class => "class",
        };
        let _ = writeln!(text, "{sort} {}", definition.name);
        for (index, rule) in definition.rules.iter().enumerate() {
            let _ = writeln!(text, "  rule {}: {}", index + 1, bracketed(compiled, rule));
            let variables = &compiled.grammar.rule(RuleId { set, index }).variables;
            list_items(rule, variables, &mut text);
            for (variable, written) in variables.iter().zip(&rule.variables) {
                let (class, depth) =
                    (class_name(compiled, &variable.takes), written.optionals.len());
                let _ = writeln!(text, "    {}: {class}, depth {depth}", variable.name);
            }
        }
    }
    text
}

/// Adds a line for each `any_order` in the pattern, with how each item starts and how often it may come.
fn list_items(rule: &Rule, variables: &Variables, text: &mut String) {
    for part in Part::all_in(&[Part::Sequence(&rule.pattern)]) {
        let Part::Term(Term { kind: TermKind::Repeated(all), .. }) = part else { continue };
        if all.count != Count::AnyOrder {
            continue;
        }
        let items = all.body.terms.iter().filter_map(|item| {
            let times = match item.repetition()?.count {
                Count::Once => "once",
                Count::AtMostOne => "at most once",
                Count::AtLeastOne => "at least once",
                _ => "any number of times",
            };
            Some(format!("`{}` {times}", start_of(item, variables)?))
        });
        let _ = writeln!(text, "    in any order: {}", items.collect::<Vec<_>>().join(", "));
    }
}

fn start_of(term: &Term, variables: &Variables) -> Option<String> {
    match &term.kind {
        TermKind::Token(fixed) => Some(fixed.token.sym.to_string()),
        TermKind::Delimited(group) => Some(group.open.token.sym.to_string()),
        TermKind::Binding(variable) => Some(variables[*variable].name.clone()),
        _ => start_of(term.repetition()?.body.terms.first()?, variables),
    }
}

fn bracketed(compiled: &Compiled, rule: &Rule) -> String {
    let sites = repetitions(rule);
    let (mut printer, mut at) = (Printer::new(None), rule.site.start);
    while at < rule.site.end {
        // A repetition may start or end inside `<<` or `>>`.
        let end = (at + 1..rule.site.end)
            .take(2)
            .find(|&cut| sites.iter().any(|site| site.start == cut || site.end == cut));
        let opening = "⟦".repeat(sites.iter().filter(|site| site.start == at).count());
        at += printer.push(&compiled.source[at..], end.unwrap_or(rule.site.end) - at, &opening);
        printer.text += &"⟧".repeat(sites.iter().filter(|site| site.end == at).count());
    }
    printer.text
}

/// The stretches of `rule` that are repeated.
fn repetitions(rule: &Rule) -> Vec<Site> {
    let site = |part: Part| match part {
        Part::Term(term) => term.repetition()?.count.adds_depth().then_some(term.site),
        Part::Expression(Expression { kind: ExpressionKind::Repeated(_), site, .. }) => Some(*site),
        Part::Expression(Expression { kind: ExpressionKind::ForIn { .. }, operands, .. }) => {
            operands[0].is_repeated_variable(&rule.variables).then_some(operands[0].outer)
        }
        _ => None,
    };
    rule.parts().into_iter().filter_map(site).collect()
}
