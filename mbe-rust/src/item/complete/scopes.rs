//! Finds the locals of a derive's output that the user's own tokens refer to.

use super::clashes::Spellings;
use crate::scan::{ConstructKind, Role, Syntax};
use crate::tokens::{Symbol, Token};
use crate::util::loops::{SliceLoops, sorted_set};

/// What is the same for two uses of a name, if they may be one binding: where its scope starts,
/// and the number of the name.
type Binding = (usize, usize);

/// Each of the positions in `names` whose name may be meant by one of `mentions`, with the position
/// of that. Bindings of two items, or of two arms of a `match`, are surely different.
pub(super) fn mentioned(
    tokens: &[Token],
    names: &[usize],
    mentions: &[(usize, Symbol)],
) -> Vec<(usize, usize)> {
    let (mut spelt, mut contested) = (Spellings::default(), Spellings::default());
    for mention in mentions {
        spelt.add(mention.1);
    }
    let names = names.filtered(|&at| spelt.has(tokens[at].sym));
    if names.is_empty() {
        return Vec::new();
    }
    let mut wanted = names.clone();
    for &at in &names {
        contested.add(tokens[at].sym);
    }
    for &(at, name) in mentions {
        if contested.has(name) {
            wanted.push(at);
        }
    }
    let scopes = Scopes::new(tokens, &sorted_set(&wanted));
    let mut meant = Vec::new();
    for &(at, name) in mentions {
        if let Some(binding) = scopes.binding(at, name).filter(|_| contested.has(name)) {
            meant.push((binding, at));
        }
    }
    let bindings = sorted_set(&meant.mapped(|meant| meant.0));
    let mut users = vec![0; bindings.len()];
    for (binding, at) in &meant {
        users[bindings.binary_search(binding).unwrap_or(0)] = *at;
    }
    names.picked(|&at| {
        Some((at, users[bindings.binary_search(&scopes.binding(at, tokens[at].sym)?).ok()?]))
    })
}

struct Scopes {
    syntax: Syntax,
    /// What the patterns of arms bind.
    bound: Vec<Binding>,
}

impl Scopes {
    /// `wanted` are the positions that will be asked about.
    fn new(tokens: &[Token], wanted: &[usize]) -> Self {
        let (syntax, mut bound) = (Syntax::of(tokens, wanted), Vec::new());
        for &at in wanted {
            let around = syntax.around(at);
            if matches!(syntax.role(at), Role::Binding | Role::ShorthandBinding)
                && around.kind == ConstructKind::Branch
            {
                bound.push((around.start, tokens[at].sym.without_raw().number()));
            }
        }
        Scopes { syntax, bound: sorted_set(&bound) }
    }

    /// What `name` may be at `at`, unless it can be no local there.
    fn binding(&self, at: usize, name: Symbol) -> Option<Binding> {
        if matches!(self.syntax.role(at), Role::Member | Role::TypeSegment | Role::MacroName) {
            return None;
        }
        let (mut construct, number) = (self.syntax.around(at), name.without_raw().number());
        loop {
            let here = (construct.start, number);
            match construct.kind {
                ConstructKind::Branch if self.bound.binary_search(&here).is_ok() => {
                    return Some(here);
                }
                ConstructKind::Item | ConstructKind::Root => return Some(here),
                _ => construct = self.syntax.parent(construct),
            }
        }
    }
}
