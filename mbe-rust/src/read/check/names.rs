//! Refuses names that are well formed but nearly always a slip.

use super::state::Check;
use crate::read::tree::units::Role;
use crate::read::tree::{
    Declaration, Expression, ExpressionKind, Mention, Origin, Part, Sequence, Side, Term, TermKind,
    Variable, encloses,
};
use crate::read::wording::slips;
use crate::tokens::{Kind, Symbol, string_value, sym};
use crate::util::loops::{RangeLoops, SliceLoops};
use crate::util::suggest::nearest;
use mbe_core::Site;

impl Check<'_> {
    /// Refuses `Option<t>` and `Some(x)` where the name is not declared. It would match any other,
    /// and a template that writes it too keeps it from looking unused.
    pub fn standard_name(&mut self, at: usize) {
        let next = self.source.cursor(at).next().token();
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

    /// Refuses `"{x}"` in a template, where `x` is a variable.
    pub fn variables_in_strings(&mut self) {
        let loops = self.parts.filtered(|part| {
            matches!(part, Part::Expression(Expression { kind: ExpressionKind::ForIn { .. }, .. }))
        });
        for part in self.parts {
            let Part::Sequence(sequence @ Sequence { side: Side::Template, .. }) = part else {
                continue;
            };
            for unit in &sequence.units {
                if unit.first.kind == Kind::Literal
                    && unit.role == Role::Term
                    && unit.sym.text().contains('{')
                {
                    self.variable_in_string(unit.site.start, &self.names_at(unit.site, &loops));
                }
            }
        }
    }

    /// The places of the names that a template can mention at `site`.
    fn names_at(&self, site: Site, loops: &[Part]) -> Vec<usize> {
        let mut places = Vec::new();
        for part in loops {
            if let Part::Expression(Expression {
                kind: ExpressionKind::ForIn { names, .. },
                operands,
                ..
            }) = part
            {
                if encloses(operands[1].site, site) {
                    places.extend_from_slice(names);
                }
            }
        }
        for variable in &self.rule.variables {
            if !matches!(variable.origin, Origin::Clause(clause) if clause.end > site.start) {
                places.push(variable.at);
            }
        }
        places
    }

    fn variable_in_string(&mut self, at: usize, names: &[usize]) {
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

    /// Refuses the variables that nothing mentions. A slip for one may stand in `template`.
    pub fn unused_variables(&mut self, template: Site) {
        let variables = &self.rule.variables;
        let mut is_used = variables.mapped(|variable| matches!(variable.origin, Origin::Group(_)));
        for part in self.parts {
            if let Part::Term(&Term {
                kind: TermKind::Mention(Mention::Variable(variable)), ..
            })
            | Part::Expression(&Expression {
                kind: ExpressionKind::Mention(Mention::Variable(variable)),
                ..
            }) = *part
            {
                is_used[variable] = true;
            }
        }
        for number in 0..variables.len() {
            if !is_used[number] {
                self.unused(&variables[number], template);
            }
        }
    }

    /// Refuses a variable that nothing uses, unless its name says so.
    pub fn unused(&mut self, variable: &Variable, template: Site) {
        let tokens = self.source.tokens;
        if self.blamed.contains(&variable.name)
            || variable.name.text().trim_start_matches('\'').starts_with('_')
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
        self.mistakes.push(slips::unused(self.source, variable.at, &free, self.sets));
    }

    /// Refuses a declaration that nothing in `scope` mentions, where a variable that has none is
    /// spelt nearly the same.
    pub fn misspelt(&mut self, declaration: &Declaration, undeclared: &[usize], scope: Site) {
        let source = self.source;
        let (tokens, name) = (source.tokens, declaration.name);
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
            declaration.takes.is_none(),
            near,
        ));
    }
}
