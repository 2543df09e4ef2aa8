//! Refuses the keys of `${any_order { … }}` that nothing declares. As variables they would take the
//! arguments by position, and a template that writes `width: w` keeps them from looking unused.

use super::state::Check;
use crate::read::tree::{Part, Repetition, Term, TermKind};
use crate::read::wording::slips;
use crate::tokens::Kind;
use crate::util::loops::SliceLoops;
use mbe_core::Count;

/// The name that an item begins with.
struct ItemHead<'t> {
    /// Where it stands, if it is a variable that nothing declares.
    undeclared: Option<usize>,
    next: Option<&'t TermKind>,
    repeats: bool,
}

impl Check<'_> {
    pub fn undeclared_keys(&mut self) {
        for part in &Part::all_in(&self.rule.patterns()) {
            match part {
                Part::Term(Term { kind: TermKind::Repeated(items), .. })
                    if items.count == Count::AnyOrder =>
                {
                    self.keys_among(&items.body.terms)
                }
                _ => {}
            }
        }
    }

    fn keys_among(&mut self, items: &[Term]) {
        let (heads, mut keys) = (items.picked(|item| self.head_of(item.repetition()?)), Vec::new());
        for place in 0..heads.len() {
            let head = &heads[place];
            let Some(at) = head.undeclared else { continue };
            let is_alike = |other: &ItemHead<'_>| {
                other.undeclared != head.undeclared && go_on_alike(head.next, other.next)
            };
            // One that is repeated may be meant for all other keys, if it leaves none with nothing.
            let is_key = if head.repeats {
                heads[place..].any(is_alike)
            } else {
                heads.any(|other| {
                    is_alike(other) && (other.undeclared.is_some() || is_marked(head.next))
                })
            };
            if is_key {
                keys.push(at);
                self.blamed.push(self.source.tokens[at].sym);
            }
        }
        if !keys.is_empty() {
            self.mistakes.push(slips::undeclared_keys(self.source, &keys));
        }
    }

    fn head_of<'t>(&self, item: &'t Repetition) -> Option<ItemHead<'t>> {
        let undeclared = match &item.body.terms.first()?.kind {
            TermKind::Token(word) if word.token.kind == Kind::Ident => None,
            TermKind::Binding(variable) => {
                let variable = &self.rule.variables[*variable];
                let is_name = self.source.tokens[variable.at].is_name();
                if !variable.is_undeclared || !is_name || variable.name.text().starts_with('_') {
                    return None;
                }
                Some(variable.at)
            }
            _ => return None,
        };
        let repeats = !matches!(item.count, Count::Once | Count::AtMostOne);
        Some(ItemHead { undeclared, next: item.body.terms.get(1).map(|next| &next.kind), repeats })
    }
}

/// Whether a name is followed by what follows a key, such as `=` or `(…)`.
fn is_marked(next: Option<&TermKind>) -> bool {
    matches!(next, Some(TermKind::Token(_) | TermKind::Delimited(_)))
}

fn go_on_alike(first: Option<&TermKind>, second: Option<&TermKind>) -> bool {
    match (first, second) {
        (Some(TermKind::Token(first)), Some(TermKind::Token(second))) => first == second,
        (Some(TermKind::Delimited(first)), Some(TermKind::Delimited(second))) => {
            first.open == second.open
        }
        (Some(TermKind::Binding(_)), Some(TermKind::Binding(_))) | (None, None) => true,
        _ => false,
    }
}
