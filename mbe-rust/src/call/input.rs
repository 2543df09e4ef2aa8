//! Says what stands at a position of the input, for the matcher.

use super::state::Call;
use crate::language::{Delimiter, Edition, Leaf, VariableClass};
use crate::protect::depends_on_grouping;
use crate::scan::{MOST_NESTING, Scanner, may_follow_visibility};
use crate::tokens::{
    Class, Content, Kind, Sealing, Token, TooDeep, after, list_end, string_value, sym,
};
use mbe_core::{Budget, Extent, Fit, Limit, Position, Shorter};

/// How many fragments deep a variable may look.
const MOST_DESCENT: usize = 8;

fn extent(start: usize, end: usize) -> Extent {
    Extent { start: start as Position, end: end as Position }
}

impl Call<'_> {
    /// Whether a pattern may look inside the fragments that open in `start..end`. It may not take
    /// apart one that holds together only as a unit, as `1 + 2` does before `* 10`.
    fn may_open(&mut self, start: usize, end: usize) -> bool {
        for at in start..end.min(start + MOST_DESCENT) {
            if self.input[at].is(sym::FRAGMENT) {
                self.arena
                    .reading
                    .set(self.arena.reading.get() + self.input[at].width as usize / 8);
                let right = self.visible_from(after(&self.input, at));
                if depends_on_grouping(&self.input, at, self.input[right]) {
                    return false;
                }
            }
        }
        self.has_descended |= end > start;
        true
    }

    /// The position after the starts and ends of fragments at `at`, which a `macro_rules!` sees.
    fn visible_from(&mut self, at: usize) -> usize {
        if self.compiled.is_macro_rules() {
            return at;
        }
        let next = self.invisible_run.visible_from(&self.input, at);
        let walked = std::mem::take(&mut self.invisible_run.walked);
        self.arena.reading.set(self.arena.reading.get() + walked / 8);
        if self.arena.is_exhausted() { at } else { next }
    }

    /// The position after any fragments that end at `at`.
    #[inline(always)]
    fn outside(&self, at: usize) -> usize {
        if self.has_descended { self.past_fragment_ends(at) } else { at }
    }

    fn past_fragment_ends(&self, at: usize) -> usize {
        let mut next = at;
        while self.input[next].is(sym::FRAGMENT_END) && !self.arena.is_exhausted() {
            next += 1;
        }
        self.arena.reading.set(self.arena.reading.get() + (next - at) / 8);
        next
    }

    fn is_same_literal(&self, wanted: &Token, at: usize) -> bool {
        let Some(text) = self.arena.text(&self.input[at]) else { return false };
        let wanted = wanted.sym.text();
        // rustc writes a doc comment as a raw string.
        let is_doc = !self.compiled.is_macro_rules() && at >= 2 && self.input[at - 2].is(sym::DOC);
        text == wanted
            || (is_doc
                && string_value(&text).is_some_and(|text| Some(text) == string_value(&wanted)))
    }

    fn scanner(&self, at: usize) -> Scanner<'_> {
        let mut scanner = Scanner::new(&self.input, at);
        scanner.trusts_classes = self.compiled.is_macro_rules();
        scanner.old_names = self.is_lenient
            || (self.compiled.is_macro_rules()
                && matches!(self.compiled.settings.edition, Edition::Of2015));
        scanner
    }

    fn scan(&mut self, takes: &VariableClass, at: usize, budget: &mut Budget) -> Option<usize> {
        let (end, mut too_deep) = match takes.custom {
            Some(_) if self.too_deep.is_some_and(|run| run >= at) => (None, self.too_deep),
            #[cfg(feature = "syn")]
            Some(custom) => (super::foreign_class::longest(self, custom, at, budget), None),
            _ => {
                let mut scanner = self.scanner(at);
                let end = scanner.longest(takes.class);
                budget.charge(2 + scanner.work);
                (end, scanner.too_deep)
            }
        };
        if matches!((self.too_deep, end), (Some(run), Some(end)) if (at..end).contains(&run))
            && takes.class != Class::Rest
        {
            too_deep = self.too_deep;
        }
        if let Some(deep) = too_deep {
            self.limit_token = Some(self.input[deep]);
            budget.stop(Limit::Nesting(MOST_NESTING));
        }
        end
    }

    pub fn after_leaf(&mut self, leaf: &Leaf, at: Position) -> Option<Position> {
        let (wanted, start) = (&leaf.token, at as usize);
        let mut at = start;
        let mut token = (*self.input)[at];
        if token.is_invisible() {
            at = self.visible_from(at);
            token = self.input[at];
        }
        let fits = token.is(wanted.sym)
            || match (token.kind, wanted.kind) {
                (Kind::Literal, Kind::Literal) => self.is_same_literal(wanted, at),
                (Kind::Punct, Kind::Punct) => {
                    token.width > wanted.width && self.splits_off(wanted, at)
                }
                _ => false,
            };
        if fits && (at == start || self.may_open(start, at)) {
            Some(self.outside(at + wanted.width as usize) as Position)
        } else {
            None
        }
    }

    pub fn inside_list(&mut self, delimiter: &Delimiter, at: Position) -> Option<Position> {
        let start = at as usize;
        let at = if (*self.input)[start].is_invisible() { self.visible_from(start) } else { start };
        let fits = (*self.input)[at].is(delimiter.open.token.sym);
        match fits && (at == start || self.may_open(start, at)) {
            true if (*self.input)[at].is_sealed() => self.inside_sealed(at),
            true => Some(at as Position + 1),
            false => None,
        }
    }

    /// Puts the contents of the sealed group at `open` after the rest of the input, once. The
    /// origin of their end is the position after the group.
    fn inside_sealed(&mut self, open: usize) -> Option<Position> {
        if self.unsealed.len() <= open {
            self.unsealed.resize(self.input.len(), 0);
        }
        if (*self.unsealed)[open] == 0 {
            let contents = self.arena.unseal(&self.input[open], MOST_NESTING).ok()?;
            self.arena.reading.set(self.arena.reading.get() + contents.len() / 32);
            self.unsealed[open] = self.input.len() as Position;
            self.input.extend_from_slice(&contents);
            self.input.push(Token {
                content: Content::Sealed,
                origin: open as u32 + 2,
                ..Token::END
            });
        }
        Some((*self.unsealed)[open])
    }

    /// Opens all the input, so that its positions are in reading order, as blame needs.
    pub fn unseal_input(&mut self) -> Result<(), TooDeep> {
        if self.arena.sealing != Sealing::Nothing {
            let mut input = Vec::new();
            self.arena.unseal_all(
                &self.input[..list_end(&self.input, 0)],
                &mut input,
                MOST_NESTING,
            )?;
            self.replace_input(&input);
        }
        Ok(())
    }

    pub fn after_list(&mut self, at: Position) -> Option<Position> {
        let mut at = at as usize;
        if (*self.input)[at].is_invisible() {
            at = self.visible_from(at);
        }
        let input = &*self.input;
        match input[at].sym {
            sym::END if input[at].is_sealed() => Some(input[at].origin),
            sym::END if at + 1 == input.len() => Some(at as Position + 1),
            sym::END => Some(self.outside(at + 1) as Position),
            sym::FRAGMENT_END => Some(at as Position + 1),
            _ => None,
        }
    }

    pub fn longest_fit(
        &mut self,
        takes: &VariableClass,
        at: Position,
        budget: &mut Budget,
    ) -> Option<Fit> {
        // A run of terms that began inside a fragment must not go on outside it.
        let at = if matches!(takes.class, Class::Terms) {
            at as usize
        } else {
            self.outside(at as usize)
        };
        if self.is_torn(at) {
            return None;
        }
        let input = &*self.input;
        let token = &input[at];
        let may_descend = token.is(sym::FRAGMENT) && !self.compiled.is_macro_rules();
        let end = at + token.width as usize;
        let is_settled = takes.is_settled && !self.is_lenient;
        let is_simple = match (takes.class, token.kind) {
            (Class::Term | Class::Terms, Kind::Close) => return None,
            (Class::Term | Class::Terms, _) | (Class::Literal, Kind::Literal) => true,
            (Class::Ident, Kind::Ident) => !token.is(sym::UNDERSCORE),
            (Class::Expr | Class::Expr2021, Kind::Literal) => {
                matches!(input[end].sym, sym::COMMA | sym::SEMI | sym::FAT_ARROW | sym::END)
            }
            // rustc does not try these at every token with which they can begin.
            (Class::Vis, _) if is_settled && !may_follow_visibility(token) => return None,
            (Class::Pat | Class::PatParam, Kind::Punct)
                if is_settled && matches!(token.sym, sym::DOT_DOT_EQ | sym::BANG) =>
            {
                return None;
            }
            _ => false,
        };
        if is_simple {
            let may_split = token.is(sym::SHR) && !self.compiled.is_macro_rules();
            return Some(Fit { extent: extent(at, end), may_shorten: may_descend || may_split });
        }
        if let Some(end) = self.scan(takes, at, budget) {
            let may_shorten = may_descend
                || (!is_settled
                    && end > at + matches!(takes.class, Class::Expr | Class::Ty) as usize);
            return Some(Fit { extent: extent(at, end), may_shorten });
        }
        let mut inside = at;
        while may_descend && self.input[inside].is(sym::FRAGMENT) && inside < at + MOST_DESCENT {
            inside += 1;
            if let Some(end) = self.scan(takes, inside, budget) {
                let fit = Fit { extent: extent(inside, end), may_shorten: true };
                return self.may_open(at, inside).then_some(fit);
            }
        }
        None
    }

    pub fn shorter_fits(
        &mut self,
        takes: &VariableClass,
        at: Position,
        budget: &mut Budget,
    ) -> Vec<Shorter> {
        let at = self.outside(at as usize);
        let mut found = Vec::new();
        for start in at..=at + MOST_DESCENT {
            if start > at {
                if !self.may_open(start - 1, start) {
                    break;
                }
                let last = after(&self.input, start - 1) - 1;
                if let Some(end) = self.scan(takes, start, budget).filter(|&end| end < last) {
                    found.push(Shorter { extent: extent(start, end), anywhere: self.is_lenient });
                }
            }
            if takes.class.is_term() && self.input[start].is(sym::SHR) {
                found.push(Shorter { extent: extent(start, start + 1), anywhere: false });
            }
            if takes.custom.is_none() && !takes.class.is_term() {
                let mut scanner = self.scanner(start);
                let ends = scanner.shorter(takes.class);
                budget.charge(8 + 2 * scanner.work);
                for &end in &ends {
                    found.push(Shorter { extent: extent(start, end), anywhere: false });
                }
            }
            if self.compiled.is_macro_rules() || !self.input[start].is(sym::FRAGMENT) {
                break;
            }
        }
        found
    }

    /// A class's rounds would put the parts of a fragment together again without its grouping. So
    /// a match that opens one must take all of it, unless no rule matches otherwise.
    pub fn is_whole(&self, matched: Extent, budget: &mut Budget) -> bool {
        if !self.has_descended || self.is_lenient {
            return true;
        }
        let (input, mut at, mut terms) = (&*self.input, matched.start as usize, 0);
        let end = self.outside(matched.end as usize);
        while at < matched.end as usize {
            let token = &input[at];
            at += if matches!(token.kind, Kind::Open) { token.width as usize } else { 1 };
            terms += 1;
        }
        budget.charge(terms / 8);
        at <= end
    }

    pub fn begins_block(&mut self, takes: &VariableClass, at: Position) -> bool {
        let at = self.outside(at as usize);
        takes.class == Class::Block && self.scanner(at).longest(Class::Block).is_some()
    }

    pub fn rest_of_list(&mut self, at: Position, budget: &mut Budget) -> Extent {
        if self.is_torn(at as usize) {
            return Extent { start: at, end: at };
        }
        let (input, mut end, mut count) = (&*self.input, at as usize, 0);
        while !matches!(input[end].kind, Kind::Close) {
            end += input[end].width as usize;
            count += 1;
        }
        budget.charge(count / 16);
        extent(at as usize, end)
    }
}
