//! Ends a body at its `return` and `?` with no closure, which a `const fn` cannot call and which
//! hides the caller from `#[track_caller]`.

use super::Body;
use super::exits::{Exits, is_at_top};
use super::ownership::Fate;
use super::place::Setting;
use super::types::needs_no_drop;
use crate::item::complete::clashes::Spellings;
use crate::item::entry::{LINT_LEVELS, is_condition};
use crate::item::write::{Edit, code_at, edited, filled, push_element, with_parts};
use crate::scan::{Role, Scanner, Syntax};
use crate::tokens::{Arena, Callee, Class, Cursor, Kind, Printer, Token, sym, unwrapped};
use crate::util::loops::{RangeLoops, SliceLoops, chained, sorted_set};
use proc_macro2::{Literal, Span};

/// What `?` does, for the types that have it on stable Rust, `Poll` aside.
const TRY: &str = "
    trait __Try<R> {
        type Output;
        fn branch(self) -> ::core::result::Result<Self::Output, R>;
    }
    impl<T, U> __Try<::core::option::Option<U>> for ::core::option::Option<T> {
        type Output = T;
        fn branch(self) -> ::core::result::Result<T, ::core::option::Option<U>> {
            self.ok_or(::core::option::Option::None)
        }
    }
    impl<T, U, B> __Try<::core::ops::ControlFlow<B, U>> for ::core::ops::ControlFlow<B, T> {
        type Output = T;
        fn branch(self) -> ::core::result::Result<T, ::core::ops::ControlFlow<B, U>> {
            match self {
                Self::Continue(__value) => ::core::result::Result::Ok(__value),
                Self::Break(__value) => ::core::result::Result::Err(::core::ops::ControlFlow::Break(__value)),
            }
        }
    }
    impl<T, U, E, F: ::core::convert::From<E>> __Try<::core::result::Result<U, F>> for ::core::result::Result<T, E> {
        type Output = T;
        #[track_caller]
        fn branch(self) -> ::core::result::Result<T, ::core::result::Result<U, F>> {
            match self {
                Self::Ok(__value) => ::core::result::Result::Ok(__value),
                Self::Err(__value) => ::core::result::Result::Err(::core::result::Result::Err(F::from(__value))),
            }
        }
    }";

const TRIED: &str = "(match __Try::<$>::branch($) {
    ::core::result::Result::Ok(__value) => __value,
    ::core::result::Result::Err(__value) => break '__body __value,
})";

/// Has rustc refuse a `return` that a macro hides. In a copy that never runs, it gives the closure a
/// type of result, and `check` is then the trait's. Without one that type is still open.
const NO_HIDDEN_EXIT: &str = r#"
    if false {
        struct __Exit<R>(::core::marker::PhantomData<R>);
        struct __NoExitFromAMacro;
        impl __Exit<__NoExitFromAMacro> { const fn check(self) {} }
        #[diagnostic::on_unimplemented(
            message = "a macro returns from this function, and stable Rust cannot stop that at the end of its body for the attribute",
            label = "this macro or a later one has a `return` or a `?`",
            note = "the body of a `const` or `#[track_caller]` function cannot run in a closure",
            note = "nor in an inner function, if it uses `self`, `Self`, or a name like `T` that may be a generic of an `impl`",
        note = "write the `return` out in the body, or move the body into a function of its own"
        )]
        trait __Stopped {}
        trait __Refused: ::core::marker::Sized { fn check(self) where Self: __Stopped {} }
        impl<R> __Refused for __Exit<R> {}
        const fn __exit<R>(__run: impl ::core::ops::FnOnce() -> R) -> __Exit<R> {
            ::core::mem::forget(__run);
            __Exit(::core::marker::PhantomData)
        }
        __exit(|| { let _: $ = $; loop {} }).check();
        loop {}
    }"#;

impl Body<'_> {
    /// The body in a labelled block, with a `break` for each `return` and `?` that can be seen.
    pub(super) fn in_labelled_block(
        &self,
        exits: Exits,
        bindings: &[Token],
        ty: &[Token],
        arena: &mut Arena,
    ) -> Vec<Token> {
        let block = chained(&[self.block, &[Token::END]]);
        let (syntax, mut edits, mut first_macro) = (Syntax::of_all(&block), Vec::new(), None);
        for at in 0..block.len() {
            match (syntax.role(at), block[at].sym) {
                (Role::Jump, sym::RETURN) if is_at_top(&syntax, at) => {
                    edits.push(Edit(at..at + 1, code_at("break '__body", &block[at], arena)));
                }
                (Role::MacroName, _) if is_at_top(&syntax, at) => {
                    first_macro = first_macro.or(Some(at))
                }
                _ => {}
            }
        }
        // In a chain, the last `?` has the outermost `match`.
        let (mut items, mut tries) = (Vec::new(), &*syntax.tries);
        while let [earlier @ .., (start, at)] = tries {
            tries = earlier;
            if self.place.setting == Setting::TracksCaller && is_at_top(&syntax, *at) {
                let tried = with_parts(&code_at(TRIED, &block[*at], arena), &[ty]);
                let hole = tried.rposition(|token| token.is(sym::DOLLAR)).unwrap_or(0);
                edits.push(Edit(*start..*start, tried[..hole].to_vec()));
                edits.push(Edit(*at..*at + 1, tried[hole + 1..].to_vec()));
                if items.is_empty() {
                    items = filled(TRY, &[], arena);
                }
            }
        }
        keep_assertions(&block, &syntax, &mut edits, arena);
        let value = self.never_diverging(&edited(self.block, &edits), arena);
        let value = filled("'__body: { $ }", &[&value], arena);
        let mut check = Vec::new();
        // A copy would repeat an `impl`, so there the standard macros are trusted.
        let may_copy = exits.has_unknown_macro || !block.any(|token| token.is(sym::IMPL));
        if let (Some(at), true) = (first_macro, may_copy) {
            check = with_parts(&code_at(NO_HIDDEN_EXIT, &block[at], arena), &[ty, &value]);
        }
        filled(
            "{ $ $ $ let __result: $ = $; __result }",
            &[&items, bindings, &check, ty, &value],
            arena,
        )
    }

    /// Whether it would work as a function inside the template's: it can be handed all that it uses,
    /// and names nothing of an `impl` around it. That `impl` may be out of sight, so a capital letter
    /// alone is taken for a parameter of it. One with a longer name gets an error from rustc.
    pub(super) fn may_be_function(&self, arena: &Arena) -> bool {
        let (item, member, place) = (self.item, self.member, &self.place);
        let Some(outline) = place.function else { return false };
        let is_outer = |token: &Token| {
            member.generics.named(token).is_none()
                && match token.kind {
                    Kind::Lifetime => {
                        !matches!(token.sym, sym::STATIC_LIFETIME | sym::ELIDED_LIFETIME)
                    }
                    Kind::Ident => {
                        token.is(sym::SELF_TYPE)
                            || item.root().generics.named(token).is_some()
                            || matches!(
                                token.sym.text().as_bytes(),
                                [b'A'..=b'Z'] | [b'A'..=b'Z', b'0'..=b'9']
                            )
                    }
                    _ => false,
                }
        };
        let can_be_passed = self.parameters.all(|own| {
            own.declared_at.is_some()
                && !own.is_receiver()
                && !own.member.ty.any(is_outer)
                && (own.fate == Fate::Owned || needs_no_drop(own.ty))
        });
        let signature =
            chained(&[&member.generics.as_declared(), &member.generics.where_clause, &member.ty]);
        // The template may have bound a local for the body, by `inject` or from its arguments.
        let mut spelt = Spellings::default();
        spelt.add_all(self.block, arena);
        let is_given = |at: usize| {
            let token = &place.tokens[at];
            matches!(place.syntax.role(at), Role::Binding | Role::ShorthandBinding)
                && token.is_callers()
                && spelt.has(token.sym)
                && !self.parameters.any(|own| own.name.origin == token.origin)
        };
        can_be_passed
            && !member.qualifiers.any(|word| word.is(sym::UNSAFE))
            && !signature.any(is_outer)
            && !self.block.any(is_outer)
            && !(outline.head..place.at).has(is_given)
    }

    /// The body as the function that the user wrote, and a call of it.
    pub(super) fn as_function(&self, arena: &mut Arena) -> Vec<Token> {
        let (member, mut declared, mut passed) = (self.member, Vec::new(), Vec::new());
        let mut spelt = Spellings::default();
        spelt.add_all(self.block, arena);
        for parameter in &self.parameters {
            let (own, name) = (parameter.member, &[parameter.name][..]);
            let attributes = own.picked(&|entry| is_condition(entry) || entry.is(LINT_LEVELS));
            let pattern = match &own.hidden[..] {
                // What only the template reads is not unused.
                [] if parameter.is_named && !spelt.has(parameter.name.sym) => {
                    filled("_", &[], arena)
                }
                [] => vec![arena.copy(&parameter.name)],
                pattern => pattern.to_vec(),
            };
            push_element(
                &mut declared,
                0,
                &filled("$ $: $", &[&attributes, &pattern, unwrapped(&own.ty)], arena),
            );
            push_element(&mut passed, 0, &chained(&[&own.picked(&is_condition), name]));
        }
        let front = match self.place.setting {
            Setting::Const => filled("const", &[], arena),
            Setting::TracksCaller => filled("#[track_caller]", &[], arena),
            Setting::Plain | Setting::Async => Vec::new(),
        };
        let generics = &member.generics;
        let result = if self.function.has_result {
            filled("-> $", &[unwrapped(&member.ty)], arena)
        } else {
            Vec::new()
        };
        let parts: [&[Token]; 8] = [
            &front,
            &generics.as_declared(),
            &declared,
            &result,
            &generics.where_clause,
            self.block,
            &generics.turbofish(),
            &passed,
        ];
        filled("{ $ fn __body $ ($) $ $ $ __body $ ($) }", &parts, arena)
    }
}

/// Gives each `assert!` whose condition is edited the message that it would have had.
fn keep_assertions(block: &[Token], syntax: &Syntax, edits: &mut Vec<Edit>, arena: &mut Arena) {
    let edited = sorted_set(&edits.mapped(|edit| edit.0.start));
    for at in 0..if edited.is_empty() { 0 } else { block.len() } {
        if syntax.role(at) != Role::MacroName || Callee::named(&block[at]) != Callee::Asserting {
            continue;
        }
        let arguments = Cursor::new(block, at).next().next();
        let (start, closer) = (arguments.inside(), arguments.closer());
        let first_edit = edited.binary_search(&start.at()).unwrap_or_else(|later| later);
        let end =
            start.moved_to(Scanner::new(block, start.at()).longest(Class::Expr).unwrap_or(at));
        let has_no_message = end.is_end() || (end.is(sym::COMMA) && end.next().is_end());
        if has_no_message && edited.get(first_edit).is_some_and(|&edit| edit < closer.at()) {
            let text =
                format!("assertion failed: {}", Printer::print(Some(arena), start.up_to(end)));
            // Editions differ on braces in a message that has no arguments.
            let code = if text.contains(['{', '}']) { r#", "{}", $"# } else { ", $" };
            let text = [arena.literal(Literal::string(&text), Span::mixed_site())];
            edits.push(Edit(end.at()..closer.at(), filled(code, &[&text], arena)));
        }
    }
}
