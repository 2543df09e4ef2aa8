//! Edits the input of a half-typed call until a rule matches it.
//!
//! The matcher says where it got stuck and what it wanted there. Each edit at that place is tried,
//! and the matcher is asked again. The search prefers what adds little and drops less.

use crate::call::Expander;
use crate::language::Rust;
use crate::scan::Scanner;
use crate::tokens::{
    Arena, Class, Content, INTACT, Kind, MOST_NESTING, Symbol, Token, after, hygiene_text,
    list_end, path_before, push_fragment, sym,
};
use crate::util::loops::{SliceLoops, chained};
use mbe_core::{Mismatch, Wanted};
use proc_macro2::Span;
use std::ops::Range;

/// The name that stands for what is not typed yet.
pub const HOLE: &str = "__missing";

/// How many inputs are tried, and at how many places a fragment is finished.
const MOST_TRIES: usize = 400;
const MOST_PLACES: usize = 12;
/// Beside 1 for an addition: what a dropped token costs, and one that is not reached yet.
const DROPPED: usize = 4;
const UNREACHED: usize = 2;

pub type Stuck<'g> = Mismatch<'g, Rust>;

struct Try<'g> {
    /// With its end.
    input: Vec<Token>,
    cost: usize,
    /// `None` if a rule matches.
    stuck: Option<Stuck<'g>>,
}

impl Try<'_> {
    fn rank(&self) -> usize {
        let unreached = |stuck: &Stuck<'_>| self.input.len() - stuck.at as usize;
        self.cost + UNREACHED * self.stuck.as_ref().map_or(0, unreached)
    }
}

/// Makes `input` the call's own, and matches it. `None` if that fails or passes a limit.
fn attempt<'g>(expander: &mut Expander<'g, '_>, input: Vec<Token>, cost: usize) -> Option<Try<'g>> {
    expander.host.input.replace(&input[..input.len() - 1]);
    expander.forget();
    expander.budget.charge(input.len());
    let stuck = match expander.find(0, 0).ok()? {
        Some(_) => None,
        None => Some(expander.explain(0, 0..expander.grammar().rule_count(0), 0).ok()?),
    };
    // A clause may get stuck in a list of its own, after the input.
    stuck.as_ref().is_none_or(|stuck| (stuck.at as usize) < input.len()).then_some(Try {
        input,
        cost,
        stuck,
    })
}

fn current<'g>(expander: &mut Expander<'g, '_>) -> Option<Try<'g>> {
    let input = expander.host.input.tokens();
    let input = input[..=list_end(input, 0)].to_vec();
    attempt(expander, input, 0)
}

/// Makes one term again of each type or other fragment that the editor took apart on its way from
/// another macro, whose call is at `caller`. Says whether a rule then matches.
pub fn regroup(expander: &mut Expander<'_, '_>, caller: Span) -> bool {
    let (mut latest, mut reached) = (current(expander), 0);
    while let Some(Try { input, stuck, .. }) = latest {
        let Some(stuck) = stuck else { return true };
        let at = stuck.at as usize;
        let ends_here = |&(_, taken): &(usize, mbe_core::Extent)| {
            taken.end == stuck.at && taken.start >= reached && taken.start < taken.end
        };
        let previous = stuck.expected.find_map(|wanted| wanted.previous.filter(ends_here));
        let Some((_, taken)) = previous else { break };
        let start = taken.start as usize;
        let classes =
            [Class::Ty, Class::Literal, Class::Meta, Class::Pat, Class::Item, Class::Stmt];
        let reach =
            |&class: &Class| Scanner::new(&input, start).longest(class).filter(|&end| end > at);
        let Some(end) = classes.find_map(reach) else { break };
        if hygiene_text(expander.host.context.arena.span(&input[start])) == hygiene_text(caller) {
            break;
        }
        let mut fragment = Vec::new();
        push_fragment(&mut fragment, Content::Unknown, &input[start..end]);
        latest = attempt(expander, spliced(&input, start..end, &fragment), 0);
        reached = taken.start + 1;
    }
    false
}

/// The words that the input lacks where it gets stuck, and the name that stands there, if any.
pub fn wanted_words(expander: &mut Expander<'_, '_>) -> (Vec<Symbol>, Option<Token>) {
    let mut words = Vec::new();
    let Some(Try { input, stuck: Some(stuck), .. }) = current(expander) else {
        return (words, None);
    };
    for expectation in &stuck.expected {
        if let Wanted::Leaf(leaf) = expectation.wanted {
            if leaf.token.is_name()
                && !leaf.token.is(sym::DOLLAR_CRATE)
                && !words.contains(&leaf.token.sym)
            {
                words.push(leaf.token.sym);
            }
        }
    }
    (words, Some(input[stuck.at as usize]).filter(Token::is_name))
}

/// Leaves an input that a rule matches, if one is found.
pub fn finish(expander: &mut Expander<'_, '_>) -> bool {
    let Some(first) = current(expander) else { return false };
    let (mut open, mut tries) = (vec![first], 0);
    while !open.is_empty() {
        let mut best = 0;
        for place in 1..open.len() {
            if open[place].rank() < open[best].rank() {
                best = place;
            }
        }
        let Try { input, cost, stuck } = open.remove(best);
        let Some(stuck) = stuck else { return attempt(expander, input, cost).is_some() };
        if tries >= MOST_TRIES {
            continue;
        }
        for (range, text) in &edits(&input, &stuck) {
            let added = text
                .parse()
                .ok()
                .and_then(|stream| expander.host.context.arena.flatten(stream, MOST_NESTING).ok());
            let Some(added) = added else { continue };
            let cost = cost + if text.is_empty() { DROPPED * range.len() } else { 1 };
            if let Some(next) =
                attempt(expander, spliced(&input, range.clone(), &added[..added.len() - 1]), cost)
            {
                open.push(next);
            }
            tries += 1;
        }
    }
    false
}

/// Moves the start of each call that a template wrote to `place`, by which it is known on arrival.
pub fn move_calls(output: &mut [Token], arena: &mut Arena, place: Span) {
    for at in 1..output.len() {
        let path = if output[at].is_delimiter() { path_before(&output[..at]) } else { None };
        if let Some(start) = path.filter(|&start| !output[start].is_callers()) {
            let span = arena.span(&output[start]).located_at(place);
            output[start].origin = arena.respanned(&output[start], span);
        }
    }
}

/// What could help: stretches of the input, each with the text to put in its place.
fn edits(input: &[Token], stuck: &Stuck<'_>) -> Vec<(Range<usize>, String)> {
    let (at, mut edits) = (stuck.at as usize, Vec::new());
    if at > 0 && input[at - 1].kind == Kind::Punct && input[at - 1].width > 1 {
        return edits;
    }
    // A fragment that is cut short ends before a separator, and lacks a name, a `>` or a block.
    let (mut place, mut has_angle) = (at, false);
    while !input[place].is_close() && edits.len() < MOST_PLACES {
        let last = &input[place];
        has_angle |= last.ch == b'<';
        place = after(input, place);
        if input[place].is_close()
            || matches!(input[place].sym, sym::COMMA | sym::SEMI | sym::FAT_ARROW)
        {
            if !last.ends_operand() {
                edits.push((place..place, HOLE.to_owned()));
            }
            edits.push((place..place, if has_angle { ">" } else { "{}" }.to_owned()));
        }
    }
    for expectation in &stuck.expected {
        let (text, may_replace) = match expectation.wanted {
            Wanted::Leaf(leaf) => {
                (leaf.token.sym.to_string(), leaf.token.is_name() && input[at].is_name())
            }
            Wanted::List(delimiter) => (empty_list(delimiter.open.token.sym).to_owned(), false),
            Wanted::Class(takes) => (smallest(takes.class), false),
            _ => continue,
        };
        if !edits.contains(&(at..at, text.clone())) {
            if may_replace {
                edits.push((at..at + 1, text.clone()));
            }
            edits.push((at..at, text));
        }
    }
    if !input[at].is_close() {
        edits.push((at..after(input, at), String::new()));
    }
    edits
}

fn empty_list(open: Symbol) -> &'static str {
    match open {
        sym::PAREN => "()",
        sym::BRACKET => "[]",
        _ => "{}",
    }
}

/// A member of the class that says nothing.
fn smallest(class: Class) -> String {
    match class {
        Class::Block => "{}".to_owned(),
        Class::Item => "const _: () = ();".to_owned(),
        Class::Lifetime => "'_".to_owned(),
        Class::Literal => "0".to_owned(),
        _ => HOLE.to_owned(),
    }
}

/// The input with `added` in place of `range`, which holds whole terms.
pub fn spliced(input: &[Token], range: Range<usize>, added: &[Token]) -> Vec<Token> {
    let mut tokens = chained(&[&input[..range.start], added, &input[range.end..]]);
    for open in 0..range.start {
        if input[open].kind == Kind::Open && after(input, open) > range.start {
            let width = input[open].width as usize + added.len() - range.len();
            tokens[open].flags &= !INTACT;
            (tokens[open].width, tokens[open + width - 1].width) = (width as u32, width as u32);
        }
    }
    tokens
}
