//! Words for what the core reports: bad definitions, calls that fail, and the trace.

use super::host::Call;
use super::language::{Delimiter, Leaf, place};
use super::{Rules, System};
use crate::data::write::abridged;
use crate::data::{At, Symbol, Syntax, Value};
use crate::error::{Failure, Kind, Result};
use crate::lisp::out_of_steps;
use mbe_core::{
    Binding, DefinitionError, Expander, Fault, Limit, Position, Problem, Scope, Wanted,
};

/// How deep in a call blame is exact.
const DEPTH: usize = 12;

pub fn definition(error: DefinitionError) -> Box<Failure> {
    let failure = Failure::new(error.to_string()).at(place(error.site));
    match error.problem {
        Problem::TooFewEllipses { repetition, .. } => {
            failure.related(place(repetition), "this repeats in the pattern")
        }
        Problem::NothingToRepeat => failure.note("a literal ellipsis is written `(... ...)`"),
        _ => failure,
    }
}

pub fn shown(value: &Value) -> String {
    abridged(value, 2000)
}

pub fn heading(source: &str, name: &Symbol, form: &Syntax) -> String {
    let place = form.at.offset().map(|offset| {
        let before = source[..offset].trim_start_matches('\u{feff}');
        let column = before.rsplit('\n').next().unwrap_or_default().chars().count() + 1;
        format!(" at {}:{column}", before.matches('\n').count() + 1)
    });
    format!("{name}{}: {}\n", place.unwrap_or_default(), shown(&form.value))
}

/// One call of a macro that has rules.
pub struct Attempt<'c, 'o> {
    pub rules: &'c Rules,
    pub expander: Expander<'c, Call<'c, 'o>>,
    pub operands: Position,
}

struct Reason {
    text: String,
    at: At,
    reached: Position,
}

impl Attempt<'_, '_> {
    pub fn prepare_to_explain(&mut self) {
        self.expander.host.input.number_in_order(self.operands, DEPTH);
    }

    /// The error for a call that no rule matches.
    pub fn mismatch(mut self, name: &Symbol, form: &Syntax) -> Box<Failure> {
        self.prepare_to_explain();
        let Rules { patterns, system, .. } = self.rules;
        let reasons: Vec<_> = match (0..patterns.len()).map(|index| self.reason(index)).collect() {
            Ok(reasons) => reasons,
            Err(failure) => return failure,
        };
        let mut failure = Failure::new(format!("no rule of `{name}` matches `{}`", form.value));
        // The first of the rules that got furthest is the likeliest to be meant.
        if let Some(best) = reasons.iter().rev().max_by_key(|reason| reason.reached) {
            failure.message += &format!(": {}", best.text);
            failure.at = best.at;
        }
        if !matches!(system, System::SyntaxRules(home) if home.is_library) {
            for (index, (pattern, reason)) in patterns.iter().zip(&reasons).enumerate().take(12) {
                failure.notes.push(format!(
                    "rule {}, `{}`: {}",
                    index + 1,
                    pattern.value,
                    reason.text
                ));
            }
        }
        failure
    }

    pub fn failure(&self, fault: Fault<Box<Failure>>) -> Box<Failure> {
        match fault {
            Fault::Host(failure) => failure,
            Fault::Limit(Limit::Steps(_)) => out_of_steps(),
            Fault::Limit(limit) => {
                Failure::of_kind(Kind::Fatal, format!("this call passes {limit}"))
            }
            Fault::Lengths(lengths) => {
                let ((longer, more), (shorter, fewer)) = (lengths.longer, lengths.shorter);
                let counts = format!("`{longer}` has {more} and `{shorter}` has {fewer}");
                let input = &self.expander.host.input;
                let at = lengths.unpaired.map_or(At::UNKNOWN, |extent| input.place(extent.start));
                Failure::new(format!("unequal lengths under one `...`: {counts}")).at(at)
            }
            _ => Failure::new("this call cannot be expanded"),
        }
    }

    /// Why a rule failed. A fender is not run again, as it may have effects.
    fn reason(&mut self, index: usize) -> Result<Reason> {
        self.expander.host.refuses_fenders = true;
        let mismatch = self.expander.explain(0, index..index + 1, self.operands);
        self.expander.host.refuses_fenders = false;
        let mismatch = mismatch.map_err(|fault| self.failure(*fault))?;
        if !mismatch.refusals.is_empty() {
            let text = "the pattern fits, but the fender is false".into();
            return Ok(Reason { text, at: At::UNKNOWN, reached: Position::MAX });
        }
        let (input, mut wanted) = (&self.expander.host.input, Vec::new());
        let (mut found, is_atom) = match (input.item(mismatch.at), input.rest(mismatch.at)) {
            (Some(item), _) => (format!("`{item}`"), false),
            (None, Value::Nil) => ("the end of the list".into(), false),
            (None, atom) => (format!("`{atom}`"), true),
        };
        for expectation in &mismatch.expected {
            let text = match expectation.wanted {
                _ if is_atom => "a list".into(),
                Wanted::Leaf(Leaf(literal)) => format!("`{literal}`"),
                Wanted::List(Delimiter::List) => "a list".into(),
                Wanted::List(Delimiter::Vector) => "a vector".into(),
                Wanted::Class(name) => format!("a datum for `{name}`"),
                _ => "the end of the list".into(),
            };
            if !wanted.contains(&text) {
                wanted.push(text);
            }
        }
        if wanted.contains(&found) {
            found += " with another binding";
        }
        let text = format!("expected {}, found {found}", wanted.join(" or "));
        Ok(Reason { text, at: input.place(mismatch.at), reached: mismatch.at })
    }

    pub fn trace_failure(&mut self, index: usize) -> Result<()> {
        let (pattern, reason) =
            (shown(&self.rules.patterns[index].value), self.reason(index)?.text);
        self.expander.host.lisp.trace(&format!("  rule {} {pattern} fails: {reason}\n", index + 1))
    }

    pub fn trace_match(&mut self, bindings: &Scope) -> Result<()> {
        let (id, grammar) = (bindings.rule(), &self.rules.grammar);
        let pattern = shown(&self.rules.patterns[id.index].value);
        let mut text = format!("  rule {} {pattern} matches\n", id.index + 1);
        for (number, variable) in grammar.rule(id).variables.iter().enumerate() {
            if variable.name != "_" {
                let depth = grammar.depth(id, number);
                let value = shown(&self.bound(&self.expander.binding(bindings, number), depth));
                text += &format!("    {}{} = {value}\n", variable.name, " ...".repeat(depth));
            }
        }
        self.expander.host.lisp.trace(&text)
    }

    fn bound(&self, binding: &Binding, depth: usize) -> Value {
        let input = &self.expander.host.input;
        match binding {
            Binding::One(one) if depth == 0 => {
                input.item(one.start).unwrap_or(Value::symbol("<absent>"))
            }
            Binding::One(whole) => input.rest(whole.start).clone(),
            Binding::Many(rounds) => {
                Value::list(rounds.iter().map(|round| self.bound(round, depth - 1)))
            }
        }
    }
}
