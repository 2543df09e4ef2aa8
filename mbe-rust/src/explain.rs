//! Names the classes of a rule's variables.

use crate::language::Compiled;
use crate::tokens::Class;
use crate::util::loops::{SliceLoops, joined};
use mbe_core::{RuleId, Takes};

pub fn class_name(compiled: &Compiled, takes: &Takes<crate::language::Rust>) -> String {
    match takes {
        Takes::Rules(set) if *set < compiled.sets.len() => compiled.sets[*set].0.to_string(),
        Takes::Rules(set) => {
            let mut choices = Vec::new();
            for index in 0..compiled.grammar.rule_count(*set) {
                choices.push(compiled.pattern_text(RuleId { set: *set, index }));
            }
            joined(&choices, " | ")
        }
        Takes::Class(takes) => match takes.custom {
            Some(custom) => compiled.custom_classes[custom].clone(),
            None => takes.class.name().to_owned(),
        },
    }
}

/// `where a: expr, b: ty` for the variables of a pattern that have a class.
pub fn declarations(compiled: &Compiled, rule: RuleId) -> Option<String> {
    let declared = compiled.grammar.rule(rule).variables.picked(|variable| match variable.takes {
        Takes::Class(takes)
            if takes.custom.is_none()
                && (takes.class.is_term()
                    || matches!(takes.class, Class::Rest | Class::Attribute)) =>
        {
            None
        }
        _ => Some(format!("{}: {}", variable.name, class_name(compiled, &variable.takes))),
    });
    (!declared.is_empty()).then(|| format!("where {}", joined(&declared, ", ")))
}
