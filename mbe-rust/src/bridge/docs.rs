//! What a forwarder adds to the docs of its definition.

use crate::language::{Compiled, Sort};
use crate::tokens::Printer;

/// Docs that show the patterns, which the forwarding rule hides.
pub fn patterns(compiled: &Compiled) -> String {
    let (source, mut lines) = (&compiled.source, Vec::new());
    for (set, (name, _)) in compiled.sets.iter().enumerate() {
        for index in 0..compiled.grammar.rule_count(set) {
            let rule = mbe_core::RuleId { set, index };
            let site = compiled.pattern_site(rule);
            let pattern = Printer::print(None, &source[site.start..site.end]);
            let head = match compiled.sort {
                _ if set > 0 => format!("class {name}: {pattern}"),
                Sort::Derive => format!("#[mbe({name})] {}", &pattern[1..pattern.len() - 1]),
                Sort::Attribute => format!("#[apply({name})] {}", &pattern[1..pattern.len() - 1]),
                _ => format!("{name}!{pattern}"),
            };
            let classes = crate::explain::declarations(compiled, rule)
                .filter(|_| compiled.sort != Sort::MacroRules);
            let guards = compiled
                .grammar
                .rule(rule)
                .clauses
                .iter()
                .filter(|clause| matches!(clause, mbe_core::Clause::If { .. }));
            let parts = [head]
                .into_iter()
                .chain(classes)
                .chain(guards.map(|guard| compiled.text(guard.site())));
            lines.push(parts.collect::<Vec<_>>().join(" ").replace('\n', " "));
        }
    }
    format!("\n\n# Patterns\n\n```text\n{}\n```", lines.join("\n"))
}
