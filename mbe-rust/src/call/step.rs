//! Takes the next step inside the expander when a rule gives nothing but a call of its own macro.
//!
//! All such steps share one hygiene mark. So the whole run is tried first, and if its result has
//! locals that would be confused, it is run again and handed back to rustc just before they meet.

use super::own_paths::{self, Path};
use super::state::{Call, Expander};
use super::{Run, locals};
use crate::error::Error;
use crate::language::Sort;
use crate::protect::path_before;
use crate::scan::Scanner;
use crate::tokens::{
    Class, Content, INTACT, Kind, Symbol, Token, after, close_group, contents, opener, push_group,
    sym, terms,
};
use mbe_core::{Budget, Limits};
use proc_macro2::Span;

/// What one more step costs beside its matching and writing.
const STEP_COST: usize = 120;
/// A muncher's work grows with the square of its input, so one with this many tokens gets this
/// many times the usual budget.
const LONG_INPUT: usize = 1000;
const LONG_INPUT_BUDGETS: usize = 4;
/// The first word of a note from one call to the next.
const NOTE: &str = "__extend_syntax_note";

/// What a call that was handed back tells the one that rustc makes of it.
#[derive(Default)]
pub struct Note {
    /// The names that two steps must not share, sorted.
    watched: Vec<Symbol>,
}

fn has_note(input: &[Token]) -> bool {
    input[0].is(sym::FRAGMENT) && input[1].kind == Kind::Ident && *input[1].sym.text() == *NOTE
}

/// What the caller wrote.
pub fn without_note(input: &[Token]) -> &[Token] {
    if has_note(input) { &input[after(input, 0)..] } else { input }
}

impl Note {
    /// Takes a note off the front of the input. It only counts if it is from the macro `key`.
    pub fn take(input: &mut Vec<Token>, key: Symbol) -> Note {
        let mut note = Note::default();
        if !has_note(input) {
            return note;
        }
        let [_, sender, names] = terms(input, contents(input, 0))[..] else { return note };
        if input[sender].is(key) {
            note.watched = input[contents(input, names)].iter().map(|token| token.sym).collect();
            note.watched.sort_unstable();
        }
        input.drain(..after(input, 0));
        note
    }
}

/// An output that is one macro call.
struct TailCall {
    /// Where its arguments open.
    arguments: usize,
    has_semicolon: bool,
    /// Whether its path must name the macro itself. Other modules may have one of the same name.
    is_certain: bool,
}

impl Call<'_> {
    fn tail_call(&self, own_paths: &[Path]) -> Option<TailCall> {
        let output = &*self.output;
        let mut bang = 0;
        while bang < output.len()
            && matches!(output[bang].kind, Kind::Ident | Kind::Punct)
            && matches!(output[bang].ch, 0 | b':')
        {
            bang += 1;
        }
        if bang == 0
            || bang + 1 >= output.len()
            || !output[bang - 1].is(self.compiled.name)
            || output[bang - 1].is_callers()
        {
            return None;
        }
        if !output[bang].is(sym::BANG)
            || !output[bang + 1].is_delimiter()
            || self.compiled.sort == Sort::Derive
        {
            return None;
        }
        let has_semicolon = match &output[after(output, bang + 1)..] {
            [] => false,
            [last] if last.is(sym::SEMI) => true,
            _ => return None,
        };
        let path = &output[..bang];
        // `return m!(…)` and `label: m!(…)` are more than a call.
        if path_before(&output[..=bang]) != Some(0) {
            return None;
        }
        let is_certain = self.compiled.is_named_by(path) || own_paths.contains(&spelling(path));
        Some(TailCall { arguments: bang + 1, has_semicolon, is_certain })
    }
}

fn spelling(path: &[Token]) -> Path {
    path.iter().map(|token| token.sym).collect()
}

/// Expands the input, and leaves the result in the output. If that is a call by a path which may
/// be the macro's own, gives the paths that its arrival here would prove.
pub fn run(
    expander: &mut Expander<'_, '_>,
    run: &mut Run<'_>,
    note: Note,
) -> Result<Option<Vec<Path>>, Error> {
    let mut paths = match (run.key, run.facade) {
        (Some(key), Some(facade)) => own_paths::arrive(key, facade),
        _ => Vec::new(),
    };
    run.step(expander)?;
    let Some(first) = expander.host.tail_call(&paths) else { return Ok(None) };
    if first.is_certain {
        follow_safely(expander, run, note, &paths)?;
    }
    let Some(last) = expander.host.tail_call(&paths) else { return Ok(None) };
    if !last.is_certain {
        paths.push(spelling(&expander.host.output[..last.arguments - 1]));
    }
    Ok((!paths.is_empty()).then_some(paths))
}

/// Follows the chain of calls that the output begins, again if need be, until no name is at risk.
fn follow_safely(
    expander: &mut Expander<'_, '_>,
    run: &mut Run<'_>,
    mut note: Note,
    own_paths: &[Path],
) -> Result<(), Error> {
    let first_call = std::mem::take(&mut expander.host.output);
    if first_call.len() >= LONG_INPUT {
        let mut limits = Limits::default();
        limits.steps *= LONG_INPUT_BUDGETS;
        expander.budget = Budget::new(limits);
    }
    loop {
        let told = run.trace.as_ref().map_or(0, |trace| trace.len());
        let at_risk = follow(expander, run, first_call.clone(), &note, own_paths)?;
        if at_risk.is_empty() {
            return Ok(());
        }
        note.watched.extend(at_risk);
        note.watched.sort_unstable();
        expander.host.step = 1;
        run.trace.iter_mut().for_each(|trace| trace.truncate(told));
    }
}

/// Follows a chain of calls from `call`. If that turns up names at risk which were not watched,
/// gives them, and the output is of no use.
fn follow(
    expander: &mut Expander<'_, '_>,
    run: &mut Run<'_>,
    call: Vec<Token>,
    note: &Note,
    own_paths: &[Path],
) -> Result<Vec<Symbol>, Error> {
    expander.host.output = call;
    let (mut call, mut has_semicolon) = (Vec::new(), false);
    while let Some(tail) = expander.host.tail_call(own_paths).filter(|tail| tail.is_certain) {
        let call_at = tail.arguments;
        has_semicolon |= tail.has_semicolon;
        std::mem::swap(&mut call, &mut expander.host.output);
        expander.host.output.clear();
        expander.host.replace_input(&call[contents(&call, call_at)]);
        expander.host.step += 1;
        expander.forget();
        expander
            .budget
            .charge(STEP_COST + call.len() / if note.watched.is_empty() { 16 } else { 1 });
        let told = run.trace.as_ref().map_or(0, |trace| trace.len());
        run.step(expander)?;
        if !locals::shared(&expander.host.output, &note.watched, &expander.host.arena).is_empty() {
            run.trace.iter_mut().for_each(|trace| trace.truncate(told));
            hand_back(&mut expander.host, run, &call, call_at, has_semicolon, note);
            return Ok(Vec::new());
        }
    }
    let host = &mut expander.host;
    let at_risk = locals::at_risk(&host.output, &host.arena);
    if has_semicolon {
        end_statement(host);
    }
    Ok(at_risk)
}

/// Makes `call` the output, with a note in front of its arguments.
fn hand_back(
    host: &mut Call<'_>,
    run: &Run<'_>,
    call: &[Token],
    arguments: usize,
    has_semicolon: bool,
    note: &Note,
) {
    let arena = &mut host.arena;
    let mut output = call[..arguments].to_vec();
    let delimiter = if has_semicolon { sym::PAREN } else { call[arguments].sym };
    output.push(Token { sym: delimiter, flags: 0, ..call[arguments] });
    if let Some(key) = run.key {
        let mut word = |text: &str| arena.ident(text, Span::call_site());
        let mut words = vec![word(NOTE), word(&key.text())];
        let name = |name: &Symbol| match name.text().strip_prefix('\'') {
            Some(label) => Token { kind: Kind::Lifetime, sym: *name, ..word(label) },
            None => word(&name.text()),
        };
        push_group(
            &mut words,
            opener(sym::BRACKET, 0),
            &note.watched.iter().map(name).collect::<Vec<_>>(),
        );
        push_group(
            &mut output,
            Token { content: Content::Note, ..opener(sym::FRAGMENT, 0) },
            &words,
        );
    }
    output.extend_from_slice(&call[contents(call, arguments)]);
    close_group(&mut output, arguments);
    output.extend(has_semicolon.then(|| Token::operator(sym::SEMI, call[arguments].origin)));
    host.output = output;
}

/// Gives the output the `;` that followed one of the calls that led to it, as rustc would: after
/// an expression, but not after an item.
fn end_statement(host: &mut Call<'_>) {
    let (author, output) = (host.author(), &mut host.output);
    let last_semicolon =
        terms(output, 0..output.len()).into_iter().rfind(|&at| output[at].is(sym::SEMI));
    let (mut at, end) = (last_semicolon.map_or(0, |at| at + 1), output.len());
    let mut last = at;
    output.push(Token::END);
    while at < end {
        let Some(next) = Scanner::new(output, at).longest(Class::Stmt) else { break };
        (last, at) = (at, next);
    }
    let is_item = Scanner::new(output, last).longest(Class::Item) == Some(end);
    output.pop();
    if last == end || at < end {
        return;
    }
    let group = crate::tokens::term_before(output, end);
    let is_macro = output[group].is(sym::BRACE) && group > 0 && output[group - 1].is(sym::BANG);
    if is_macro {
        // With parentheses it takes a `;` both as an item and as a statement.
        (output[group].sym, output[end - 1].ch) = (sym::PAREN, b')');
        output[group].flags &= !INTACT;
    }
    if is_macro || !is_item {
        output.push(Token { author, ..Token::operator(sym::SEMI, 0) });
    }
}
