//! Copies into a definition's tokens what only their spans know, since a call has to be able to
//! read the definition again without them.

use super::head::heads;
use crate::language::{Compiled, Sort};
use crate::tokens::{
    Arena, Author, DOC_COMMENT, Gap, Kind, SPACED, Symbol, TIGHT, Token, after, contents, differ,
    hygiene_text, sym, terms,
};
use crate::util::loops::{SliceLoops, sorted_set};
use mbe_core::{RuleId, Site};

pub fn spell_literals(tokens: &mut [Token], arena: &Arena) {
    for token in tokens {
        if token.is(sym::LITERAL) {
            if let Some(text) = arena.text(token) {
                token.sym = Symbol::new(&text);
            }
        }
    }
}

/// Numbers the hygiene of the names that patterns hold, so that a name which another macro's
/// caller passed in is never taken for a variable. Marks doc comments in `macro_rules!`
/// patterns, which rustc ignores.
pub fn note_names_and_comments(source: &mut [Token], arena: &Arena) {
    for head in &heads(source).unwrap_or_default() {
        let is_macro_rules = head.sort == Sort::MacroRules;
        let may_be_variable = |source: &[Token], at: usize| {
            matches!(source[at].kind, Kind::Ident | Kind::Lifetime)
                && (!is_macro_rules || source[at - 1].is(sym::DOLLAR))
        };
        for at in if is_macro_rules { contents(source, head.body) } else { 0..0 } {
            // For rustc, `$r#type` and `$type` are one variable.
            if may_be_variable(source, at) {
                source[at].sym = source[at].sym.without_raw();
            }
        }
        let mut names = Vec::new();
        for group in terms(source, contents(source, head.body)) {
            if source[group].kind != Kind::Open || source[group - 1].ch == b'>' {
                continue;
            }
            for at in contents(source, group) {
                if may_be_variable(source, at) {
                    names.push(source[at].sym);
                } else if is_macro_rules && is_doc_comment(source, at, arena) {
                    source[at].flags |= DOC_COMMENT;
                }
            }
        }
        let names = sorted_set(&names);
        let mut contexts: Vec<String> = Vec::new();
        for at in contents(source, head.body) {
            if may_be_variable(source, at) && names.binary_search(&source[at].sym).is_ok() {
                let span = arena.span(&source[at]);
                let context = match arena.span_model {
                    Some(read) => read(span).1.to_string(),
                    None => hygiene_text(span),
                };
                let known = contexts.position(|other| *other == context);
                source[at].author = Author::in_definition(known.unwrap_or(contexts.len()));
                if known.is_none() {
                    contexts.push(context);
                }
            }
        }
    }
}

/// Whether an attribute starts at `at` that was written as a doc comment. All its tokens then have
/// the comment's span, and rustc makes its text a raw string.
fn is_doc_comment(source: &[Token], at: usize, arena: &Arena) -> bool {
    if !source[at].is(sym::POUND) {
        return false;
    }
    let open = at + 1 + source[at + 1].is(sym::BANG) as usize;
    let [bracket, key, _, text, close, ..] = &source[open..] else { return false };
    let (first, last) = (arena.span(&source[at]), arena.span(text));
    let is_one_place = || match proc_macro::is_available() {
        true => text.sym.text().starts_with('r') && !differ(first, last),
        false => arena.position(first).is_some_and(|place| Some(place) == arena.position(last)),
    };
    bracket.is(sym::BRACKET) && key.is(sym::DOC) && close.is_close() && is_one_place()
}

/// Records how patterns and clauses are spaced, for the messages that quote them.
pub fn note_spacing(compiled: &mut Compiled, arena: &Arena) {
    let mut sites = Vec::new();
    for set in 0..compiled.sets.len() {
        for index in 0..compiled.grammar.rule_count(set) {
            let id = RuleId { set, index };
            sites.push(compiled.pattern_site(id));
            for clause in &compiled.grammar.rule(id).clauses {
                sites.push(clause.site());
            }
        }
    }
    for &site in &sites {
        note_gaps(&mut compiled.source, site, arena);
    }
}

fn note_gaps(source: &mut [Token], site: Site, arena: &Arena) {
    for at in site.start + 1..site.end {
        let is_inside_operator = source[at - 1].kind == Kind::Punct && after(source, at - 1) > at;
        if !is_inside_operator && source[at].kind != Kind::Lifetime {
            source[at].flags |= match arena.gap(&source[at - 1], &source[at]) {
                Gap::Nothing => TIGHT,
                Gap::Something => SPACED,
                Gap::Unknown => 0,
            };
        }
    }
}
