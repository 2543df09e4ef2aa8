//! Completes an `impl` that names the item, and restores the `impl` or trait that replaces it.

use super::completer::{Completer, Context, Stretch};
use crate::item::entry::past_attributes;
use crate::item::generics::{Generics, read_parameters};
use crate::item::outline::Outline;
use crate::item::write::reopen;
use crate::tokens::{
    Cursor, INTACT, Kind, Symbol, Token, after, close_group, contents, macro_name, sym, unwrapped,
};
use crate::util::loops::{RangeLoops, SliceLoops, chained, sorted_set};

impl Completer<'_> {
    /// Finds the item as written. Else the first item with its head, where one that has the
    /// user's functions is preferred.
    pub fn find_successor(&self) -> Option<usize> {
        let (tokens, mut at, mut best) = (&self.tokens, 0, None);
        let mut best_rank = 0;
        while at + 1 < tokens.len() {
            let outline = match Outline::read(tokens, at) {
                Ok(outline) => outline,
                Err(reached) => {
                    let next = past_attributes(tokens, at).max(reached);
                    at = match tokens[at].kind {
                        _ if next > at => next,
                        Kind::Open if !may_hold_items(self.cursor(at)) => after(tokens, at),
                        _ => at + 1,
                    };
                    continue;
                }
            };
            let is_function = |at: usize| {
                tokens[at - 1].is(sym::FN) && self.item.members().owner(&tokens[at]).is_some()
            };
            let rank = match self.has_own_head(&outline) {
                _ if tokens[outline.keyword].origin == self.item.keyword().origin => 3,
                true => 1 + (outline.body + 1..outline.end).has(is_function) as u8,
                false => 0,
            };
            if rank > best_rank {
                (best, best_rank) = (Some(outline.keyword), rank);
            }
            at = outline.end;
        }
        best
    }

    /// Whether the output has the item as written.
    pub fn keeps_original(&self) -> bool {
        self.successor
            .is_some_and(|keyword| self.tokens[keyword].origin == self.item.keyword().origin)
    }

    /// Whether a template's item is spelt like the user's function, `impl` or trait.
    pub fn has_own_head(&self, outline: &Outline) -> bool {
        let (tokens, root) = (&self.tokens, self.item.root());
        if self.item.is_type() || !tokens[outline.keyword].is(self.item.keyword().sym) {
            return false;
        }
        if !self.item.keyword().is(sym::IMPL) {
            return outline.name(tokens).is(root.name.sym);
        }
        // A literal's symbol does not tell it from another, but its origin does.
        let spelling = |tokens: &[Token]| {
            let mut spelling = Vec::new();
            for token in tokens {
                if token.is_invisible() {
                    continue;
                }
                spelling.push(match token.sym {
                    sym::LITERAL => !token.origin,
                    _ if token.ch != 0 => u32::MAX / 2 + token.ch as u32,
                    other => other.0,
                });
            }
            spelling
        };
        spelling(&tokens[outline.head..outline.where_clause]) == spelling(&root.ty)
    }

    /// Whether the head of an `impl` has the bare name of the type or trait, or for the user's
    /// `impl`, some of its head.
    pub fn names_item(&self, outline: &Outline) -> bool {
        let (root, is_impl) = (self.item.root(), self.item.keyword().is(sym::IMPL));
        // A trait is often named only in a bound, as by `impl<T: Name> Other for T`.
        let (start, end) = match self.item.keyword().sym {
            sym::TRAIT => (outline.generics, outline.body),
            _ => (outline.head, outline.where_clause),
        };
        (start..end).has(|at| match is_impl {
            true => root.ty.any(|own| own.origin == self.tokens[at].origin),
            false => self.is_bare_name(at),
        })
    }

    /// Whether an `impl` or a trait with the item's head stands in place of its successor under
    /// another `cfg`. Only the functions of an inherent `impl` can be shared out between two.
    pub fn is_alternative(&self, outline: &Outline) -> bool {
        let tokens = &self.tokens;
        if self.item.keyword().is(sym::TRAIT) {
            return tokens[outline.attributes..outline.visibility].any(|token| token.is(sym::CFG));
        }
        let repeats_a_function = |successor: Outline| {
            let known = self.declared_members(&successor, &[sym::FN]);
            self.declared_members(outline, &[sym::FN]).any(|name| known.binary_search(name).is_ok())
        };
        outline.separator(tokens).is_some()
            || self
                .successor
                .is_some_and(|keyword| Outline::read(tokens, keyword).is_ok_and(repeats_a_function))
    }

    /// The sorted names of the members of a block that have one of these keywords.
    fn declared_members(&self, outline: &Outline, keywords: &[Symbol]) -> Vec<Symbol> {
        let (mut cursor, mut names) =
            (self.cursor(outline.braces(&self.tokens)).inside(), Vec::new());
        while cursor.at() < outline.end {
            let is_declaration = keywords.contains(&cursor.sym())
                && cursor.next().is_name()
                && !matches!(cursor.previous_token().token().ch, b'<' | b',' | b'*');
            if is_declaration {
                names.push(cursor.next().sym());
            }
            // A member may lie in a fragment.
            cursor =
                if cursor.token().is_delimiter() { cursor.next() } else { cursor.next_token() };
        }
        sorted_set(&names)
    }

    /// Part of a head, in which each bare name has its arguments.
    fn head(&mut self, start: usize, end: usize, context: Context) -> Vec<Token> {
        let mark = self.output.len();
        let context = Context { stretch: Stretch::Head, has_parameters: true, ..context };
        self.list(start, end, false, context);
        self.output.split_off(mark)
    }

    /// The user's generics with those of a template's item.
    pub fn merged(&mut self, mut own: Generics, outline: &Outline, context: Context) -> Generics {
        let (keyword, mut list) =
            (self.tokens[outline.keyword], self.head(outline.generics, outline.head, context));
        list.push(Token::END);
        let written = Generics {
            parameters: read_parameters(&list, 0),
            where_clause: self.head(outline.where_clause, outline.body, context),
        };
        if !written.is_empty() {
            let word = self.arena.ident("where", self.arena.span(&keyword));
            own.merge(written, Token { author: keyword.author, ..word });
        }
        own
    }

    /// Writes an `impl` that names the item, up to its body.
    pub fn complete_impl(&mut self, outline: &Outline, context: Context) {
        let (own, head) = (&self.item.root().generics, outline.head..outline.where_clause);
        let is_impl = self.item.keyword().is(sym::IMPL);
        let own = if is_impl { own.needed_by(&self.tokens[head.clone()]) } else { own.clone() };
        let (generics, head) =
            (self.merged(own, outline, context), self.head(head.start, head.end, context));
        self.copy(outline.attributes, outline.generics);
        self.output.append(&mut chained(&[&generics.for_impl(), &head, &generics.where_clause]));
    }

    /// Writes an `impl` or a trait that has the item's own head.
    pub fn restore_block(&mut self, outline: &Outline, mut context: Context) {
        let root = self.item.root();
        let is_successor = *self.successor.get_or_insert(outline.keyword) == outline.keyword
            || self.is_alternative(outline);
        let generics = self.merged(root.generics.clone(), outline, context);
        (context.container, context.has_parameters) = (self.container_of(outline), true);
        context.is_home = true;
        self.restore_front(0, outline, !is_successor, context);
        self.output.push(*self.item.keyword());
        self.copy(outline.keyword + 1, outline.generics);
        self.output.append(&mut generics.as_declared());
        let mut at = 0;
        while at < root.ty.len() {
            self.output.extend_from_slice(unwrapped(&root.ty[at..after(&root.ty, at)]));
            at = after(&root.ty, at);
        }
        if self.item.keyword().is(sym::TRAIT) {
            self.supertraits(outline);
        }
        self.output.extend_from_slice(&generics.where_clause);
        let braces = outline.braces(&self.tokens);
        let (Some(open), true) = (root.open, self.tokens[braces].is(sym::BRACE)) else {
            return self.copy(outline.body, outline.end);
        };
        let (start, inside) = (reopen(&mut self.output, open), contents(&self.tokens, braces));
        let done =
            std::mem::replace(&mut self.members_done, if is_successor { 0 } else { usize::MAX });
        let written = self.declared_members(outline, &[sym::TYPE, sym::CONST]);
        let written = std::mem::replace(&mut self.members_written, written);
        self.list(inside.start, inside.end, true, Context { depth: context.depth + 1, ..context });
        self.restore_members_before(usize::MAX);
        (self.members_done, self.members_written) = (done, written);
        close_group(&mut self.output, start);
    }

    /// Writes the user's supertraits, and then the template's.
    fn supertraits(&mut self, outline: &Outline) {
        let own = &self.item.root().hidden;
        let written = unwrapped(&self.tokens[outline.head..outline.where_clause]);
        self.output.extend_from_slice(own);
        match (own.last(), written) {
            (Some(last), [colon, bounds @ ..]) if colon.is(sym::COLON) => {
                if !matches!(last.sym, sym::PLUS | sym::COLON) {
                    self.output.push(Token::operator(sym::PLUS, colon.origin));
                }
                self.output.extend_from_slice(bounds);
            }
            _ => self.output.extend_from_slice(written),
        }
    }

    /// Writes the members that no pattern sees, up to the one at `place`, so that all keep their order.
    pub fn restore_members_before(&mut self, place: usize) {
        let children = &self.item.root().children;
        while let Some(&child) = children.get(self.members_done).filter(|&&child| child < place) {
            let member = &self.item.members()[child];
            if member.keyword.is_none()
                || self.members_written.binary_search(&member.name.sym).is_err()
            {
                self.output.extend_from_slice(&member.hidden);
            }
            self.members_done += 1;
        }
    }
}

fn may_hold_items(group: Cursor<'_>) -> bool {
    (group.follows(sym::BANG) || matches!(group.sym(), sym::BRACE | sym::FRAGMENT))
        && group.token().flags & INTACT == 0
        && !macro_name(group).is(sym::STRINGIFY)
}
