//! Reads `if` and `for`, whose braces hold templates.

use super::parser::{Parser, WantedValue};
use super::repetitions::{driven, under_optionals};
use super::source::Read;
use super::wording::computing;
use crate::language::{Form, Gives, LIST, Node, Repeat};
use crate::tokens::{after, contents, sym, terms};
use crate::util::loops::SliceLoops;
use mbe_core::{Drive, Need, Site, Use};

impl Parser<'_> {
    /// The template in braces at `at`, which then moves past it.
    fn branch(&mut self, at: &mut usize) -> Read<Node> {
        let brace = *at;
        if !self.tokens[brace].is(sym::BRACE) {
            return Err(computing::no_branch(self.source(), brace));
        }
        *at = after(self.tokens, brace);
        self.braced(brace)
    }

    /// `at` is just after an `if`.
    pub(super) fn conditional(&mut self, at: &mut usize) -> Read<Node> {
        let condition = self.condition(at)?;
        let branch = under_optionals(self.branch(at)?, &condition, true);
        let mut otherwise = None;
        if self.tokens[*at].is(sym::ELSE) {
            let is_chained = self.tokens[*at + 1].is(sym::IF);
            *at += 1 + is_chained as usize;
            let rest = if is_chained {
                self.nested(*at, |parser| parser.conditional(at))?
            } else {
                self.branch(at)?
            };
            otherwise = Some(under_optionals(rest, &condition, false));
        }
        let mut parts = vec![condition, branch];
        if let Some(otherwise) = otherwise {
            parts.push(otherwise);
        }
        Ok(Node::Form(Form::If, parts))
    }

    /// `at` is just after a `for`.
    pub(super) fn for_loop(&mut self, at: &mut usize) -> Read<Node> {
        let (start, mut binders) = (*at - 1, Vec::new());
        loop {
            let binder = *at + (self.in_macro_rules() && self.tokens[*at].is(sym::DOLLAR)) as usize;
            if !self.is_binder(binder) && !self.tokens[binder].is(sym::PAREN) {
                return Err(computing::malformed_for(self.source(), binder));
            }
            binders.push(binder);
            *at = after(self.tokens, binder);
            if !self.tokens[*at].is(sym::COMMA) {
                break;
            }
            *at += 1;
        }
        match (self.tokens[*at].sym, &binders[..]) {
            (sym::BRACE, _) => self.for_variables(start, &binders, at),
            (sym::IN, &[binder]) => self.for_in(binder, at),
            (sym::IN, _) => Err(computing::names_before_in(self.source(), start + 1, *at)),
            _ => Err(computing::malformed_for(self.source(), *at)),
        }
    }

    fn is_binder(&self, at: usize) -> bool {
        self.tokens[at].is_name() || self.tokens[at].is(sym::UNDERSCORE)
    }

    /// `for x, y { … }`, from its braces at `at`.
    fn for_variables(&mut self, start: usize, names: &[usize], at: &mut usize) -> Read<Node> {
        let mut body = Vec::new();
        for &name in names {
            if !self.is_binder(name) {
                return Err(computing::malformed_for(self.source(), name));
            }
            body.push(match self.mention(name)? {
                Some(Node::Variable(mention)) => {
                    Node::Variable(Use::new(mention.variable, mention.site, Need::Drive))
                }
                Some(_) => return Err(computing::loop_over_local(self.source(), name)),
                None => return Err(self.no_variable(name, "a repeated variable")),
            });
        }
        body.push(self.branch(at)?);
        let mut steps = Repeat::new(body, Site { start, end: *at });
        steps.drive = Drive::Together(names.len());
        Ok(Node::Form(Form::Tokens, vec![steps.into()]))
    }

    /// `for n in SOURCE { … }`, from its `in` at `at`.
    fn for_in(&mut self, binder: usize, at: &mut usize) -> Read<Node> {
        *at += 1;
        let source = self.list_source(at)?;
        let is_name = self.is_binder(binder);
        let names = if is_name { vec![binder] } else { self.tuple_names(binder)? };
        if let Some(&hidden) = names.find(|&name| self.variable_named(name).is_some()) {
            return Err(computing::loop_hides_variable(self.source(), hidden, self.sigil()));
        }
        let outside = self.rule.locals.len();
        self.rule.locals.extend_from_slice(&names);
        let body = self.branch(at);
        self.rule.locals.truncate(outside);
        Ok(Node::Form(Form::For((!is_name).then_some(names.len())), vec![source, body?]))
    }

    fn tuple_names(&self, paren: usize) -> Read<Vec<usize>> {
        let (mut names, mut wants_name) = (Vec::new(), true);
        for at in terms(self.tokens, contents(self.tokens, paren)) {
            match self.tokens[at].sym {
                sym::DOLLAR if self.in_macro_rules() => continue,
                sym::COMMA if !wants_name => {}
                _ if wants_name && self.is_binder(at) => names.push(at),
                _ => return Err(computing::malformed_tuple(self.source(), at)),
            }
            wants_name = !wants_name;
        }
        Ok(names)
    }

    /// What a `for … in` steps through.
    fn list_source(&mut self, at: &mut usize) -> Read<Node> {
        let start = *at;
        let source = self.expression(at)?;
        let site = Site { start, end: *at };
        self.refuse_bare_name(&source, start, LIST)?;
        if !self.tokens[*at].is(sym::BRACE) {
            self.expect_end(start, *at, "`{`")?;
        }
        self.note_use(&source, site, WantedValue::Kind(Gives::List));
        Ok(match &source {
            Node::Variable(mention) if !self.rule.bound[mention.variable].optionals.is_empty() => {
                Node::Form(Form::Collect, vec![driven(Drive::Contents, source, site)])
            }
            _ => source,
        })
    }
}
