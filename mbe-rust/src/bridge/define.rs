//! Expands an `extend_syntax!` block.

use super::build::misuse;
use super::defined::Defined;
use super::{broken, edition, editor, forwarder};
use crate::language::{Customs, Sort};
use crate::read::Block;
use crate::tokens::{Arena, Error, unique};
use proc_macro2::{TokenStream, TokenTree};

/// The macros of `core`'s prelude. rustc lets no generated macro shadow one.
const PRELUDE: [&str; 29] = [
    "assert",
    "assert_eq",
    "assert_ne",
    "cfg",
    "column",
    "compile_error",
    "concat",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "env",
    "file",
    "format_args",
    "include",
    "include_bytes",
    "include_str",
    "line",
    "matches",
    "module_path",
    "option_env",
    "panic",
    "stringify",
    "todo",
    "try",
    "unimplemented",
    "unreachable",
    "write",
    "writeln",
    "cfg_select",
];

/// Expands `$crate EDITION { DEFINITIONS }`, where the edition is `unknown` until it is probed.
pub fn define(input: TokenStream) -> TokenStream {
    let mut header = input.into_iter();
    let (Some(facade), Some(TokenTree::Ident(edition)), Some(TokenTree::Group(body))) =
        (header.next(), header.next(), header.next())
    else {
        return misuse();
    };
    let edition = edition.to_string();
    if let Some(span) = if edition == "unknown" { edition::witness(&body) } else { None } {
        // The editor lets one probe shadow another, and a name that changes makes it start afresh.
        let number = if editor::is_running() { 0 } else { unique::number_at("", span) };
        return edition::probe(&facade, span, number, body.into());
    }
    let mut arena = Arena::default();
    arena.may_seal = !editor::is_running();
    let mut tokens = Block::flatten(body.stream(), &mut arena);
    let block = Block::read(&mut tokens, &arena, edition::named(&edition), &Customs::default());
    let mut output = vec![Error::report_all(&block.errors)];
    let mut defined = Vec::with_capacity(block.definitions.len());
    for definition in block.definitions {
        let mut item = Defined { definition, tokens: &tokens, arena: &arena, facade: &facade };
        if let Some(error) = shadowing_error(&item) {
            (item.definition.error, item.definition.compiled) = (Some(error), None);
        }
        defined.push(item);
    }
    if editor::is_running() {
        output.push(editor::items(defined));
    } else {
        for item in defined {
            output.push(items(item));
        }
    }
    TokenStream::from_iter(output)
}

/// What one definition becomes.
fn items(mut item: Defined<'_>) -> TokenStream {
    match item.definition.compiled.take() {
        _ if item.definition.sort == Sort::Class => {
            Error::report_all(item.definition.error.as_slice())
        }
        Some(compiled) => forwarder::items(&item, compiled),
        None => broken::stand_in(&item),
    }
}

fn shadowing_error(item: &Defined<'_>) -> Option<Error> {
    let name = item.name();
    let is_shadowing = item.definition.sort == Sort::Macro
        && item.visibility().is_empty()
        && item.definition.error.is_none()
        && PRELUDE.contains(&&*name.sym.text());
    is_shadowing.then(|| {
            let message = format!(
                "rustc lets no generated macro shadow the standard `{0}!`, so each call would be ambiguous\n\
                 help: choose another name, or make it `pub(crate)` and call it by path, as in `self::{0}!`",
                name.sym
            );
Error::new(item.arena.span(name), message)
    })
}
