//! Writes a body so that it has the declared type, and so that `return` and `?` end only it.

use super::Body;
use super::ownership::Fate;
use super::place::Setting;
use super::types::{closure_bound, inferable, needs_no_drop, takes_no_try};
use crate::item::entry::is_condition;
use crate::item::write::{Edit, are_same, filled};
use crate::scan::{ConstructKind, Inside, Role, Syntax};
use crate::tokens::{Arena, Callee, Cursor, Token, path_before, sym, unwrapped};
use crate::util::loops::{RangeLoops, SliceLoops, chained};

/// The first branch is never taken. With it rustc cannot tell if the block diverges, as `todo!()`
/// does, and so calls nothing of the template's unreachable.
const NEVER_DIVERGING: &str = "if let ::core::option::Option::Some(__never) = ::core::option::Option::None { __never } else $";

/// A closure in the block takes its signature from the `dyn`, and keeps its own type in the slot.
const EXPECTING_CLOSURE: &str = "{
    fn __keep<T>(__value: T, __slot: &mut impl ::core::borrow::BorrowMut<::core::option::Option<T>>) -> &mut T {
        ::core::borrow::BorrowMut::<::core::option::Option<T>>::borrow_mut(__slot).insert(__value)
    }
    let mut __slot = ::core::option::Option::None;
    let _: &mut (dyn $) = __keep(match () { () => $ }, &mut __slot);
    ::core::option::Option::unwrap(__slot)
}";

/// What a block has that may leave its function, as far as its tokens show.
#[derive(Clone, Copy, Default)]
pub(super) struct Exits {
    pub has_return: bool,
    pub has_try: bool,
    pub has_macro: bool,
    pub has_unknown_macro: bool,
    /// Whether one of those is not named as the macros of `log` are.
    has_suspect_macro: bool,
    has_await: bool,
}

impl Exits {
    fn of(block: &[Token]) -> Self {
        let (mut exits, mut at) = (Exits::default(), 0);
        while at < block.len() {
            match block[at].sym {
                sym::RETURN => exits.has_return = true,
                sym::QUESTION => exits.has_try = true,
                sym::AWAIT => exits.has_await = true,
                sym::BANG
                    if block[at + 1].is_delimiter() && path_before(&block[..=at]).is_some() =>
                {
                    exits.has_macro = true;
                    let name = &block[at - 1];
                    if !Callee::named(name).is_standard() {
                        exits.has_unknown_macro = true;
                        exits.has_suspect_macro |= !matches!(
                            &*name.sym.text(),
                            "trace" | "debug" | "info" | "warn" | "error"
                        );
                    }
                }
                _ => {}
            }
            at += 1;
        }
        exits
    }

    /// Any macro may hide one, also one with a standard name.
    fn may_leave(self) -> bool {
        self.has_return || self.has_try || self.has_macro
    }
}

/// Whether the token at `at` of a block belongs to its function, and not to a closure or the like.
pub(super) fn is_at_top(syntax: &Syntax, at: usize) -> bool {
    use ConstructKind::*;
    let mut construct = syntax.around(at);
    loop {
        match construct.kind {
            Root => return true,
            Item | Closure | AsyncBlock | ConstBlock => return false,
            Macro
                if construct.start != at
                    && syntax.role(construct.start) == Role::Holds(Inside::Unknown) =>
            {
                return false;
            }
            _ => construct = syntax.parent(construct),
        }
    }
}

impl Body<'_> {
    /// What stands in place of the body, unless it is right as it is. `edits` are for the signature.
    pub(super) fn enclosed(&self, edits: &mut Vec<Edit>, arena: &mut Arena) -> Option<Vec<Token>> {
        let (place, result) = (&self.place, &self.member.ty);
        let is_lent = self.parameters.all(|own| own.fate == Fate::Lent);
        let ends_function = place.is_tail && !self.needs_own_type();
        if ends_function && is_lent {
            return None;
        }
        let exits = Exits::of(self.block);
        // A macro may give the statements a meaning of its own, so they stay unless they have to change.
        let has_value = self.function.has_result
            && !matches!(self.block, [.., Token { sym: sym::SEMI, .. }, _]);
        if place.is_in_unknown_macro && !exits.may_leave() && !has_value {
            return None;
        }
        let may_be_closure = matches!(place.setting, Setting::Plain | Setting::Async);
        let owns_receiver = may_be_closure
            && self.parameters.any(|own| own.is_receiver() && own.fate == Fate::Owned);
        if (ends_function && !owns_receiver) || (exits.has_try && self.tries_for_template()) {
            let bindings = self.bindings(edits, arena);
            return Some(filled("{ $ match () { () => $ } }", &[&bindings, self.block], arena));
        }
        let is_async = match place.setting {
            Setting::Async => exits.has_await || exits.has_macro,
            _ => exits.has_await && place.is_in_unknown_macro,
        };
        let bound = if has_value { closure_bound(result, arena) } else { None };
        let needs_function = !may_be_closure && (exits.has_suspect_macro || bound.is_some());
        if needs_function && self.may_be_function(arena) {
            return Some(self.as_function(arena));
        }
        let ty = if self.function.has_result {
            inferable(result, arena)
        } else {
            filled("_", &[], arena)
        };
        let value = match bound {
            Some(bound) if place.setting != Setting::Const => {
                filled(EXPECTING_CLOSURE, &[&bound, self.block], arena)
            }
            _ => self.never_diverging(self.block, arena),
        };
        let bindings = self.bindings(edits, arena);
        Some(match exits.may_leave() || owns_receiver {
            false => {
                filled("{ $ let __result: $ = $; __result }", &[&bindings, &ty, &value], arena)
            }
            true if !may_be_closure => self.in_labelled_block(exits, &bindings, &ty, arena),
            true => {
                let statements = chained(&[&self.captures(is_async, arena), &bindings]);
                let code =
                    if is_async || place.fills_closure() { TYPED_BY_RETURN } else { IN_CLOSURE };
                let block = filled(code, &[&ty, &statements, &ty, &value], arena);
                if is_async && !place.fills_closure() {
                    filled("{ async $.await }", &[&block], arena)
                } else {
                    block
                }
            }
        })
    }

    pub(super) fn never_diverging(&self, block: &[Token], arena: &mut Arena) -> Vec<Token> {
        // The other branch would drop what the block moves, which a `const fn` may not do.
        let may_branch = self.place.setting != Setting::Const
            || self.parameters.all(|own| own.declared_at.is_none() || needs_no_drop(own.ty));
        filled(if may_branch { NEVER_DIVERGING } else { "match () { () => $ }" }, &[block], arena)
    }

    /// Whether the template's function hides another result than the user's behind `impl Trait`.
    fn needs_own_type(&self) -> bool {
        let Some(outline) = self.place.function else { return false };
        let result = unwrapped(outline.result(self.place.tokens).unwrap_or(&[]));
        self.function.has_result
            && result.any(|token| token.is(sym::IMPL))
            && !are_same(result, unwrapped(&self.member.ty))
    }

    /// Whether it has a `?` that its declared result cannot take. The function as written is then
    /// no Rust, and the `?` can only be meant for the one that the template makes of it.
    fn tries_for_template(&self) -> bool {
        let result = unwrapped(&self.member.ty);
        let is_spelt = |name: &Token| self.block.any(|token| token.is(name.sym));
        let name = result
            .first()
            .filter(|name| name.is_name() || name.is(sym::SELF_TYPE))
            .filter(|name| is_spelt(name));
        if !takes_no_try(result) && name.is_none() {
            return false;
        }
        let block = chained(&[self.block, &[Token::END]]);
        let syntax = Syntax::of_all(&block);
        // No alias of an `Option` or a `Result` can be constructed by its own name.
        let constructs = |at: usize| {
            name.is_some_and(|name| block[at].is(name.sym))
                && syntax.role(at) == Role::Value
                && matches!(Cursor::new(&block, at).next().sym(), sym::PAREN | sym::BRACE)
        };
        let tries = |at: usize| {
            block[at].is(sym::QUESTION) && syntax.role(at) == Role::Jump && is_at_top(&syntax, at)
        };
        (takes_no_try(result) || (0..block.len()).has(constructs)) && (0..block.len()).has(tries)
    }

    /// Statements that do nothing but settle how a closure or an `async` block captures.
    fn captures(&self, is_async: bool, arena: &mut Arena) -> Vec<Token> {
        let mut statements = Vec::new();
        for parameter in &self.parameters {
            let code = match parameter.fate {
                // `self` cannot be bound again.
                Fate::Owned if parameter.is_receiver() => {
                    "$ if false { let _moved = $; ::core::unreachable!() }"
                }
                // With a shared borrow, the future would be `Send` only if the type were `Sync`.
                Fate::Lent
                    if is_async
                        && parameter.is_unique_reference()
                        && parameter.member.hidden.is_empty()
                        && !parameter.may_be_borrowed
                        && !self.place.is_in_closure =>
                {
                    "$ let _ = &mut *$;"
                }
                _ => continue,
            };
            let conditions = parameter.member.picked(&is_condition);
            statements.append(&mut filled(code, &[&conditions, &[parameter.name]], arena));
        }
        statements
    }
}

/// Moving `__once` makes it `FnOnce`, which alone can give away what it borrows mutably.
const IN_CLOSURE: &str = "{
    let __once = &mut ();
    (|| -> $ { let _once = __once; $ let __result: $ = $; __result })()
}";

/// For an `async` block or a template's closure, which the first `return` gives its type.
const TYPED_BY_RETURN: &str = "{
    if let ::core::option::Option::Some(__never) = ::core::option::Option::None::<$> {
        return __never;
    }
    $ let __result: $ = $; __result
}";
