//! Words what went wrong in a call, and picks the caller's token to blame.

use super::state::{Call, Done, Expander, Failure};
use crate::error::Error;
use crate::language::{Rust, Sort};
use crate::scan::{Scanner, binary_precedence};
use crate::suggest::{counted, listed, nearest};
use crate::tokens::{
    Class, Kind, Printer, Symbol, Token, after, list_end, shortened, sym, term_before, terms,
    unwrapped,
};
use mbe_core::{
    Clause, Expectation, Fault, Limit, Miscount, Mismatch, Refusal, RuleId, Takes, Wanted,
};

/// How many patterns a message lists.
const MOST_PATTERNS: usize = 12;

/// Whether a derive wanted braces, so that the shape with braces shows what else is wrong.
pub fn lacks_only_braces(mismatch: &Mismatch<'_, Rust>) -> bool {
    let is_brace = |expectation: &Expectation<'_, Rust>| matches!(expectation.wanted, Wanted::List(delimiter) if delimiter.open.token.is(sym::BRACE));
    mismatch.refusals.is_empty() && mismatch.expected.iter().any(is_brace)
}

/// The error for a call that no rule matches.
pub fn mismatch_error<'g, 'm>(
    expander: &mut Expander<'g, 'm>,
    mismatch: &Mismatch<'g, Rust>,
) -> Done<'m, Error> {
    let cause = match expander.host.telling_refusal(mismatch) {
        Some(refusal) => expander.explain_refusal(refusal)?,
        None => None,
    };
    Ok(expander.host.mismatch_error(mismatch, cause.as_ref()))
}

impl Call<'_> {
    /// An error at `tokens` if the caller wrote them, or else at the call's first token.
    fn error(&self, tokens: &[Token], message: String) -> Error {
        let is_callers =
            |token: &Token| token.is_callers() && token.origin != 0 && !token.is_invisible();
        match (
            tokens.iter().position(is_callers),
            tokens.iter().rposition(is_callers),
            &self.first_token,
        ) {
            (Some(first), Some(last), _) => Error::at(&self.arena, &tokens[first..=last], message),
            (.., Some(first)) => Error::at(&self.arena, &[*first], message),
            _ => Error::at(&self.arena, tokens, message),
        }
    }

    pub fn fault_error(&self, fault: Fault<Failure>) -> Error {
        let title = self.compiled.title();
        match fault {
            Fault::Host(failure) => self.error(&failure.at, failure.message),
            Fault::Lengths(lengths) => {
                let (longer, shorter) = (lengths.longer, lengths.shorter);
                let message = format!(
                    "in {title}, `{}` has {} but `{}` has {}, and they are repeated together\nhelp: give both the same number",
                    longer.0,
                    counted(longer.1, "item"),
                    shorter.0,
                    shorter.1
                );
                self.error(lengths.unpaired.map_or(&[], |extent| self.tokens(extent)), message)
            }
            Fault::Limit(limit) => self.limit_error(limit),
            _ => self.error(&[], format!("{title} cannot be expanded")),
        }
    }

    pub fn limit_error(&self, limit: Limit) -> Error {
        let mut message = format!("{} passes {limit}", self.compiled.title());
        if self.step > 1 {
            message += &format!(
                " after calling itself {}\nhelp: check that each call brings it nearer to a rule that ends the recursion",
                counted(self.step as usize - 1, "time")
            );
        }
        self.error(self.limit_token.as_slice(), message)
    }

    fn print(&self, tokens: &[Token]) -> String {
        shortened(Printer::print(Some(&self.arena), tokens))
    }

    /// The position of the first token that a match which failed at `at` could not pass.
    fn stuck_at(&self, mut at: usize) -> usize {
        while self.input[at].is(sym::FRAGMENT_END) {
            at += 1;
        }
        at
    }

    /// `in_let` says why the pattern of the clause that refused did not match.
    fn mismatch_error(
        &self,
        mismatch: &Mismatch<'_, Rust>,
        in_let: Option<&Mismatch<'_, Rust>>,
    ) -> Error {
        let cause = in_let.unwrap_or(mismatch);
        let (compiled, at) = (self.compiled, self.stuck_at(cause.at as usize));
        let mut message = match compiled.sort {
            Sort::Derive => format!("{} does not take this shape of type", compiled.title()),
            _ => format!("no rule of {} matches this call", compiled.title()),
        };
        message += &format!(": {}", self.reason(cause));
        if in_let.is_some() {
            message += &format!("\nnote: {}", self.reason(mismatch));
        }
        if self.step > 1 {
            let input = &self.input[..list_end(&self.input, 0)];
            message += &format!("\nnote: it had called itself with `{}`", self.print(input));
        }
        let refusal = self.telling_refusal(mismatch);
        let closest = refusal.filter(|refusal| refusal.rule.set == 0).map(|refusal| refusal.rule);
        message += &self.patterns_note(mismatch, closest);
        for help in self.help(cause, at) {
            message += &format!("\nhelp: {help}");
        }
        let again = self.telling_miscount(cause, at).and_then(|miscount| miscount.again);
        let blamed = match (self.telling_refusal(cause), again) {
            (None, Some(again)) => self.first_word(again as usize),
            _ if self.item.is_some() && self.input[at].is(sym::END) => self.first_token.as_slice(),
            (Some(refusal), _) => self.tokens(refusal.matched),
            _ => self.blamed(at),
        };
        self.error(blamed, message)
    }

    fn blamed(&self, at: usize) -> &[Token] {
        let token = &self.input[at];
        match token.kind {
            Kind::Close if at == 0 => &[],
            // Input that ends early is blamed at its last token.
            Kind::Close if self.input[at - 1].is_close() && !self.input[at - 1].is_invisible() => {
                &self.input[at - 1..at]
            }
            Kind::Close if self.input[at - 1].kind == Kind::Open => &self.input[at - 1..=at],
            Kind::Close => &self.input[term_before(&self.input, at)..at],
            _ if token.is_delimiter() => &self.input[at..=at],
            _ => &self.input[at..after(&self.input, at)],
        }
    }

    /// The first word of the item at `start`, as in `width = 1` or `--width 1`.
    fn first_word(&self, start: usize) -> &[Token] {
        let mut at = start;
        while self.input[at].kind == Kind::Punct {
            at += 1;
        }
        self.blamed(if self.input[at].kind == Kind::Ident { at } else { start })
    }

    /// The name of a set of rules, if it is a class that has one.
    fn class_named(&self, set: usize) -> Option<Symbol> {
        self.compiled.sets.get(set).filter(|_| set != 0).map(|named| named.0)
    }

    /// The item in any order to speak of, unless a word is misspelt that may be that very item.
    fn telling_miscount<'r, 'g>(
        &self,
        mismatch: &'r Mismatch<'g, Rust>,
        at: usize,
    ) -> Option<&'r Miscount<'g, Rust>> {
        let twice = mismatch.miscounts.iter().find(|miscount| miscount.again.is_some());
        twice.or(mismatch.miscounts.first().filter(|_| self.near_keyword(mismatch, at).is_none()))
    }

    fn miscount_text(&self, mismatch: &Mismatch<'_, Rust>, first: &Miscount<'_, Rust>) -> String {
        if let Some(again) = first.again {
            let name = self
                .item_words(first)
                .unwrap_or_else(|| self.print(self.first_word(again as usize)));
            return format!("`{name}` is given twice");
        }
        let mut names = Vec::new();
        for missing in &mismatch.miscounts {
            let variables = &self.compiled.grammar.rule(missing.rule).variables;
            let name = match (self.item_words(missing), missing.variable) {
                (Some(words), _) => format!("`{words}`"),
                (None, Some(variable)) => format!("`{}`", variables[variable].name),
                (None, None) => "an item".to_owned(),
            };
            if missing.rule == first.rule && !names.contains(&name) {
                names.push(name);
            }
        }
        format!("{} {} missing", listed(&names, "and"), if names.len() == 1 { "is" } else { "are" })
    }

    /// The fixed tokens that an item begins with, from its first word to its last before a delimiter.
    fn item_words(&self, item: &Miscount<'_, Rust>) -> Option<String> {
        let (mut text, mut between) = (String::new(), String::new());
        for wanted in &item.opening {
            let leaf = match wanted {
                Wanted::Leaf(leaf) => leaf,
                _ if text.is_empty() => continue,
                _ => break,
            };
            if leaf.token.kind == Kind::Punct {
                between += &leaf.token.sym.text();
                continue;
            }
            if !text.is_empty() {
                text += if between.is_empty() { " " } else { &between };
            }
            text += &leaf.token.sym.text();
            between.clear();
        }
        (!text.is_empty()).then_some(text)
    }

    /// Whether `at` is in the start of a doc comment, which a macro sees as `#[doc = "…"]`.
    fn is_at_doc_comment(&self, at: usize) -> bool {
        (at.saturating_sub(3)..=at).any(|start| {
            let is_inner =
                matches!(self.input.get(start + 1), Some(next) if next.is(sym::BANG)) as usize;
            self.input[start].is(sym::POUND)
                && at <= start + is_inner + 2
                && matches!(&self.input[start + is_inner + 1..], [open, key, equals, ..]
                    if open.is(sym::BRACKET) && key.is(sym::DOC) && equals.is(sym::EQ))
        })
    }

    /// The clause to show: one of the macro's own, or else that of a class which nothing outdid.
    fn telling_refusal<'r>(&self, mismatch: &'r Mismatch<'_, Rust>) -> Option<&'r Refusal> {
        let own = mismatch.refusals.iter().find(|refusal| refusal.rule.set == 0);
        own.or(mismatch.refusals.first().filter(|_| mismatch.expected.is_empty()))
    }

    /// Why the match failed, in one line.
    pub fn reason(&self, mismatch: &Mismatch<'_, Rust>) -> String {
        if let Some(refusal) = self.telling_refusal(mismatch) {
            return self.refusal_text(refusal);
        }
        let at = self.stuck_at(mismatch.at as usize);
        if let Some(miscount) = self.telling_miscount(mismatch, at) {
            return self.miscount_text(mismatch, miscount);
        }
        let end = match self.input[list_end(&self.input, at)].ch {
            0 => "the end".to_owned(),
            closer => format!("`{}`", closer as char),
        };
        let mut wanted: Vec<String> = Vec::new();
        for expectation in &mismatch.expected {
            let text = self.describe(expectation).unwrap_or_else(|| end.clone());
            if !wanted.contains(&text) {
                wanted.push(text);
            }
        }
        // The end reads best last.
        wanted.sort_by_key(|text| *text == end);
        let found = match &self.input[at] {
            _ if self.is_at_doc_comment(at) => "a doc comment".to_owned(),
            token if token.is_close() && token.ch == 0 => "the end of the input".to_owned(),
            token if token.is_close() => format!("`{}`", token.ch as char),
            token if token.is_delimiter() => format!("`{}`", token.sym),
            _ => format!("`{}`", self.print(&self.input[at..after(&self.input, at)])),
        };
        let within = mismatch.expected.iter().find_map(|e| {
            self.class_named(e.rule.set)
                .filter(|_| e.starting.and_then(|set| self.class_named(set)).is_none())
        });
        let within = within.map(|class| format!(" in this `{class}`")).unwrap_or_default();
        if wanted.is_empty() {
            format!("unexpected {found}")
        } else {
            format!("expected {}{within}, found {found}", listed(&wanted, "or"))
        }
    }

    fn refusal_text(&self, refusal: &Refusal) -> String {
        let clause = &self.compiled.grammar.rule(refusal.rule).clauses[refusal.clause];
        let text = self.compiled.text(clause.site());
        let owner = if refusal.rule.set == 0 {
            String::new()
        } else {
            format!(" of the class `{}`", self.compiled.sets[refusal.rule.set].0)
        };
        match clause {
            Clause::If { .. } => format!("the guard `{text}`{owner} does not hold"),
            Clause::Let { .. } => format!("the clause `{text}`{owner} does not match"),
        }
    }

    /// What was wanted, unless that was the end of the list.
    fn describe(&self, expectation: &Expectation<'_, Rust>) -> Option<String> {
        Some(
            match (expectation.starting.and_then(|set| self.class_named(set)), &expectation.wanted)
            {
                (Some(class), _) => format!("a `{class}`"),
                (_, Wanted::Leaf(leaf)) => format!("`{}`", leaf.token.sym),
                (_, Wanted::List(delimiter)) => format!("`{}`", delimiter.open.token.sym),
                (_, Wanted::Class(takes)) => match takes.custom {
                    Some(custom) => format!("a `{}`", self.compiled.custom_classes[custom]),
                    None => takes.class.description().to_owned(),
                },
                _ => return None,
            },
        )
    }

    /// The patterns that came closest: all of them, for a derive.
    fn patterns_note(&self, mismatch: &Mismatch<'_, Rust>, closest: Option<RuleId>) -> String {
        let compiled = self.compiled;
        let mut rules = compiled.rules();
        let is_derive = compiled.sort == Sort::Derive;
        match closest {
            _ if is_derive => {}
            Some(_) => {
                rules.retain(|rule| mismatch.refusals.iter().any(|refusal| refusal.rule == *rule))
            }
            None => rules.retain(|rule| {
                mismatch.expected.iter().any(|expectation| expectation.outermost == *rule)
                    || mismatch.miscounts.iter().any(|miscount| miscount.outermost == *rule)
            }),
        }
        let shown = |rule: &RuleId| {
            let refusal = mismatch
                .refusals
                .iter()
                .find(|refusal| refusal.rule == *rule)
                .filter(|_| rules.len() > 1);
            let clause = refusal.map(|refusal| {
                format!(
                    " {}",
                    compiled.text(compiled.grammar.rule(*rule).clauses[refusal.clause].site())
                )
            });
            format!("`{}{}`", compiled.pattern_text(*rule), clause.unwrap_or_default())
        };
        let mut patterns: Vec<String> = rules.iter().take(MOST_PATTERNS).map(shown).collect();
        patterns.extend(
            (rules.len() > MOST_PATTERNS).then(|| format!("{} more", rules.len() - MOST_PATTERNS)),
        );
        let mut note = match patterns.len() {
            0 => String::new(),
            _ if is_derive => format!("\nnote: it takes {}", listed(&patterns, "or")),
            1 => format!("\nnote: the closest pattern is {}", patterns[0]),
            _ => format!("\nnote: the closest patterns are {}", listed(&patterns, "and")),
        };
        if let Some(set) = mismatch
            .expected
            .iter()
            .find_map(|e| e.starting.filter(|&set| self.class_named(set).is_some()))
        {
            let count = compiled.grammar.rule_count(set).min(MOST_PATTERNS);
            let patterns: Vec<String> = (0..count)
                .map(|index| format!("`{}`", compiled.pattern_text(RuleId { set, index })))
                .collect();
            note += &format!("\nnote: a `{}` is {}", compiled.sets[set].0, listed(&patterns, "or"));
        }
        note
    }

    fn help(&self, mismatch: &Mismatch<'_, Rust>, at: usize) -> Vec<String> {
        if self.telling_refusal(mismatch).is_some() || self.telling_miscount(mismatch, at).is_some()
        {
            return Vec::new();
        }
        if self.item.is_some() {
            let is_stripped = |expectation: &Expectation<'_, Rust>| {
                matches!(expectation.wanted, Wanted::Leaf(leaf) if matches!(
                    leaf.token.sym,
                    sym::POUND | sym::PUB | sym::LT | sym::WHERE | sym::EQ | sym::SEMI
                ))
            };
            let help = "a derive's pattern sees no attributes, visibility, generics, `where`, discriminants or last `;`";
            return mismatch
                .expected
                .iter()
                .find(|e| is_stripped(e))
                .map(|_| help.to_owned())
                .into_iter()
                .collect();
        }
        if self.is_at_doc_comment(at) {
            let attributes =
                if self.compiled.is_macro_rules() { "$(#[$attr:meta])*" } else { "#[attr] ..." };
            return vec![format!(
                "a doc comment is an attribute: make it a plain comment, or let the pattern take `{attributes}` there"
            )];
        }
        if let Some(word) = self.near_keyword(mismatch, at) {
            return vec![format!("did you mean `{word}`?")];
        }
        let expected = &mismatch.expected;
        let mut help: Vec<String> =
            expected.iter().find_map(|e| self.class_help(e, at)).into_iter().collect();
        help.extend(expected.iter().find_map(|e| self.root_help(e, at)));
        help.extend(expected.iter().find_map(|e| self.prefix_help(e, at)));
        help.extend(mismatch.refusals.first().map(|refusal| self.refusal_text(refusal)));
        help
    }

    fn near_keyword(&self, mismatch: &Mismatch<'_, Rust>, at: usize) -> Option<String> {
        let words = mismatch.expected.iter().filter_map(|expectation| match expectation.wanted {
            Wanted::Leaf(leaf) if leaf.token.kind == Kind::Ident => {
                Some(leaf.token.sym.to_string())
            }
            _ => None,
        });
        let found = Some(&self.input[at]).filter(|token| token.kind == Kind::Ident)?;
        nearest(&found.sym.bare(), &words.collect::<Vec<_>>()).map(str::to_owned)
    }

    /// For a plain variable that took only the first token of an expression or a type.
    fn class_help(&self, expectation: &Expectation<'_, Rust>, at: usize) -> Option<String> {
        let (variable, taken) =
            expectation.previous.filter(|previous| previous.1.end as usize == at)?;
        let variable = &self.compiled.grammar.rule(expectation.rule).variables[variable];
        if !matches!(variable.takes, Takes::Class(takes) if takes.class == Class::Term) {
            return None;
        }
        let start = taken.start as usize;
        let reach = |class: Class| {
            Some((Scanner::new(&self.input, start).longest(class).filter(|&end| end > at)?, class))
        };
        // The last of equals wins.
        let (end, class) = [Class::Pat, Class::Ty, Class::Expr]
            .into_iter()
            .filter_map(reach)
            .max_by_key(|found| found.0)?;
        // The class is no help unless what is wanted comes within the longer stretch, or after it.
        let is_wanted = |token: &Token| match expectation.wanted {
            Wanted::Leaf(leaf) => {
                token.is(leaf.token.sym)
                    || (token.ch != 0 && token.width > 1 && token.ch == leaf.token.ch)
            }
            Wanted::List(delimiter) => token.is(delimiter.open.token.sym),
            _ => true,
        };
        self.input[at..=end].iter().find(|token| is_wanted(token))?;
        let (name, class, tokens) =
            (&variable.name, class.name(), self.print(&self.input[start..end]));
        let fix = if self.compiled.sort == Sort::MacroRules {
            format!("write `{name}:{class}`")
        } else {
            format!("declare it `where {name}: {class}`")
        };
        Some(format!("`{name}` takes one token tree; for it to take all of `{tokens}`, {fix}"))
    }

    /// For `(a * b)` and `1 + 2 * 3`, where the operator that is wanted lies within an expression.
    fn root_help(&self, expectation: &Expectation<'_, Rust>, at: usize) -> Option<String> {
        let (variable, taken) =
            expectation.previous.filter(|previous| previous.1.end as usize == at)?;
        let variable = &self.compiled.grammar.rule(expectation.rule).variables[variable];
        let Wanted::Leaf(leaf) = expectation.wanted else { return None };
        let (operator, tokens) = (leaf.token.sym, unwrapped(self.tokens(taken)));
        let is_passed_over = matches!(variable.takes, Takes::Class(takes) if takes.class == Class::Expr)
            && binary_precedence(operator).is_some()
            && terms(tokens, 0..tokens.len()).iter().skip(1).any(|&at| tokens[at].is(operator));
        is_passed_over.then(|| {
            format!(
                "`{}` took all of `{}`, since `{operator}` is not its outermost operator; put parentheses around the operands",
                variable.name,
                self.print(tokens)
            )
        })
    }

    /// For `select col, ...`, where `select` was meant to stand once.
    fn prefix_help(&self, expectation: &Expectation<'_, Rust>, at: usize) -> Option<String> {
        let site = expectation
            .next_item
            .filter(|_| self.compiled.sort != Sort::MacroRules && !self.input[at].is_close())?;
        let source = &self.compiled.source;
        let variables = &self.compiled.grammar.rule(expectation.rule).variables;
        let is_variable =
            |at: usize| variables.iter().any(|variable| *variable.name == *source[at].sym.text());
        let separator = term_before(source, site.end - 3);
        let is_list = matches!(source[separator].sym, sym::COMMA | sym::SEMI)
            && !matches!(source[site.start].sym, sym::LT | sym::DOLLAR);
        let mut rest = site.start;
        while rest < separator && source[rest].kind != Kind::Open && !is_variable(rest) {
            rest = after(source, rest);
        }
        let [prefix, item] = [(site.start, rest), (rest, separator)]
            .map(|(start, end)| self.compiled.text(mbe_core::Site { start, end }));
        let joiner = source[separator].sym;
        (is_list && rest < separator).then(|| {
            format!("in `{prefix} {item}{joiner} ...` each item begins with `{prefix}`; to match that once, write `{prefix} $({item}){joiner} ...`")
        })
    }
}
