//! Writes to the output, for the transcriber and the evaluator.

use super::report::fault_error;
use super::state::{Call, Computed, fail};
use super::value::{SourceToken, Value};
use crate::language::{Delimiter, Leaf, VariableClass};
use crate::tokens::{
    Class, Content, ITEM_COMMA, Kind, Token, after, close_group, push_all, push_fragment,
    push_operator, push_range, sym,
};
use mbe_core::Extent;
use proc_macro2::{Literal, Span};

impl Call<'_> {
    /// Whether a type that is written next could take a `<` after it for its own.
    fn may_end_cast(&self) -> bool {
        matches!(self.output.last(), Some(last) if matches!(last.sym, sym::AS | sym::AND | sym::MUT | sym::CONST))
    }

    /// Appends input that may begin or end inside a fragment.
    fn put_unbalanced(&mut self, start: usize, end: usize) {
        let (input, mut from) = (self.input.tokens(), start);
        for at in start..end {
            let token = &input[at];
            let is_half = match token.sym {
                sym::FRAGMENT => at + token.width as usize > end,
                sym::FRAGMENT_END => at + 1 < start + token.width as usize,
                _ => false,
            };
            if is_half {
                push_range(&mut self.output, &input[from..at]);
                from = at + 1;
            }
        }
        push_range(&mut self.output, &input[from..end]);
    }

    pub fn write_leaf(&mut self, leaf: &Leaf) {
        let token = self.pools.instance(leaf, &mut self.context);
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
            None if self.input.has_descended() => return self.put_unbalanced(start, end),
            None => Class::Terms,
        };
        let input = self.input.tokens();
        // One token needs no protection, but a `macro_rules!` may be asked what it was matched as.
        let is_plain = end - start <= 1
            && !(start < end
                && matches!(
                    input[start].sym,
                    sym::RETURN | sym::BREAK | sym::CONTINUE | sym::UNDERSCORE
                ))
            && !(matches!(class, Class::Ty | Class::Path) && self.may_end_cast())
            && (matches!(class, Class::Rest)
                || !(self.context.compiled.is_macro_rules() || matches!(class, Class::Stmt)));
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
        let value = &self.output[mark..];
        let content = match set.and_then(|set| self.context.compiled.sets.get(set)?.1) {
            Some(kind) if kind.is_unit() && value.len() > 1 => Some(kind.content()),
            _ => None,
        };
        let kept = self.input.append(value, content);
        self.output.truncate(mark);
        kept
    }

    pub fn write_integer(&mut self, integer: i128, source: &SourceToken) {
        // Clippy reads a literal's source, and takes another number at a `0` for a bad octal one.
        let is_zero = |token: &Token| {
            token.kind == Kind::Literal
                && matches!(
                    self.context.arena.text(token).unwrap_or_default().as_bytes(),
                    [b'0'] | [b'0', b'_' | b'i' | b'u', ..]
                )
        };
        let span = self.context.span_of(&source.filter(|token| integer == 0 || !is_zero(token)));
        let digits = Token {
            author: self.context.author(),
            ..self.context.arena.literal(Literal::u128_unsuffixed(integer.unsigned_abs()), span)
        };
        if integer >= 0 {
            return self.output.push(digits);
        }
        let minus =
            Token { author: self.context.author(), ..Token::operator(sym::MINUS, digits.origin) };
        push_fragment(&mut self.output, Content::Known(Class::Literal), &[minus, digits]);
    }

    /// Writes any value but a range, whose length must be charged for.
    pub fn write_value(&mut self, value: &Value) -> Computed<()> {
        let author = value.source().map_or(self.context.author(), |source| source.author);
        let token = match value {
            Value::Tokens(tokens) => {
                push_all(&mut self.output, tokens);
                return Ok(());
            }
            Value::Integer(integer, source) => {
                self.write_integer(*integer, source);
                return Ok(());
            }
            Value::Bool(truth) => self.context.arena.ident(&truth.to_string(), Span::call_site()),
            Value::Text(text, source) => {
                self.context.arena.literal(Literal::string(text), self.context.span_of(source))
            }
            Value::Name(name, source) => {
                let Some(token) = self.context.arena.name(name, self.context.span_of(source))
                else {
                    let title = self.context.compiled.title();
                    return fail(
                        value.blame(),
                        format!(
                            "{title} makes the name `{name}` from this, which cannot be an identifier"
                        ),
                    );
                };
                token
            }
            Value::Range(..) | Value::List(_) | Value::Absent(..) => {
                let fault = value.mismatch_fault(&self.context, "something to write");
                let (Some(editor), Value::Absent(_, Some(_))) = (self.context.editor, value) else {
                    return Err(fault);
                };
                editor.tolerate(fault_error(self, *fault));
                editor.hole(&mut self.context.arena)
            }
        };
        self.output.push(Token { author, ..token });
        Ok(())
    }
}
