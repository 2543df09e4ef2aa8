//! Reads which derives the `#[mbe(…)]` attributes of a type apply.

use crate::tokens::{Arena, Error, Kind, Symbol, Token, after, contents, sym, terms, unwrapped};
use crate::util::loops::SliceLoops;
use crate::util::suggest::{listed, nearest, quoted};
use std::ops::Range;

/// One derive in an attribute.
struct AppliedDerive {
    /// Without invisible delimiters.
    path: Vec<Token>,
    /// The last segment of the path.
    address: Token,
    options: Range<usize>,
}

fn error(arena: &Arena, at: &Token, message: String) -> Error {
    Error::at(arena, std::slice::from_ref(at), message)
}

/// The derives in the tokens of `#[mbe(…)]`.
fn applications(attribute: &[Token], arena: &Arena) -> Result<Vec<AppliedDerive>, Error> {
    let usage = "help: write `#[mbe(Derive, other::Derive(flag, key = value))]`";
    let name = attribute.position(|token| token.is(sym::MBE)).unwrap_or(0);
    if !attribute[name + 1].is(sym::PAREN) {
        return Err(error(
            arena,
            &attribute[name],
            format!("`mbe` needs the name of a derive in parentheses\n{usage}"),
        ));
    }
    let (mut found, mut at) = (Vec::new(), name + 2);
    let end = contents(attribute, name + 1).end;
    while at < end {
        let mut entry = AppliedDerive { path: Vec::new(), address: attribute[at], options: 0..0 };
        while at < end && !attribute[at].is(sym::COMMA) {
            let token = attribute[at];
            let follows_name = matches!(entry.path.last(), Some(last) if last.kind == Kind::Ident);
            match token.kind {
                _ if token.is_invisible() => {}
                Kind::Ident if !follows_name => {
                    entry.address = token;
                    entry.path.push(token);
                }
                Kind::Punct if token.ch == b':' && entry.options.end == 0 => entry.path.push(token),
                Kind::Open if token.is(sym::PAREN) && follows_name && entry.options.end == 0 => {
                    entry.options = contents(attribute, at);
                    at = entry.options.end;
                }
                _ => {
                    let message = format!(
                        "expected `,` or options in parentheses after the name of a derive\n{usage}"
                    );
                    return Err(error(arena, &token, message));
                }
            }
            at += 1;
        }
        if entry.path.last().is_none_or(|last| last.kind != Kind::Ident) {
            return Err(error(
                arena,
                &entry.address,
                format!("expected the name of a derive\n{usage}"),
            ));
        }
        found.push(entry);
        at += 1;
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
        let is_attribute = at > 0 && tokens[at - 1].is(sym::POUND) && tokens[at].is(sym::BRACKET);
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
        for entry in &applications(&item[pound..after(item, pound + 1)], arena)? {
            let known = paths.find(|path| path[path.len() - 1].is(entry.address.sym));
            let (word, is_bare) = (entry.address.sym, entry.path.len() == 1);
            let message = match known {
                None if depth == 0 => {
                    paths.push(entry.path.clone());
                    continue;
                }
                Some(_) if depth > 0 && entry.options.is_empty() => {
                    format!(
                        "`{word}` is given no options here\nhelp: write `#[mbe({word}(option))]`, or remove it"
                    )
                }
                Some(path) if is_bare || depth > 0 || spelling(path) == spelling(&entry.path) => {
                    continue;
                }
                Some(_) => format!(
                    "two derives on this type are called `{word}`\nhelp: import one under another name, with `use … as …`"
                ),
                None => not_applied(word, paths),
            };
            return Err(error(arena, &entry.address, message));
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
