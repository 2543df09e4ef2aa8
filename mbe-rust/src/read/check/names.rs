//! Refuses names that are well formed but nearly always a slip.

use super::rule::Check;
use crate::read::parser::{Bound, Declaration, Meaning};
use crate::read::wording::slips;
use crate::tokens::{Symbol, string_value, sym};
use crate::util::loops::{RangeLoops, SliceLoops};
use crate::util::suggest::nearest;
use mbe_core::Site;

impl Check<'_> {
    /// Refuses `Option<t>` and `Some(x)` where the name is not declared. It would match any other,
    /// and a template that writes it too keeps it from looking unused.
    pub fn standard_name(&mut self, at: usize) {
        let next = &self.source.tokens[at + 1];
        let is_standard = match &*self.source.tokens[at].sym.text() {
            "Some" | "Ok" | "Err" => next.is(sym::PAREN),
            "Option" | "Result" | "Vec" | "Box" | "Rc" | "Arc" | "HashMap" | "BTreeMap" => {
                next.ch == b'<'
            }
            _ => false,
        };
        if is_standard {
            self.blamed.push(self.source.tokens[at].sym);
            self.mistakes.push(slips::standard_name(self.source, at));
        }
    }

    /// Refuses `"{x}"` at `at`, where `x` is one of `names`.
    pub fn variable_in_string(&mut self, at: usize, names: &[usize]) {
        let tokens = self.source.tokens;
        let Some(text) = string_value(&tokens[at].sym.text()) else { return };
        let text = text.replace("{{", "");
        for &name in names {
            if !tokens[name].is_name() {
                continue;
            }
            let (symbol, name) = (tokens[name].sym, tokens[name].sym.bare());
            if text.contains(&format!("{{{name}}}")) || text.contains(&format!("{{{name}:")) {
                self.blamed.push(symbol);
                return self.mistakes.push(slips::variable_in_string(self.source, at, &name));
            }
        }
    }

    /// Refuses a variable that nothing uses. A slip for it may stand in `template`.
    pub fn unused(&mut self, bound: &Bound, template: Site) {
        let tokens = self.source.tokens;
        if bound.is_used
            || self.blamed.contains(&tokens[bound.at].sym)
            || tokens[bound.at].sym.text().trim_start_matches('\'').starts_with('_')
        {
            return;
        }
        let mut free = Vec::new();
        for at in template.start..template.end {
            let token = &tokens[at];
            if token.is_name() && self.variable_named(at).is_none() {
                free.push(token.sym.to_string());
            }
        }
        self.mistakes.push(slips::unused(self.source, bound.at, &free, self.sets));
    }

    /// Refuses a declaration that nothing in `scope` mentions, where a variable that has none is
    /// spelt nearly the same.
    pub fn misspelt(&mut self, declaration: &Declaration, undeclared: &[usize], scope: Site) {
        let source = self.source;
        let (tokens, name) = (source.tokens, source.tokens[declaration.at].sym);
        if (scope.start..scope.end).has(|at| at != declaration.at && tokens[at].is(name)) {
            return;
        }
        let names: Vec<String> = undeclared.mapped(|&at| tokens[at].sym.to_string());
        let text = name.to_string();
        let near =
            match names.find(|near| near.trim_start_matches('_') == text.trim_start_matches('_')) {
                Some(twin) => Some(&**twin),
                None => nearest(&text, &names).filter(|_| text.len() > 2),
            };
        let Some(near) = near else { return };
        self.blamed.push(Symbol::new(near));
        self.mistakes.push(slips::misspelt_declaration(
            source,
            declaration.at,
            declaration.meaning == Meaning::Keyword,
            near,
        ));
    }
}
