//! The likely fix for a call that no rule matches.

use super::context::Context;
use crate::item::Item;
use crate::language::{Compiled, Node, Rust, Sort};
use crate::scan::{Scanner, binary_precedence};
use crate::tokens::{
    Arena, Class, Cursor, Kind, Printer, Symbol, Token, after, shortened, sym, term_before, terms,
    unwrapped,
};
use crate::util::loops::{RangeLoops, SliceLoops};
use crate::util::suggest::nearest;
use mbe_core::{Count, Expectation, Mismatch, Site, Takes, Wanted};

pub struct Advice<'c> {
    compiled: &'c Compiled,
    arena: &'c Arena,
    item: Option<&'c Item>,
    input: &'c [Token],
}

impl<'c> Advice<'c> {
    pub fn new(context: &'c Context<'_>, input: &'c [Token]) -> Self {
        Advice {
            compiled: context.compiled,
            arena: &context.arena,
            item: context.item.as_ref(),
            input,
        }
    }

    pub fn print(&self, tokens: &[Token]) -> String {
        shortened(Printer::print(Some(self.arena), tokens))
    }

    /// Whether `at` is in the start of a doc comment, which a macro sees as `#[doc = "…"]`.
    pub fn is_at_doc_comment(&self, at: usize) -> bool {
        (at.saturating_sub(3)..at + 1).has(|start| {
            let is_inner =
                matches!(self.input.get(start + 1), Some(next) if next.is(sym::BANG)) as usize;
            self.input[start].is(sym::POUND)
                && at <= start + is_inner + 2
                && matches!(&self.input[start + is_inner + 1..], [open, key, equals, ..]
                    if open.is(sym::BRACKET) && key.is(sym::DOC) && equals.is(sym::EQ))
        })
    }

    pub fn help(&self, mismatch: &Mismatch<'_, Rust>, at: usize) -> Vec<String> {
        if let Some(item) = self.item {
            let is_stripped = |expectation: &Expectation<'_, Rust>| {
                matches!(expectation.wanted, Wanted::Leaf(leaf) if matches!(
                    leaf.token.sym,
                    sym::LT | sym::WHERE | sym::EQ | sym::SEMI
                ))
            };
            let help = match item.is_type() {
                true => "a derive's pattern sees no generics, `where` or discriminants",
                false => {
                    "an attribute's pattern sees no generics, `where` or members that are not functions"
                }
            };
            let wants_tuple = |expectation: &Expectation<'_, Rust>| matches!(expectation.wanted, Wanted::List(list) if list.open.token.is(sym::PAREN));
            let is_unit = self.input[at].is_close() || self.input[at].is(sym::COMMA);
            if self.input[0].is(sym::ENUM) && is_unit && mismatch.expected.any(wants_tuple) {
                return vec!["a pattern with braces, as in `Variant { field: Type, ... }`, takes every kind of variant".to_owned()];
            }
            let is_helpful = mismatch.expected.any(is_stripped);
            return if is_helpful { vec![help.to_owned()] } else { Vec::new() };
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
        let helpers = [Self::class_help, Self::root_help, Self::prefix_help, Self::head_help];
        helpers.picked(|help| mismatch.expected.find_map(|expected| help(self, expected, at)))
    }

    pub fn near_keyword(&self, mismatch: &Mismatch<'_, Rust>, at: usize) -> Option<String> {
        let words = mismatch.expected.picked(|expectation| match expectation.wanted {
            Wanted::Leaf(leaf) if leaf.token.kind == Kind::Ident => {
                Some(leaf.token.sym.to_string())
            }
            _ => None,
        });
        let found = Some(&self.input[at]).filter(|token| token.kind == Kind::Ident)?;
        nearest(&found.sym.bare(), &words).map(str::to_owned)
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
        let (mut end, mut class) = (at, Class::Pat);
        for &other in &[Class::Pat, Class::Ty, Class::Expr] {
            let reach = Scanner::new(self.input, start).longest(other).unwrap_or(0);
            // The last of equals wins.
            if reach >= end {
                (end, class) = (reach, other);
            }
        }
        if end == at {
            return None;
        }
        // The class is no help unless what is wanted comes within the longer stretch, or after it.
        let is_wanted = |token: &Token| match expectation.wanted {
            Wanted::Leaf(leaf) => {
                token.is(leaf.token.sym)
                    || (token.ch != 0 && token.width > 1 && token.ch == leaf.token.ch)
            }
            Wanted::List(delimiter) => token.is(delimiter.open.token.sym),
            _ => true,
        };
        self.input[at..=end].find(|token| is_wanted(token))?;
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
        let (operator, tokens) = (leaf.token.sym, unwrapped(&self.input[taken.start as usize..at]));
        let is_passed_over = matches!(variable.takes, Takes::Class(takes) if takes.class == Class::Expr)
            && binary_precedence(operator).is_some()
            && matches!(&*terms(tokens, 0..tokens.len()), [_, later @ ..] if later.any(|&at| tokens[at].is(operator)));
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
            |at: usize| variables.any(|variable| *variable.name == *source[at].sym.text());
        let separator = term_before(source, site.end - 3);
        let is_list = matches!(source[separator].sym, sym::COMMA | sym::SEMI)
            && !matches!(source[site.start].sym, sym::LT | sym::DOLLAR);
        let mut rest = site.start;
        while rest < separator && source[rest].kind != Kind::Open && !is_variable(rest) {
            rest = after(source, rest);
        }
        let prefix = self.compiled.text(Site { start: site.start, end: rest });
        let item = self.compiled.text(Site { start: rest, end: separator });
        let joiner = source[separator].sym;
        (is_list && rest < separator).then(|| {
            format!("in `{prefix} {item}{joiner} ...` each item begins with `{prefix}`; to match that once, write `{prefix} $({item}){joiner} ...`")
        })
    }

    /// For `name { … } ...`, where the name was meant to repeat with the braces.
    fn head_help(&self, expectation: &Expectation<'_, Rust>, at: usize) -> Option<String> {
        let Wanted::List(wanted) = expectation.wanted else { return None };
        let here = Cursor::new(self.input, at);
        let is_another_pair = here.kind() == Kind::Ident
            && here.next().is(wanted.open.token.sym)
            && !self.compiled.is_macro_rules();
        if !is_another_pair {
            return None;
        }
        let pattern = &self.compiled.grammar.rule(expectation.rule).pattern;
        let site = headed_repetition(pattern, wanted.open.token.sym)?;
        let (head, pair) = (self.compiled.source[site.start].sym, self.compiled.text(site));
        Some(format!(
            "in `{pair} ...`, `{head}` does not repeat; to repeat both, write `$({pair}) ...`"
        ))
    }
}

/// Where a variable stands with a list after it, if that has this `opener` and an ellipsis repeats it alone.
fn headed_repetition(nodes: &[Node], opener: Symbol) -> Option<Site> {
    for at in 0..nodes.len() {
        match &nodes[at..] {
            [Node::Variable(head), Node::Repeat(repeat), ..]
                if repeat.count == Count::Any
                    && repeat.separator.is_none()
                    && matches!(&repeat.body[..], [Node::List(only, _)] if only.open.token.is(opener)) =>
            {
                return Some(Site { start: head.site.start, end: repeat.site.end - 3 });
            }
            _ => {}
        }
        if let Some(site) = headed_repetition(nodes[at].children(), opener) {
            return Some(site);
        }
    }
    None
}
