//! Takes the next step inside the expander when a rule ends with a call of its own macro.
//!
//! All such steps share one hygiene mark. So the whole run is tried first, and if its result has
//! locals that would be confused, it is run again and handed back to rustc just before they meet.

mod note;
mod tail;

pub use note::{Note, without_note};

use super::locals;
use super::own_paths::{self, Path};
use super::run::Run;
use super::state::Expander;
use crate::tokens::{Error, MOST_NESTING, Symbol, Token, contents};
use crate::util::loops::{chained, sorted_set};
use mbe_core::{Budget, Limit, Limits};
use note::hand_back;
use tail::{end_statement, stand_alone, tail_call};

/// What one more step costs beside its matching and writing.
const STEP_COST: usize = 120;
/// What a token costs of the statements before a call, which are parsed.
const STATEMENT_COST: usize = 8;
/// A muncher's work grows with the square of its input, so one with this many tokens gets this
/// many times the usual budget.
const LONG_INPUT: usize = 1000;
const LONG_INPUT_BUDGETS: usize = 4;

/// Expands the input, and leaves the result in the output. If that is a call by a path which may
/// be the macro's own, gives the paths that its arrival here would prove.
pub fn run(
    expander: &mut Expander<'_, '_>,
    run: &mut Run<'_>,
    mut note: Note,
) -> Result<Option<Vec<Path>>, Error> {
    let mut paths = match (run.editor, run.key, run.facade) {
        (Some(editor), ..) => {
            let mut paths = Vec::new();
            if let Some(path) = editor.own_path() {
                paths.push(path);
            }
            paths
        }
        (_, Some(key), Some(facade)) => own_paths::arrive(key, facade),
        _ => Vec::new(),
    };
    run.step(expander)?;
    let Some(mut tail) = tail_call(&expander.host, &paths) else { return Ok(None) };
    if tail.is_certain && expander.host.output.len() >= LONG_INPUT {
        let mut limits = Limits::default();
        limits.steps *= LONG_INPUT_BUDGETS;
        expander.budget = Budget::new(limits);
    }
    let mut finished = Vec::new();
    let last = loop {
        if !tail.is_certain || (tail.start > 0 && !stand_alone(&mut expander.host, tail.start)) {
            break Some(tail);
        }
        let most = expander.budget.limits().output;
        if finished.len() + tail.start > most {
            return Err(expander.host.context.limit_error(Limit::Output(most)));
        }
        expander.budget.charge(STATEMENT_COST * tail.start);
        finished.extend_from_slice(&expander.host.output[..tail.start]);
        expander.host.output = expander.host.output.split_off(tail.start);
        follow_safely(expander, run, &mut note, &paths)?;
        match tail_call(&expander.host, &paths) {
            Some(next) if next.start > 0 => tail = next,
            last => break last,
        }
    };
    let output = &mut expander.host.output;
    if let Some(last) = last.as_ref().filter(|last| !last.is_certain) {
        paths.push(last.path(output));
    }
    if !finished.is_empty() {
        finished.append(output);
        *output = finished;
    }
    Ok((last.is_some() && !paths.is_empty()).then_some(paths))
}

/// Follows the chain of calls that the output begins, again if need be, until no name is at risk.
fn follow_safely(
    expander: &mut Expander<'_, '_>,
    run: &mut Run<'_>,
    note: &mut Note,
    own_paths: &[Path],
) -> Result<(), Error> {
    let first_call = std::mem::take(&mut expander.host.output);
    let first_step = expander.host.context.step();
    loop {
        let told = run.trace.as_ref().map_or(0, |trace| trace.len());
        let at_risk = follow(expander, run, first_call.clone(), note, own_paths)?;
        if at_risk.is_empty() {
            return Ok(());
        }
        note.watched = sorted_set(&chained(&[&note.watched, &at_risk]));
        expander.host.context.go_to_step(first_step);
        if let Some(trace) = &mut run.trace {
            trace.truncate(told);
        }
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
    while let Some(tail) =
        tail_call(&expander.host, own_paths).filter(|tail| tail.is_certain && tail.start == 0)
    {
        let (call_at, host) = (tail.arguments, &mut expander.host);
        if host.output[call_at].is_sealed() {
            let sealed = std::mem::take(&mut host.output);
            let opened = host.context.arena.unseal_all(&sealed, &mut host.output, MOST_NESTING);
            opened.map_err(|deep| deep.into_error(&host.context.compiled.title()))?;
        }
        has_semicolon |= tail.has_semicolon;
        std::mem::swap(&mut call, &mut expander.host.output);
        expander.host.output.clear();
        expander.host.input.replace(&call[contents(&call, call_at)]);
        expander.host.context.go_to_step(expander.host.context.step() + 1);
        expander.forget();
        expander
            .budget
            .charge(STEP_COST + call.len() / if note.watched.is_empty() { 16 } else { 1 });
        let told = run.trace.as_ref().map_or(0, |trace| trace.len());
        run.step(expander)?;
        if !locals::shared(&expander.host.output, &note.watched, &expander.host.context.arena)
            .is_empty()
        {
            if let Some(trace) = &mut run.trace {
                trace.truncate(told);
            }
            hand_back(&mut expander.host, run.key, &call, call_at, has_semicolon, note);
            return Ok(Vec::new());
        }
    }
    let host = &mut expander.host;
    let at_risk = locals::at_risk(&host.output, &host.context.arena);
    if has_semicolon {
        end_statement(host);
    }
    Ok(at_risk)
}
