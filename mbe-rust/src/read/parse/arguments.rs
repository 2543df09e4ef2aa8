//! Splits the arguments of a function, and reads one with the ellipses that follow it.

use super::expressions::{expect_end, expression};
use super::parser::Parser;
use super::rules::template;
use crate::language::Parameter;
use crate::read::source::Read;
use crate::read::tree::{Expression, ExpressionKind};
use crate::read::wording::computing;
use crate::tokens::{Cursor, sym};

/// Where each argument in the parentheses at `open` starts. What repeats one is part of it.
pub fn argument_starts(p: &Parser, open: Cursor) -> Vec<usize> {
    let (mut starts, mut at, mut is_start) = (Vec::new(), open.inside(), true);
    while !at.is_end() {
        if is_start {
            starts.push(at.at());
        }
        is_start = at.is(sym::COMMA) && repetition_end(p, at).is_none();
        at.bump();
    }
    starts
}

/// The end of the `...` or `, ...` at `at`; in a `macro_rules!`, also of a group's `*` or `,*`.
fn repetition_end<'t>(p: &Parser, at: Cursor<'t>) -> Option<Cursor<'t>> {
    let dots = if at.is(sym::COMMA) { at.next() } else { at };
    let is_repetition = match dots.sym() {
        sym::STAR | sym::PLUS => p.in_macro_rules() && is_group(at.previous().previous()),
        other => other == sym::ELLIPSIS,
    };
    if is_repetition { Some(dots.next()) } else { None }
}

fn is_group(at: Cursor) -> bool {
    at.is(sym::DOLLAR) && at.next().is(sym::PAREN)
}

fn expect_argument_end(p: &Parser, start: Cursor, at: Cursor) -> Read<()> {
    if at.is(sym::COMMA) { Ok(()) } else { expect_end(p, start, at, "`,`") }
}

/// An argument that is one expression.
pub fn argument(p: &mut Parser, start: Cursor) -> Read<Expression> {
    let mut end = start;
    let argument = expression(p, &mut end)?;
    expect_argument_end(p, start, end)?;
    if repetition_end(p, end).is_some() {
        return Err(computing::repeated_argument(p.source(), start.at(), end.at()));
    }
    Ok(argument)
}

/// As `argument`, but `x ...` and a repeated group need no braces to be a template.
pub fn value(p: &mut Parser, start: Cursor) -> Read<Expression> {
    let suffix = if is_group(start) { start.next().next() } else { start.next() };
    let is_run = suffix.is(sym::ELLIPSIS) && suffix.at() == start.inside().at();
    let end = match repetition_end(p, suffix) {
        Some(end) if is_group(start) || is_run => end,
        _ => return argument(p, start),
    };
    expect_argument_end(p, start, end)?;
    Ok(Expression::template(start.until(end), template(p, start.until(end))?))
}

/// The arguments at `starts`, which are all for `parameter`.
pub fn pieces(p: &mut Parser, starts: &[usize], parameter: Parameter) -> Read<Vec<Expression>> {
    let mut pieces = Vec::new();
    for &start in starts {
        pieces.push(piece(p, p.cursor(start), parameter)?);
    }
    Ok(pieces)
}

/// An argument that may be repeated, or a group of them that is.
pub fn piece(p: &mut Parser, start: Cursor, parameter: Parameter) -> Read<Expression> {
    let (mut at, is_group) = (start, is_group(start));
    let mut body = if is_group {
        at = start.next().next();
        let starts = argument_starts(p, start.next());
        p.nested(start, &mut |p| pieces(p, &starts, parameter))?
    } else {
        let piece = expression(p, &mut at)?;
        if matches!(piece.kind, ExpressionKind::If) && !matches!(parameter, Parameter::Value) {
            refuse_call_as_branch(p, start, at)?;
        }
        if matches!(parameter, Parameter::Integers) {
            p.refuse_bare_name(&piece, "an integer")?;
        }
        vec![piece]
    };
    let mut levels = 0;
    while let Some(end) = repetition_end(p, at) {
        let (site, separator) = (start.until(end), at.is(sym::COMMA).then_some(sym::COMMA));
        if matches!(parameter, Parameter::Pieces) && separator.is_none() {
            return Err(computing::pieces_or_tokens(p.source(), site, at.at()));
        }
        levels += 1;
        p.check_depth(levels, at.site())?;
        (body, at) = (vec![Expression::new(site, ExpressionKind::Repeated(separator), body)], end);
    }
    expect_argument_end(p, start, at)?;
    match body.pop() {
        Some(piece) if levels > 0 || !is_group => Ok(piece),
        _ => Err(computing::group_without_repetition(p.source(), start.at())),
    }
}

/// Refuses `if c { snake(x) }` as a piece, which would give the text of that call.
fn refuse_call_as_branch(p: &Parser, mut at: Cursor, end: Cursor) -> Read<()> {
    while at.at() < end.at() {
        let brace = at.bump();
        let name = brace.inside();
        if brace.is(sym::BRACE)
            && !brace.follows(sym::DOLLAR)
            && p.context.is_call(name)
            && name.next().next().is_end()
        {
            return Err(computing::call_as_branch(p.source(), name.at()));
        }
    }
    Ok(())
}
