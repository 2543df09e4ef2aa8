//! Writes definitions for the editor, which takes nightly's `macro` items on any toolchain. One of
//! those has a visibility and its own name, where rustc needs a hidden name and an import.
//!
//! ```text
//! VIS macro name { ($($input:tt)*) => { $crate::__private::call! {
//!     KEY [$crate "DEFINITION AS TEXT" "OUTLINE"] [CARRIERS] ${count($input)} $($input)*
//! } } }
//! ```
//!
//! The count is there for its span, which is that of the call.

use super::fragments::may_call_sibling;
use super::{mentions, spans};
use crate::bridge::build::{ALL_INPUT, TAKES_ALL, Trees};
use crate::bridge::defined::{Defined, is_cfg};
use crate::bridge::{docs, wire};
use crate::language::{Compiled, Sort};
use crate::tokens::{Symbol, differ, sym};
use crate::util::loops::RangeLoops;
use proc_macro2::Delimiter::{Brace, Bracket};
use proc_macro2::{Span, TokenStream};

/// What the definitions of a block become.
pub fn items(mut items: Vec<Defined<'_>>) -> TokenStream {
    let mut macros = Vec::new();
    for item in &items {
        if item.definition.sort != Sort::Class {
            macros.push(item.name().sym);
        }
    }
    let (mut output, mut told) = (Trees::new(Span::call_site()), Vec::new());
    for item in &mut items {
        // The editor does not merge the equal errors of a class and of the macros that use it.
        if let Some(error) = item.definition.error.as_ref().filter(|_| !has_open_delimiter(item)) {
            let whole = format!("{error:?}");
            if !told.contains(&whole) {
                output.stream(item.attributes(&is_cfg)).stream(error.to_compile_error());
                told.push(whole);
            }
        }
        let compiled = item.definition.compiled.take();
        if item.definition.sort != Sort::Class {
            output.stream(forwarder(item, compiled, &macros));
        }
    }
    for item in &items {
        output.stream(mentions::imports(item));
    }
    output.finish()
}

/// Whether the editor has closed a delimiter of the block together with the one around it. It
/// reports that itself.
fn has_open_delimiter(item: &Defined<'_>) -> bool {
    let (tokens, span) = (item.tokens, |token| item.arena.span(token));
    (1..tokens.len() - 1).has(|at| {
        let (inner, outer) = (&tokens[at - 1], &tokens[at]);
        inner.is(sym::END)
            && outer.is(sym::END)
            && !differ(span(inner), span(outer))
            && differ(span(inner), span(&tokens[at - inner.width as usize]))
    })
}

fn forwarder(item: &Defined<'_>, compiled: Option<Compiled>, macros: &[Symbol]) -> TokenStream {
    let (name, is_macro_rules) = (item.name(), item.definition.sort == Sort::MacroRules);
    if name.is(sym::DOLLAR_CRATE) || (name.sym.is_reserved() && !is_macro_rules) {
        return TokenStream::new();
    }
    // Only the name may stand at the name's place, or the editor cannot tell what to rename.
    let name = item.arena.tree(name);
    let keyword = &item.tokens[item.definition.name.saturating_sub(1)];
    let home = name.span().located_at(item.arena.span(keyword));
    let mut output = Trees::new(home);
    output.stream(item.attributes(&|_, _| true));
    let mut call = Trees::new(home);
    match &compiled {
        Some(compiled) => {
            output.docs(&docs::of(compiled, false));
            call.private(item.facade, "call").code("!");
            call.around(Brace, header(item, compiled, macros, home));
        }
        // Only a call is valid in every position, and one that names nothing adds no error.
        None => _ = call.code("__extend_syntax_broken ! { }"),
    }
    if is_macro_rules {
        output.code("macro_rules !");
    } else {
        output.code("# [ rustc_macro_transparency =").string("semiopaque").code("]");
        output.stream(item.arena.emit(item.visibility())).code("macro");
    }
    output
        .tree(name.clone())
        .code("{")
        .code(TAKES_ALL)
        .around(Brace, call.finish())
        .code("}")
        .finish()
}

/// All that the forwarder passes to the expander.
fn header(item: &Defined<'_>, compiled: &Compiled, macros: &[Symbol], home: Span) -> TokenStream {
    let (carriers, mut guide) = spans::carriers(compiled, item.arena, home);
    let source = &compiled.source;
    for name in macros {
        if (0..source.len()).has(|at| source[at].is(*name) && may_call_sibling(source, at)) {
            guide += &format!("{name} ");
        }
    }
    let text = wire::encode(compiled);
    let mut header = Trees::new(home);
    header.code(&wire::key(&format!("{text}{guide}")));
    header.code("[").tree(item.facade.clone()).string(&text).string(&guide).code("]");
    header.around(Bracket, carriers).code("$ { count ( $ input ) }").code(ALL_INPUT).finish()
}
