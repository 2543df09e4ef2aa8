//! Reads the fallback of `or`: an expression if it looks like one, and otherwise a template.
//!
//! The tokens alone decide. To try one reading and then the other would take time exponential in
//! how deep fallbacks nest.

use super::parser::Parser;
use super::source::Read;
use super::wording::computing;
use crate::language::{Form, FunctionId, Node, function_names};
use crate::scan::{Precedence, binary_precedence};
use crate::tokens::{Kind, after, contents, integer_value, sym, terms};
use crate::util::loops::SliceLoops;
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

impl Parser<'_> {
    pub(super) fn fallback(&mut self, site: Site) -> Read<Node> {
        let (mut seen, range) = (Seen::default(), site.start..site.end);
        if !self.is_expression(site, &mut seen)? {
            self.refuse_calls(site)?;
            return Ok(Node::Form(Form::Tokens, self.template(range)?));
        }
        let computed = self.argument(site.start).map_err(computing::in_fallback)?;
        if seen.operator && seen.variable && !seen.form && !seen.branches {
            let written = Node::Form(Form::Tokens, self.template(range)?);
            return Ok(Node::Form(Form::Either, vec![computed, written]));
        }
        Ok(computed)
    }

    fn is_expression(&self, site: Site, seen: &mut Seen) -> Read<bool> {
        let (tokens, mut at) = (self.tokens, site.start);
        if tokens[at].is(sym::FOR) || (tokens[at].is(sym::RAW) && tokens[at + 1].is(sym::BRACE)) {
            return Ok(true);
        }
        let is_whole = self.skim_operations(&mut at, seen)? && at == site.end;
        let is_rust = seen.foreign || (seen.doubtful && !seen.variable && !seen.form);
        Ok(is_whole && !(seen.operator && is_rust))
    }

    /// Passes operands and operators, and says whether they are this language's.
    fn skim_operations(&self, at: &mut usize, seen: &mut Seen) -> Read<bool> {
        let is_equality = |at: usize| matches!(self.tokens[at].sym, sym::EQ_EQ | sym::NOT_EQ);
        let mut follows_equality = false;
        loop {
            while matches!(self.tokens[*at].sym, sym::BANG | sym::MINUS | sym::IF) {
                seen.branches |= self.tokens[*at].is(sym::IF);
                // Rust's `!0` is an integer.
                seen.foreign |=
                    self.tokens[*at + 1].kind == Kind::Literal && self.tokens[*at].is(sym::BANG);
                (*at, seen.operator) = (*at + 1, true);
            }
            let Some(is_foreign) = self.skim_operand(at, seen)? else { return Ok(false) };
            if follows_equality || is_equality(*at) {
                seen.doubtful |= is_foreign;
            } else {
                seen.foreign |= is_foreign;
            }
            while seen.branches && matches!(self.tokens[*at].sym, sym::BRACE | sym::ELSE) {
                *at = after(self.tokens, *at);
            }
            if self.tokens[*at].is(sym::IF) && self.tokens[*at - 1].is(sym::ELSE) {
                follows_equality = false;
                continue;
            }
            if matches!(
                binary_precedence(self.tokens[*at].sym),
                None | Some(Precedence::Assign | Precedence::Cast)
            ) {
                return Ok(true);
            }
            (follows_equality, *at, seen.operator) =
                (is_equality(*at), after(self.tokens, *at), true);
        }
    }

    /// Passes an operand, if one stands at `at`, and says whether it cannot be computed with.
    fn skim_operand(&self, at: &mut usize, seen: &mut Seen) -> Read<Option<bool>> {
        let (tokens, start) = (self.tokens, *at);
        if tokens[start].is_close() {
            return Ok(None);
        }
        *at = after(tokens, start);
        let (token, next) = (tokens[start], tokens[*at]);
        match (token.sym, token.kind) {
            (sym::PAREN, _) if token.width > 2 => {
                let mut inside = start + 1;
                if !self.skim_operations(&mut inside, seen)? || inside + 1 != *at {
                    return Ok(None);
                }
            }
            (sym::PAREN | sym::TRUE | sym::FALSE, _) => {}
            (sym::BRACE | sym::ELLIPSIS, _) => seen.form = true,
            (sym::FRAGMENT, _) => seen.variable = true,
            (sym::DOLLAR, _) if next.is(sym::BRACE) => {
                (*at, seen.form) = (after(tokens, *at), true)
            }
            (sym::DOLLAR, _) if next.is_name() => (*at, seen.variable) = (*at + 1, true),
            (_, Kind::Ident) if next.is(sym::PAREN) => {
                if !self.is_call(start) {
                    self.refuse_near_miss(start)?;
                    return Ok(None);
                }
                (*at, seen.form) = (after(tokens, *at), true);
            }
            (_, Kind::Ident | Kind::Lifetime) if self.is_variable(start) => seen.variable = true,
            (_, Kind::Ident | Kind::Lifetime) => return Ok(Some(true)),
            (text, Kind::Literal) => {
                // Computing `1u64 << 40` would lose the type that it is written for.
                seen.doubtful |= next.is(sym::SHL) && text.text().contains(['u', 'i']);
                return Ok(Some(integer_value(&text.text()).is_none()));
            }
            _ => return Ok(None),
        }
        Ok(Some(false))
    }

    fn is_variable(&self, at: usize) -> bool {
        let is_local = |&local: &usize| self.tokens[local].is(self.tokens[at].sym);
        !self.in_macro_rules()
            && (self.variable_named(at).is_some() || self.rule.locals.any(is_local))
    }

    /// Whether a function of this language is called at `at`.
    pub(super) fn is_call(&self, at: usize) -> bool {
        if !self.tokens[at].is_name() || !self.tokens[at + 1].is(sym::PAREN) {
            return false;
        }
        let name = self.tokens[at].sym.text();
        self.custom_function(&name).is_some() || FunctionId::named(&name).is_some()
    }

    /// Refuses a call that one slip would make a call of a built-in function.
    fn refuse_near_miss(&self, at: usize) -> Read<()> {
        let name = self.tokens[at].sym.text();
        if !name.starts_with(char::is_lowercase) || self.is_variable(at) {
            return Ok(());
        }
        let given = self.argument_starts(contents(self.tokens, at + 1)).len();
        for other in function_names() {
            let (least, most) =
                FunctionId::named(&other).map_or((1, 0), |id| id.function().arity());
            if least <= given && given <= most && is_slip(&name, &other) {
                return Err(computing::in_fallback(computing::misspelt_function(
                    self.source(),
                    at,
                    &other,
                )));
            }
        }
        Ok(())
    }

    /// Refuses a call of one of this language's functions in a fallback that is Rust.
    fn refuse_calls(&self, fallback: Site) -> Read<()> {
        let mut pending = terms(self.tokens, fallback.start..fallback.end);
        while let Some(at) = pending.pop() {
            if matches!(self.tokens[at].sym, sym::PAREN | sym::BRACKET) {
                pending.append(&mut terms(self.tokens, contents(self.tokens, at)));
            } else if self.is_call(at)
                && !self.is_member(at)
                && !self.is_variable(at)
                && !matches!(self.tokens[at - 1].sym, sym::DOLLAR | sym::FN)
            {
                return Err(computing::call_in_template(self.source(), fallback, at));
            }
        }
        Ok(())
    }
}
