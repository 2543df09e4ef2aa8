//! Formats a program with prettyplease.
//!
//! Spacing matters to `stringify!` and to the refusals of `extend_syntax!`, so the arguments of
//! other macros than the standard ones are set aside, and put back as they were written.

use super::arguments::{self, ArgumentVisitor};
use super::attributes::{Attributed, tag_of};
use super::marks;
use super::syntax::last_name;
use super::writer::Writer;
use crate::report::{Failure, warn_of};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use std::collections::BTreeMap;
use syn::visit_mut::{self, VisitMut};
use syn::{Item, MacroDelimiter, Stmt};

/// How the name of a macro whose arguments are set aside begins.
const PLACEHOLDER: &str = "__mbe_";

pub fn program(mut file: syn::File) -> Result<String, Failure> {
    let mut aside = Aside::default();
    aside.visit_file_mut(&mut file);
    for (name, fragment) in &aside.loose {
        let mut writer = Writer::default();
        writer.group(fragment, fragment.span());
        let text = format!(
            "`{name}!` is given `{}` as one token tree, which printed text cannot show\n\
         note: this only matters if it matches that as a `tt`",
            writer.text
        );
        warn_of(&text);
    }
    // prettyplease panics at what syn accepts but cannot describe, such as unstable syntax.
    let hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(|_| {}));
    let text =
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| prettyplease::unparse(&file)));
    std::panic::set_hook(hook);
    let text = text.map_err(|panic| {
        let why = panic.downcast_ref::<String>().map_or("", |why| why);
        Failure::message(format!("the program has syntax that cannot be formatted\nnote: {why}"))
    })?;
    let end = if text.is_empty() || text.ends_with('\n') { "" } else { "\n" };
    Ok(aside.put_back(&text) + end)
}

#[derive(Default)]
struct Aside {
    calls: Vec<Call>,
    /// For each macro that is given a fragment of several terms, the first.
    loose: BTreeMap<String, Group>,
    has_long_literal: bool,
    changes: usize,
}

/// The text of a call, from its name on.
struct Call {
    text: String,
    /// How far its later lines are indented, unless moving them could change a literal.
    margin: Option<usize>,
}

impl Aside {
    /// Takes the tag off a block of definitions, and says whether it stays.
    fn keeps(&mut self, node: &mut impl Attributed, is_empty: bool) -> bool {
        let is_tagged = node.with_attributes(|own| tag_of(own).map(|_| own.remove(0)).is_some());
        self.changes += usize::from(is_tagged);
        !(is_tagged && is_empty)
    }

    fn retain_items(&mut self, items: &mut Vec<Item>) {
        items.retain_mut(|item| match item {
            Item::Macro(call) => {
                let is_empty = call.mac.tokens.is_empty();
                self.keeps(item, is_empty)
            }
            _ => true,
        });
    }

    /// Leaves a placeholder that calls nothing. `between` follows the `!`.
    fn set_aside(&mut self, call: &mut syn::Macro, between: &str) {
        let (delimiter, span, space) = match &call.delimiter {
            MacroDelimiter::Paren(pair) => (Delimiter::Parenthesis, pair.span, ""),
            MacroDelimiter::Bracket(pair) => (Delimiter::Bracket, pair.span, ""),
            MacroDelimiter::Brace(pair) => (Delimiter::Brace, pair.span, " "),
        };
        let group = Group::new(delimiter, std::mem::take(&mut call.tokens));
        let span = marks::written(span.join());
        let mut writer = if arguments::is_quotation(call) {
            Writer::default()
        } else {
            Writer::breaking_lines()
        };
        writer.group(&group, span);
        let source = span.source_text().filter(|text| {
            text.parse::<TokenStream>().is_ok_and(|tokens| tokens.to_string() == group.to_string())
        });
        let text = source.unwrap_or(writer.text);
        let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let margin = text.lines().skip(1).filter(|line| !line.trim().is_empty()).map(indent).min();
        let last = call.path.segments.len() - 1;
        let name = &mut call.path.segments[last].ident;
        let text = format!("{name}!{between}{space}{text}");
        *name = Ident::new(&format!("{PLACEHOLDER}{}", self.calls.len()), Span::call_site());
        self.has_long_literal |= writer.has_long_literal;
        self.calls.push(Call { text, margin: margin.filter(|_| !writer.has_long_literal) });
        self.changes += 1;
    }

    fn put_back(&self, text: &str) -> String {
        let (mut output, mut rest) = (String::new(), text);
        while let Some((before, after)) = rest.split_once(PLACEHOLDER) {
            output += before;
            let call = after.split_once('!').and_then(|(number, after)| {
                Some((
                    self.calls.get(number.trim_end().parse::<usize>().ok()?)?,
                    &after[after.find([')', ']', '}'])? + 1..],
                ))
            });
            let Some((call, after)) = call else {
                output += PLACEHOLDER;
                rest = after;
                continue;
            };
            let line = &output[output.rfind('\n').map_or(0, |at| at + 1)..];
            let indent = " ".repeat(line.len() - line.trim_start().len());
            for (index, line) in call.text.split_inclusive('\n').enumerate() {
                match call.margin {
                    Some(margin) if index > 0 && !line.trim().is_empty() => {
                        output.extend([&indent, &line[margin..]])
                    }
                    _ => output += line,
                }
            }
            rest = after;
        }
        output + rest
    }
}

impl ArgumentVisitor for Aside {
    fn changes(&self) -> usize {
        self.changes
    }
}

impl VisitMut for Aside {
    fn visit_file_mut(&mut self, file: &mut syn::File) {
        self.retain_items(&mut file.items);
        visit_mut::visit_file_mut(self, file);
    }

    fn visit_item_mod_mut(&mut self, module: &mut syn::ItemMod) {
        module.content.iter_mut().for_each(|(_, items)| self.retain_items(items));
        visit_mut::visit_item_mod_mut(self, module);
    }

    fn visit_block_mut(&mut self, block: &mut syn::Block) {
        block.stmts.retain_mut(|stmt| match stmt {
            Stmt::Macro(syn::StmtMacro { mac, .. })
            | Stmt::Item(Item::Macro(syn::ItemMacro { mac, .. }))
            | Stmt::Expr(syn::Expr::Macro(syn::ExprMacro { mac, .. }), _) => {
                let is_empty = mac.tokens.is_empty();
                self.keeps(stmt, is_empty)
            }
            _ => true,
        });
        visit_mut::visit_block_mut(self, block);
    }

    fn visit_item_macro_mut(&mut self, item: &mut syn::ItemMacro) {
        match item.ident.take() {
            Some(name) => self.set_aside(&mut item.mac, &format!(" {name}")),
            None => visit_mut::visit_item_macro_mut(self, item),
        }
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        let name = last_name(&call.path).to_string();
        let is_standard = mbe_rust::tool::is_standard_name(&name);
        // prettyplease drops the last item of a `thread_local!` if no `;` follows it.
        if is_standard && name != "thread_local" && !arguments::is_quotation(call) {
            return arguments::visit(self, call);
        }
        if let Some(fragment) = first_loose_fragment(call.tokens.clone()).filter(|_| !is_standard) {
            self.loose.entry(name).or_insert(fragment);
        }
        if has_tag(call.tokens.clone()) {
            arguments::visit(self, call);
        }
        // What was set aside inside it is put back now.
        self.set_aside(call, "");
        let last = self.calls.len() - 1;
        if self.calls[last].text.contains(PLACEHOLDER) {
            let margin = self.calls[last].margin.filter(|_| !self.has_long_literal);
            self.calls[last] = Call { text: self.put_back(&self.calls[last].text), margin };
        }
    }
}

/// A fragment of several terms that has no parentheses of its own.
fn first_loose_fragment(tokens: TokenStream) -> Option<Group> {
    tokens.into_iter().find_map(|tree| {
        let TokenTree::Group(group) = tree else { return None };
        let inside: Vec<TokenTree> = group.stream().into_iter().collect();
        match (group.delimiter(), &inside[..]) {
            (Delimiter::Parenthesis, [TokenTree::Group(only)])
                if only.delimiter() == Delimiter::None =>
            {
                None
            }
            (Delimiter::None, [TokenTree::Punct(first), _]) if first.as_char() == '\'' => None,
            (Delimiter::None, [_, _, ..]) => Some(group),
            _ => first_loose_fragment(group.stream()),
        }
    })
}

fn has_tag(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|tree| match tree {
        TokenTree::Ident(word) => word == super::attributes::TAG,
        TokenTree::Group(group) => has_tag(group.stream()),
        _ => false,
    })
}
