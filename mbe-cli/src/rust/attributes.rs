//! Reaches the attributes of any node, and edits lists such as `#[derive(…)]`.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Expr, Item, Meta, Stmt, parse_quote};

/// A node that may have attributes.
pub trait Attributed {
    fn accept(&mut self, visitor: &mut impl VisitMut);

    /// Runs `edit` on the node's own attributes, which are the first that a visitor meets.
    fn with_attributes<T: Default>(&mut self, edit: impl FnOnce(&mut Vec<Attribute>) -> T) -> T {
        let mut result = T::default();
        self.accept(&mut First(Some(|found: &mut Vec<Attribute>| result = edit(found))));
        result
    }

    fn attributes(&mut self) -> Vec<Attribute> {
        self.with_attributes(|found| found.clone())
    }
}

macro_rules! attributed {
    ($($node:ident: $visit:ident),*) => {$(
        impl Attributed for syn::$node {
            fn accept(&mut self, visitor: &mut impl VisitMut) {
                visitor.$visit(self);
            }
        }
    )*};
}

attributed! {
    Stmt: visit_stmt_mut, Item: visit_item_mut, ImplItem: visit_impl_item_mut,
    TraitItem: visit_trait_item_mut, ForeignItem: visit_foreign_item_mut
}

struct First<F>(Option<F>);

impl<F: FnOnce(&mut Vec<Attribute>)> VisitMut for First<F> {
    fn visit_attributes_mut(&mut self, attributes: &mut Vec<Attribute>) {
        if let Some(edit) = self.0.take() {
            edit(attributes);
        }
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        if self.0.is_some() {
            visit_mut::visit_expr_mut(self, expr);
        }
    }

    fn visit_item_mut(&mut self, item: &mut Item) {
        if self.0.is_some() {
            visit_mut::visit_item_mut(self, item);
        }
    }
}

pub fn has(attributes: &[Attribute], name: &str) -> bool {
    attributes.iter().any(|attribute| attribute.path().is_ident(name))
}

/// The attribute that ties a block of definitions or a `use` to what is known about it.
pub const TAG: &str = "__mbe_tag";

pub fn tag(stmt: &mut Stmt, number: usize) {
    let number = proc_macro2::Literal::usize_unsuffixed(number);
    stmt.with_attributes(|attributes| attributes.insert(0, parse_quote!(#[__mbe_tag(#number)])));
}

pub fn tag_of(attributes: &[Attribute]) -> Option<usize> {
    let first = attributes.first().filter(|first| first.path().is_ident(TAG))?;
    first.parse_args::<syn::LitInt>().ok()?.base10_parse().ok()
}

/// The tokens of each entry in `#[name(a, b(c))]`.
pub fn entries(attribute: &Attribute, name: &str) -> Vec<TokenStream> {
    if attribute.path().is_ident(name) { entries_of(attribute) } else { Vec::new() }
}

/// The same, whatever the attribute is called.
pub fn entries_of(attribute: &Attribute) -> Vec<TokenStream> {
    let mut found = vec![TokenStream::new()];
    if let Meta::List(list) = &attribute.meta {
        for tree in list.tokens.clone() {
            match tree {
                TokenTree::Punct(punct) if punct.as_char() == ',' => found.push(TokenStream::new()),
                other => found.last_mut().into_iter().for_each(|last| last.extend([other.clone()])),
            }
        }
    }
    found.retain(|entry| !entry.is_empty());
    found
}

/// The path that an entry starts with.
pub fn entry_path(entry: &TokenStream) -> Option<syn::Path> {
    let is_path = |tree: &TokenTree| !matches!(tree, TokenTree::Group(group) if group.delimiter() != Delimiter::None);
    syn::parse2(entry.clone().into_iter().take_while(is_path).collect()).ok()
}

/// Removes some entries from each `#[name(…)]`, and the attribute with its last one.
pub fn remove_entries(
    attributes: &mut Vec<Attribute>,
    name: &str,
    is_removed: &dyn Fn(&syn::Path) -> bool,
) {
    attributes.retain_mut(|attribute| {
        let mut kept = entries(attribute, name);
        let count = kept.len();
        kept.retain(|entry| !entry_path(entry).is_some_and(|path| is_removed(&path)));
        if let Meta::List(list) = &mut attribute.meta
            && kept.len() < count
        {
            list.tokens = quote::quote!(#(#kept),*);
            return !kept.is_empty();
        }
        true
    });
}

/// Runs `edit` on the attributes of a type, and of its parameters, variants and fields.
pub fn edit_all(item: &mut Item, edit: impl FnMut(&mut Vec<Attribute>)) {
    struct All<F>(F);
    impl<F: FnMut(&mut Vec<Attribute>)> VisitMut for All<F> {
        fn visit_attributes_mut(&mut self, attributes: &mut Vec<Attribute>) {
            self.0(attributes);
        }
        fn visit_expr_mut(&mut self, _: &mut Expr) {}
    }
    All(edit).visit_item_mut(item);
}
