//! Reads the operators and operands of `${…}` and of guards.

use super::calls::call;
use super::control::{conditional, for_loop};
use super::parser::Parser;
use super::rules::template;
use super::verbatim::{raw, verbatim};
use crate::read::source::Read;
use crate::read::split::begins_clause;
use crate::read::tree::{Expression, ExpressionKind, Fixed, Side};
use crate::read::wording::computing;
use crate::scan::{Precedence, binary_precedence};
use crate::tokens::{Cursor, Kind, Symbol, integer_value, sym};
use mbe_core::Site;

/// The `${…}` whose brace is at `brace`.
pub fn computed(p: &mut Parser, brace: Cursor) -> Read<Expression> {
    let expression = p.nested(brace, &mut |p| enclosed(p, brace, "`}`"))?;
    match expression.bare_name() {
        Some(at) if matches!(&*p.cursor(at).sym().text(), "index" | "len") => {
            Err(p.no_variable(at, "something to compute"))
        }
        _ => Ok(expression),
    }
}

/// The one expression that fills the group at `open`.
fn enclosed(p: &mut Parser, open: Cursor, closer: &str) -> Read<Expression> {
    let mut at = open.inside();
    let expression = expression(p, &mut at)?;
    expect_end(p, open.inside(), at, closer)?;
    Ok(expression)
}

/// Refuses anything but a closer at `at`, after the expression that began at `start`.
pub fn expect_end(p: &Parser, start: Cursor, at: Cursor, wanted: &str) -> Read<()> {
    if at.is_end() {
        return Ok(());
    }
    Err(computing::no_end(p.source(), start.at(), at.at(), wanted))
}

pub fn expression(p: &mut Parser, at: &mut Cursor) -> Read<Expression> {
    p.note_expression();
    operations(p, at, Precedence::Assign)
}

pub fn condition(p: &mut Parser, at: &mut Cursor) -> Read<Expression> {
    let start = *at;
    let condition = expression(p, at)?;
    if !(begins_clause(at.sym()) || matches!(at.sym(), sym::BRACE | sym::FAT_ARROW | sym::SEMI)) {
        expect_end(p, start, *at, "the end of the condition")?;
    }
    p.refuse_bare_name(&condition, "a condition")?;
    Ok(condition)
}

/// An operand, and the operators after it that bind more tightly than `above`.
fn operations(p: &mut Parser, at: &mut Cursor, above: Precedence) -> Read<Expression> {
    let (source, start) = (p.source(), *at);
    let mut left = p.nested(start, &mut |p| operand(p, at))?;
    // The precedence of the latest operator, and where its right operand began.
    let (mut chained, mut latest) = (0, None);
    while let Some(precedence) = operator_precedence(at.sym()).filter(|&found| found > above) {
        chained += 1;
        p.check_depth(chained, at.site())?;
        // `a<-1` is `a < -1`.
        let (operator, right_start) = match at.sym() {
            sym::LEFT_ARROW => (sym::LT, at.next_token()),
            operator => (operator, at.next()),
        };
        if right_start.is(sym::ELLIPSIS) {
            match (precedence, latest) {
                (Precedence::Compare, _) => {
                    return Err(computing::chained_comparison(source, at.at()));
                }
                (Precedence::Range, _) => return Err(computing::repeated_range(source, at.at())),
                (_, Some((same, operand))) if same == precedence => {
                    return Err(computing::mixed_fold(source, start.at(), operand, at.at()));
                }
                _ => {}
            }
            expect_operand(p, &left, operator)?;
            let operands = vec![folded(p, left, operator, at, &mut chained)?];
            left = Expression::new(start.until(*at), ExpressionKind::Fold(operator), operands);
            latest = Some((precedence, start.at()));
            continue;
        }
        *at = right_start;
        let mut right = operations(p, at, precedence)?;
        if precedence == Precedence::Compare && operator_precedence(at.sym()) == Some(precedence) {
            return Err(computing::chained_comparison(source, at.at()));
        }
        if !matches!(operator, sym::EQ_EQ | sym::NOT_EQ) {
            expect_operand(p, &left, operator)?;
            expect_operand(p, &right, operator)?;
        }
        if precedence != Precedence::Range {
            right = folded(p, right, operator, at, &mut chained)?;
        }
        left =
            Expression::new(start.until(*at), ExpressionKind::Binary(operator), vec![left, right]);
        latest = Some((precedence, right_start.at()));
    }
    Ok(left)
}

fn operator_precedence(operator: Symbol) -> Option<Precedence> {
    binary_precedence(operator)
        .filter(|found| !matches!(found, Precedence::Assign | Precedence::Cast))
}

fn expect_operand(p: &Parser, operand: &Expression, operator: Symbol) -> Read<()> {
    let is_logical = matches!(operator, sym::AND_AND | sym::OR_OR | sym::BANG);
    p.refuse_bare_name(operand, if is_logical { "a condition" } else { "an integer" })
}

/// Repeats `operand` once for each `OPERATOR ...` at `at`.
fn folded(
    p: &Parser,
    mut operand: Expression,
    operator: Symbol,
    at: &mut Cursor,
    chained: &mut usize,
) -> Read<Expression> {
    while at.is(operator) && at.next().is(sym::ELLIPSIS) {
        *chained += 1;
        p.check_depth(*chained, at.site())?;
        *at = at.next().next();
        let site = Site { start: operand.outer.start, end: at.at() };
        operand = Expression::new(site, ExpressionKind::Repeated(Some(operator)), vec![operand]);
    }
    Ok(operand)
}

fn operand(p: &mut Parser, at: &mut Cursor) -> Read<Expression> {
    let first = at.bump();
    let mut operand = match first.sym() {
        _ if first.is_end() => return Err(computing::no_operand(p.source(), first.at())),
        sym::BANG | sym::MINUS => {
            let inner = p.nested(first, &mut |p| operand(p, at))?;
            expect_operand(p, &inner, first.sym())?;
            let kind =
                if first.is(sym::BANG) { ExpressionKind::Not } else { ExpressionKind::Negate };
            Expression::new(first.until(*at), kind, vec![inner])
        }
        sym::PAREN if !first.inside().is_end() => enclosed(p, first, "`)`")?,
        sym::PAREN | sym::FRAGMENT => {
            Expression::template(first.site(), verbatim(p, first.site(), Side::Template)?)
        }
        sym::BRACE => braced(p, first)?,
        sym::BRACKET => {
            let items = Box::new(template(p, first.inner_site())?);
            Expression::plain(first.site(), ExpressionKind::List(items))
        }
        sym::IF => conditional(p, first, at)?,
        sym::FOR => for_loop(p, first, at)?,
        sym::RAW if at.is(sym::BRACE) && p.scope.variable_named(first).is_none() => {
            let tokens = raw(p, at.bump().inner_site())?;
            Expression::template(first.until(*at), tokens)
        }
        sym::DOLLAR => after_dollar(p, first, at.bump())?,
        _ if first.kind() == Kind::Ident && at.eat(sym::PAREN) => call(p, first)?,
        _ if first.kind() == Kind::Punct => {
            return Err(computing::no_operand(p.source(), first.at()));
        }
        _ => Expression::plain(first.site(), word(p, first)?),
    };
    operand.outer = first.until(*at);
    Ok(operand)
}

fn word(p: &Parser, word: Cursor) -> Read<ExpressionKind> {
    match if p.in_macro_rules() { None } else { p.scope.mention(word)? } {
        Some(mention) => Ok(ExpressionKind::Mention(mention)),
        None if integer_value(&word.sym().text()) == Some(None) => {
            Err(computing::huge_integer(p.source(), word.at()))
        }
        None => Ok(ExpressionKind::Word(Fixed::new(word))),
    }
}

/// What `dollar` begins in an expression, with `next` as the term after it.
fn after_dollar(p: &mut Parser, dollar: Cursor, next: Cursor) -> Read<Expression> {
    if next.is(sym::BRACE) {
        return enclosed(p, next, "`}`");
    }
    if next.kind() != Kind::Ident || !p.in_macro_rules() {
        return Err(computing::misplaced_dollar(p.source(), dollar.at()));
    }
    match p.scope.mention(next)? {
        Some(mention) => Ok(Expression::plain(next.site(), ExpressionKind::Mention(mention))),
        None => Err(p.no_variable(next.at(), "something to compute")),
    }
}

pub fn braced(p: &mut Parser, brace: Cursor) -> Read<Expression> {
    Ok(Expression::template(brace.site(), template(p, brace.inner_site())?))
}
