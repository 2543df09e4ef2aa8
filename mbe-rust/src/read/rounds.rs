//! Checks that `index` and `len` have a repetition to look at.

use super::parser::Parser;
use super::source::{Read, refuse};
use crate::language::{Form, Node};
use crate::suggest::counted;
use crate::tokens::Symbol;
use mbe_core::{Count, Drive};

impl Parser<'_> {
    /// Refuses an `index` or `len` that looks at no repetition. `around` says, for each one around
    /// `nodes`, whether it is an optional group.
    pub(super) fn refuse_idle_rounds(&self, nodes: &[Node], around: &[bool]) -> Read<()> {
        for node in nodes {
            match node {
                Node::Form(Form::Round(depth, site), _) => {
                    if let Some(problem) = idle_round(*depth, around, self.tokens[site.start].sym) {
                        return refuse(*site, format!("`{}` {problem}", self.text(*site)));
                    }
                }
                Node::Form(Form::For(_), parts) => {
                    self.refuse_idle_rounds(&parts[..1], around)?;
                    self.refuse_idle_rounds(&parts[1..], &[around, &[false]].concat())?;
                }
                Node::Repeat(repeat) if !matches!(repeat.drive, Drive::Optional(_)) => {
                    let is_optional = repeat.count == Count::AtMostOne;
                    self.refuse_idle_rounds(&repeat.body, &[around, &[is_optional]].concat())?;
                }
                other => self.refuse_idle_rounds(other.children(), around)?,
            }
        }
        Ok(())
    }
}

/// What is wrong with looking `depth` repetitions out, if anything.
fn idle_round(depth: usize, around: &[bool], function: Symbol) -> Option<String> {
    let outward = around.iter().rev().skip(depth).position(|is_optional| !is_optional);
    Some(match outward {
        Some(0) => return None,
        Some(more) => format!(
            "looks at the `?` group around it, which has one round\nhelp: for the repetition outside that, write `{function}({})`",
            depth + more
        ),
        None if !around.contains(&false) => {
            "stands in no repetition\nhelp: put it under an ellipsis or in a `${for …}`".to_owned()
        }
        None => format!(
            "stands in only {}\nhelp: the innermost has depth 0, so the greatest here is {}",
            counted(around.len(), "repetition"),
            around.len() - 1
        ),
    })
}
