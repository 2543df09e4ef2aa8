//! What stands around one `body` in a template's output.

use crate::item::outline::Outline;
use crate::scan::{Construct, ConstructKind, Inside, Role, Syntax};
use crate::tokens::{Cursor, Token, after, sym};
use crate::util::loops::SliceLoops;
use std::ops::Range;

/// In a function with more bodies, each is taken to run many times. That keeps the work linear.
const MOST_BODIES: usize = 64;

/// What kind of code it is part of.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Setting {
    Plain,
    Async,
    Const,
    TracksCaller,
}

pub(super) struct Place<'p> {
    pub tokens: &'p [Token],
    pub syntax: &'p Syntax,
    pub at: usize,
    pub end: usize,
    /// The template's function around it, and where the bodies in that open.
    pub function: Option<Outline>,
    pub bodies: &'p [usize],
    pub setting: Setting,
    /// Whether no loop, closure or unknown macro lies between it and the function.
    pub runs_once: bool,
    pub is_in_closure: bool,
    pub is_in_async_block: bool,
    pub is_in_unknown_macro: bool,
    /// The end of the outermost `move` closure or block around it.
    pub moved_until: Option<usize>,
    /// Whether it is the last expression of the function.
    pub is_tail: bool,
    /// The branches after it that are not taken if it is.
    alternatives: Vec<Range<usize>>,
}

impl<'p> Place<'p> {
    /// `bodies` are the positions of all in the output.
    pub fn new(tokens: &'p [Token], syntax: &'p Syntax, at: usize, bodies: &'p [usize]) -> Self {
        let mut place = Place {
            tokens,
            syntax,
            at,
            end: after(tokens, at),
            function: None,
            bodies: &[],
            setting: Setting::Plain,
            runs_once: true,
            is_in_closure: false,
            is_in_async_block: false,
            is_in_unknown_macro: false,
            moved_until: None,
            is_tail: false,
            alternatives: Vec::new(),
        };
        let (mut construct, mut setting) = (syntax.around(at), None);
        while !matches!(construct.kind, ConstructKind::Item | ConstructKind::Root) {
            setting = setting.or(place.pass(construct));
            construct = syntax.parent(construct);
        }
        let outline = Outline::read(tokens, construct.start).ok();
        let function =
            outline.filter(|outline| tokens[outline.keyword].is(sym::FN) && outline.body <= at);
        place.setting = match (setting, construct.kind, function) {
            (Some(setting), ..) => setting,
            (_, ConstructKind::Root, _) => Setting::Plain,
            (.., Some(function)) => setting_of(tokens, &function),
            // A constant or a static.
            (.., None) => Setting::Const,
        };
        if let (ConstructKind::Item, Some(function)) = (construct.kind, function) {
            let first = |at: usize| bodies.binary_search(&at).unwrap_or_else(|later| later);
            place.is_tail = place.ends(&function);
            place.bodies = &bodies[first(function.body)..first(function.end)];
            place.function = Some(function).filter(|_| place.bodies.len() <= MOST_BODIES);
        }
        place
    }

    /// Takes note of a construct around the body, and gives the setting that it makes, if any.
    fn pass(&mut self, construct: &Construct) -> Option<Setting> {
        let head = &self.tokens[construct.start..self.tokens.len().min(construct.start + 2)];
        let has = |word| head.any(|token| token.is(word));
        match construct.kind {
            ConstructKind::Closure => (self.runs_once, self.is_in_closure) = (false, true),
            ConstructKind::AsyncBlock => self.is_in_async_block = true,
            ConstructKind::ConstBlock => return Some(Setting::Const),
            ConstructKind::Loop => self.runs_once = false,
            ConstructKind::Macro
                if self.syntax.role(construct.start) == Role::Holds(Inside::Unknown) =>
            {
                (self.runs_once, self.is_in_unknown_macro) = (false, true)
            }
            ConstructKind::Branch => {
                self.alternatives.push(construct.end..self.syntax.parent(construct).end)
            }
            _ => {}
        }
        if !matches!(construct.kind, ConstructKind::Closure | ConstructKind::AsyncBlock) {
            return None;
        }
        if has(sym::MOVE) {
            self.moved_until = Some(construct.end);
        }
        Some(if has(sym::ASYNC) { Setting::Async } else { Setting::Plain })
    }

    /// Whether only blocks end with the body, up to that of the function.
    fn ends(&self, function: &Outline) -> bool {
        let mut term = self.cursor(self.at);
        while term.end() < function.end {
            let statement = self.syntax.around(term.at());
            let is_whole = term.previous_token().is(sym::FRAGMENT)
                || (statement.kind == ConstructKind::Statement && statement.start == term.at());
            let closer = term.next();
            if !is_whole || !closer.is_end() {
                return false;
            }
            term = closer.next_token().previous();
        }
        true
    }

    pub fn cursor(&self, at: usize) -> Cursor<'p> {
        Cursor::new(self.tokens, at)
    }

    /// The body as the pattern saw it.
    pub fn body(&self) -> &'p [Token] {
        &self.tokens[self.at..self.end]
    }

    /// Whether it is part of the function itself, and not of a closure or an `async` block.
    pub fn is_direct(&self) -> bool {
        !self.is_in_closure && !self.is_in_async_block
    }

    /// Whether it is all of a closure or an `async` block, as in `|| body`.
    pub fn fills_closure(&self) -> bool {
        let (around, before) =
            (self.syntax.around(self.at), self.cursor(self.at).previous_token().token());
        around.end == self.end
            && match around.kind {
                ConstructKind::Closure => before.ch == b'|',
                kind => kind == ConstructKind::AsyncBlock,
            }
    }

    /// Whether the code at `at` may run after the body has.
    pub fn is_later(&self, at: usize) -> bool {
        let is_returned = || self.cursor(self.at).follows(sym::RETURN) && self.is_direct();
        at >= self.end
            && !is_returned()
            && !self.alternatives.any(|branches| branches.contains(&at))
    }
}

fn setting_of(tokens: &[Token], function: &Outline) -> Setting {
    let has = |word| tokens[function.qualifiers..function.keyword].any(|token| token.is(word));
    match &tokens[function.attributes..function.visibility] {
        _ if has(sym::ASYNC) => Setting::Async,
        _ if has(sym::CONST) => Setting::Const,
        attributes if attributes.any(|token| token.is(sym::TRACK_CALLER)) => Setting::TracksCaller,
        _ => Setting::Plain,
    }
}
