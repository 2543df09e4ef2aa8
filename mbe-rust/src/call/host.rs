//! The input and output of one call, as the core sees them.

use super::value::Value;
use super::{eval, foreign_class};
use crate::derive::Item;
use crate::language::{Compiled, Delimiter, Edition, Form, Leaf, Node, Rust, Sort, VariableClass};
use crate::scan::{self, MOST_NESTING, Scanner, may_follow_visibility};
use crate::tokens::{
    Arena, Class, ITEM_COMMA, Kind, Token, after, close_group, first_visible, push_fragment,
    push_operator, push_range, string_value, sym,
};
use mbe_core::{Budget, Extent, Fit, Host, Limit, Limits, Outcome, Position, Scope, Shorter};
use proc_macro2::Group;

pub type Expander<'g, 'm> = mbe_core::Expander<'g, Call<'m>>;
pub type Done<'m, T> = Outcome<T, Call<'m>>;

/// How many fragments deep a variable may look.
const MOST_DESCENT: usize = 8;

pub struct Call<'m> {
    pub compiled: &'m Compiled,
    pub arena: Arena,
    /// Lists, each with its end. The first is the call's own.
    pub input: Vec<Token>,
    pub output: Vec<Token>,
    /// The spans of each rule, and the first origin of those that were needed.
    pools: &'m [Group],
    pool_origins: Vec<u32>,
    /// The number of the current step, from 1.
    pub step: u32,
    /// Whether fragments are opaque and operators whole, as in `macro_rules!`.
    is_classic: bool,
    /// Set for a second try, when no rule has matched: what is unusual is then allowed.
    pub is_lenient: bool,
    /// Whether a pattern has looked inside a fragment, so that positions may lie in one.
    has_descended: bool,
    /// Where the input nests too deep, which only matters to a class that takes it in.
    too_deep: Option<usize>,
    /// The caller's first token, and the token at which a limit was passed.
    pub first_token: Option<Token>,
    pub limit_token: Option<Token>,
    /// How much of the arena's reading has been charged to the budget.
    pub paid_reading: usize,
    /// The values of the names that `for` loops bind.
    pub locals: Vec<Value>,
    /// What tells this call from every other, once `fresh` has asked.
    pub identity: Option<u64>,
    /// The type that a derive is on.
    pub item: Option<Item>,
}

/// Why a form or a guard failed.
pub struct Failure {
    pub at: Vec<Token>,
    pub message: String,
    /// Whether a guard takes it as a mismatch.
    pub is_mismatch: bool,
}

impl<'m> Call<'m> {
    pub fn new(
        compiled: &'m Compiled,
        mut arena: Arena,
        input: Vec<Token>,
        pools: &'m [Group],
    ) -> Self {
        arena.most_reading = Limits::default().steps;
        Call {
            compiled,
            arena,
            first_token: first_visible(&input[..input.len() - 1]).copied(),
            too_deep: scan::too_deep(&input),
            output: Vec::with_capacity(64 + input.len()),
            input,
            pool_origins: vec![0; pools.len()],
            pools,
            step: 1,
            is_classic: matches!(compiled.sort, Sort::MacroRules),
            is_lenient: false,
            has_descended: false,
            limit_token: None,
            paid_reading: 0,
            locals: Vec::new(),
            identity: None,
            item: None,
        }
    }

    /// Makes `arguments` the input of the next step.
    pub fn replace_input(&mut self, arguments: &[Token]) {
        self.input.clear();
        self.input.extend_from_slice(arguments);
        self.input.push(Token::END);
        (self.too_deep, self.has_descended, self.is_lenient) = (None, false, false);
    }

    /// A template's token, with this call's span.
    #[inline(always)]
    pub fn instance(&mut self, leaf: &Leaf) -> Token {
        let mut first = (*self.pool_origins)[leaf.pool as usize];
        if first == 0 {
            first = self.open_pool(leaf.pool as usize);
        }
        Token { origin: first + leaf.token.origin, step: self.step, ..leaf.token }
    }

    fn open_pool(&mut self, pool: usize) -> u32 {
        self.pool_origins[pool] = self.arena.adopt(self.pools[pool].stream());
        self.pool_origins[pool]
    }

    pub fn tokens(&self, extent: Extent) -> &[Token] {
        &self.input[extent.start as usize..extent.end as usize]
    }

    /// The next position at which something can be seen, if a pattern may look that far.
    fn visible(&mut self, at: usize) -> usize {
        let next = self.past_invisible(at, true);
        self.has_descended |= next > at;
        next
    }

    /// The position after the ends of fragments at `at`, and with `openers`, their starts too. A
    /// run of them may be of any length, so it counts as reading.
    fn past_invisible(&self, at: usize, openers: bool) -> usize {
        if self.is_classic || self.arena.is_exhausted() {
            return at;
        }
        let (input, mut next) = (&*self.input, at);
        while input[next].is(sym::FRAGMENT_END) || (openers && input[next].is(sym::FRAGMENT)) {
            next += 1;
        }
        self.arena.reading.set(self.arena.reading.get() + (next - at) / 8);
        next
    }

    /// The position after any fragments that end at `at`.
    #[inline(always)]
    fn outside(&self, at: usize) -> usize {
        if self.has_descended { self.past_invisible(at, false) } else { at }
    }

    fn is_same_literal(&self, wanted: &Token, at: usize) -> bool {
        let (text, wanted) = (self.arena.text(&self.input[at]), wanted.sym.text());
        // rustc writes a doc comment as a raw string.
        let is_doc = !self.is_classic && at >= 2 && self.input[at - 2].is(sym::DOC);
        text == wanted
            || (is_doc
                && string_value(&text).is_some_and(|text| Some(text) == string_value(&wanted)))
    }

    /// Whether `wanted` is the first part of an operator that may be split.
    fn splits_off(&self, wanted: &Token, at: usize) -> bool {
        match (self.input[at].sym, wanted.sym) {
            _ if self.is_classic => false,
            (sym::SHL | sym::LEFT_ARROW, sym::LT) | (sym::SHR | sym::GE | sym::SHR_EQ, sym::GT) => {
                true
            }
            (sym::SHR_EQ, sym::SHR) | (sym::OR_OR, sym::OR) => true,
            // Between operands it is one operator, unless no rule takes it so.
            (sym::AND_AND, sym::AND) => {
                self.is_lenient || at == 0 || !self.input[at - 1].ends_operand()
            }
            _ => false,
        }
    }

    fn scanner(&self, at: usize) -> Scanner<'_> {
        let mut scanner = Scanner::new(&self.input, at);
        scanner.trusts_classes = self.is_classic;
        scanner.old_names = self.is_lenient
            || (self.is_classic && matches!(self.compiled.settings.edition, Edition::Of2015));
        scanner
    }

    fn scan(&mut self, takes: &VariableClass, at: usize, budget: &mut Budget) -> Option<usize> {
        let (end, mut too_deep) = match takes.custom {
            Some(_) if self.too_deep.is_some_and(|run| run >= at) => (None, self.too_deep),
            Some(custom) => (foreign_class::longest(self, custom, at, budget), None),
            None => {
                let mut scanner = self.scanner(at);
                let end = scanner.longest(takes.class);
                budget.charge(2 + scanner.work);
                (end, scanner.too_deep)
            }
        };
        if let (Some(run), Some(end)) = (self.too_deep, end)
            && (at..end).contains(&run)
            && takes.class != Class::Unknown
        {
            too_deep = Some(run);
        }
        if let Some(deep) = too_deep {
            self.limit_token = Some(self.input[deep]);
            budget.stop(Limit::Nesting(MOST_NESTING));
        }
        end
    }

    /// Whether a type that is written next could take a `<` after it for its own.
    fn may_end_cast(&self) -> bool {
        matches!(self.output.last(), Some(last) if matches!(last.sym, sym::AS | sym::AND | sym::MUT | sym::CONST))
    }

    /// Appends input that may begin or end inside a fragment.
    fn put_unbalanced(&mut self, start: usize, end: usize) {
        let mut from = start;
        for at in start..end {
            let token = &self.input[at];
            let is_half = match token.sym {
                sym::FRAGMENT => at + token.width as usize > end,
                sym::FRAGMENT_END => at + 1 < start + token.width as usize,
                _ => false,
            };
            if is_half {
                push_range(&mut self.output, &self.input[from..at]);
                from = at + 1;
            }
        }
        push_range(&mut self.output, &self.input[from..end]);
    }
}

fn extent(start: usize, end: usize) -> Extent {
    Extent { start: start as Position, end: end as Position }
}

impl<'m> Host for Call<'m> {
    type Language = Rust;
    type Error = Failure;

    fn leaf(&mut self, leaf: &Leaf, at: Position) -> Option<Position> {
        let (wanted, mut at) = (&leaf.token, at as usize);
        let mut token = (*self.input)[at];
        if token.is_invisible() {
            at = self.visible(at);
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
        if fits { Some(self.outside(at + wanted.width as usize) as Position) } else { None }
    }

    fn enter(&mut self, delimiter: &Delimiter, at: Position) -> Option<Position> {
        let at = if (*self.input)[at as usize].is_invisible() {
            self.visible(at as usize)
        } else {
            at as usize
        };
        if (*self.input)[at].is(delimiter.open.token.sym) { Some(at as Position + 1) } else { None }
    }

    fn leave(&mut self, at: Position) -> Option<Position> {
        let (input, mut at) = (&*self.input, at as usize);
        if input[at].is_invisible() {
            at = self.past_invisible(at, true);
        }
        match input[at].sym {
            sym::END if at + 1 == input.len() => Some(at as Position + 1),
            sym::END => Some(self.outside(at + 1) as Position),
            sym::FRAGMENT_END => Some(at as Position + 1),
            _ => None,
        }
    }

    fn longest(&mut self, takes: &VariableClass, at: Position, budget: &mut Budget) -> Option<Fit> {
        // A run of terms that began inside a fragment must not go on outside it.
        let at = if matches!(takes.class, Class::Terms) {
            at as usize
        } else {
            self.outside(at as usize)
        };
        let input = &*self.input;
        let token = &input[at];
        let may_descend = token.is(sym::FRAGMENT) && !self.is_classic;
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
            let may_split = token.is(sym::SHR) && !self.is_classic;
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
                self.has_descended = true;
                return Some(Fit { extent: extent(inside, end), may_shorten: true });
            }
        }
        None
    }

    fn shorter(
        &mut self,
        takes: &VariableClass,
        at: Position,
        budget: &mut Budget,
    ) -> Vec<Shorter> {
        let at = self.outside(at as usize);
        let mut found = Vec::new();
        for start in at..=at + MOST_DESCENT {
            if start > at {
                self.has_descended = true;
                if let Some(end) = self.scan(takes, start, budget)
                    && end + 1 < after(&self.input, start - 1)
                {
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
                found.extend(
                    ends.into_iter()
                        .map(|end| Shorter { extent: extent(start, end), anywhere: false }),
                );
            }
            if self.is_classic || !self.input[start].is(sym::FRAGMENT) {
                break;
            }
        }
        found
    }

    fn begins(&mut self, takes: &VariableClass, at: Position) -> bool {
        let at = self.outside(at as usize);
        takes.class == Class::Block && self.scanner(at).longest(Class::Block).is_some()
    }

    fn rest(&mut self, at: Position, budget: &mut Budget) -> Extent {
        let (input, mut end, mut count) = (&*self.input, at as usize, 0);
        while !matches!(input[end].kind, Kind::Close) {
            end += input[end].width as usize;
            count += 1;
        }
        budget.charge(count / 16);
        extent(at as usize, end)
    }

    #[inline(always)]
    fn mark(&self) -> usize {
        self.output.len()
    }

    fn truncate(&mut self, mark: usize) {
        self.output.truncate(mark);
    }

    fn put_leaf(&mut self, leaf: &Leaf) {
        let token = self.instance(leaf);
        if token.width == 1 {
            self.output.push(token)
        } else {
            push_operator(&mut self.output, token, 1)
        }
    }

    fn put_input(&mut self, extent: Extent, takes: Option<&VariableClass>) {
        let (start, end) = (extent.start as usize, extent.end as usize);
        let class = match takes {
            Some(takes) => takes.class,
            None if self.has_descended => return self.put_unbalanced(start, end),
            None => Class::Terms,
        };
        let input = &*self.input;
        // One token needs no protection, but a `macro_rules!` may be asked what it was matched as.
        let is_plain = end - start <= 1
            && !(start < end
                && matches!(input[start].sym, sym::RETURN | sym::BREAK | sym::UNDERSCORE))
            && !(matches!(class, Class::Ty | Class::Path) && self.may_end_cast())
            && (matches!(class, Class::Unknown)
                || !(self.is_classic || matches!(class, Class::Stmt)));
        if !is_plain && class.is_unit() {
            push_fragment(&mut self.output, class, &input[start..end]);
        } else if end - start == 1 && input[start].width == 1 {
            self.output.push(input[start]);
        } else {
            push_range(&mut self.output, &input[start..end]);
        }
    }

    fn open(&mut self, delimiter: &Delimiter) {
        let open = self.instance(&delimiter.open);
        self.output.push(open);
    }

    fn close(&mut self, delimiter: &Delimiter, mark: usize) {
        if delimiter.is_tuple {
            let (mut at, mut last) = (mark + 1, mark);
            while at < self.output.len() && self.output[at].flags & ITEM_COMMA == 0 {
                (last, at) = (at, after(&self.output, at));
            }
            if at == self.output.len() && last > mark && !self.output[last].is(sym::COMMA) {
                let open = self.output[mark];
                self.output
                    .push(Token { step: open.step, ..Token::operator(sym::COMMA, open.origin) });
            }
        }
        close_group(&mut self.output, mark);
    }

    fn keep(&mut self, mark: usize, set: Option<usize>) -> Extent {
        let (start, value) = (self.input.len(), &self.output[mark..]);
        match set.and_then(|set| self.compiled.sets.get(set)?.1) {
            Some(kind) if kind.is_unit() && value.len() > 1 => {
                push_fragment(&mut self.input, kind, value)
            }
            _ => self.input.extend_from_slice(value),
        }
        self.output.truncate(mark);
        self.input.push(Token::END);
        extent(start, self.input.len() - 1)
    }

    fn round_written(&mut self, mark: usize, source: Extent) {
        let is_callers = |token: &&Token| !token.is_invisible() && token.step == 0;
        if let Some(&field) = self.tokens(source).iter().find(is_callers) {
            self.relocate(mark, &field);
        }
    }

    fn form(
        expander: &mut Expander<'_, 'm>,
        scope: &mut Scope,
        form: &Form,
        arguments: &[Node],
    ) -> Outcome<(), Self> {
        eval::write_form(expander, scope, *form, arguments)
    }

    fn test(
        expander: &mut Expander<'_, 'm>,
        scope: &mut Scope,
        condition: &Node,
    ) -> Outcome<bool, Self> {
        eval::guard(expander, scope, condition)
    }
}
