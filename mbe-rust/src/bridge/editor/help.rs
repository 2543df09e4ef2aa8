//! Runs a call for the editor.

use super::frame::{OutputKind, Slip};
use super::kept_macros::KeptMacro;
use super::presence::place_text;
use super::spans::CallGuide;
use super::{completion, fields, fragments, presence, renaming, repair};
use crate::bridge::build::{Trees, misuse, rest_of, trees_of};
use crate::bridge::dispatch::dispatch;
use crate::call::{Context, Editor, Expander, Pools, Run};
use crate::language::Compiled;
use crate::tokens::{Arena, Error, Symbol, Token, string_value};
use mbe_core::{Budget, Limits};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use std::cell::{Cell, OnceCell};

/// How many steps of one call are repaired, and how much matching each repair may take.
const MOST_REPAIRS: usize = 4;
const REPAIR_STEPS: usize = 2_000_000;

/// Expands some input with the editor's help.
pub type Expand<'e> = &'e dyn Fn(TokenStream, Option<&dyn Editor>) -> Result<TokenStream, Error>;

/// What a forwarder tells of a call.
#[derive(Clone, Copy)]
struct Forwarded<'f> {
    compiled: &'f Compiled,
    guide: &'f CallGuide,
    carriers: &'f [TokenTree],
    /// The facade's `$crate`, and the start of the call.
    facade: Span,
    caller: Span,
}

impl Pools for Forwarded<'_> {
    fn open(&self, pool: usize, arena: &mut Arena) {
        for tree in self.guide.pool(self.compiled, pool, self.carriers) {
            arena.add(tree);
        }
    }
}

struct Help<'f> {
    is_completing: bool,
    forwarded: Option<Forwarded<'f>>,
    slip: OnceCell<Slip>,
    repairs: Cell<usize>,
}

/// Expands a call that a forwarder for the editor passed on.
pub fn forwarded(input: TokenStream) -> TokenStream {
    let mut trees = input.into_iter();
    let (
        Some(TokenTree::Ident(key)),
        Some(TokenTree::Group(cold)),
        Some(TokenTree::Group(pool)),
        Some(count),
    ) = (trees.next(), trees.next(), trees.next(), trees.next())
    else {
        return misuse();
    };
    let key = Symbol::new(&key.to_string());
    let Some(entry) = KeptMacro::take(key).or_else(|| compile(key, &cold)) else { return misuse() };
    let Some(facade) = cold.stream().into_iter().next() else { return misuse() };
    let (compiled, guide) = (&entry.compiled, &entry.guide);
    let carriers = trees_of(pool.stream());
    let input = TokenStream::from_iter(rest_of(trees));
    let is_completing = completion::is_in(&input);
    let find_facade = || Some(facade.clone());
    let header = || {
        let mut header = Trees::new(Span::call_site());
        header.code(&key.text()).tree(cold.clone().into());
        header.around(Delimiter::Bracket, pool.stream()).tree(count.clone()).finish()
    };
    let forwarded = Forwarded {
        compiled,
        guide,
        carriers: &carriers,
        facade: facade.span(),
        caller: count.span(),
    };
    let expand = |input: TokenStream, editor: Option<&dyn Editor>| {
        let run = Run {
            key: Some(key),
            header: Some(&header),
            facade: Some(&find_facade),
            editor,
            ..Run::new(compiled, &forwarded)
        };
        run.expand(input.into_iter(), Arena::default(), dispatch)
    };
    let output = helped(input, is_completing, Some(forwarded), &expand);
    entry.keep();
    output
}

fn compile(key: Symbol, cold: &Group) -> Option<KeptMacro> {
    let [_, definition, guide] = &trees_of(cold.stream())[..] else { return None };
    let text = |literal: &TokenTree| string_value(&literal.to_string());
    KeptMacro::compile(key, &text(definition)?, &text(guide)?)
}

/// Expands a call of rules that have no forwarder, for the editor or for rustc.
pub fn run(input: TokenStream, expand: Expand<'_>) -> TokenStream {
    if presence::is_running() {
        return helped(input.clone(), completion::is_in(&input), None, expand);
    }
    expand(input, None).unwrap_or_else(|error| error.to_compile_error())
}

/// Has `expand` use the definition in `text`, of which a real procedural macro was made.
#[cfg(feature = "proc-macros")]
pub fn with_compiled(
    key: Symbol,
    text: &str,
    expand: &dyn Fn(&Compiled) -> TokenStream,
) -> TokenStream {
    let Some(entry) = KeptMacro::take(key).or_else(|| KeptMacro::compile(key, text, "")) else {
        return misuse();
    };
    let output = expand(&entry.compiled);
    entry.keep();
    output
}

/// The result, with the error if the input had to be repaired.
fn helped(
    input: TokenStream,
    is_completing: bool,
    forwarded: Option<Forwarded<'_>>,
    expand: Expand<'_>,
) -> TokenStream {
    let attempt = |input| {
        let help = Help { is_completing, forwarded, slip: OnceCell::new(), repairs: Cell::new(0) };
        (expand(input, Some(&help)), help.slip.into_inner())
    };
    let (typed, cursor) =
        if is_completing { completion::take_out(&input) } else { (input.clone(), None) };
    let takes_expressions = || forwarded.is_some_and(|call| call.guide.takes_expressions);
    let (result, frame) = match attempt(typed) {
        (Ok(result), None) => (result, None),
        (Ok(result), Some(slip)) if !is_out_of_proportion(&result, &input) => {
            let shape = OutputKind::of(&result, takes_expressions());
            (slip.frame(result, shape), Some((slip, shape)))
        }
        (Err(error), None) | (_, Some(Slip { error, .. })) => (error.to_compile_error(), None),
    };
    let Some(cursor) = cursor else { return result };
    if let Some(marked) = cursor.put_in(&result) {
        return marked;
    }
    // The marker is all of a fragment, or stands for a keyword, so it has to be matched too.
    let marked = match frame {
        None => attempt(input).0.unwrap_or_default(),
        Some((mut slip, shape)) => {
            let (marked, marked_slip) = attempt(completion::pad(&input));
            let found = marked_slip.and_then(|slip| slip.found);
            slip.found = found.filter(|name| completion::is_in(name)).or(slip.found);
            slip.frame(marked.unwrap_or_default(), shape)
        }
    };
    cursor.lined_up(marked, &result)
}

/// A repair is a guess, which is not worth the time that the editor would spend on such a result.
fn is_out_of_proportion(result: &TokenStream, input: &TokenStream) -> bool {
    result.to_string().len() > 10_000 + 50 * input.to_string().len()
}

impl Help<'_> {
    /// Whether the call was written for an input that had been repaired. It is not repaired in
    /// turn, or a recursion that ought to end at a mistake might never end.
    fn follows_repair(&self) -> bool {
        self.forwarded.is_some_and(|call| place_text(call.caller) == place_text(call.facade))
    }
}

impl Editor for Help<'_> {
    fn prepare(&self, compiled: &Compiled, input: &mut Vec<Token>, arena: &mut Arena) {
        if let Some(call) = self.forwarded {
            fragments::unwrap(input, arena, (!self.is_completing).then_some(call.facade));
        }
        fields::finish_fields(compiled, input, arena);
    }

    fn identity(&self) -> u64 {
        presence::call_number()
    }

    fn own_path(&self) -> Option<Vec<Symbol>> {
        self.forwarded.and_then(|call| call.guide.own_path(call.caller, call.carriers))
    }

    fn repair(&self, expander: &mut Expander<'_, '_>, error: &Error) -> bool {
        self.repairs.set(self.repairs.get() + 1);
        if self.repairs.get() > MOST_REPAIRS || self.follows_repair() {
            return false;
        }
        let mut limits = Limits::default();
        limits.steps = REPAIR_STEPS;
        let budget = std::mem::replace(&mut expander.budget, Budget::new(limits));
        let is_whole = self.forwarded.is_some_and(|call| repair::regroup(expander, call.caller));
        if !is_whole && self.slip.get().is_none() {
            let (keywords, found) = repair::wanted_words(expander);
            let found = found.map(|name| expander.host.context.arena.tree(&name).clone());
            let _ = self.slip.set(Slip { error: error.clone(), keywords, found });
        }
        let is_repaired = is_whole || repair::finish(expander);
        expander.budget = budget;
        is_repaired
    }

    fn tolerate(&self, error: Error) {
        let _ = self.slip.set(Slip { error, keywords: Vec::new(), found: None });
    }

    fn hole(&self, arena: &mut Arena) -> Token {
        arena.ident(repair::HOLE, Span::call_site())
    }

    fn before_protection(&self, output: &mut Vec<Token>, context: &mut Context<'_>) {
        renaming::hide_odd_names(output, context);
        renaming::hide_rebound_arguments(output, context);
        renaming::narrow_bindings(output, context);
        if let Some(Forwarded { guide, facade, .. }) = self.forwarded {
            if self.slip.get().is_some() || self.follows_repair() {
                repair::move_calls(output, &mut context.arena, facade);
            }
            fragments::wrap(output, &mut context.arena, &guide.siblings, facade);
        }
    }

    fn after_protection(&self, output: &mut Vec<Token>, context: &mut Context<'_>) {
        let mark = self.forwarded.map(|call| call.facade);
        fragments::place_additions(output, &mut context.arena, mark);
    }
}
