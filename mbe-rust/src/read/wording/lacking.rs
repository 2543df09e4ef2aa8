//! For a variable under too few ellipses: the user's own text with them put in, or the fix to a
//! pattern that repeats more than was meant.

use crate::language::{FunctionId, Gives, Parameter};
use crate::read::source::Source;
use crate::read::tree::{
    ClauseKind, Part, Repetition, Rule, Term, TermKind, encloses, variable_named,
};
use crate::tokens::{after, contents, shortened, sym, terms};
use crate::util::loops::{RangeLoops, SliceLoops, joined};
use crate::util::suggest::counted;
use mbe_core::Site;

pub struct Lacking<'a> {
    source: Source<'a>,
    rule: &'a Rule,
    is_macro_rules: bool,
    name: &'a str,
    used: Site,
    /// The outermost repetition of the variable that nothing steps through.
    first: Site,
    /// The guard in which it is used.
    guard: Option<Site>,
    /// The `${…}` in which it is used, unless it stands in braces within that.
    computed: Option<Site>,
    /// Those of the rule's patterns, outer ones first.
    repetitions: Vec<&'a Term>,
}

fn is_optional(repetition: &Term) -> bool {
    repetition.repetition().is_some_and(Repetition::is_optional)
}

impl<'a> Lacking<'a> {
    pub fn new(
        source: Source<'a>,
        rule: &'a Rule,
        is_macro_rules: bool,
        name: &'a str,
        used: Site,
        first: Site,
    ) -> Self {
        let guard = rule.clauses.find_map(|clause| {
            (matches!(clause.kind, ClauseKind::If(_)) && encloses(clause.site, used))
                .then_some(clause.site)
        });
        let mut computed = None;
        for part in &rule.parts() {
            match part {
                Part::Term(Term { site, kind: TermKind::Computed(_) }) if encloses(*site, used) => {
                    computed = Some(*site)
                }
                Part::Sequence(inside)
                    if encloses(inside.site, used) && source.is_in_braces(inside.site) =>
                {
                    computed = None
                }
                _ => {}
            }
        }
        let repetitions = Part::all_in(&rule.patterns()).picked(|part| match *part {
            Part::Term(term) if term.repetition()?.count.adds_depth() => Some(term),
            _ => None,
        });
        Lacking { source, rule, is_macro_rules, name, used, first, guard, computed, repetitions }
    }

    pub fn message(&self, depth: usize) -> String {
        let Lacking { source, name, first, .. } = *self;
        let bound = self
            .rule
            .variables
            .find(|bound| self.is_name(bound.at))
            .map_or(first, |bound| source.site(bound.at));
        let (mut outermost, mut lacking) = (first, Vec::new());
        for &repetition in &self.repetitions {
            if encloses(repetition.site, outermost) {
                outermost = repetition.site;
            }
            if encloses(first, repetition.site) && encloses(repetition.site, bound) {
                lacking.push(repetition);
            }
        }
        let mut fixes = self.with_ellipses(&lacking);
        if let Some(items) = self.optional_items() {
            fixes = vec![format!(
                "for arguments in any order, write `${{any_order {{ {items} }}}}` in the pattern"
            )];
        } else if let Some(statement) = self.head_of_repeated_braces() {
            let text = source.text(statement);
            fixes = vec![format!(
                "the `...` here repeats only the braces; for all of it, write `$({text}) ...`"
            )];
        } else if let Some(other) = self.other_cause(outermost, bound) {
            // What holds an ellipsis already was hardly meant to repeat.
            fixes = fixes.filtered(|fix| fix.matches("...").count() <= lacking.len());
            fixes.truncate(1);
            fixes.insert(0, other);
        } else {
            self.mind_function(&mut fixes);
        }
        let dots = if self.is_macro_rules { "`$(…)*`" } else { "`...`" };
        let (count, matched) = (counted(depth, "repetition"), source.text(outermost));
        let mut message = format!(
            "`{name}` is used under too few {dots}: it is matched under {count}, in `{matched}`"
        );
        for fix in fixes {
            message += "\nhelp: ";
            message += &fix;
        }
        message
    }

    /// Where the variable is an argument of a built-in function, that may be what wants mending.
    fn mind_function(&self, fixes: &mut Vec<String>) {
        let (source, tokens, name) = (self.source, self.source.tokens, self.name);
        let openers = source.openers(self.used.start);
        let Some(&open) = openers.last().filter(|&&open| tokens[open].is(sym::PAREN)) else {
            return;
        };
        let name_at = source.cursor(open).previous();
        let Some(id) = FunctionId::named(&name_at.sym().text()) else { return };
        let is_computed = self.computed.is_some();
        let is_alone = self.used.end + 1 == after(tokens, open)
            && !self.source.cursor(self.used.start).follows(sym::COMMA);
        let call = source.between(open - 1, after(tokens, open));
        if self.guard.is_some()
            || source.is_member(open - 1)
            || self.source.last_of(self.first).is(sym::QUESTION)
        {
            return;
        }
        match (id.function().parameters, id.function().gives) {
            (
                [Parameter::Counted | Parameter::Each | Parameter::Integers | Parameter::List, ..],
                gives,
            ) if !is_computed && is_alone && !matches!(gives, Gives::List) => {
                *fixes = vec![format!("to compute it, write `${{{call}}}`")];
            }
            (_, Gives::Name) if is_computed && name_at.follows(sym::IN) => {
                *fixes = vec![format!("write `for {name} {{ … }}`, and `${{{call}}}` inside it")];
            }
            ([Parameter::Pieces | Parameter::NamePieces], _) if is_computed => {
                fixes.push(format!("to join them into one, write `{name}, ...` in the call"));
            }
            _ => {}
        }
    }

    fn is_name(&self, at: usize) -> bool {
        *self.source.tokens[at].sym.text() == *self.name.trim_start_matches('$')
    }

    /// The fix where the variable, which is bound at `bound`, may lack no ellipsis at all.
    fn other_cause(&self, outermost: Site, bound: Site) -> Option<String> {
        let (source, tokens, name) = (self.source, self.source.tokens, self.name);
        let rest_of_rule = &tokens[after(tokens, self.rule.site.start)..self.rule.site.end];
        // A template with no ellipsis more likely lacks one.
        if self.is_macro_rules
            || self.source.last_of(self.first).is(sym::QUESTION)
            || !rest_of_rule.any(|token| token.is(sym::ELLIPSIS))
        {
            return None;
        }
        if source.cursor(source.openers(self.used.start).pop()?).previous().is_word("concat") {
            return Some(format!("if `{name}` is meant as text, write `\"{name}\"`"));
        }
        if self.source.cursor(self.used.start).follows(sym::FN) || source.is_member(self.used.start)
        {
            return Some(format!(
                "if the word `{name}` itself is meant here, give the variable another name"
            ));
        }
        // In `name: x, ...` and `head: [a, ...], from => to; ...`, the ellipsis takes in too much.
        let terms = terms(tokens, outermost.start..outermost.end);
        let [item @ .., separator, _] = &terms[..] else { return None };
        let next = *item
            .find(|&at| at >= bound.end && (tokens[at].is_name() || tokens[at].is_delimiter()))?;
        let joiner = tokens[*separator].sym;
        let is_first =
            !self.rule.variables.any(|other| (outermost.start..bound.start).contains(&other.at));
        let is_flat = !item.any(|&at| at < next && matches!(tokens[at].ch, b'<' | b'$'));
        if !is_first || !is_flat || !matches!(joiner, sym::COMMA | sym::SEMI) {
            return None;
        }
        let (prefix, rest) =
            (source.between(outermost.start, next), source.between(next, *separator));
        Some(format!(
            "to match `{prefix}` just once, write `{prefix} $({rest}){joiner} ...` in the pattern"
        ))
    }

    /// For `else if x { … } ...`, all that was meant to repeat.
    fn head_of_repeated_braces(&self) -> Option<Site> {
        let tokens = self.source.tokens;
        let inside = contents(tokens, self.source.openers(self.used.start).pop()?);
        let (mut start, mut at) = (inside.start, inside.start);
        while at < inside.end {
            let end = after(tokens, at);
            let is_braces =
                tokens[at].is(sym::BRACE) && !self.source.cursor(at).follows(sym::DOLLAR);
            match tokens[at].sym {
                sym::BRACE if is_braces && at >= self.used.end => {
                    return tokens[end].is(sym::ELLIPSIS).then_some(Site { start, end });
                }
                sym::SEMI | sym::COMMA if at >= self.used.end => break,
                sym::SEMI | sym::COMMA | sym::ELLIPSIS if end <= self.used.start => start = end,
                sym::BRACE if is_braces => start = end,
                _ => {}
            }
            at = end;
        }
        None
    }

    /// For `$($(a = x)? $(b = y)?), ...`, those optional groups with its separator between them.
    fn optional_items(&self) -> Option<String> {
        let (tokens, start, mut items) = (self.source.tokens, self.first.start, Vec::new());
        if !tokens[start].is(sym::DOLLAR)
            || !self.source.cursor(start).next_token().is(sym::PAREN)
            || self.source.last_of(self.first).is(sym::QUESTION)
        {
            return None;
        }
        let body = contents(tokens, start + 1);
        let mut at = body.start;
        while at < body.end {
            let item = self.repetitions.find(|item| item.site.start == at && is_optional(item))?;
            items.push(self.source.text(item.site));
            at = item.site.end;
        }
        let between = match self.source.cursor(body.end).next_token().sym() {
            sym::COMMA => ", ",
            sym::SEMI => "; ",
            _ => " ",
        };
        (items.len() > 1).then(|| joined(&items, between))
    }

    fn with_ellipses(&self, lacking: &[&Term]) -> Vec<String> {
        let Lacking { source, name, mut used, .. } = *self;
        let (tokens, mut openers) = (source.tokens, source.openers(used.start));
        let is_all_optional = lacking.all(|repetition| is_optional(repetition));
        let is_computed = self.computed.is_some();
        if is_all_optional && (self.guard.is_some() || is_computed) {
            return vec![format!(
                "it is optional: write `or({name}, …)` with a fallback, or test `present({name})` first"
            )];
        }
        if let Some(guard) = self.guard {
            let condition = source.between(guard.start + 1, guard.end);
            return vec![format!(
                "to test each one, write `if all({condition})` or `if any({condition})`"
            )];
        }
        if let Some(computed) = self.computed {
            (used, openers) = (computed, source.openers(computed.start));
        } else if self.is_macro_rules {
            used.start -= 1;
        }
        if is_all_optional {
            let optional = self.repeated(source.text(used), lacking, "");
            return vec![format!(
                "it is optional: write `{optional}`, or `${{or({name}, …)}}` with a fallback"
            )];
        }
        let mut fixes = Vec::new();
        // It is matched as `x ...`, a run of terms.
        if matches!(lacking, [run] if run.site.end - run.site.start == 4 && !self.is_macro_rules && !is_computed)
        {
            fixes.push(format!("to copy them all, write `{name} ...`"));
        }
        if fixes.is_empty()
            && openers.len() == 2
            && contents(tokens, openers[1]) == (used.start..used.end)
        {
            return vec![format!(
                "to list them, write `[{}]`",
                self.repeated(source.text(used), lacking, ",")
            )];
        }
        let mut inner = used;
        // The outermost opener is that of the rules.
        for &open in openers.get(1..).unwrap_or(&[]).iter().rev() {
            let (item, separator) = self.item_around(used, open);
            let text = self.repeated(source.text(item), lacking, separator);
            // In `insert(k, v)`, the two are meant to go together.
            if self.has_partner(item, inner) {
                fixes.clear();
            }
            inner = item;
            if separator != "," && (fixes.is_empty() || item != used) {
                fixes.push(format!("to do it for each, write `{text}`"));
            } else if fixes.is_empty() {
                let shown = if tokens[open].is(sym::BRACE) { item } else { source.site(open) };
                fixes.push(format!(
                    "to list them, write `{}`",
                    shortened(source.edited(shown, &[(item, text)]))
                ));
            }
            // Only the parentheses of a call leave it open whether the call is to repeat.
            if !tokens[open].is(sym::PAREN) {
                break;
            }
        }
        fixes
    }

    /// Whether another variable of the same repetition stands in `outer`, and not in `inner`.
    fn has_partner(&self, outer: Site, inner: Site) -> bool {
        let tokens = self.source.tokens;
        let is_partner = |at: usize| {
            variable_named(&self.rule.variables, &tokens[at]).is_some_and(|variable| {
                (self.first.start..self.first.end).contains(&self.rule.variables[variable].at)
            })
        };
        ((outer.start..inner.start).has(is_partner) || (inner.end..outer.end).has(is_partner))
            && !tokens[outer.start..outer.end].any(|token| token.is(sym::ELLIPSIS))
    }

    /// The list item or statement around `used` in the delimiters at `open`, and its separator.
    fn item_around(&self, used: Site, open: usize) -> (Site, &'static str) {
        let (tokens, range) = (self.source.tokens, contents(self.source.tokens, open));
        let terms = terms(tokens, range.clone());
        let has = |symbols: &[_]| terms.any(|&at| symbols.contains(&tokens[at].sym));
        // The braces of a struct or a `match` hold a list too.
        let is_list = !tokens[open].is(sym::BRACE)
            || (has(&[sym::COLON, sym::FAT_ARROW, sym::COMMA])
                && !has(&[sym::SEMI, sym::LET, sym::FN, sym::IMPL]));
        let (mut item, mut generics) = (Site { start: range.start, end: range.end }, 0);
        for &at in &terms {
            generics += match tokens[at].sym {
                sym::LT => 1,
                sym::GT | sym::SHR => -generics.min(tokens[at].width as i32),
                _ => 0,
            };
            let end = after(tokens, at);
            let goes_on = matches!(
                tokens[end].sym,
                sym::ELSE | sym::AS | sym::DOT | sym::SEMI | sym::QUESTION | sym::EQ
            );
            let ends_block = !is_list
                && tokens[at].is(sym::BRACE)
                && !self.source.cursor(at).follows(sym::DOLLAR)
                && !goes_on;
            let is_separator =
                tokens[at].is(sym::SEMI) || (is_list && generics == 0 && tokens[at].is(sym::COMMA));
            if end <= used.start && (ends_block || is_separator || tokens[at].is(sym::ELLIPSIS)) {
                item.start = end;
            } else if at >= used.end
                && (ends_block || is_separator)
                && !tokens[end].is(sym::ELLIPSIS)
            {
                item.end = if is_separator { at } else { end };
                if !is_list && ends_block {
                    return (item, "");
                }
                break;
            }
        }
        (item, if is_list { "," } else { ";" })
    }

    /// `text` under each of the repetitions, with `separator` between its rounds.
    fn repeated(&self, mut text: String, repetitions: &[&Term], separator: &str) -> String {
        // Only a group is sure to repeat a closure or a block as a whole.
        let mut needs_group = separator.is_empty() || text.replace("${", "").contains(['|', '{']);
        for repetition in repetitions.iter().rev() {
            text = match (is_optional(repetition), self.is_macro_rules) {
                (true, _) => format!("$({text})?"),
                (false, true) if separator == ";" => format!("$({text};)*"),
                (false, true) => format!("$({text}){separator}*"),
                _ if std::mem::take(&mut needs_group) => format!("$({text}){separator} ..."),
                _ => format!("{text}{separator} ..."),
            };
        }
        text
    }
}
