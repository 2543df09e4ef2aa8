//! Expands the calls inside items and statements.

use super::nodes::inherit_cfg;
use super::{Expander, Output};
use crate::rust::arguments::{self, ArgumentVisitor};
use crate::rust::attributes::Attributed;
use crate::rust::nesting::GROUP_DEPTH;
use crate::rust::syntax::{last_name, many};
use quote::ToTokens;
use std::collections::VecDeque;
use syn::parse::{Parse, ParseStream, Parser};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, ForeignItem, ImplItem, Pat, TraitItem, Type};

impl Expander {
    pub(super) fn deeper(&mut self, work: impl FnOnce(&mut Self)) {
        self.depth += GROUP_DEPTH;
        work(self);
        self.depth -= GROUP_DEPTH;
    }

    /// Replaces a node for as long as it is a call of ours, and then visits what it has become.
    fn expand_in_place<T>(
        &mut self,
        node: &mut T,
        call_in: fn(&T) -> Option<&syn::Macro>,
        parse: fn(&mut Self, &Output) -> Option<T>,
        visit: fn(&mut Self, &mut T),
    ) {
        let outer = self.place.cause.clone();
        self.depth += 1;
        loop {
            let Some(output) = call_in(node).and_then(|call| self.call(call)) else {
                break visit(self, node);
            };
            let Some((given, output)) =
                output.and_then(|output| Some((parse(self, &output)?, output)))
            else {
                break;
            };
            (*node, self.place.cause) = (given, Some(output.cause));
        }
        self.depth -= 1;
        self.place.cause = outer;
    }

    fn expression(&mut self, output: &Output) -> Option<Expr> {
        // Another macro's argument that looks like an expression may be a type or a pattern.
        if self.is_tentative && output.expression().parse2(output.tokens.clone()).is_err() {
            let outer = self.place.cause.replace(output.cause.clone());
            let tokens = if let Ok(mut ty) = syn::parse2::<Type>(output.tokens.clone()) {
                self.visit_type_mut(&mut ty);
                Some(ty.into_token_stream())
            } else if let Ok(mut pat) = pattern.parse2(output.tokens.clone()) {
                self.visit_pat_mut(&mut pat);
                Some(pat.into_token_stream())
            } else {
                None
            };
            self.place.cause = outer;
            if tokens.is_some() {
                return tokens.map(Expr::Verbatim);
            }
        }
        self.parse(output, "an expression", output.expression())
    }

    /// Expands the items of an `impl`, a trait or an `extern` block.
    fn expand_members<T: Attributed + Clone + Parse + ToTokens>(
        &mut self,
        members: &mut Vec<T>,
        call_in: fn(&T) -> Option<&syn::Macro>,
    ) {
        let outer = self.place.cause.clone();
        let mut ahead: VecDeque<_> =
            members.drain(..).map(|member| (member, outer.clone())).collect();
        while let Some((mut member, cause)) = ahead.pop_front() {
            self.place.cause = cause;
            let written = member.attributes();
            if self.settings.keeps(&written) {
                let applied = self.application(&mut member).map(|(output, _)| output);
                match applied.or_else(|| self.call(call_in(&member)?)) {
                    None => {
                        self.note_foreign_attributes(&written);
                        member.accept(self);
                    }
                    Some(None) => {}
                    Some(Some(output)) => {
                        if let Some(given) = self.parse(&output, "items", many::<T>) {
                            for mut member in given.into_iter().rev() {
                                inherit_cfg(&mut member, &written);
                                ahead.push_front((member, Some(output.cause.clone())));
                            }
                            continue;
                        }
                    }
                }
            }
            members.push(member);
        }
        self.place.cause = outer;
    }
}

fn pattern(input: ParseStream<'_>) -> syn::Result<Pat> {
    Pat::parse_multi_with_leading_vert(input)
}

fn parenthesize_pattern(pat: &mut Pat) {
    let inner = Box::new(std::mem::replace(pat, Pat::Verbatim(Default::default())));
    *pat = Pat::Paren(syn::PatParen {
        attrs: Vec::new(),
        paren_token: Default::default(),
        pat: inner,
    });
}

/// `&m!()` must not become `&dyn A + B`.
fn protect_bounds(ty: &mut Type) {
    if let Type::TraitObject(syn::TypeTraitObject { bounds, .. })
    | Type::ImplTrait(syn::TypeImplTrait { bounds, .. }) = ty
        && bounds.len() > 1
    {
        *ty = syn::parse_quote!((#ty));
    }
}

impl ArgumentVisitor for Expander {
    fn changes(&self) -> usize {
        self.changes
    }
}

impl VisitMut for Expander {
    fn visit_block_mut(&mut self, block: &mut syn::Block) {
        self.deeper(|expander| expander.expand_block(block));
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        self.expand_in_place(
            expr,
            |expr| if let Expr::Macro(call) = expr { Some(&call.mac) } else { None },
            Self::expression,
            visit_mut::visit_expr_mut,
        );
    }

    fn visit_type_mut(&mut self, ty: &mut Type) {
        self.expand_in_place(
            ty,
            |ty| if let Type::Macro(call) = ty { Some(&call.mac) } else { None },
            |expander, output| expander.parse(output, "a type", Type::parse),
            visit_mut::visit_type_mut,
        );
        match ty {
            Type::Reference(syn::TypeReference { elem, .. })
            | Type::Ptr(syn::TypePtr { elem, .. }) => protect_bounds(elem),
            Type::FnPtr(syn::TypeFnPtr { output: syn::ReturnType::Type(_, result), .. }) => {
                protect_bounds(result)
            }
            _ => {}
        }
    }

    fn visit_pat_mut(&mut self, pat: &mut Pat) {
        self.expand_in_place(
            pat,
            |pat| if let Pat::Macro(call) = pat { Some(&call.mac) } else { None },
            |expander, output| expander.parse(output, "a pattern", pattern),
            visit_mut::visit_pat_mut,
        );
        // prettyplease adds the parentheses that an expression needs, but not those of a pattern.
        match pat {
            Pat::Reference(outer)
                if matches!(
                    *outer.pat,
                    Pat::Or(_)
                        | Pat::Range(_)
                        | Pat::Ident(syn::PatIdent { mutability: Some(_), .. })
                ) =>
            {
                parenthesize_pattern(&mut outer.pat);
            }
            Pat::Ident(syn::PatIdent { subpat: Some((_, inner)), .. })
            | Pat::Type(syn::PatType { pat: inner, .. })
                if matches!(**inner, Pat::Or(_)) =>
            {
                parenthesize_pattern(inner);
            }
            Pat::Or(outer) => outer
                .cases
                .iter_mut()
                .filter(|case| matches!(case, Pat::Or(_)))
                .for_each(parenthesize_pattern),
            _ => {}
        }
    }

    fn visit_local_mut(&mut self, local: &mut syn::Local) {
        visit_mut::visit_local_mut(self, local);
        if matches!(local.pat, Pat::Or(_)) {
            parenthesize_pattern(&mut local.pat);
        }
    }

    fn visit_expr_closure_mut(&mut self, closure: &mut syn::ExprClosure) {
        visit_mut::visit_expr_closure_mut(self, closure);
        closure
            .inputs
            .iter_mut()
            .filter(|pat| matches!(pat, Pat::Or(_)))
            .for_each(parenthesize_pattern);
    }

    fn visit_fn_arg_mut(&mut self, argument: &mut syn::FnArg) {
        visit_mut::visit_fn_arg_mut(self, argument);
        if let syn::FnArg::Typed(typed) = argument
            && matches!(*typed.pat, Pat::Or(_))
        {
            parenthesize_pattern(&mut typed.pat);
        }
    }

    fn visit_arm_mut(&mut self, arm: &mut syn::Arm) {
        if self.settings.keeps(&arm.attrs) {
            visit_mut::visit_arm_mut(self, arm);
        }
    }

    /// A module's items are expanded as a list, in its own scope. They are only here if it is the
    /// input of an `#[apply]` that stays.
    fn visit_item_mod_mut(&mut self, module: &mut syn::ItemMod) {
        self.visit_attributes_mut(&mut module.attrs);
    }

    fn visit_item_impl_mut(&mut self, item: &mut syn::ItemImpl) {
        let mut members = std::mem::take(&mut item.items);
        visit_mut::visit_item_impl_mut(self, item);
        self.expand_members(&mut members, |member| {
            if let ImplItem::Macro(call) = member { Some(&call.mac) } else { None }
        });
        item.items = members;
    }

    fn visit_item_trait_mut(&mut self, item: &mut syn::ItemTrait) {
        let mut members = std::mem::take(&mut item.items);
        visit_mut::visit_item_trait_mut(self, item);
        self.expand_members(&mut members, |member| {
            if let TraitItem::Macro(call) = member { Some(&call.mac) } else { None }
        });
        item.items = members;
    }

    fn visit_item_foreign_mod_mut(&mut self, item: &mut syn::ItemForeignMod) {
        self.visit_attributes_mut(&mut item.attrs);
        self.expand_members(&mut item.items, |member| {
            if let ForeignItem::Macro(call) = member { Some(&call.mac) } else { None }
        });
    }

    fn visit_item_mut(&mut self, item: &mut syn::Item) {
        self.note_foreign_attributes(&item.attributes());
        visit_mut::visit_item_mut(self, item);
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        self.note_foreign_call(&call.path);
        let is_standard = mbe_rust::tool::is_standard_name(&last_name(&call.path).to_string());
        let outer = self.is_tentative;
        self.is_tentative |= !is_standard || last_name(&call.path) == "thread_local";
        self.deeper(|expander| arguments::visit(expander, call));
        self.is_tentative = outer;
    }
}
