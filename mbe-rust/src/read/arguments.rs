//! Splits the arguments of a function, and reads one with the ellipses that follow it.

use super::parser::{Parser, WantedValue};
use super::repetitions::repeated;
use super::source::Read;
use super::wording::computing;
use crate::language::{Form, Gives, Node};
use crate::tokens::{after, contents, sym, term_before, terms};
use mbe_core::Site;
use std::ops::Range;

impl Parser<'_> {
    /// Where each argument in `range` starts. What repeats one is part of it.
    pub(super) fn argument_starts(&self, range: Range<usize>) -> Vec<usize> {
        let mut starts = Vec::new();
        for at in terms(self.tokens, range.clone()) {
            let follows_comma = self.tokens[at - 1].is(sym::COMMA);
            if at == range.start || (follows_comma && self.repetition_end(at - 1).is_none()) {
                starts.push(at);
            }
        }
        starts
    }

    /// The end of the `...` or `, ...` at `at`; in a `macro_rules!`, also of a group's `*` or `,*`.
    fn repetition_end(&self, at: usize) -> Option<usize> {
        let dots = at + self.tokens[at].is(sym::COMMA) as usize;
        let is_repetition = match self.tokens[dots].sym {
            sym::STAR | sym::PLUS => {
                self.in_macro_rules() && self.is_group(term_before(self.tokens, at) - 1)
            }
            other => other == sym::ELLIPSIS,
        };
        is_repetition.then(|| after(self.tokens, dots))
    }

    fn is_group(&self, at: usize) -> bool {
        self.tokens[at].is(sym::DOLLAR) && self.tokens[at + 1].is(sym::PAREN)
    }

    fn expect_argument_end(&self, start: usize, at: usize) -> Read<()> {
        if self.tokens[at].is(sym::COMMA) { Ok(()) } else { self.expect_end(start, at, "`,`") }
    }

    /// An argument that is one expression.
    pub(super) fn argument(&mut self, start: usize) -> Read<Node> {
        Ok(self.sited_argument(start)?.0)
    }

    fn sited_argument(&mut self, start: usize) -> Read<(Node, Site)> {
        let mut end = start;
        let node = self.expression(&mut end)?;
        self.expect_argument_end(start, end)?;
        if self.repetition_end(end).is_some() {
            return Err(computing::repeated_argument(self.source(), start, end));
        }
        Ok((node, Site { start, end }))
    }

    /// As `argument`, where something is wanted of it.
    pub(super) fn used(&mut self, start: usize, wanted: WantedValue) -> Read<Node> {
        let (node, site) = self.sited_argument(start)?;
        self.note_use(&node, site, wanted);
        Ok(node)
    }

    /// As `argument`, but `x ...` and a repeated group need no braces to be a template.
    pub(super) fn value(&mut self, start: usize) -> Read<Node> {
        let is_group = self.is_group(start);
        let end = match self.repetition_end(after(self.tokens, start + is_group as usize)) {
            Some(end) if is_group || self.tokens[start + 1].is(sym::ELLIPSIS) => end,
            _ => return self.argument(start),
        };
        self.expect_argument_end(start, end)?;
        Ok(Node::Form(Form::Tokens, self.template(start..end)?))
    }

    /// Refuses `if c { snake(x) }` as a piece, which would give the text of that call.
    fn refuse_call_as_branch(&self, conditional: Range<usize>) -> Read<()> {
        for brace in terms(self.tokens, conditional) {
            let is_branch =
                self.tokens[brace].is(sym::BRACE) && !self.tokens[brace - 1].is(sym::DOLLAR);
            if is_branch
                && self.is_call(brace + 1)
                && self.tokens[after(self.tokens, brace + 2)].is_close()
            {
                return Err(computing::call_as_branch(self.source(), brace + 1));
            }
        }
        Ok(())
    }

    pub(super) fn pieces(
        &mut self,
        starts: &[usize],
        wanted: Option<WantedValue>,
    ) -> Read<Vec<Node>> {
        let mut pieces = Vec::new();
        for &start in starts {
            pieces.push(self.piece(start, wanted)?.0);
        }
        Ok(pieces)
    }

    /// An argument that may be repeated, or a group of them that is.
    pub(super) fn piece(
        &mut self,
        start: usize,
        wanted: Option<WantedValue>,
    ) -> Read<(Node, Site)> {
        let (mut at, is_group) = (start, self.is_group(start));
        let mut body = if is_group {
            at = after(self.tokens, start + 1);
            let starts = self.argument_starts(contents(self.tokens, start + 1));
            self.nested(start, |parser| parser.pieces(&starts, wanted))?
        } else {
            let node = self.expression(&mut at)?;
            if let (Node::Form(Form::If, _), Some(_)) = (&node, wanted) {
                self.refuse_call_as_branch(start..at)?;
            }
            match wanted {
                Some(WantedValue::Kind(Gives::Integer)) => {
                    self.expect_kind(&node, Site { start, end: at }, Gives::Integer)?
                }
                Some(wanted) => self.note_use(&node, Site { start, end: at }, wanted),
                None => {}
            }
            vec![node]
        };
        let mut levels = 0;
        while let Some(end) = self.repetition_end(at) {
            let site = Site { start, end };
            if matches!(wanted, Some(WantedValue::Piece)) && !self.tokens[at].is(sym::COMMA) {
                return Err(computing::pieces_or_tokens(self.source(), site, at));
            }
            levels += 1;
            self.check_depth(levels, self.site(at))?;
            (body, at) = (vec![repeated(body, site)], end);
        }
        self.expect_argument_end(start, at)?;
        match body.pop() {
            Some(node) if levels > 0 || !is_group => Ok((node, Site { start, end: at })),
            _ => Err(computing::group_without_repetition(self.source(), start)),
        }
    }
}
