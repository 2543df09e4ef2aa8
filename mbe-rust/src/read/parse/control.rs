//! Reads `if` and `for`, whose braces hold templates.

use super::expressions::{braced, condition, expect_end, expression};
use super::parser::Parser;
use crate::language::LIST;
use crate::read::source::Read;
use crate::read::tree::{Expression, ExpressionKind, Mention};
use crate::read::wording::computing;
use crate::tokens::{Cursor, sym};
use crate::util::loops::SliceLoops;

/// The template in braces at `at`.
fn branch(p: &mut Parser, at: &mut Cursor) -> Read<Expression> {
    if !at.is(sym::BRACE) {
        return Err(computing::no_branch(p.source(), at.at()));
    }
    braced(p, at.bump())
}

/// `at` is just after the `if` at `keyword`.
pub fn conditional(p: &mut Parser, keyword: Cursor, at: &mut Cursor) -> Read<Expression> {
    let mut operands = vec![condition(p, at)?, branch(p, at)?];
    if at.eat(sym::ELSE) {
        let next = *at;
        operands.push(if at.eat(sym::IF) {
            p.nested(next.next(), &mut |p| conditional(p, next, at))?
        } else {
            branch(p, at)?
        });
    }
    Ok(Expression::new(keyword.until(*at), ExpressionKind::If, operands))
}

/// `at` is just after the `for` at `keyword`.
pub fn for_loop(p: &mut Parser, keyword: Cursor, at: &mut Cursor) -> Read<Expression> {
    let mut binders = Vec::new();
    loop {
        if p.in_macro_rules() {
            at.eat(sym::DOLLAR);
        }
        if !is_binder(*at) && !at.is(sym::PAREN) {
            return Err(computing::malformed_for(p.source(), at.at()));
        }
        binders.push(at.bump().at());
        if !at.eat(sym::COMMA) {
            break;
        }
    }
    let (kind, operands) = match (at.sym(), &*binders) {
        (sym::BRACE, _) => (ExpressionKind::ForEach, for_each(p, &binders, at)?),
        (sym::IN, &[binder]) => for_in(p, at.moved_to(binder), at)?,
        (sym::IN, _) => return Err(computing::names_before_in(p.source(), keyword.end(), at.at())),
        _ => return Err(computing::malformed_for(p.source(), at.at())),
    };
    Ok(Expression::new(keyword.until(*at), kind, operands))
}

fn is_binder(name: Cursor) -> bool {
    name.is_name() || name.is(sym::UNDERSCORE)
}

/// The operands of `for x, y { … }`, from its braces at `at`.
fn for_each(p: &mut Parser, names: &[usize], at: &mut Cursor) -> Read<Vec<Expression>> {
    let mut operands = Vec::new();
    for &place in names {
        let name = p.cursor(place);
        if !is_binder(name) {
            return Err(computing::malformed_for(p.source(), place));
        }
        operands.push(match p.scope.mention(name)? {
            Some(Mention::Local(_)) => return Err(computing::loop_over_local(p.source(), place)),
            Some(variable) => Expression::plain(name.site(), ExpressionKind::Mention(variable)),
            None => return Err(p.no_variable(place, "a repeated variable")),
        });
    }
    operands.push(branch(p, at)?);
    Ok(operands)
}

/// `for n in SOURCE { … }`, from its `in` at `at`.
fn for_in(
    p: &mut Parser,
    binder: Cursor,
    at: &mut Cursor,
) -> Read<(ExpressionKind, Vec<Expression>)> {
    at.bump();
    let start = *at;
    let source = expression(p, at)?;
    p.refuse_bare_name(&source, LIST)?;
    if !at.is(sym::BRACE) {
        expect_end(p, start, *at, "`{`")?;
    }
    let is_tuple = !is_binder(binder);
    let names = if is_tuple { tuple_names(p, binder)? } else { vec![binder.at()] };
    if let Some(&hidden) = names.find(|&name| p.scope.variable_named(p.cursor(name)).is_some()) {
        return Err(computing::loop_hides_variable(p.source(), hidden, p.sigil()));
    }
    p.scope.enter_loop(&names);
    let body = branch(p, at);
    p.scope.leave_loop(&names);
    Ok((ExpressionKind::ForIn { names, is_tuple }, vec![source, body?]))
}

fn tuple_names(p: &Parser, open: Cursor) -> Read<Vec<usize>> {
    let (mut names, mut wants_name, mut at) = (Vec::new(), true, open.inside());
    while !at.is_end() {
        let term = at.bump();
        match term.sym() {
            sym::DOLLAR if p.in_macro_rules() => continue,
            sym::COMMA if !wants_name => {}
            _ if wants_name && is_binder(term) => names.push(term.at()),
            _ => return Err(computing::malformed_tuple(p.source(), term.at())),
        }
        wants_name = !wants_name;
    }
    Ok(names)
}
