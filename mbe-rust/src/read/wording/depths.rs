//! For what the core refuses: variables at the wrong depth, and left recursion.

use super::lacking::Lacking;
use super::slips::Sets;
use crate::language::Sort;
use crate::read::source::{Mistake, Source};
use crate::read::tree::{Expression, ExpressionKind, Part, Rule, Term, TermKind};
use crate::tokens::{Symbol, sym};
use crate::util::loops::SliceLoops;
use mbe_core::{DefinitionError, Problem, Site};

pub struct Depths<'a> {
    pub source: Source<'a>,
    pub sort: Sort,
    pub sets: &'a Sets,
    /// The rule that has the mistake.
    pub rule: &'a Rule,
}

impl Depths<'_> {
    pub fn mistake(&self, error: &DefinitionError) -> Mistake {
        let mut site = error.site;
        let is_macro_rules = self.sort == Sort::MacroRules;
        let message = match &error.problem {
            Problem::TooFewEllipses { name, depth, repetition } => {
                Lacking::new(self.source, self.rule, is_macro_rules, name, site, *repetition).message(*depth)
            }
            Problem::NothingToRepeat => self.nothing_to_repeat(&mut site, is_macro_rules),
            Problem::VariablesMovedInward => {
                "it is not clear what this repetition steps through: an inner one needs all its variables\n\
                 help: name the variable of each loop, as in `${for a { ${for b { … }} }}`"
                    .to_owned()
            }
            Problem::NotRepeated(name) => {
                format!("`{name}` is not matched under that many repetitions\nhelp: `count` and `for` need a variable that the pattern repeats")
            }
            Problem::LeftRecursion(set) => format!(
                "the class `{}` is left-recursive: it can reach itself here before it has matched anything\n\
                 help: match the first part, and repeat the rest, as in `(first $(+ rest) ...)`",
                self.sets[*set].0
            ),
            _ => error.to_string(),
        };
        Mistake { site, message }
    }

    fn nothing_to_repeat(&self, site: &mut Site, is_macro_rules: bool) -> String {
        let (tokens, text) = (self.source.tokens, self.source.text(*site));
        let last = self.source.last_of(*site).ch;
        if !matches!(last, b'.' | b'?' | b'*' | b'+') {
            return format!("`{text}` needs a variable that the pattern repeats");
        }
        // A variable inside that does not repeat, and one outside that could drive it.
        let (is_optional, mut single, mut driver) = (last == b'?' && !is_macro_rules, None, None);
        for variable in &self.rule.variables {
            let name = tokens[variable.at].sym;
            if tokens[site.start..site.end].any(|token| token.is(name)) {
                single = single.or(variable.optionals.is_empty().then_some(name));
            } else if tokens[variable.at].is_name() && variable.optionals == [is_optional] {
                driver = driver.or(Some(name));
            }
        }
        // Under another ellipsis, a variable that is matched deeper is the likelier one.
        let deeper = self
            .rule
            .variables
            .find(|variable| tokens[variable.at].is_name() && variable.optionals == [false, false]);
        let each = |name: Symbol| {
            format!(
                "to repeat it for each `{name}`, write `{}`",
                self.driven_by(*site, &name.text())
            )
        };
        let help = match (driver, single) {
            (Some(name), _) if is_optional => format!("to write it when `{name}` is there, add `${{ignore({name})}}` to the group"),
            _ if is_optional => "give the pattern such a group too, or use `${if …}`".to_owned(),
            (Some(name), _) if is_macro_rules => format!("to repeat it for each `${name}`, add `${{ignore(${name})}}` to the group"),
            _ if is_macro_rules => "for a macro that is being defined, write `$$(…)`".to_owned(),
            (Some(name), _) => match deeper {
                Some(inner) => format!("{}\nhelp: {}", each(tokens[inner.at].sym), each(name)),
                None => each(name),
            },
            (None, Some(name)) => format!("to take any number of `{name}`, repeat it in the pattern too, as in `{name}, ...`"),
            (None, None) => "in a macro that is being defined, put `${raw { … }}` around it; for the token, write `$...`".to_owned(),
        };
        if is_optional {
            return format!(
                "no variable in `{text}` is optional, so nothing says whether to write it\nhelp: {help}"
            );
        }
        if !is_macro_rules {
            site.start = site.end - 3;
        }
        format!("no variable in `{text}` repeats at this depth\nhelp: {help}")
    }

    /// The repetition at `site` as a group that ignores `name`.
    fn driven_by(&self, site: Site, name: &str) -> String {
        let parts = self.rule.parts();
        let found = parts.find_map(|&part| match part {
            Part::Term(Term { site: own, kind: TermKind::Repeated(repetition) })
                if *own == site =>
            {
                Some((repetition.body.site, repetition.separator_sym()))
            }
            Part::Expression(Expression {
                site: own,
                kind: ExpressionKind::Repeated(separator),
                operands,
                ..
            }) if *own == site => Some((
                Site { start: operands.first()?.outer.start, end: operands.last()?.outer.end },
                *separator,
            )),
            _ => None,
        });
        let (body, separator) = found.unwrap_or((Site { end: site.start, ..site }, None));
        let separator = match separator {
            None => String::new(),
            Some(tight @ (sym::COMMA | sym::SEMI)) => tight.to_string(),
            Some(other) => format!(" {other}"),
        };
        format!("$({} ${{ignore({name})}}){separator} ...", self.source.text(body))
    }
}
