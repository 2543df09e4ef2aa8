//! Decides which definitions and imports the expanded program still needs.
//!
//! A block stays if anything that was not expanded mentions one of its macros by name, as the body
//! of a plain `macro_rules!` may, or if a library exports from it.

use super::arguments::{self, ArgumentVisitor};
use super::attributes::{TAG, tag_of};
use super::expander::Expander;
use super::scopes::{Entry, Meaning, Namespace, Route, ScopeId, Scopes, retain_leaves};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::{HashMap, HashSet};
use syn::ext::IdentExt;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Item, Stmt};

/// Removes the imports that are not needed, and empties such blocks, whose place hygiene needs.
pub fn sort_out(file: &mut syn::File, expander: &mut Expander) {
    let mut mentions = Mentions::default();
    mentions.scan(file.to_token_stream(), None, false);
    let is_main = |item: &Item| matches!(item, Item::Fn(main) if main.sig.ident == "main");
    let is_library =
        expander.settings.is_library.unwrap_or_else(|| !file.items.iter().any(is_main));
    let mut names = mentions.0.remove(&None).unwrap_or_default();
    let mut kept = HashSet::new();
    loop {
        let size = (names.len(), kept.len());
        let imports = expander.scopes.all.iter().flat_map(|scope| &scope.imports);
        let originals =
            imports.filter(|(alias, _)| names.contains(*alias)).flat_map(|(_, imports)| imports);
        let originals: Vec<_> =
            originals.filter_map(|import| import.route.segments.last()).cloned().collect();
        names.extend(originals);
        for known in expander.macros() {
            if names.contains(&known.name) || (known.is_exported && is_library) {
                kept.insert(known.block);
                names.extend(mentions.0.remove(&Some(known.block)).unwrap_or_default());
            }
        }
        if size == (names.len(), kept.len()) {
            break;
        }
    }
    let blocks = expander.macros().map(|known| known.block).collect();
    let needs_facade = !kept.is_empty() || names.iter().any(|name| Entry::named(name).is_some());
    let (scopes, tagged) = (&expander.scopes, &expander.tagged);
    Sorter { scopes, tagged, blocks, kept, names, needs_facade, changes: 0 }.visit_file_mut(file);
}

/// The words that may name a macro, in each tagged item and in all the rest.
#[derive(Default)]
struct Mentions(HashMap<Option<usize>, HashSet<String>>);

impl Mentions {
    /// In opaque tokens, any word may end up as the name of a macro.
    fn scan(&mut self, tokens: TokenStream, outer: Option<usize>, is_opaque: bool) {
        let trees: Vec<TokenTree> = tokens.into_iter().collect();
        let is = |at: Option<usize>, ch| matches!(at.and_then(|at| trees.get(at)), Some(TokenTree::Punct(punct)) if punct.as_char() == ch);
        let (mut owner, mut in_use) = (outer, false);
        for (at, tree) in trees.iter().enumerate() {
            match tree {
                TokenTree::Ident(word) => {
                    in_use |= word == "use";
                    if owner == outer && (is_opaque || in_use || is(Some(at + 1), '!')) {
                        self.0.entry(owner).or_default().insert(word.unraw().to_string());
                    }
                }
                TokenTree::Group(group) if is(at.checked_sub(1), '#') => match tag_in(group) {
                    Some(tag) => owner = Some(tag),
                    None => self.scan(group.stream(), owner, true),
                },
                TokenTree::Group(group) => {
                    let is_call = is(at.checked_sub(1), '!');
                    let is_foreign = match at.checked_sub(2).map(|name| &trees[name]) {
                        Some(TokenTree::Ident(name)) if is_call => {
                            syn::parse2::<syn::Ident>(name.to_token_stream()).is_ok()
                                && !mbe_rust::tool::is_standard_name(&name.to_string())
                        }
                        _ => {
                            is(at.checked_sub(2), '!')
                                && at >= 3
                                && trees[at - 3].to_string() == "macro_rules"
                        }
                    };
                    let is_text = is_call
                        && at >= 2
                        && matches!(&trees[at - 2], TokenTree::Ident(name) if name == "stringify");
                    if is_opaque || !is_text {
                        self.scan(group.stream(), owner, is_opaque || in_use || is_foreign);
                    }
                    if is_call {
                        owner = outer;
                    }
                }
                _ if is(Some(at), ';') => (owner, in_use) = (outer, false),
                _ => {}
            }
        }
    }
}

fn tag_in(attribute: &proc_macro2::Group) -> Option<usize> {
    let mut trees = attribute.stream().into_iter();
    match (trees.next()?, trees.next()?, attribute.delimiter()) {
        (TokenTree::Ident(name), TokenTree::Group(number), Delimiter::Bracket) if name == TAG => {
            number.stream().to_string().parse().ok()
        }
        _ => None,
    }
}

struct Sorter<'s> {
    scopes: &'s Scopes,
    tagged: &'s [ScopeId],
    /// The block of each macro, and those that stay.
    blocks: Vec<usize>,
    kept: HashSet<usize>,
    names: HashSet<String>,
    needs_facade: bool,
    changes: usize,
}

impl Sorter<'_> {
    fn keeps(&mut self, item: &mut Item) -> bool {
        match item {
            Item::Use(import) => {
                let Some(tag) = tag_of(&import.attrs) else { return true };
                import.attrs.remove(0);
                self.changes += 1;
                let prefix =
                    Route { is_absolute: import.leading_colon.is_some(), segments: Vec::new() };
                let reach = self.scopes.reach(&import.vis, self.tagged[tag]);
                retain_leaves(&mut import.tree, &prefix, &mut |route, name| {
                    self.is_needed(&route, name, tag, reach)
                })
            }
            Item::ExternCrate(external) => {
                self.needs_facade || !self.scopes.facades.contains(&external.ident.to_string())
            }
            _ => true,
        }
    }

    fn is_needed(&self, route: &Route, name: Option<String>, tag: usize, reach: ScopeId) -> bool {
        let meaning = |space| self.scopes.import(route, space, self.tagged[tag], Some(tag));
        let is_only_macro = || {
            meaning(Namespace::Other).is_none()
                && !matches!(meaning(Namespace::Module), Some(Meaning::Module(_)))
        };
        match (meaning(Namespace::Macro).zip(name), meaning(Namespace::Module)) {
            (Some((Meaning::Macro(number), _)), _) => {
                self.kept.contains(&self.blocks[number]) || !is_only_macro()
            }
            (_, Some(Meaning::External(owner))) if self.scopes.facades.contains(&owner) => {
                self.needs_facade
            }
            (Some((Meaning::Entry(Entry::Define), _)), _)
                if self
                    .kept
                    .iter()
                    .any(|&block| self.scopes.lies_in(self.tagged[block], reach)) =>
            {
                true
            }
            (Some((Meaning::Entry(_), name)), _) => self.names.contains(&name) || !is_only_macro(),
            _ => true,
        }
    }

    fn call(&mut self, attributes: &[Attribute], call: &mut syn::Macro) {
        match tag_of(attributes) {
            Some(tag) if self.kept.contains(&tag) => {}
            Some(_) => (call.tokens, self.changes) = (TokenStream::new(), self.changes + 1),
            None => arguments::visit(self, call),
        }
    }
}

impl ArgumentVisitor for Sorter<'_> {
    fn changes(&self) -> usize {
        self.changes
    }
}

impl VisitMut for Sorter<'_> {
    fn visit_file_mut(&mut self, file: &mut syn::File) {
        file.items.retain_mut(|item| self.keeps(item));
        visit_mut::visit_file_mut(self, file);
    }

    fn visit_item_mod_mut(&mut self, module: &mut syn::ItemMod) {
        module.content.iter_mut().for_each(|(_, items)| items.retain_mut(|item| self.keeps(item)));
        visit_mut::visit_item_mod_mut(self, module);
    }

    fn visit_block_mut(&mut self, block: &mut syn::Block) {
        block
            .stmts
            .retain_mut(|stmt| if let Stmt::Item(item) = stmt { self.keeps(item) } else { true });
        visit_mut::visit_block_mut(self, block);
    }

    fn visit_item_macro_mut(&mut self, call: &mut syn::ItemMacro) {
        if call.ident.is_none() {
            self.call(&call.attrs, &mut call.mac);
        }
    }

    fn visit_stmt_macro_mut(&mut self, call: &mut syn::StmtMacro) {
        self.call(&call.attrs, &mut call.mac);
    }

    fn visit_expr_macro_mut(&mut self, call: &mut syn::ExprMacro) {
        self.call(&call.attrs, &mut call.mac);
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        arguments::visit(self, call);
    }
}
