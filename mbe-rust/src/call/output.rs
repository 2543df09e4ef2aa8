//! Writes tokens to the output, for the transcriber.

use super::state::Call;
use crate::language::{Delimiter, Leaf, VariableClass};
use crate::tokens::{
    Class, ITEM_COMMA, Token, after, close_group, push_all, push_fragment, push_operator,
    push_range, sym,
};
use mbe_core::{Extent, Position};

impl Call<'_> {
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

    pub fn write_leaf(&mut self, leaf: &Leaf) {
        let token = self.instance(leaf);
        if token.width == 1 {
            self.output.push(token)
        } else {
            push_operator(&mut self.output, token, 1)
        }
    }

    pub fn write_input(&mut self, extent: Extent, takes: Option<&VariableClass>) {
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
                && matches!(
                    input[start].sym,
                    sym::RETURN | sym::BREAK | sym::CONTINUE | sym::UNDERSCORE
                ))
            && !(matches!(class, Class::Ty | Class::Path) && self.may_end_cast())
            && (matches!(class, Class::Rest)
                || !(self.compiled.is_macro_rules() || matches!(class, Class::Stmt)));
        if !is_plain && class.is_unit() {
            push_fragment(&mut self.output, class.content(), &input[start..end]);
        } else if end - start == 1 && input[start].width == 1 {
            self.output.push(input[start]);
        } else {
            push_range(&mut self.output, &input[start..end]);
        }
    }

    pub fn close_list(&mut self, delimiter: &Delimiter, mark: usize) {
        if delimiter.is_tuple {
            let (mut at, mut last) = (mark + 1, mark);
            while at < self.output.len() && self.output[at].flags & ITEM_COMMA == 0 {
                (last, at) = (at, after(&self.output, at));
            }
            if at == self.output.len() && last > mark && !self.output[last].is(sym::COMMA) {
                let open = self.output[mark];
                self.output.push(Token {
                    author: open.author,
                    ..Token::operator(sym::COMMA, open.origin)
                });
            }
        }
        close_group(&mut self.output, mark);
    }

    pub fn move_to_input(&mut self, mark: usize, set: Option<usize>) -> Extent {
        let (start, value) = (self.input.len(), &self.output[mark..]);
        match set.and_then(|set| self.compiled.sets.get(set)?.1) {
            Some(kind) if kind.is_unit() && value.len() > 1 => {
                push_fragment(&mut self.input, kind.content(), value)
            }
            _ => push_all(&mut self.input, value),
        }
        self.output.truncate(mark);
        self.input.push(Token::END);
        Extent { start: start as Position, end: self.input.len() as Position - 1 }
    }
}
