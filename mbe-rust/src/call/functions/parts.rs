//! The functions that read what the pattern of a derive or an attribute does not see.

use super::arguments::Arguments;
use crate::call::state::{Computed, fail};
use crate::call::value::{Value, unit};
use crate::item::{Entry, Generics, Given, Item, Member, given_on, past_attributes, qualifier};
use crate::scan::element_end;
use crate::tokens::{Class, Content, Token, opener, push_fragment, push_group, sym};
use crate::util::loops::SliceLoops;

pub fn has(a: &mut Arguments) -> Computed {
    Ok(Value::Bool(!given(a)?.is_empty()))
}

pub fn vis(a: &mut Arguments) -> Computed {
    tokens(&member(a)?.visibility)
}

pub fn attrs(a: &mut Arguments) -> Computed {
    let (item, member) = subject(a)?;
    Ok(Value::Tokens(item.own_attributes().others(member, a.context().compiled)))
}

pub fn where_clause(a: &mut Arguments) -> Computed {
    tokens(&generics_of(a)?.where_clause)
}

pub fn receiver(a: &mut Arguments) -> Computed {
    match &member(a)?.function {
        Some(function) => tokens(&function.receiver[past_attributes(&function.receiver, 0)..]),
        None => a.values[0].mismatch(a.context(), "the name of a function"),
    }
}

pub fn qualifiers(a: &mut Arguments) -> Computed {
    tokens(&member(a)?.qualifiers)
}

pub fn is_async(a: &mut Arguments) -> Computed {
    Ok(Value::Bool(!qualifier(&member(a)?.qualifiers, sym::ASYNC).is_empty()))
}

pub fn item(a: &mut Arguments) -> Computed {
    let mut tokens = Vec::new();
    push_fragment(&mut tokens, Class::Item.content(), &whole(a)?.kept(a.context().compiled));
    Ok(Value::Tokens(tokens))
}

fn whole<'a>(a: &'a Arguments) -> Computed<&'a Item> {
    let context = a.context();
    let Some(item) = &context.item else {
        let message = format!(
            "{} uses a class that reads the item of a derive or an attribute, but it is neither",
            context.compiled.title()
        );
        return fail(&[], message);
    };
    Ok(item)
}

/// The item, and the member of it that the first argument names.
fn subject<'a>(a: &'a Arguments) -> Computed<(&'a Item, &'a Member)> {
    let (context, item, named) = (a.context(), whole(a)?, &a.values[0]);
    let Some(member) = item.members().member_of(named.blame()) else {
        let wanted = match item.is_type() {
            true => "the name of the type, a variant or a field",
            false => "the name of the item, a function or a parameter",
        };
        return named.mismatch(context, wanted);
    };
    context.add_reading(member.cost());
    Ok((item, member))
}

fn member<'a>(a: &'a Arguments) -> Computed<&'a Member> {
    Ok(subject(a)?.1)
}

pub fn generics_of<'a>(a: &'a Arguments) -> Computed<&'a Generics> {
    let (item, member) = subject(a)?;
    Ok(&item.members().generic_member(member).generics)
}

fn tokens(tokens: &[Token]) -> Computed {
    Ok(Value::Tokens(tokens.to_vec()))
}

fn given<'a>(a: &'a Arguments) -> Computed<Vec<Entry<'a>>> {
    let (item, member) = subject(a)?;
    Ok(given_on(item, member, &a.context().compiled.keys[a.key()]))
}

pub fn option(a: &mut Arguments) -> Computed {
    let (entries, key) = (given(a)?, &a.context().compiled.keys[a.key()]);
    let Some(place) = entries.position(|entry| entry.value().is_some()) else {
        return Ok(Value::Absent(Some(member(a)?.name), Some(a.key())));
    };
    let first = &entries[place];
    // `#[repr(C)] #[repr(u8)]` is `#[repr(C, u8)]`.
    let is_list = |entry: &Entry<'_>| key.path.len() == 1 && matches!(entry.given, Given::List(_));
    let mut all = first.value().unwrap_or_default().to_vec();
    for entry in &entries[place + 1..] {
        let Some(more) = entry.value() else { continue };
        if !is_list(first) || !is_list(entry) {
            let title = a.context().compiled.title();
            let message = format!("`{}` is given twice, and {title} reads only one", entry.key);
            return fail(&[*entry.word], message);
        }
        if matches!(all.last(), Some(last) if !last.is(sym::COMMA)) {
            all.push(Token::operator(sym::COMMA, entry.word.origin));
        }
        all.extend_from_slice(more);
    }
    Ok(value(all, key.is_option))
}

pub fn options(a: &mut Arguments) -> Computed {
    let (mut values, key) = (Vec::new(), &a.context().compiled.keys[a.key()]);
    for entry in given(a)? {
        if let Some(tokens) = entry.value() {
            values.push(value(tokens.to_vec(), key.is_option));
        }
    }
    Ok(Value::list(values))
}

/// A value stays one unit, but a list in an attribute can be written out as arguments.
fn value(mut tokens: Vec<Token>, is_option: bool) -> Value {
    tokens.push(Token::END);
    let is_list = !is_option && element_end(&tokens, 0, &mut 0) + 1 < tokens.len();
    tokens.pop();
    if is_list { Value::Tokens(tokens) } else { unit(&tokens) }
}

pub fn docs(a: &mut Arguments) -> Computed {
    let (member, mut docs) = (member(a)?, Vec::new());
    let open = Token { content: Content::Docs, ..opener(sym::FRAGMENT, member.name.origin) };
    push_group(&mut docs, open, &member.picked(&|attribute| attribute.is_doc_text()));
    Ok(Value::Tokens(docs))
}

pub fn shape(a: &mut Arguments) -> Computed {
    let member = member(a)?;
    match member.shape {
        Some(shape) => Ok(Value::Name(shape.to_owned(), Some(member.name))),
        None => a.values[0].mismatch(a.context(), "a struct or a variant"),
    }
}

pub fn discriminant(a: &mut Arguments) -> Computed {
    let member = member(a)?;
    Ok(member.discriminant.as_deref().map_or(Value::Absent(Some(member.name), None), unit))
}

pub fn generic_types(a: &mut Arguments) -> Computed {
    let ((item, member), mut types) = (subject(a)?, Vec::new());
    for ty in &item.members().generic_types(member) {
        types.push(unit(ty));
    }
    Ok(Value::list(types))
}
