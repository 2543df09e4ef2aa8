//! Parses the tokens of a macro and its classes into trees.
//!
//! Names are resolved on the way, since the grammar depends on them: where a statement of a
//! template starts, and whether a fallback is Rust, turn on which names are variables.

mod any_order;
mod arguments;
mod by_example;
mod calls;
mod context;
mod control;
mod declarations;
mod expressions;
mod fallback;
mod folding;
mod macro_rules;
mod parser;
mod roles;
mod rules;
mod scope;
mod statements;
mod verbatim;

use super::source::{Read, Source};
use super::split::heads;
use super::tree::Definition;
use super::wording::syntax;
use crate::language::{Customs, Edition, Sort};
use crate::tokens::{Class, Cursor, Symbol, sym};
use context::Context;

/// The definitions in `source`, of which all but the first are classes. `class_names` are those of
/// the whole block, to suggest for a name that is misspelt.
pub fn parse(
    source: Source,
    edition: Edition,
    customs: &Customs,
    class_names: &[Symbol],
) -> Read<Vec<Definition>> {
    let heads = heads(source.tokens)?;
    let (mut definitions, mut sets) = (Vec::new(), Vec::new());
    for head in &heads {
        let (name, mut mistakes) = (source.cursor(head.name), Vec::new());
        let kind = kind_of(source, head.sort, name).unwrap_or_else(|mistake| {
            mistakes.push(mistake);
            None
        });
        sets.push((name.sym(), kind));
        definitions.push(Definition {
            sort: head.sort,
            name: name.sym(),
            kind,
            attributes: head.own_attributes(source.tokens),
            body: source.site(head.body),
            declarations: Vec::new(),
            inline_classes: Vec::new(),
            rules: Vec::new(),
            mistakes,
        });
    }
    let (sort, own_attributes) = (heads[0].sort, heads[0].attribute_list(source.tokens));
    let context = Context { source, sort, own_attributes, sets, edition, customs, class_names };
    for place in 0..heads.len() {
        rules::definition(&context, &heads[place], &mut definitions[place]);
    }
    Ok(definitions)
}

/// The `: KIND` after the name of a class.
fn kind_of(source: Source, sort: Sort, name: Cursor) -> Read<Option<Class>> {
    if sort == Sort::Class
        && (Class::named(&name.sym().text()).is_some() || name.is_word("keyword"))
    {
        return Err(syntax::built_in_class_name(source, name.at()));
    }
    let colon = name.next();
    if !colon.is(sym::COLON) {
        return Ok(None);
    }
    if sort != Sort::Class {
        return Err(syntax::kind_of_a_macro(source, colon.at()));
    }
    match Class::named(&colon.next().sym().text()) {
        Some(class) => Ok(Some(class)),
        None => Err(syntax::unknown_kind(source, colon.next().at())),
    }
}
