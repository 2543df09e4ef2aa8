//! Parses a pattern or a template in the notation of `macro_rules!`.

use super::any_order::{any_order, is_any_order};
use super::expressions::computed;
use super::parser::Parser;
use crate::read::source::Read;
use crate::read::tree::{Fixed, Sequence, Side, Term, TermKind};
use crate::read::wording::syntax;
use crate::tokens::{Cursor, DOC_COMMENT, Kind, sym};
use crate::util::loops::SliceLoops;
use mbe_core::{Count, Joining};

pub fn fill(p: &mut Parser, sequence: &mut Sequence) -> Read<()> {
    let (side, end, terms) = (sequence.side, sequence.site.end, &mut sequence.terms);
    let mut at = p.cursor(sequence.site.start);
    while at.at() < end {
        let first = at.bump();
        if first.is(sym::DOLLAR) && at.at() < end {
            after_dollar(p, first, &mut at, side, terms)?;
        } else if first.token().flags & DOC_COMMENT != 0 && !side.is_template() {
            at.eat(sym::BANG);
            at.bump();
        } else if matches!(first.kind(), Kind::Open) {
            terms.push(Term::delimited(first, inside(p, first, first, side)?, false));
        } else {
            terms.push(Term::token(first));
        }
    }
    if !side.is_template() {
        p.scope.mark_runs_of_terms(terms);
    }
    sequence.is_whole = true;
    Ok(())
}

/// What stands in the delimiters at `open`, which belong to the term at `start`.
fn inside(p: &mut Parser, start: Cursor, open: Cursor, side: Side) -> Read<Sequence> {
    let mut inside = Sequence::at(open.inner_site(), side);
    p.nested(start, &mut |p| fill(p, &mut inside))?;
    Ok(inside)
}

/// Reads what `dollar` begins. `at` is just after that.
fn after_dollar(
    p: &mut Parser,
    dollar: Cursor,
    at: &mut Cursor,
    side: Side,
    terms: &mut Vec<Term>,
) -> Read<()> {
    let first = at.bump();
    let site = dollar.until(*at);
    let term = match first.sym() {
        sym::PAREN => repetition(p, dollar, at, side)?,
        sym::DOLLAR => Term { site, kind: TermKind::Token(Fixed::new(first)) },
        sym::CRATE => Term { site, kind: TermKind::Token(Fixed::dollar_crate(first)) },
        sym::BRACE if side.is_template() => {
            Term { site, kind: TermKind::Computed(Box::new(computed(p, first)?)) }
        }
        sym::BRACE if is_any_order(first) => return any_order(p, dollar, fill, terms),
        _ if first.kind() != Kind::Ident => {
            return Err(syntax::nothing_after_dollar(p.source(), first.at()));
        }
        _ if !side.is_template() => {
            if !at.eat(sym::COLON) {
                return Err(syntax::no_specifier(p.source(), first.at()));
            }
            let takes = p.class(at.bump())?;
            p.scope.bind(first, takes, false)?
        }
        _ => match p.scope.mention(first)? {
            Some(mention) => Term { site: first.site(), kind: TermKind::Mention(mention) },
            // A name that is not bound stays as it is, for a macro that is being defined.
            None => {
                terms.push(Term::token(dollar));
                Term::token(first)
            }
        },
    };
    terms.push(term);
    Ok(())
}

/// `$(…),*` and the like. `at` is just after the parentheses.
fn repetition(p: &mut Parser, dollar: Cursor, at: &mut Cursor, side: Side) -> Read<Term> {
    let (body, first) = (inside(p, dollar, dollar.next(), side)?, *at);
    let has_separator =
        count_of(first).is_none() && !matches!(first.kind(), Kind::Open | Kind::Close);
    if has_separator {
        at.bump();
    }
    let Some(count) = count_of(at.bump()) else {
        return Err(syntax::no_repetition_operator(p.source(), dollar.until(first)));
    };
    if has_separator && count == Count::AtMostOne {
        return Err(syntax::separator_on_optional(p.source(), first.at()));
    }
    // rustc keeps the separators of empty rounds; a round that `${if}` empties wants none.
    let is_conditional = body.terms.any(|term| matches!(term.kind, TermKind::Computed(_)));
    let joining = if is_conditional { Joining::Between } else { Joining::Strict };
    let separator = if has_separator { Some((Fixed::new(first), joining)) } else { None };
    // In a template, rustc lets any operator repeat any variable.
    let count = if side.is_template() { Count::Any } else { count };
    Ok(Term::repeated(dollar.until(*at), body, count, separator))
}

fn count_of(operator: Cursor) -> Option<Count> {
    match operator.sym() {
        sym::STAR => Some(Count::Any),
        sym::PLUS => Some(Count::AtLeastOne),
        sym::QUESTION => Some(Count::AtMostOne),
        _ => None,
    }
}
