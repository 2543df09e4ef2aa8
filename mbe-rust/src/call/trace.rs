//! Tells the story of one step: the rules that failed and why, the one chosen, and its bindings.

use super::report::Report;
use super::state::{Call, Computed, Expander};
use crate::language::{Compiled, Sort};
use crate::protect::for_reading;
use crate::tokens::{Arena, Printer, Token, first_visible, list_end};
use crate::util::loops::{SliceLoops, joined};
use mbe_core::{Binding, Position, RuleId, Scope};
use std::ffi::OsString;
use std::fmt::Write;
use std::path::Path;
use std::sync::OnceLock;

/// How many bytes of a trace are enough, and its last line if there is more.
const LONGEST: usize = 16 << 20;
const CUT: &str = "  (the trace stops here: it would pass a limit)\n";

/// Names the file to which `mbe trace` wants the steps of every call appended.
pub const FILE_VARIABLE: &str = "MBE_TRACE_FILE";

fn requested_file() -> Option<&'static OsString> {
    static FILE: OnceLock<Option<OsString>> = OnceLock::new();
    FILE.get_or_init(|| std::env::var_os(FILE_VARIABLE)).as_ref()
}

/// Whether the calls that rustc makes of this macro are traced.
pub fn is_wanted(compiled: &Compiled) -> bool {
    compiled.settings.traces || requested_file().is_some()
}

/// Hands over the trace of one such call. In the file, a line with the macro's name and the
/// length of the trace comes first.
pub(super) fn deliver(compiled: &Compiled, trace: &str) {
    // A call that only passes its item on, to learn about `cfg`, has a heading and no step.
    if trace.find('\n') == Some(trace.len() - 1) {
        return;
    }
    let Some(path) = requested_file() else { return eprint!("{trace}") };
    let record = format!("{} {}\n{trace}", compiled.name, trace.len());
    let written = match std::fs::OpenOptions::new().append(true).open(Path::new(path)) {
        Ok(mut file) => std::io::Write::write_all(&mut file, record.as_bytes()).is_ok(),
        Err(_) => false,
    };
    if !written {
        eprint!("{trace}");
    }
}

/// The line before the steps of one call.
pub fn heading(place: &str) -> String {
    format!("trace: {place}\n")
}

/// The heading for a call that rustc makes, which only its input can place.
pub(super) fn heading_in_compiler(arena: &Arena, input: &[Token]) -> String {
    match first_visible(super::step::without_note(input)) {
        Some(first) if !first.is_close() => {
            heading(&crate::tokens::compiler_span::place(arena.span(first)))
        }
        _ => heading("a call with no input"),
    }
}

/// Appends a part of the story. Telling it must not use up what the call itself may spend, so a
/// trace that would pass a limit ends there, and the call goes on.
pub fn tell<'m>(
    trace: &mut String,
    expander: &mut Expander<'_, 'm>,
    part: &dyn Fn(&mut Expander<'_, 'm>) -> Computed<String>,
) {
    if trace.ends_with(CUT) {
        return;
    }
    let (budget, reading) = (expander.budget.clone(), expander.host.context.reading_mark());
    match part(expander) {
        Ok(text) if !expander.host.context.arena.is_exhausted() && trace.len() <= LONGEST => {
            trace.push_str(&text)
        }
        _ => trace.push_str(CUT),
    }
    expander.budget = budget;
    expander.host.context.rewind_reading(reading);
}

/// The account of matching the list at `start`, where `scope` is the match that was found.
pub fn matching(
    expander: &mut Expander<'_, '_>,
    start: Position,
    scope: Option<&Scope>,
) -> Computed<String> {
    let (compiled, input) =
        (expander.host.context.compiled, &expander.host.input.tokens()[start as usize..]);
    let end = list_end(input, 0);
    let (name, input) = (compiled.name, print(&expander.host, &input[..end]));
    let mut text = match compiled.sort {
        Sort::Derive => format!("#[mbe({name})] {input}\n"),
        Sort::Attribute => format!("#[apply({name})] {input}\n"),
        _ if input.is_empty() => format!("{name}! {{}}\n"),
        _ => format!("{name}! {{ {input} }}\n"),
    };
    let chosen = scope.map_or(compiled.grammar.rule_count(0), |scope| scope.rule().index);
    for index in 0..chosen {
        let mismatch = expander.explain(0, index..index + 1, start)?;
        let pattern = compiled.pattern_text(RuleId { set: 0, index });
        let _ = writeln!(
            text,
            "  rule {} {pattern} failed: {}",
            index + 1,
            Report::new(&expander.host).reason(&mismatch)
        );
    }
    let Some(scope) = scope else { return Ok(text) };
    let _ = writeln!(text, "  rule {} {} matched", chosen + 1, compiled.pattern_text(scope.rule()));
    let variables = &compiled.grammar.rule(scope.rule()).variables;
    for number in 0..variables.len() {
        let variable = &variables[number];
        let depth = compiled.grammar.depth(scope.rule(), number);
        let _ = writeln!(
            text,
            "    {} = {}",
            variable.name,
            binding(&expander.host, &expander.binding(scope, number), depth)
        );
    }
    Ok(text)
}

pub fn result(call: &Call<'_>) -> String {
    format!("  gives: {}\n", print(call, &call.output))
}

fn binding(call: &Call<'_>, bound: &Binding, depth: usize) -> String {
    let listed = |parts: Vec<String>| format!("[{}]", joined(&parts, ", "));
    match bound {
        Binding::Many(rounds) => listed(rounds.mapped(|round| binding(call, round, depth - 1))),
        Binding::One(extent) if depth == 0 => {
            format!("`{}`", Printer::print(Some(&call.context.arena), call.input.at(*extent)))
        }
        // The core captured this run of terms in one piece.
        Binding::One(extent) => {
            let tokens = call.input.at(*extent);
            let terms = crate::tokens::terms(tokens, 0..tokens.len());
            listed(terms.mapped(|&at| {
                format!("`{}`", print(call, &tokens[at..crate::tokens::after(tokens, at)]))
            }))
        }
    }
}

fn print(call: &Call<'_>, tokens: &[Token]) -> String {
    Printer::print(Some(&call.context.arena), &for_reading(tokens))
}
