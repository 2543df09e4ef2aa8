//! The functions that read what a derive's pattern does not see.

use super::state::{Call, Done};
use super::value::{Value, fail, unit};
use crate::language::{Form, MemberKind, Part};
use crate::tokens::{Content, RELOCATED, Token, opener, push_group, sym};

impl<'m> Call<'m> {
    /// Moves what a derive wrote for a field to that field, so that rustc's errors point there.
    pub fn relocate(&mut self, mark: usize, field: &Token) {
        let place = self.arena.span(field);
        for token in &mut self.output[mark..] {
            if !token.is_callers() && token.flags & RELOCATED == 0 && !token.is_close() {
                let span = self.arena.tree(token).span();
                // Outside the compiler, a span cannot move and keep its hygiene.
                let span = if proc_macro::is_available() { span.located_at(place) } else { span };
                (token.origin, token.flags) =
                    (self.arena.respanned(token, span), token.flags | RELOCATED);
            }
        }
    }

    /// The field or variant that a value comes from, in a derive.
    pub fn member_behind(&self, value: &Value) -> Option<Token> {
        let member = self.item.as_ref()?.member_of(value.blame())?;
        (member.level != MemberKind::Type).then_some(member.name)
    }

    /// Applies `Form::Part`, `Form::Has` or `Form::Option`.
    pub fn read_item(&mut self, form: Form, subject: &Value) -> Done<'m, Value> {
        let Some(item) = &self.item else {
            let message = format!(
                "{} uses a class that reads the type which a derive is on, but it is no derive",
                self.compiled.title()
            );
            return fail(&[], message);
        };
        let Some(member) = item.member_of(subject.blame()) else {
            return self.mismatch(subject, "the name of the type, a variant or a field");
        };
        let tokens = |tokens: &[Token]| Value::Tokens(tokens.to_vec());
        let part = match form {
            Form::Has(key) => return Ok(Value::Bool(member.option(key).is_some())),
            Form::Option(key) => {
                return Ok(member
                    .option(key)
                    .and_then(|option| option.value.as_deref())
                    .map_or(Value::Absent(Some(member.name), Some(key)), unit));
            }
            Form::Part(part) => part,
            _ => return Ok(Value::Absent(None, None)),
        };
        let generics = &item.generics;
        Ok(match part {
            Part::Vis => tokens(&member.visibility),
            Part::Attrs => tokens(&member.attributes),
            Part::Docs => {
                let mut docs = Vec::new();
                push_group(
                    &mut docs,
                    Token { content: Content::Docs, ..opener(sym::FRAGMENT, member.name.origin) },
                    &member.docs,
                );
                Value::Tokens(docs)
            }
            Part::Shape => match member.shape {
                Some(shape) => Value::Name(shape.to_owned(), Some(member.name)),
                None => return self.mismatch(subject, "a struct or a variant"),
            },
            Part::Discriminant => {
                member.discriminant.as_deref().map_or(Value::Absent(Some(member.name), None), unit)
            }
            Part::Generics => Value::Tokens(generics.as_declared()),
            Part::ImplGenerics => Value::Tokens(generics.for_impl()),
            Part::TypeGenerics => Value::Tokens(generics.as_arguments()),
            Part::WhereClause => tokens(&generics.where_clause),
            Part::TypeParams => {
                Value::List(generics.type_names().into_iter().map(|name| tokens(&[name])).collect())
            }
            Part::GenericTypes => {
                Value::List(item.generic_types().iter().map(|ty| unit(ty)).collect())
            }
        })
    }
}
