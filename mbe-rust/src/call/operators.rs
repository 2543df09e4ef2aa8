//! What the binary operators do to two values.

use super::state::{Call, Done, fail};
use super::value::{Source, Value, callers};
use crate::tokens::{Symbol, sym};

impl<'m> Call<'m> {
    pub fn are_equal(&self, left: &Value, right: &Value) -> Done<'m, bool> {
        // `chars` gives strings, which are naturally compared with characters.
        if let (Value::Text(text, _), other) | (other, Value::Text(text, _)) = (left, right) {
            if let Some(character) = self.character_of(other) {
                return Ok(*text == character);
            }
        }
        Ok(self.key_of(left)? == self.key_of(right)?)
    }

    /// Applies an operator on integers.
    pub fn arithmetic(&self, operator: Symbol, left: &Value, right: &Value) -> Done<'m, Value> {
        let (a, b) = (self.integer(left)?, self.integer(right)?);
        let source = callers(left.source(), right.source());
        let result = match operator {
            sym::LT => return Ok(Value::Bool(a < b)),
            sym::GT => return Ok(Value::Bool(a > b)),
            sym::LE => return Ok(Value::Bool(a <= b)),
            sym::GE => return Ok(Value::Bool(a >= b)),
            sym::DOT_DOT | sym::DOT_DOT_EQ => {
                let count = if a > b {
                    0
                } else {
                    b.abs_diff(a).saturating_add((operator == sym::DOT_DOT_EQ) as u128)
                };
                return Ok(Value::Range(a, count, callers(right.source(), left.source())));
            }
            sym::SLASH | sym::PERCENT if b == 0 => {
                let message =
                    format!("{} divides by zero in `{a} {operator} {b}`", self.compiled.title());
                return fail(callers(right.source(), source).as_slice(), message);
            }
            sym::PLUS => a.checked_add(b),
            sym::MINUS => a.checked_sub(b),
            sym::STAR => a.checked_mul(b),
            sym::SLASH => a.checked_div(b),
            sym::AND => Some(a & b),
            sym::OR => Some(a | b),
            sym::CARET => Some(a ^ b),
            sym::SHL | sym::SHR if !(0..128).contains(&b) => {
                let title = self.compiled.title();
                let message = format!(
                    "{title} shifts by {b} in `{a} {operator} {b}`, which is not in `0..128`"
                );
                return fail(callers(right.source(), source).as_slice(), message);
            }
            sym::SHL if (a << b) >> b != a => None,
            sym::SHL => Some(a << b),
            sym::SHR => Some(a >> b),
            _ => a.checked_rem(b),
        };
        match result {
            Some(integer) => Ok(Value::Integer(integer, source)),
            None => self.overflow(a, &operator.text(), b, source),
        }
    }

    pub fn overflow(&self, a: i128, operator: &str, b: i128, source: Source) -> Done<'m, Value> {
        let title = self.compiled.title();
        fail(source.as_slice(), format!("{title} overflows `i128` in `{a} {operator} {b}`"))
    }
}
