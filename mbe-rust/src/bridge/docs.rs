//! What a forwarder adds to the docs of its definition.

use crate::language::{Asked, Compiled, MemberKind, Sort};
use crate::tokens::Printer;
use crate::util::loops::joined;

/// Docs that show what the forwarding rule hides. `is_procedural` is for a real procedural macro.
pub fn of(compiled: &Compiled, is_procedural: bool) -> String {
    let name = compiled.name;
    let usage = match compiled.sort {
        Sort::Derive if is_procedural => format!("#[derive({name})]"),
        Sort::Derive if compiled.attributes.is_empty() => format!("#[derive(Mbe)] #[mbe({name})]"),
        Sort::Attribute if is_procedural => format!("#[{name}]"),
        Sort::Derive | Sort::Attribute => format!("#[apply({name})]"),
        _ => return section("Patterns", &patterns(compiled)),
    };
    let what = if compiled.sort == Sort::Derive { "a derive" } else { "an attribute" };
    let mut docs = format!("\n\nThis is {what}: write `{usage}` on an item of a shape below.");
    docs += &section("Shapes", &patterns(compiled));
    let options = options(compiled);
    if !options.is_empty() {
        docs += &section("Options", &options);
    }
    docs
}

fn section(title: &str, lines: &[String]) -> String {
    format!("\n\n# {title}\n\n```text\n{}\n```", joined(lines, "\n"))
}

/// Each option and own attribute that the rules read, as a user writes it.
fn options(compiled: &Compiled) -> Vec<String> {
    let mut lines = Vec::new();
    for key in &compiled.keys {
        let [outer @ .., last] = &key.path[..] else { continue };
        let mut line = match (key.asked, key.is_option || !outer.is_empty()) {
            (Asked::Presence, _) => last.to_string(),
            (_, true) => format!("{last} = …"),
            (_, false) => format!("{last}(…)"),
        };
        for list in outer.iter().rev() {
            line = format!("{list}({line})");
        }
        line = if key.is_option {
            format!("#[mbe({}({line}))]", compiled.name)
        } else {
            format!("#[{line}]")
        };
        line += match key.kind {
            Some(MemberKind::Type) => " on the item",
            Some(MemberKind::Variant) => " on a variant",
            Some(MemberKind::Field) => " on a field",
            Some(MemberKind::Function) => " on a function",
            Some(MemberKind::Parameter) => " on a parameter",
            _ => "",
        };
        if (key.is_option || compiled.attributes.contains(&key.path[0])) && !lines.contains(&line) {
            lines.push(line);
        }
    }
    lines
}

fn patterns(compiled: &Compiled) -> Vec<String> {
    let (source, mut lines) = (&compiled.source, Vec::new());
    for set in 0..compiled.sets.len() {
        let (name, _) = &compiled.sets[set];
        for index in 0..compiled.grammar.rule_count(set) {
            let rule = mbe_core::RuleId { set, index };
            let site = compiled.pattern_site(rule);
            let pattern = Printer::print(None, &source[site.start..site.end]);
            let head = match compiled.sort {
                _ if set > 0 => format!("class {name}: {pattern}"),
                Sort::Derive | Sort::Attribute => pattern[1..pattern.len() - 1].to_owned(),
                _ => format!("{name}!{pattern}"),
            };
            let classes = crate::explain::declarations(compiled, rule)
                .filter(|_| compiled.sort != Sort::MacroRules);

            let mut line = head;
            if let Some(classes) = classes {
                line += &format!(" {classes}");
            }
            for clause in &compiled.grammar.rule(rule).clauses {
                if let mbe_core::Clause::If { site, .. } = clause {
                    line += &format!(" {}", compiled.text(*site));
                }
            }
            lines.push(line.replace("\n", " "));
        }
    }
    lines
}
