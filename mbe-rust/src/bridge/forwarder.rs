//! Turns a definition into a `macro_rules!` that forwards its calls to the expander.
//!
//! ```text
//! macro_rules! HIDDEN { ($($input:tt)*) => { $crate::__private::call! {
//!     KEY [$crate ["DEFINITION AS TEXT"]] [SPANS OF RULE 1] [SPANS OF RULE 2] $($input)*
//! } } }
//! VIS use HIDDEN as name;
//! ```
//!
//! The spans travel as tokens of that body, so rustc gives them a new hygiene mark for each call.
//! The text has brackets of its own so that `$crate` can be fetched without it.

use super::build::{ALL_INPUT, TAKES_ALL, Trees};
use super::defined::{Defined, is_cfg, mentions};
use super::{cache, docs, export, wire};
use crate::language::{Compiled, Sort};
use crate::tokens::{Symbol, Token, punct};
use proc_macro2::Delimiter::{Brace, Bracket};
use proc_macro2::{Ident, Span, TokenStream};

/// The items that define the macro.
pub fn items(item: &Defined<'_>, compiled: Compiled) -> TokenStream {
    let definition = &item.definition;
    let name = item.arena.tree(item.name());
    let is_public = matches!(item.visibility(), [_]);
    let is_hidden = |name: &str, tokens: &[Token]| name == "doc" && mentions(tokens, "hidden");
    // The item has the user's span, which gives its templates the user's edition.
    // rustc spares most lints in a macro whose item lies in another crate's file. Which of them a
    // derive would raise depends on the type, and an `allow` could be forbidden.
    let is_derive = definition.sort == Sort::Derive;
    let mut output =
        Trees::new(if is_derive { name.span().located_at(Span::call_site()) } else { name.span() });
    output.stream(item.attributes(&|name, tokens| {
        definition.sort == Sort::MacroRules || !is_hidden(name, tokens)
    }));
    if is_public || compiled.settings.is_at_root {
        output.docs(&docs::of(&compiled, false));
    }
    if definition.sort == Sort::MacroRules {
        return output
            .code("macro_rules !")
            .tree(name.clone())
            .around(Brace, rule(item, compiled, name.span()))
            .finish();
    }
    let hidden = item.hidden_name();
    let mut own = Trees::new(Span::call_site());
    if is_public {
        own.code("# [ macro_export ] # [ doc ( hidden ) ]");
    }
    let has_module = is_public && export::may_move(item, &compiled);
    output
        .stream(own.finish())
        .code("macro_rules !")
        .code(&hidden)
        .around(Brace, rule(item, compiled, name.span()));
    if has_module {
        let module = export::in_module(&format!("{hidden}_home"), output.finish());
        output.stream(module);
    }
    // The import is the facade's: in edition 2015 its path would be absolute, and rustc would
    // call it unused. Its name is raw, since the facade's edition has more keywords.
    let span = Span::call_site().located_at(name.span());
    let alias = Ident::new_raw(&item.name().sym.bare(), span);
    let mut own = Trees::new(span);
    own.stream(item.attributes(&|name, tokens| is_cfg(name, tokens) || is_hidden(name, tokens)));
    if is_public {
        own.code("# [ doc ( inline ) ]");
    }
    // An `allow` is an error in a crate that forbids the lint, so it is only written at need.
    let is_deprecated = |_: &str, tokens: &[Token]| mentions(tokens, "deprecated");
    if !item.attributes(&is_deprecated).is_empty() {
        own.code("# [ allow ( deprecated ) ]");
    }
    own.stream(item.arena.emit(item.visibility()));
    own.code("use").code(&hidden).code("as").tree(alias.into()).code(";");
    output.stream(own.finish()).finish()
}

fn rule(item: &Defined<'_>, compiled: Compiled, span: Span) -> TokenStream {
    let text = wire::encode(&compiled);
    let key = wire::key(&text);
    let mut rule = Trees::new(span);
    rule.code(TAKES_ALL).code("{").private(item.facade, "call").code("! {");
    rule.code(&key).code("[").tree(item.facade.clone()).code("[").string(&text).code("] ]");
    for pool in &compiled.pools {
        let mut spans = Vec::with_capacity(pool.len());
        for carried in pool {
            let token = &compiled.source[carried.at];
            if carried.is_crate {
                spans.push(punct(b'$', false, item.arena.span(token)));
            }
            spans.push(item.arena.carrier(token));
        }
        rule.around(Bracket, TokenStream::from_iter(spans));
    }
    cache::remember(Symbol::new(&key), Compiled { is_of_this_crate: true, ..compiled });
    rule.code(ALL_INPUT).code("} }").finish()
}
