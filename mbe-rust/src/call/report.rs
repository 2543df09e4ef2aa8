//! Words what went wrong in a call, and picks the caller's token to blame.

use super::advice::Advice;
use super::context::Context;
use super::state::{Call, Computed, Expander, Failure};
use crate::language::{Compiled, Rust, Sort};
use crate::tokens::{Cursor, Error, Kind, Symbol, Token, after, list_end, sym};
use crate::util::loops::{RangeLoops, SliceLoops};
use crate::util::suggest::{counted, listed};
use mbe_core::{Clause, Expectation, Fault, Miscount, Mismatch, Refusal, RuleId, Wanted};

/// How many patterns a message lists.
const MOST_PATTERNS: usize = 12;

/// Whether a rule wanted braces or a result, so that the item's full shape shows what else is wrong.
pub fn lacks_only_full_form(mismatch: &Mismatch<'_, Rust>) -> bool {
    let is_supplied = |expectation: &Expectation<'_, Rust>| match expectation.wanted {
        Wanted::List(delimiter) => delimiter.open.token.is(sym::BRACE),
        Wanted::Leaf(leaf) => leaf.token.is(sym::ARROW),
        _ => false,
    };
    mismatch.refusals.is_empty() && mismatch.expected.any(is_supplied)
}

/// The error for a call that no rule matches.
pub fn mismatch_error<'g>(
    expander: &mut Expander<'g, '_>,
    mismatch: &Mismatch<'g, Rust>,
) -> Computed<Error> {
    let cause = match Report::new(&expander.host).telling_refusal(mismatch) {
        Some(refusal) => expander.explain_refusal(refusal)?,
        None => None,
    };
    Ok(Report::new(&expander.host).mismatch_error(mismatch, cause.as_ref()))
}

pub fn fault_error(call: &Call<'_>, fault: Fault<Failure>) -> Error {
    let (context, title) = (&call.context, call.context.compiled.title());
    match fault {
        Fault::Host(failure) => context.error(&failure.at, failure.message),
        Fault::Lengths(lengths) => {
            let (longer, shorter) = (lengths.longer, lengths.shorter);
            let message = format!(
                "in {title}, `{}` has {} but `{}` has {}, and they are repeated together\nhelp: give both the same number",
                longer.0,
                counted(longer.1, "item"),
                shorter.0,
                shorter.1
            );
            context.error(lengths.unpaired.map_or(&[], |extent| call.input.at(extent)), message)
        }
        Fault::Limit(limit) => context.limit_error(limit),
        _ => context.error(&[], format!("{title} cannot be expanded")),
    }
}

/// Words a mismatch in the current input of a call.
pub struct Report<'c> {
    context: &'c Context<'c>,
    compiled: &'c Compiled,
    input: &'c [Token],
    advice: Advice<'c>,
}

impl<'c> Report<'c> {
    pub fn new(call: &'c Call<'_>) -> Self {
        let (context, input) = (&call.context, call.input.tokens());
        Report { context, compiled: context.compiled, input, advice: Advice::new(context, input) }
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
            Sort::Attribute => format!("{} does not take this shape of item", compiled.title()),
            _ => format!("no rule of {} matches this call", compiled.title()),
        };
        message += &format!(": {}", self.reason(cause));
        if in_let.is_some() {
            message += &format!("\nnote: {}", self.reason(mismatch));
        }
        if self.context.step() > 1 {
            let input = &self.input[..list_end(self.input, 0)];
            message += &format!("\nnote: it had called itself with `{}`", self.advice.print(input));
        }
        let refusal = self.telling_refusal(mismatch);
        let closest = refusal.filter(|refusal| refusal.rule.set == 0).map(|refusal| refusal.rule);
        message += &self.patterns_note(mismatch, closest);
        if self.telling_refusal(cause).is_none() && self.telling_miscount(cause, at).is_none() {
            for help in self.advice.help(cause, at) {
                message += &format!("\nhelp: {help}");
            }
            if let (Some(refusal), None) = (cause.refusals.first(), &self.context.item) {
                message += &format!("\nhelp: {}", self.refusal_text(refusal));
            }
        }
        let again = self.telling_miscount(cause, at).and_then(|miscount| miscount.again);
        let blamed = match (self.telling_refusal(cause), again) {
            (None, Some(again)) => self.first_word(again as usize),
            _ if self.context.item.is_some() && self.input[at].is(sym::END) => {
                self.context.first_token().as_slice()
            }
            (Some(refusal), _) => {
                &self.input[refusal.matched.start as usize..refusal.matched.end as usize]
            }
            _ => self.blamed(at),
        };
        self.context.error(blamed, message)
    }

    fn blamed(&self, at: usize) -> &[Token] {
        let here = Cursor::new(self.input, at);
        if !here.is_end() {
            return if here.token().is_delimiter() { &here.term()[..1] } else { here.term() };
        }
        // Input that ends early is blamed at its last token.
        match &self.input[..at] {
            [] => &[],
            [.., last] if last.is_close() && !last.is_invisible() => std::slice::from_ref(last),
            [.., last] if last.kind == Kind::Open => &self.input[here.previous().at()..=at],
            _ => &self.input[here.previous().at()..at],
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
        let twice = mismatch.miscounts.find(|miscount| miscount.again.is_some());
        twice.or(mismatch
            .miscounts
            .first()
            .filter(|_| self.advice.near_keyword(mismatch, at).is_none()))
    }

    fn miscount_text(&self, mismatch: &Mismatch<'_, Rust>, first: &Miscount<'_, Rust>) -> String {
        if let Some(again) = first.again {
            let name = self
                .item_words(first)
                .unwrap_or_else(|| self.advice.print(self.first_word(again as usize)));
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

    /// The clause to show: one of the macro's own, or else that of a class which nothing outdid.
    fn telling_refusal<'r>(&self, mismatch: &'r Mismatch<'_, Rust>) -> Option<&'r Refusal> {
        let own = mismatch.refusals.find(|refusal| refusal.rule.set == 0);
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
        let end = match self.input[list_end(self.input, at)].ch {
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
        if let Some(place) = wanted.position(|text| *text == end) {
            wanted.remove(place);
            wanted.push(end.clone());
        }
        let found = match &self.input[at] {
            _ if self.advice.is_at_doc_comment(at) => "a doc comment".to_owned(),
            token if token.is_close() && token.ch == 0 => "the end of the input".to_owned(),
            token if token.is_close() => format!("`{}`", token.ch as char),
            token if token.is_delimiter() => format!("`{}`", token.sym),
            _ => format!("`{}`", self.advice.print(&self.input[at..after(self.input, at)])),
        };
        let within = mismatch.expected.find_map(|e| {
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
        let takes_item = compiled.takes_item();
        let rules = compiled.rules().filtered(|rule| match closest {
            _ if takes_item => true,
            Some(_) => mismatch.refusals.any(|refusal| refusal.rule == *rule),
            None => {
                mismatch.expected.any(|expectation| expectation.outermost == *rule)
                    || mismatch.miscounts.any(|miscount| miscount.outermost == *rule)
            }
        });
        let shown = |rule: &RuleId| {
            let refusal =
                mismatch.refusals.find(|refusal| refusal.rule == *rule).filter(|_| rules.len() > 1);
            let clause = refusal.map(|refusal| {
                format!(
                    " {}",
                    compiled.text(compiled.grammar.rule(*rule).clauses[refusal.clause].site())
                )
            });
            format!("`{}{}`", compiled.pattern_text(*rule), clause.unwrap_or_default())
        };
        let mut patterns = rules[..rules.len().min(MOST_PATTERNS)].mapped(shown);
        if rules.len() > MOST_PATTERNS {
            patterns.push(format!("{} more", rules.len() - MOST_PATTERNS));
        }
        let mut note = match patterns.len() {
            0 => String::new(),
            _ if takes_item => format!("\nnote: it takes {}", listed(&patterns, "or")),
            1 => format!("\nnote: the closest pattern is {}", patterns[0]),
            _ => format!("\nnote: the closest patterns are {}", listed(&patterns, "and")),
        };
        if let Some(set) = mismatch
            .expected
            .find_map(|e| e.starting.filter(|&set| self.class_named(set).is_some()))
        {
            let count = compiled.grammar.rule_count(set).min(MOST_PATTERNS);
            let patterns = (0..count)
                .mapped(|index| format!("`{}`", compiled.pattern_text(RuleId { set, index })));
            note += &format!("\nnote: a `{}` is {}", compiled.sets[set].0, listed(&patterns, "or"));
        }
        note
    }
}
