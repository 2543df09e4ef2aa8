//! Reads which derives the `#[mbe(…)]` attributes of a type apply.

use super::Application;
use crate::tokens::{
    Arena, Cursor, Error, Kind, Symbol, Token, after, contents, sym, terms, unwrapped,
};
use crate::util::loops::SliceLoops;
use crate::util::suggest::{listed, nearest, quoted};
use std::ops::Range;

const USAGE: &str = "help: write `#[mbe(Derive, other::Derive(flag, key = value))]`";

fn error(arena: &Arena, at: &Token, message: String) -> Error {
    Error::at(arena, std::slice::from_ref(at), message)
}

/// The list in the tokens of `#[mbe(…)]`, with no invisible delimiters outside its groups.
fn list_in(attribute: &[Token], arena: &Arena) -> Result<Vec<Token>, Error> {
    let name = Cursor::new(attribute, attribute.position(|token| token.is(sym::MBE)).unwrap_or(0));
    if !name.next().is(sym::PAREN) {
        let message = format!("`mbe` needs the name of a derive in parentheses\n{USAGE}");
        return Err(error(arena, name.token(), message));
    }
    let (mut list, mut here) = (Vec::new(), name.next().inside());
    while !here.is(sym::END) {
        if here.token().is_invisible() {
            here = here.next_token();
        } else {
            list.extend_from_slice(here.bump().term());
        }
    }
    Ok(list)
}

/// The derives in such a list.
fn derives_in<'t>(mut list: &'t [Token], arena: &Arena) -> Result<Vec<Application<'t>>, Error> {
    let mut found = Vec::new();
    while let [first, ..] = list {
        let derive = Application::first_of(list);
        let path = derive.sound_path();
        let is_named = matches!(path, [.., last] if last.kind == Kind::Ident);
        let stray = match &derive.whole[path.len()..] {
            rest @ [open, ..] if is_named && open.is(sym::PAREN) => rest.get(after(rest, 0)),
            rest => rest.first(),
        };
        if let Some(stray) = stray {
            let message = format!(
                "expected `,` or options in parentheses after the name of a derive\n{USAGE}"
            );
            return Err(error(arena, stray, message));
        }
        if !is_named {
            let at =
                path.rposition(|token| token.kind == Kind::Ident).map_or(first, |at| &path[at]);
            return Err(error(arena, at, format!("expected the name of a derive\n{USAGE}")));
        }
        list = derive.rest;
        found.push(derive);
    }
    Ok(found)
}

/// The depth and start of each `#[mbe(…)]` among the terms of `range`, and in the groups of fields
/// and variants below it.
fn attributes_in(
    tokens: &[Token],
    range: Range<usize>,
    depth: usize,
    found: &mut Vec<(usize, usize)>,
) {
    for at in terms(tokens, range) {
        let is_attribute =
            tokens[at].is(sym::BRACKET) && Cursor::new(tokens, at).follows(sym::POUND);
        if is_attribute
            && unwrapped(&tokens[contents(tokens, at)])
                .first()
                .is_some_and(|name| name.is(sym::MBE))
        {
            found.push((depth, at - 1));
        } else if matches!(tokens[at].sym, sym::PAREN | sym::BRACE) && depth < 2 {
            attributes_in(tokens, contents(tokens, at), depth + 1, found);
        }
    }
}

/// Adds the path of each derive that the type's attributes name. Options for any other are refused.
pub fn applied_derives(
    item: &[Token],
    arena: &Arena,
    paths: &mut Vec<Vec<Token>>,
) -> Result<(), Error> {
    let mut attributes = Vec::new();
    attributes_in(item, 0..item.len() - 1, 0, &mut attributes);
    let spelling = |path: &[Token]| path.mapped(|token| token.sym);
    for &(depth, pound) in &attributes {
        let list = list_in(&item[pound..after(item, pound + 1)], arena)?;
        for entry in &derives_in(&list, arena)? {
            let address = &entry.path[entry.path.len() - 1];
            let known = paths.find(|path| path[path.len() - 1].is(address.sym));
            let (word, is_bare) = (address.sym, entry.path.len() == 1);
            let message = match known {
                None if depth == 0 => {
                    paths.push(entry.path.to_vec());
                    continue;
                }
                Some(_) if depth > 0 && entry.arguments.len() <= 2 => {
                    format!(
                        "`{word}` is given no options here\nhelp: write `#[mbe({word}(option))]`, or remove it"
                    )
                }
                Some(path) if is_bare || depth > 0 || spelling(path) == spelling(entry.path) => {
                    continue;
                }
                Some(_) => format!(
                    "two derives on this type are called `{word}`\nhelp: import one under another name, with `use … as …`"
                ),
                None => not_applied(word, paths),
            };
            return Err(error(arena, address, message));
        }
    }
    if paths.is_empty() {
        let name = item
            .position(|token| matches!(token.sym, sym::STRUCT | sym::ENUM | sym::UNION))
            .map_or(0, |at| at + 1);
        return Err(error(arena, &item[name], "`Mbe` is not told what to derive\nhelp: add `#[mbe(YourDerive)]` after the `#[derive(…)]`".to_owned()));
    }
    Ok(())
}

fn not_applied(word: Symbol, paths: &[Vec<Token>]) -> String {
    let names: Vec<String> = paths.mapped(|path| path[path.len() - 1].sym.to_string());
    let help = match (nearest(&word.text(), &names), names.first()) {
        (Some(near), _) => format!("did you mean `{near}`?"),
        (None, Some(first)) if word.text().starts_with(char::is_lowercase) => {
            format!("an option is addressed to a derive, as in `#[mbe({first}({word}))]`")
        }
        _ => format!("put `#[mbe({word})]` on the type"),
    };
    let has = if names.is_empty() {
        String::new()
    } else {
        format!(", which has {}", listed(&quoted(&names), "and"))
    };
    format!("`{word}` is not a derive on this type{has}\nhelp: {help}")
}
