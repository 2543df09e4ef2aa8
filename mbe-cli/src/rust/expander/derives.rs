//! Expands `#[derive(Mbe)]` and `#[apply]`.

use super::nodes::{Node, State, inherit_cfg};
use super::{Expander, Output};
use crate::rust::attributes::{
    Attributed, edit_all, entries, entries_of, entry_path, has, remove_entries,
};
use crate::rust::scopes::{Entry, Meaning};
use crate::rust::settings::Settings;
use crate::rust::syntax::{call_in, last_name, many};
use mbe_rust::tool::Sort;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Item, Meta, Stmt};

impl Expander {
    pub(super) fn is_apply(&self, attribute: &Attribute) -> bool {
        self.resolve(attribute.path()) == Some(Meaning::Entry(Entry::Apply))
    }

    fn is_mbe(&self, path: &syn::Path) -> bool {
        self.resolve(path) == Some(Meaning::Entry(Entry::Derive))
    }

    fn derives_mbe(&self, attribute: &Attribute) -> bool {
        entries(attribute, "derive").iter().filter_map(entry_path).any(|path| self.is_mbe(&path))
    }

    /// Expands the derives of a type that resolve. Gives the type without them, and their items.
    pub(super) fn derive(&mut self, node: &mut Node) -> Option<Vec<Node>> {
        let Stmt::Item(item @ (Item::Struct(_) | Item::Enum(_) | Item::Union(_))) = &mut node.stmt
        else {
            return None;
        };
        let written = self.settings.effective(&item.attributes());
        let at = written.iter().position(|each| self.derives_mbe(each) || self.is_apply(each))?;
        let span =
            last_name(Some(written[at].path()).filter(|_| self.derives_mbe(&written[at]))?).span();
        let mut input = item.clone();
        input.with_attributes(|own| {
            let is_shown = |(place, each): &(usize, &Attribute)| {
                *place > at || !each.path().is_ident("derive")
            };
            *own =
                written.iter().enumerate().filter(is_shown).map(|(_, each)| each.clone()).collect();
        });
        Configure(&self.settings).visit_item_mut(&mut input);
        let input = input.into_token_stream();
        if let Err(error) = mbe_rust::tool::check_derives(input.clone()) {
            self.fail(error.into(), span);
            node.state = State::Untouched;
            return None;
        }
        let named = written.iter().flat_map(|attribute| entries(attribute, "mbe"));
        let (mut done, mut given) = (Vec::new(), Vec::new());
        for path in named.filter_map(|entry| entry_path(&entry)) {
            let name = last_name(&path);
            let Some(known) = self.wanted_macro(&path).filter(|_| !done.contains(name)) else {
                continue;
            };
            done.push(name.clone());
            if let Some(output) = self.step(
                &known,
                name,
                mbe_rust::tool::mbe_input(name.clone().into(), input.clone()),
            ) && let Some(mut items) = self.parse(&output, "items", many::<Item>)
            {
                items.iter_mut().for_each(|item| inherit_cfg(item, &written));
                given.extend(
                    self.declare_output(items.into_iter().map(Stmt::Item).collect(), &output),
                );
            }
        }
        if done.is_empty() {
            return None;
        }
        let mut item = item.clone();
        edit_all(&mut item, |own| {
            self.settle_cfg_attr(own);
            remove_entries(own, "mbe", &|path| done.contains(last_name(path)));
        });
        if !has(&item.attributes(), "mbe") {
            item.with_attributes(|own| remove_entries(own, "derive", &|path| self.is_mbe(path)));
        }
        given.insert(
            0,
            Node { stmt: Stmt::Item(item), state: State::Open, cause: node.cause.clone() },
        );
        Some(given)
    }

    /// Replaces each `cfg_attr` that gives one of our attributes by what it gives.
    fn settle_cfg_attr(&self, attributes: &mut Vec<Attribute>) {
        for attribute in std::mem::take(attributes) {
            let given = self.settings.effective(std::slice::from_ref(&attribute));
            if has(&given, "mbe") || given.iter().any(|each| self.derives_mbe(each)) {
                attributes.extend(given);
            } else {
                attributes.push(attribute);
            }
        }
    }

    /// Expands the first `#[apply]` of an item, if its macro is ours. Also gives the derives that
    /// stood before it, which rustc would have run already.
    pub(super) fn application<T: Attributed + Clone + ToTokens>(
        &mut self,
        item: &mut T,
    ) -> Option<(Option<Output>, Vec<Attribute>)> {
        let mut written = self.settings.effective(&item.attributes());
        let at = written.iter().position(|attribute| self.is_apply(attribute))?;
        let later = written.split_off(at + 1);
        let apply = written.pop()?;
        let (derives, earlier): (Vec<_>, Vec<_>) =
            written.into_iter().partition(|each| each.path().is_ident("derive"));
        let mut input = item.clone();
        input.with_attributes(|own| {
            *own = earlier
                .into_iter()
                .chain(later)
                .filter(|each| !each.path().is_ident("cfg"))
                .collect();
        });
        let arguments = match &apply.meta {
            Meta::List(list) => list.tokens.clone(),
            _ => TokenStream::new(),
        };
        let mut input = input.into_token_stream();
        let paths: Vec<_> = entries_of(&apply).iter().filter_map(entry_path).collect();
        // Several derives hand the type from one to the next, so all are expanded or none.
        let are_ours = paths.iter().all(|path| self.own_macro(path).is_some());
        let is_left = if are_ours {
            !paths.is_empty() && paths.iter().all(|path| self.wanted_macro(path).is_none())
        } else {
            paths.len() > 1
        };
        if is_left {
            return None;
        }
        let sort =
            paths.first().and_then(|path| self.own_macro(path)).map(|known| known.rules.sort());
        if matches!(sort, Some(Sort::Derive | Sort::Attribute)) {
            input = Configure(&self.settings).tokens(input);
        }
        match mbe_rust::tool::application(arguments, input) {
            Ok((path, input)) => {
                Some((self.call(&syn::parse2(quote!(#path! { #input })).ok()?)?, derives))
            }
            Err(error) => {
                self.fail(error.into(), last_name(apply.path()).span());
                Some((None, derives))
            }
        }
    }

    /// Puts derives back on the first type that `#[apply]` gave, or on the call that will give it.
    pub(super) fn restore(&self, stmts: &mut [Stmt], derives: Vec<Attribute>) {
        let is_type = |stmt: &&mut Stmt| {
            matches!(stmt, Stmt::Item(Item::Struct(_) | Item::Enum(_) | Item::Union(_)))
                || call_in(stmt).is_some_and(|call| self.called_derive(call).is_some())
        };
        if let Some(stmt) = stmts.iter_mut().find(is_type) {
            stmt.with_attributes(|own| _ = own.splice(..0, derives));
        }
    }
}

/// Applies `cfg` and `cfg_attr` to the members of an item, as derives and attributes see them.
struct Configure<'s>(&'s Settings);

impl Configure<'_> {
    fn tokens(&mut self, item: TokenStream) -> TokenStream {
        if let Ok(mut function) = syn::parse2::<syn::TraitItemFn>(item.clone()) {
            self.visit_trait_item_fn_mut(&mut function);
            return function.into_token_stream();
        }
        let Ok(mut item) = syn::parse2::<Item>(item.clone()) else { return item };
        self.visit_item_mut(&mut item);
        item.into_token_stream()
    }

    fn retain<T, P: Default>(&self, list: &mut Punctuated<T, P>, of: fn(&T) -> &[Attribute]) {
        if !list.iter().all(|each| self.0.keeps(of(each))) {
            *list =
                std::mem::take(list).into_iter().filter(|each| self.0.keeps(of(each))).collect();
        }
    }
}

impl VisitMut for Configure<'_> {
    fn visit_block_mut(&mut self, _: &mut syn::Block) {}

    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

    fn visit_signature_mut(&mut self, signature: &mut syn::Signature) {
        self.retain(&mut signature.inputs, |input| match input {
            syn::FnArg::Receiver(receiver) => &receiver.attrs,
            syn::FnArg::Typed(parameter) => &parameter.attrs,
        });
        visit_mut::visit_signature_mut(self, signature);
    }

    fn visit_item_impl_mut(&mut self, item: &mut syn::ItemImpl) {
        item.items.retain_mut(|member| self.0.keeps(&member.attributes()));
        visit_mut::visit_item_impl_mut(self, item);
    }

    fn visit_item_trait_mut(&mut self, item: &mut syn::ItemTrait) {
        item.items.retain_mut(|member| self.0.keeps(&member.attributes()));
        visit_mut::visit_item_trait_mut(self, item);
    }

    fn visit_attributes_mut(&mut self, attributes: &mut Vec<Attribute>) {
        *attributes = self.0.effective(attributes);
        attributes.retain(|attribute| !attribute.path().is_ident("cfg"));
    }

    fn visit_fields_named_mut(&mut self, fields: &mut syn::FieldsNamed) {
        self.retain(&mut fields.named, |field| &field.attrs);
        visit_mut::visit_fields_named_mut(self, fields);
    }

    fn visit_fields_unnamed_mut(&mut self, fields: &mut syn::FieldsUnnamed) {
        self.retain(&mut fields.unnamed, |field| &field.attrs);
        visit_mut::visit_fields_unnamed_mut(self, fields);
    }

    fn visit_item_enum_mut(&mut self, item: &mut syn::ItemEnum) {
        self.retain(&mut item.variants, |variant| &variant.attrs);
        visit_mut::visit_item_enum_mut(self, item);
    }

    fn visit_generics_mut(&mut self, generics: &mut syn::Generics) {
        self.retain(&mut generics.params, |parameter| match parameter {
            syn::GenericParam::Lifetime(parameter) => &parameter.attrs,
            syn::GenericParam::Type(parameter) => &parameter.attrs,
            syn::GenericParam::Const(parameter) => &parameter.attrs,
        });
        visit_mut::visit_generics_mut(self, generics);
    }
}
