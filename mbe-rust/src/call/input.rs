//! Says what stands at a position of the input, for the matcher.

use super::context::Context;
use super::splitting::Splitter;
use crate::language::{Delimiter, Edition, Leaf, VariableClass};
use crate::protect::depends_on_grouping;
use crate::scan::{Scanner, may_follow_visibility, too_deep};
use crate::tokens::{
    Class, Content, InvisibleRun, Kind, MOST_NESTING, Sealing, Token, TooDeep, after, list_end,
    push_all, push_fragment, string_value, sym,
};
use mbe_core::{Budget, Extent, Fit, Limit, Position, Shorter};

/// How many fragments deep a variable may look.
const MOST_DESCENT: usize = 8;

fn extent(start: usize, end: usize) -> Extent {
    Extent { start: start as Position, end: end as Position }
}

pub struct Input {
    /// Lists, each with its end. The first is the call's own.
    tokens: Vec<Token>,
    /// For the position of a sealed group that was opened, that of its contents.
    unsealed: Vec<Position>,
    /// Set for a second try, when no rule has matched: what is unusual is then allowed.
    is_lenient: bool,
    /// Whether a pattern has looked inside a fragment, so that positions may lie in one.
    has_descended: bool,
    /// To be forgotten when the tokens change.
    invisible_run: InvisibleRun,
    splitter: Splitter,
    /// Where the input nests too deep, which only matters to a class that takes it in.
    too_deep: Option<usize>,
}

impl Input {
    #[inline(always)]
    pub fn new(tokens: Vec<Token>) -> Self {
        Input {
            too_deep: too_deep(&tokens),
            tokens,
            unsealed: Vec::new(),
            is_lenient: false,
            has_descended: false,
            invisible_run: InvisibleRun::default(),
            splitter: Splitter::NEW,
        }
    }

    /// Makes `arguments` the input of the next step.
    pub fn replace(&mut self, arguments: &[Token]) {
        self.tokens.clear();
        self.unsealed.clear();
        self.tokens.extend_from_slice(arguments);
        self.tokens.push(Token::END);
        (self.too_deep, self.has_descended, self.is_lenient) = (None, false, false);
        self.invisible_run = InvisibleRun::default();
        self.splitter.forget_input();
    }

    /// Adds a list for clauses to match, as one fragment if it has a `content`.
    #[inline(always)]
    pub fn append(&mut self, list: &[Token], content: Option<Content>) -> Extent {
        let start = self.tokens.len() as Position;
        match content {
            Some(content) => push_fragment(&mut self.tokens, content, list),
            None => push_all(&mut self.tokens, list),
        }
        self.tokens.push(Token::END);
        Extent { start, end: self.tokens.len() as Position - 1 }
    }

    /// Keeps patterns from seeing through the closer at `at`, which it gives for [`Self::restore`].
    pub fn block(&mut self, at: usize) -> Token {
        let close = self.tokens[at];
        self.tokens[at].sym = sym::END;
        self.invisible_run = InvisibleRun::default();
        close
    }

    pub fn restore(&mut self, at: usize, close: Token) {
        self.tokens[at] = close;
    }

    /// A long input is much of the memory, which the rest of the call can use.
    pub fn free(&mut self) {
        self.tokens = Vec::new();
    }

    #[inline(always)]
    pub fn tokens(&self) -> &[Token] {
        &self.tokens
    }

    pub fn at(&self, extent: Extent) -> &[Token] {
        &self.tokens[extent.start as usize..extent.end as usize]
    }

    #[inline(always)]
    pub fn has_descended(&self) -> bool {
        self.has_descended
    }

    #[inline(always)]
    pub fn set_lenient(&mut self, is_lenient: bool) {
        self.is_lenient = is_lenient;
    }

    /// Whether no variable may begin at `at`, since it would get half an operator. That is left to
    /// the second try, so that any rule or choice which takes the operator whole comes first.
    #[inline(always)]
    fn is_torn(&self, at: usize) -> bool {
        self.splitter.is_torn(at) && !self.is_lenient
    }

    /// Whether a pattern may look inside the fragments that open in `start..end`. It may not take
    /// apart one that holds together only as a unit, as `1 + 2` does before `* 10`.
    fn may_open(&mut self, context: &Context<'_>, start: usize, end: usize) -> bool {
        for at in start..end.min(start + MOST_DESCENT) {
            if self.tokens[at].is(sym::FRAGMENT) {
                context.add_reading(self.tokens[at].width as usize / 8);
                let right = self.visible_from(context, after(&self.tokens, at));
                if depends_on_grouping(&self.tokens, at, self.tokens[right]) {
                    return false;
                }
            }
        }
        self.has_descended |= end > start;
        true
    }

    /// The position after the starts and ends of fragments at `at`, which a `macro_rules!` sees.
    fn visible_from(&mut self, context: &Context<'_>, at: usize) -> usize {
        if context.compiled.is_macro_rules() {
            return at;
        }
        let next = self.invisible_run.visible_from(&self.tokens, at);
        let walked = std::mem::take(&mut self.invisible_run.walked);
        context.add_reading(walked / 8);
        if context.arena.is_exhausted() { at } else { next }
    }

    /// The position after any fragments that end at `at`.
    #[inline(always)]
    fn outside(&self, context: &Context<'_>, at: usize) -> usize {
        if self.has_descended { self.past_fragment_ends(context, at) } else { at }
    }

    fn past_fragment_ends(&self, context: &Context<'_>, at: usize) -> usize {
        let mut next = at;
        while self.tokens[next].is(sym::FRAGMENT_END) && !context.arena.is_exhausted() {
            next += 1;
        }
        context.add_reading((next - at) / 8);
        next
    }

    fn is_same_literal(&self, context: &Context<'_>, wanted: &Token, at: usize) -> bool {
        let Some(text) = context.arena.text(&self.tokens[at]) else { return false };
        let wanted = wanted.sym.text();
        // rustc writes a doc comment as a raw string.
        let is_doc =
            !context.compiled.is_macro_rules() && at >= 2 && self.tokens[at - 2].is(sym::DOC);
        text == wanted
            || (is_doc
                && string_value(&text).is_some_and(|text| Some(text) == string_value(&wanted)))
    }

    fn scanner(&self, context: &Context<'_>, at: usize) -> Scanner<'_> {
        let mut scanner = Scanner::new(&self.tokens, at);
        scanner.trusts_classes = context.compiled.is_macro_rules();
        scanner.old_names = self.is_lenient
            || (context.compiled.is_macro_rules()
                && matches!(context.compiled.settings.edition, Edition::Of2015));
        scanner
    }

    fn scan(
        &mut self,
        context: &mut Context<'_>,
        takes: &VariableClass,
        at: usize,
        budget: &mut Budget,
    ) -> Option<usize> {
        let (end, mut too_deep) = match takes.custom {
            Some(_) if self.too_deep.is_some_and(|run| run >= at) => (None, self.too_deep),
            #[cfg(feature = "syn")]
            Some(custom) => {
                (super::foreign_class::longest(context, &self.tokens, custom, at, budget), None)
            }
            _ => {
                let mut scanner = self.scanner(context, at);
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
            context.blame_limit_on(Some(self.tokens[deep]));
            budget.stop(Limit::Nesting(MOST_NESTING));
        }
        end
    }

    pub fn after_leaf(
        &mut self,
        context: &Context<'_>,
        leaf: &Leaf,
        at: Position,
    ) -> Option<Position> {
        let (wanted, start) = (&leaf.token, at as usize);
        let mut at = start;
        let mut token = (*self.tokens)[at];
        if token.is_invisible() {
            at = self.visible_from(context, at);
            token = self.tokens[at];
        }
        let fits = token.is(wanted.sym)
            || match (token.kind, wanted.kind) {
                (Kind::Literal, Kind::Literal) => self.is_same_literal(context, wanted, at),
                (Kind::Punct, Kind::Punct) => {
                    token.width > wanted.width
                        && self.splitter.splits_off(
                            context.compiled,
                            &self.tokens,
                            at,
                            wanted,
                            self.is_lenient,
                        )
                }
                _ => false,
            };
        if fits && (at == start || self.may_open(context, start, at)) {
            Some(self.outside(context, at + wanted.width as usize) as Position)
        } else {
            None
        }
    }

    pub fn inside_list(
        &mut self,
        context: &mut Context<'_>,
        delimiter: &Delimiter,
        at: Position,
    ) -> Option<Position> {
        let start = at as usize;
        let at = if (*self.tokens)[start].is_invisible() {
            self.visible_from(context, start)
        } else {
            start
        };
        let fits = (*self.tokens)[at].is(delimiter.open.token.sym);
        match fits && (at == start || self.may_open(context, start, at)) {
            true if (*self.tokens)[at].is_sealed() => self.inside_sealed(context, at),
            true => Some(at as Position + 1),
            false => None,
        }
    }

    /// Puts the contents of the sealed group at `open` after the rest of the input, once. The
    /// origin of their end is the position after the group.
    fn inside_sealed(&mut self, context: &mut Context<'_>, open: usize) -> Option<Position> {
        if self.unsealed.len() <= open {
            self.unsealed.resize(self.tokens.len(), 0);
        }
        if (*self.unsealed)[open] == 0 {
            let contents = context.arena.unseal(&self.tokens[open], MOST_NESTING).ok()?;
            context.add_reading(contents.len() / 32);
            self.unsealed[open] = self.tokens.len() as Position;
            self.tokens.extend_from_slice(&contents);
            self.tokens.push(Token {
                content: Content::Sealed,
                origin: open as u32 + 2,
                ..Token::END
            });
        }
        Some((*self.unsealed)[open])
    }

    /// Opens all the input, so that its positions are in reading order, as blame needs.
    pub fn unseal(&mut self, context: &mut Context<'_>) -> Result<(), TooDeep> {
        if context.arena.sealing != Sealing::Nothing {
            let mut input = Vec::new();
            context.arena.unseal_all(
                &self.tokens[..list_end(&self.tokens, 0)],
                &mut input,
                MOST_NESTING,
            )?;
            self.replace(&input);
        }
        Ok(())
    }

    pub fn after_list(&mut self, context: &Context<'_>, at: Position) -> Option<Position> {
        let mut at = at as usize;
        if (*self.tokens)[at].is_invisible() {
            at = self.visible_from(context, at);
        }
        let input = &*self.tokens;
        match input[at].sym {
            sym::END if input[at].is_sealed() => Some(input[at].origin),
            sym::END if at + 1 == input.len() => Some(at as Position + 1),
            sym::END => Some(self.outside(context, at + 1) as Position),
            sym::FRAGMENT_END => Some(at as Position + 1),
            _ => None,
        }
    }

    pub fn longest_fit(
        &mut self,
        context: &mut Context<'_>,
        takes: &VariableClass,
        at: Position,
        budget: &mut Budget,
    ) -> Option<Fit> {
        // A run of terms that began inside a fragment must not go on outside it.
        let at = if matches!(takes.class, Class::Terms) {
            at as usize
        } else {
            self.outside(context, at as usize)
        };
        if self.is_torn(at) {
            return None;
        }
        let input = &*self.tokens;
        let token = &input[at];
        let may_descend = token.is(sym::FRAGMENT) && !context.compiled.is_macro_rules();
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
            let may_split = token.is(sym::SHR) && !context.compiled.is_macro_rules();
            return Some(Fit { extent: extent(at, end), may_shorten: may_descend || may_split });
        }
        if let Some(end) = self.scan(context, takes, at, budget) {
            let may_shorten = may_descend
                || (!is_settled
                    && end > at + matches!(takes.class, Class::Expr | Class::Ty) as usize);
            return Some(Fit { extent: extent(at, end), may_shorten });
        }
        let mut inside = at;
        while may_descend && self.tokens[inside].is(sym::FRAGMENT) && inside < at + MOST_DESCENT {
            inside += 1;
            if let Some(end) = self.scan(context, takes, inside, budget) {
                let fit = Fit { extent: extent(inside, end), may_shorten: true };
                return self.may_open(context, at, inside).then_some(fit);
            }
        }
        None
    }

    pub fn shorter_fits(
        &mut self,
        context: &mut Context<'_>,
        takes: &VariableClass,
        at: Position,
        budget: &mut Budget,
    ) -> Vec<Shorter> {
        let at = self.outside(context, at as usize);
        let mut found = Vec::new();
        for start in at..=at + MOST_DESCENT {
            if start > at {
                if !self.may_open(context, start - 1, start) {
                    break;
                }
                let last = after(&self.tokens, start - 1) - 1;
                if let Some(end) =
                    self.scan(context, takes, start, budget).filter(|&end| end < last)
                {
                    found.push(Shorter { extent: extent(start, end), anywhere: self.is_lenient });
                }
            }
            if takes.class.is_term() && self.tokens[start].is(sym::SHR) {
                found.push(Shorter { extent: extent(start, start + 1), anywhere: false });
            }
            if takes.custom.is_none() && !takes.class.is_term() {
                let mut scanner = self.scanner(context, start);
                let ends = scanner.shorter(takes.class);
                budget.charge(8 + 2 * scanner.work);
                for &end in &ends {
                    found.push(Shorter { extent: extent(start, end), anywhere: false });
                }
            }
            if context.compiled.is_macro_rules() || !self.tokens[start].is(sym::FRAGMENT) {
                break;
            }
        }
        found
    }

    /// A class's rounds would put the parts of a fragment together again without its grouping. So
    /// a match that opens one must take all of it, unless no rule matches otherwise.
    pub fn is_whole(&self, context: &Context<'_>, matched: Extent, budget: &mut Budget) -> bool {
        if !self.has_descended || self.is_lenient {
            return true;
        }
        let (input, mut at, mut terms) = (&*self.tokens, matched.start as usize, 0);
        let end = self.outside(context, matched.end as usize);
        while at < matched.end as usize {
            let token = &input[at];
            at += if matches!(token.kind, Kind::Open) { token.width as usize } else { 1 };
            terms += 1;
        }
        budget.charge(terms / 8);
        at <= end
    }

    pub fn begins_block(
        &mut self,
        context: &Context<'_>,
        takes: &VariableClass,
        at: Position,
    ) -> bool {
        let at = self.outside(context, at as usize);
        takes.class == Class::Block && self.scanner(context, at).longest(Class::Block).is_some()
    }

    pub fn rest_of_list(&mut self, at: Position, budget: &mut Budget) -> Extent {
        if self.is_torn(at as usize) {
            return Extent { start: at, end: at };
        }
        let (input, mut end, mut count) = (&*self.tokens, at as usize, 0);
        while !matches!(input[end].kind, Kind::Close) {
            end += input[end].width as usize;
            count += 1;
        }
        budget.charge(count / 16);
        extent(at as usize, end)
    }
}
