//! Reads what stands before the rules of a definition: its keyword, its name and its declarations.

use super::source::{Mistake, Read, found, refuse, term_site};
use crate::language::Sort;
use crate::tokens::{Kind, Printer, Token, after, sym};
use std::ops::Range;

/// Where the parts of one definition are.
#[derive(Clone)]
pub(super) struct Head {
    pub sort: Sort,
    /// From its first keyword to the end of its body.
    pub range: Range<usize>,
    pub name: usize,
    pub body: usize,
}

/// The heads of definitions that have no attributes or visibility.
pub(super) fn heads(tokens: &[Token]) -> Read<Vec<Head>> {
    let mut heads = vec![head_at(tokens, 0)?];
    while let Some(at) =
        heads.last().map(|head| head.range.end).filter(|&at| !tokens[at].is_close())
    {
        heads.push(head_at(tokens, at)?);
    }
    Ok(heads)
}

/// What is defined at `at`, and where its name should be.
pub(super) fn sort_at(tokens: &[Token], at: usize) -> Option<(Sort, usize)> {
    match &*tokens[at].sym.text() {
        "macro" => Some((Sort::Macro, at + 1)),
        "derive" => Some((Sort::Derive, at + 1)),
        "class" => Some((Sort::Class, at + 1)),
        "macro_rules" if tokens[at + 1].is(sym::BANG) => Some((Sort::MacroRules, at + 2)),
        _ => None,
    }
}

pub(super) fn head_at(tokens: &[Token], start: usize) -> Read<Head> {
    let Some((sort, name)) =
        sort_at(tokens, start).filter(|head| tokens[head.1].kind == Kind::Ident)
    else {
        return Err(not_a_definition(tokens, start));
    };
    let word = tokens[name].sym;
    if (word.is_reserved() || word == sym::DOLLAR_CRATE) && sort != Sort::MacroRules {
        return refuse(
            term_site(tokens, name),
            format!("`{word}` is a keyword, and cannot name this\nhelp: choose another name"),
        );
    }
    let mut body = name + 1;
    if sort != Sort::MacroRules && matches!(tokens[body].sym, sym::COLON | sym::WHERE) {
        while !tokens[body].is_close() && !tokens[body].is(sym::BRACE) {
            body = after(tokens, body);
        }
    }
    if tokens[body].is(sym::BRACE) || (sort == Sort::MacroRules && tokens[body].is_delimiter()) {
        return Ok(Head { sort, range: start..after(tokens, body), name, body });
    }
    let (keyword, at) =
        (Printer::print(None, &tokens[start..name]), body - tokens[body].is_close() as usize);
    refuse(
        term_site(tokens, at),
        format!(
            "expected the rules of `{word}` in braces, found {}\nhelp: write `{keyword} {word} {{ (PATTERN) => {{ TEMPLATE }} }}`",
            found(tokens, body)
        ),
    )
}

/// The name of a definition whose keyword is wrong or missing, so that its calls add no errors.
pub(super) fn intended_name(tokens: &[Token], start: usize) -> Option<usize> {
    let is_word = |at: &usize| tokens[*at].kind == Kind::Ident || tokens[*at].is(sym::BANG);
    let mut words = (start..start + 3).take_while(is_word);
    words.find(|&at| tokens[at].is_name() && matches!(tokens[at + 1].sym, sym::BRACE | sym::WHERE))
}

pub(super) fn not_a_definition(tokens: &[Token], at: usize) -> Mistake {
    let (wanted, at) = match sort_at(tokens, at) {
        Some((_, name)) => ("a name", name),
        None => ("`macro`, `derive`, `class` or `macro_rules!`", at),
    };
    let message = format!(
        "expected {wanted}, found {}\nhelp: a definition looks like `macro name {{ (PATTERN) => {{ TEMPLATE }} }}`",
        found(tokens, at)
    );
    Mistake {
        site: term_site(tokens, if tokens[at].is_close() { at.saturating_sub(1) } else { at }),
        message,
    }
}

/// Where the next definition may start, after a mistake.
pub(super) fn skip_definition(tokens: &[Token], mut at: usize) -> usize {
    let mut has_body = false;
    while !tokens[at].is_close() {
        let may_start =
            matches!(tokens[at].sym, sym::POUND | sym::PUB) || sort_at(tokens, at).is_some();
        if has_body && may_start {
            break;
        }
        has_body |= tokens[at].is(sym::BRACE);
        at = after(tokens, at);
    }
    at
}
