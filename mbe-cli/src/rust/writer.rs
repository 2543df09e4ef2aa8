//! Writes tokens whose grammar is unknown, and changes nothing but the space between them.

use super::marks;
use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};

/// Braces whose contents are about so many characters or more get a line for each entry.
const LONG: usize = 60;
const INDENT: &str = "    ";

/// Tokens that touched where they were written still do.
#[derive(Default)]
pub struct Writer {
    pub text: String,
    pub has_long_literal: bool,
    breaks_lines: bool,
    depth: usize,
    /// Where the latest token was written.
    previous: Option<Span>,
    holds_next: bool,
}

/// The tokens, with a line for each item or statement.
pub fn in_lines(tokens: TokenStream) -> String {
    let mut writer = Writer::breaking_lines();
    writer.entries(tokens);
    writer.text
}

impl Writer {
    pub fn breaking_lines() -> Writer {
        Writer { breaks_lines: true, ..Writer::default() }
    }

    pub fn group(&mut self, group: &Group, span: Span) {
        let (open, close) = match group.delimiter() {
            Delimiter::Parenthesis => ("(", ")"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::Brace if group.stream().is_empty() => ("{", "}"),
            Delimiter::Brace if self.breaks_lines && is_long(group.stream(), &mut 0) => {
                return self.block(group, span);
            }
            Delimiter::Brace => ("{ ", " }"),
            Delimiter::None => return group.stream().into_iter().for_each(|tree| self.tree(tree)),
        };
        self.word(open, span);
        self.holds_next = true;
        group.stream().into_iter().for_each(|tree| self.tree(tree));
        self.text += close;
        (self.previous, self.holds_next) = (Some(span), false);
    }

    fn block(&mut self, group: &Group, span: Span) {
        self.word("{", span);
        self.depth += 1;
        self.new_line();
        self.entries(group.stream());
        self.depth -= 1;
        self.new_line();
        self.text += "}";
        (self.previous, self.holds_next) = (Some(span), false);
    }

    fn entries(&mut self, tokens: TokenStream) {
        let trees: Vec<TokenTree> = tokens.into_iter().collect();
        let is = |tree: &TokenTree, chars: &str| matches!(tree, TokenTree::Punct(punct) if chars.contains(punct.as_char()));
        // Among statements and items, a comma is inside one of them.
        let is_list = !trees.iter().any(|tree| {
            is(tree, ";") || matches!(tree, TokenTree::Ident(word) if word == "fn" || word == "impl" || word == "struct")
        });
        let mut open_angles = 0_usize;
        for (at, tree) in trees.iter().enumerate() {
            self.tree(tree.clone());
            let Some(next) = trees.get(at + 1) else { break };
            open_angles =
                (open_angles + usize::from(is(tree, "<"))).saturating_sub(is(tree, ">").into());
            let ends_entry = match tree {
                TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                    is(next, "#")
                        || matches!(next, TokenTree::Ident(word) if word != "else" && word != "as")
                }
                TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => {
                    let is_attribute =
                        trees[at.saturating_sub(2)..at].iter().any(|each| is(each, "#"));
                    is_attribute && !matches!(next, TokenTree::Group(_))
                }
                _ => is(tree, ";") || (is(tree, ",") && is_list && open_angles == 0),
            };
            if ends_entry {
                self.new_line();
            }
        }
    }

    fn new_line(&mut self) {
        self.text.push('\n');
        self.text += &INDENT.repeat(self.depth);
        self.holds_next = true;
    }

    fn tree(&mut self, tree: TokenTree) {
        let span = marks::written(tree.span());
        if let TokenTree::Group(group) = &tree {
            return self.group(group, span);
        }
        let text = tree.to_string();
        self.has_long_literal |= text.contains('\n');
        self.word(&text, span);
        self.holds_next =
            matches!(tree, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint);
    }

    fn word(&mut self, text: &str, span: Span) {
        let is_wordy = |ch: char| ch.is_alphanumeric() || matches!(ch, '_' | '"' | '\'');
        let would_fuse = self.text.ends_with(is_wordy) && text.starts_with(is_wordy);
        let touches = self.previous.is_none_or(|previous| {
            previous.end() == span.start()
                && previous.start() < previous.end()
                && previous.join(span).is_some()
                && !would_fuse
        });
        // The tokens of a doc comment all have its span.
        let is_attribute = self.text.ends_with(['#', '!'])
            && text == "["
            && self.previous.is_some_and(|previous| previous.start() == span.start());
        if !(self.holds_next || touches || is_attribute || matches!(text, "," | ";")) {
            self.text.push(' ');
        }
        self.text += text;
        self.previous = Some(span);
    }
}

/// Adds the width of the tokens to `width`, until that is long. A module is always.
fn is_long(tokens: TokenStream, width: &mut usize) -> bool {
    tokens.into_iter().any(|tree| {
        *width += 1;
        match tree {
            TokenTree::Group(group) => *width >= LONG || is_long(group.stream(), width),
            TokenTree::Ident(word) if word == "mod" => true,
            other => {
                *width += other.to_string().len();
                *width >= LONG
            }
        }
    })
}
