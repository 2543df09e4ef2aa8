//! For what the core refuses: variables at the wrong depth, and left recursion.

use crate::language::Sort;
use crate::read::parser::RuleState;
use crate::read::source::{Mistake, Source};
use crate::suggest::counted;
use crate::tokens::{Class, Symbol, sym, terms};
use mbe_core::{DefinitionError, Problem, Site};

pub struct Depths<'a> {
    pub source: Source<'a>,
    pub sort: Sort,
    pub sets: &'a [(Symbol, Option<Class>)],
    pub guards: &'a [Site],
    pub rules: &'a [RuleState],
}

impl Depths<'_> {
    pub fn mistake(&self, error: DefinitionError) -> Mistake {
        let mut site = error.site;
        let is_macro_rules = self.sort == Sort::MacroRules;
        let message = match &error.problem {
            Problem::TooFewEllipses { name, depth, repetition } => {
                let encloses = |outer: &&Site| outer.start <= repetition.start && repetition.end <= outer.end;
                let outermost = *self.rules.iter().flat_map(|rule| &rule.repetitions).map(|r| &r.site).find(encloses).unwrap_or(repetition);
                let (matched, dots) = (self.source.text(outermost), if is_macro_rules { "`$(…)*`" } else { "`...`" });
                let fix = match (self.source.tokens[repetition.end - 1].is(sym::QUESTION), is_macro_rules) {
                    (true, _) => format!("it is optional: write `$({name})?`, or `${{or({name}, fallback)}}`"),
                    _ if self.is_in_guard(site) => format!("to test each one, write `all(…)` or `any(…)` around the condition on `{name}`"),
                    (false, true) => format!("write `$({name})*` or `$({name}),*`"),
                    (false, false) => format!(
                        "write `{name} ...`, or end the item that holds it with `, ...` or `; ...`, or put `<…> ...` around it{}",
                        self.other_help(name, site, *repetition, outermost).unwrap_or_default()
                    ),
                };
                format!(
                    "`{name}` is used under too few {dots}: it is matched under {}, in `{matched}`\nhelp: {fix}",
                    counted(*depth, "repetition")
                )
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

    /// Help for a variable at `used` that may lack no ellipsis at all.
    fn other_help(
        &self,
        name: &str,
        used: Site,
        repetition: Site,
        outermost: Site,
    ) -> Option<String> {
        let is_piece = self.source.tokens[..used.start]
            .iter()
            .rev()
            .take_while(|token| !token.is_close())
            .any(|token| *token.sym.text() == *"concat");
        if is_piece {
            return Some(format!("\nhelp: if `{name}` is meant as text, write `\"{name}\"`"));
        }
        if self.source.tokens[used.start - 1].is(sym::FN) || self.source.is_member(used.start) {
            return Some(format!(
                "\nhelp: if the word `{name}` itself is meant here, give the variable another name"
            ));
        }
        if outermost == repetition || !self.source.tokens[outermost.start].is_name() {
            return self.help_for_prefix(name, repetition);
        }
        Some("\nhelp: if the pattern's last `...` takes in too much, put `$(…)` around what it should repeat".to_owned())
    }

    /// For `name: x, ...`, where `name` may have been meant to stand once, before the list.
    fn help_for_prefix(&self, name: &str, repetition: Site) -> Option<String> {
        let terms = terms(self.source.tokens, repetition.start..repetition.end);
        let [item @ .., separator, _] = &terms[..] else { return None };
        let joiner = Some(self.source.tokens[*separator].sym)
            .filter(|sym| matches!(*sym, sym::COMMA | sym::SEMI))?;
        let mut names = item.iter().filter(|&&at| self.source.tokens[at].is_name());
        let rest =
            *names.find(|&&at| *self.source.tokens[at].sym.text() == *name).and(names.next())?;
        let is_bare = |&at: &usize| !matches!(self.source.tokens[at].ch, b'<' | b'$');
        let prefix = self.source.text(Site { start: repetition.start, end: rest });
        let repeated = self.source.text(Site { start: rest, end: *separator });
        item.iter().take_while(|&&at| at < rest).all(is_bare).then(|| {
            format!("\nhelp: to match `{name}` just once, write the pattern as `{prefix} $({repeated}){joiner} ...`")
        })
    }

    fn is_in_guard(&self, site: Site) -> bool {
        self.guards.iter().any(|guard| (guard.start..guard.end).contains(&site.start))
    }

    fn nothing_to_repeat(&self, site: &mut Site, is_macro_rules: bool) -> String {
        let text = self.source.text(*site);
        match self.source.tokens[site.end - 1].sym {
            _ if self.source.tokens[site.start].is_name()
                && self.source.tokens[site.end - 1].is_close() =>
            {
                format!("`{text}` needs a variable that the pattern repeats")
            }
            sym::QUESTION if !is_macro_rules => format!(
                "no variable in `{text}` is optional, so nothing says whether to write it\n\
                 help: use a variable from a `?` group of the pattern, or write `${{if condition {{ … }}}}`"
            ),
            _ if is_macro_rules => format!(
                "no variable in `{text}` repeats at this depth\nhelp: name one with `${{ignore($x)}}`, or write `$$(…)` for a macro that is being defined"
            ),
            _ => {
                site.start = site.end - 3;
                format!(
                    "no variable in `{text}` repeats at this depth\n\
                     help: to repeat it once for each `x`, add `${{ignore(x)}}`; to repeat more, group it: `<…> ...`\n\
                     help: in a macro that is being defined, put `${{raw {{ … }}}}` around it; for the token, write `$...`"
                )
            }
        }
    }
}
