//! Shows how rules were read.

use crate::explain::class_name;
use crate::language::{Compiled, Node, Rule, Sort};
use crate::tokens::Printer;
use mbe_core::{Clause, Count, Drive, RuleId, Site};
use std::fmt::Write;

/// Each rule with its repetitions in `⟦ ⟧`, and the class and depth of each variable.
pub fn rules(compiled: &Compiled) -> String {
    let mut text = String::new();
    for (set, (name, _)) in compiled.sets.iter().enumerate() {
        let sort = match compiled.sort {
            Sort::Macro if set == 0 => "macro",
            Sort::Derive if set == 0 => "derive",
            Sort::Attribute if set == 0 => "attribute",
            Sort::MacroRules if set == 0 => "macro_rules!",
            _ => "class",
        };
        let _ = writeln!(text, "{sort} {name}");
        for index in 0..compiled.grammar.rule_count(set) {
            let id = RuleId { set, index };
            let _ = writeln!(text, "  rule {}: {}", index + 1, bracketed(compiled, id));
            list_items(compiled.grammar.rule(id), &compiled.grammar.rule(id).pattern, &mut text);
            for (number, variable) in compiled.grammar.rule(id).variables.iter().enumerate() {
                let (class, depth) =
                    (class_name(compiled, &variable.takes), compiled.grammar.depth(id, number));
                let _ = writeln!(text, "    {}: {class}, depth {depth}", variable.name);
            }
        }
    }
    text
}

/// Adds a line for each `any_order` in `nodes`, with how each item starts and how often it may come.
fn list_items(rule: &Rule, nodes: &[Node], text: &mut String) {
    for node in nodes {
        if matches!(node, Node::Repeat(repeat) if repeat.count == Count::AnyOrder) {
            let mut items = Vec::new();
            for item in node.children() {
                let Node::Repeat(repeat) = item else { continue };
                let times = match repeat.count {
                    Count::Once => "once",
                    Count::AtMostOne => "at most once",
                    Count::AtLeastOne => "at least once",
                    _ => "any number of times",
                };
                items.push(format!("`{}` {times}", start_of(rule, item)));
            }
            let _ = writeln!(text, "    in any order: {}", items.join(", "));
        }
        list_items(rule, node.children(), text);
    }
}

fn start_of(rule: &Rule, node: &Node) -> String {
    match node {
        Node::Leaf(leaf) => leaf.token.sym.to_string(),
        Node::List(delimiter, _) => delimiter.open.token.sym.to_string(),
        Node::Variable(mention) => rule.variables[mention.variable].name.clone(),
        other => other.children().first().map(|first| start_of(rule, first)).unwrap_or_default(),
    }
}

fn bracketed(compiled: &Compiled, id: RuleId) -> String {
    let rule = compiled.grammar.rule(id);
    let mut sites = Vec::new();
    collect_repetitions(&rule.pattern, &mut sites);
    collect_repetitions(rule.template.as_deref().unwrap_or_default(), &mut sites);
    for clause in &rule.clauses {
        match clause {
            Clause::If { condition, .. } => {
                collect_repetitions(std::slice::from_ref(condition), &mut sites)
            }
            Clause::Let { pattern, template, .. } => [pattern, template]
                .into_iter()
                .for_each(|nodes| collect_repetitions(nodes, &mut sites)),
        }
    }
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

fn collect_repetitions(nodes: &[Node], sites: &mut Vec<Site>) {
    for node in nodes {
        if let Node::Repeat(repeat) = node {
            let is_written = repeat.drive == Drive::Contents
                && repeat.count.adds_depth()
                && repeat.site.start < repeat.site.end;
            sites.extend(is_written.then_some(repeat.site));
        }
        collect_repetitions(node.children(), sites);
    }
}
