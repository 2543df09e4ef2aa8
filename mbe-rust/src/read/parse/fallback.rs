//! Reads the fallback of `or`: an expression if it looks like one, and otherwise a template.
//!
//! The tokens alone decide. To try one reading and then the other would take time exponential in
//! how deep fallbacks nest.

use super::arguments::{argument, argument_starts};
use super::parser::Parser;
use super::rules::template;
use crate::language::{FunctionId, function_names};
use crate::read::source::Read;
use crate::read::tree::{Expression, ExpressionKind};
use crate::read::wording::computing;
use crate::scan::{Precedence, binary_precedence};
use crate::tokens::{Cursor, Kind, contents, integer_value, sym, terms};
use crate::util::suggest::is_slip;
use mbe_core::Site;

/// What the operands of a fallback were.
#[derive(Default)]
struct Seen {
    operator: bool,
    variable: bool,
    /// An `if`, whose condition is passed as operands are.
    branches: bool,
    /// A call, an ellipsis, braces or `${…}`.
    form: bool,
    /// Something that is no integer.
    foreign: bool,
    /// Something that is Rust's, unless a variable or a form stands beside it.
    doubtful: bool,
}

pub fn fallback(p: &mut Parser, start: Cursor, end: Cursor) -> Read<Expression> {
    let (mut seen, site) = (Seen::default(), start.until(end));
    if !seen.is_expression(p, start, end)? {
        refuse_calls(p, site)?;
        return Ok(Expression::template(site, template(p, site)?));
    }
    let computed = argument(p, start).map_err(computing::in_fallback)?;
    if seen.operator && seen.variable && !seen.form && !seen.branches {
        let written = Expression::template(site, template(p, site)?);
        return Ok(Expression::new(site, ExpressionKind::Either, vec![computed, written]));
    }
    Ok(computed)
}

impl Seen {
    fn is_expression(&mut self, p: &Parser, mut at: Cursor, end: Cursor) -> Read<bool> {
        if at.is(sym::FOR) || (at.is(sym::RAW) && at.next().is(sym::BRACE)) {
            return Ok(true);
        }
        let is_whole = self.skim_operations(p, &mut at)? && at.at() == end.at();
        let is_rust = self.foreign || (self.doubtful && !self.variable && !self.form);
        Ok(is_whole && !(self.operator && is_rust))
    }

    /// Passes operands and operators, and says whether they are this language's.
    fn skim_operations(&mut self, p: &Parser, at: &mut Cursor) -> Read<bool> {
        let is_equality = |at: Cursor| matches!(at.sym(), sym::EQ_EQ | sym::NOT_EQ);
        let mut follows_equality = false;
        loop {
            while matches!(at.sym(), sym::BANG | sym::MINUS | sym::IF) {
                let prefix = at.bump();
                self.branches |= prefix.is(sym::IF);
                // Rust's `!0` is an integer.
                self.foreign |= prefix.is(sym::BANG) && at.kind() == Kind::Literal;
                self.operator = true;
            }
            let Some(is_foreign) = self.skim_operand(p, at)? else { return Ok(false) };
            if follows_equality || is_equality(*at) {
                self.doubtful |= is_foreign;
            } else {
                self.foreign |= is_foreign;
            }
            while self.branches && matches!(at.sym(), sym::BRACE | sym::ELSE) {
                at.bump();
            }
            if at.is(sym::IF) && at.follows(sym::ELSE) {
                follows_equality = false;
                continue;
            }
            if matches!(
                binary_precedence(at.sym()),
                None | Some(Precedence::Assign | Precedence::Cast)
            ) {
                return Ok(true);
            }
            (follows_equality, self.operator) = (is_equality(at.bump()), true);
        }
    }

    /// Passes an operand, if one stands at `at`, and says whether it cannot be computed with.
    fn skim_operand(&mut self, p: &Parser, at: &mut Cursor) -> Read<Option<bool>> {
        let first = at.bump();
        match (first.sym(), first.kind()) {
            (sym::PAREN, _) if !first.inside().is_end() => {
                let mut inside = first.inside();
                if !self.skim_operations(p, &mut inside)? || !inside.is_end() {
                    return Ok(None);
                }
            }
            (sym::PAREN | sym::TRUE | sym::FALSE, _) => {}
            (sym::BRACE | sym::ELLIPSIS, _) => self.form = true,
            (sym::FRAGMENT, _) => self.variable = true,
            (sym::DOLLAR, _) if at.eat(sym::BRACE) => self.form = true,
            (sym::DOLLAR, _) if at.is_name() => (*at, self.variable) = (at.next(), true),
            (_, Kind::Ident) if at.eat(sym::PAREN) => {
                if !p.context.is_call(first) {
                    refuse_near_miss(p, first)?;
                    return Ok(None);
                }
                self.form = true;
            }
            (_, Kind::Ident | Kind::Lifetime) if is_variable(p, first) => self.variable = true,
            (_, Kind::Ident | Kind::Lifetime) => return Ok(Some(true)),
            (text, Kind::Literal) => {
                // Computing `1u64 << 40` would lose the type that it is written for.
                self.doubtful |= at.is(sym::SHL) && text.text().contains(['u', 'i']);
                return Ok(Some(integer_value(&text.text()).is_none()));
            }
            _ => return Ok(None),
        }
        Ok(Some(false))
    }
}

fn is_variable(p: &Parser, name: Cursor) -> bool {
    !p.in_macro_rules()
        && (p.scope.variable_named(name).is_some() || p.scope.is_spelt_as_local(name))
}

/// Refuses a call that one slip would make a call of a built-in function.
fn refuse_near_miss(p: &Parser, name: Cursor) -> Read<()> {
    let text = name.sym().text();
    if !text.starts_with(char::is_lowercase) || is_variable(p, name) {
        return Ok(());
    }
    let given = argument_starts(p, name.next()).len();
    for other in function_names() {
        let (least, most) = FunctionId::named(&other).map_or((1, 0), |id| id.function().arity());
        if least <= given && given <= most && is_slip(&text, &other) {
            let mistake = computing::misspelt_function(p.source(), name.at(), &other);
            return Err(computing::in_fallback(mistake));
        }
    }
    Ok(())
}

/// Refuses a call of one of this language's functions in a fallback that is Rust.
fn refuse_calls(p: &Parser, fallback: Site) -> Read<()> {
    let (source, tokens) = (p.source(), p.source().tokens);
    let mut pending = terms(tokens, fallback.start..fallback.end);
    while let Some(at) = pending.pop() {
        let term = p.cursor(at);
        if matches!(term.sym(), sym::PAREN | sym::BRACKET) {
            pending.append(&mut terms(tokens, contents(tokens, at)));
        } else if p.context.is_call(term)
            && !source.is_member(at)
            && !is_variable(p, term)
            && !matches!(term.previous().sym(), sym::DOLLAR | sym::FN)
        {
            return Err(computing::call_in_template(source, fallback, at));
        }
    }
    Ok(())
}
