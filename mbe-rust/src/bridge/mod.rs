//! The procedural macros of `extend-syntax`. This is a private protocol between its crates.

mod broken;
mod build;
mod define;
mod wire;

pub use define::define;

use crate::call::{self, Run};
use crate::custom::Customs;
use crate::derive::applied_derives;
use crate::error::Error;
use crate::language::{Compiled, Sort};
use crate::scan::MOST_NESTING;
use crate::tokens::{Arena, Kind, Symbol, Token, string_value, sym};
use build::Trees;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

/// The first word of the input that `Mbe` gives a derive.
const DERIVE: &str = "__extend_syntax_derive";
/// How many macros are remembered. An editor's server lives through any number of edits.
const MOST_REMEMBERED: usize = 4096;

thread_local! {
    static COMPILED: RefCell<BTreeMap<Symbol, Rc<Compiled>>> = const { RefCell::new(BTreeMap::new()) };
}

fn remember(key: Symbol, compiled: Compiled) -> Rc<Compiled> {
    let compiled = Rc::new(compiled);
    COMPILED.with_borrow_mut(|known| {
        if known.len() >= MOST_REMEMBERED {
            known.clear();
        }
        known.insert(key, compiled.clone())
    });
    compiled
}

/// The macro with this key, which is compiled from the text in `cold` if it is new here.
fn recall(key: Symbol, cold: &Group) -> Option<Rc<Compiled>> {
    if let Some(compiled) = COMPILED.with_borrow(|known| known.get(&key).cloned()) {
        return Some(compiled);
    }
    let (source, settings) =
        wire::decode(&string_value(&cold.stream().into_iter().nth(1)?.to_string())?)?;
    Some(remember(
        key,
        crate::read::compile(&source, None, settings, &Customs::default(), &[]).ok()?,
    ))
}

fn misuse() -> TokenStream {
    Error::new(Span::call_site(), "this macro is internal to `extend-syntax`").to_compile_error()
}

/// Expands a call that a macro from `define` forwarded.
pub fn call(input: TokenStream) -> TokenStream {
    let mut trees = input.into_iter();
    let (Some(TokenTree::Ident(key)), Some(TokenTree::Group(cold))) = (trees.next(), trees.next())
    else {
        return misuse();
    };
    let key = Symbol::new(&key.to_string());
    let Some(compiled) = recall(key, &cold) else { return broken::call(&cold, trees) };
    let mut pools = Vec::with_capacity(compiled.pools.len());
    while pools.len() < compiled.pools.len() {
        let Some(TokenTree::Group(pool)) = trees.next() else { return misuse() };
        pools.push(pool);
    }
    let (mut arena, mut tokens) = (Arena::default(), Vec::with_capacity(32));
    if let Err(deep) = arena.load(&mut trees, &mut tokens, MOST_NESTING) {
        return deep.into_error(&compiled.title()).to_compile_error();
    }
    tokens.push(Token::END);
    let mut trace = String::new();
    if compiled.settings.traces {
        trace = call::trace::heading_in_compiler(&arena, &tokens);
    }
    let facade = || cold.stream().into_iter().next();
    let run = Run {
        pools: &pools,
        key: Some(key),
        facade: Some(&facade),
        trace: compiled.settings.traces.then_some(&mut trace),
    };
    let expanded = dispatch(&compiled, arena, tokens, run);
    if compiled.settings.traces {
        eprint!("{trace}");
    }
    expanded.unwrap_or_else(|error| error.to_compile_error())
}

fn dispatch(
    compiled: &Compiled,
    arena: Arena,
    tokens: Vec<Token>,
    run: Run<'_>,
) -> Result<TokenStream, Error> {
    let is_from_derive = matches!(&tokens[..], [mark, _, item, ..] if item.is(sym::BRACE) && mark.kind == Kind::Ident && *mark.sym.text() == *DERIVE);
    let name = compiled.name;
    match (compiled.sort, is_from_derive) {
        (Sort::Derive, true) => {
            call::derive(compiled, arena, &tokens[3..tokens.len() - 1], tokens[1].sym, run)
        }
        (Sort::Derive, false) => {
            let message = format!(
                "`{name}` is a derive\nhelp: put `#[derive(Mbe)]` and `#[mbe({name})]` on the type"
            );
            Err(Error::at(&arena, &tokens[..1.min(tokens.len() - 1)], message))
        }
        (_, true) => {
            let message = format!(
                "`{name}!` is no derive\nhelp: define it with `derive {name} {{ … }}`, or replace the item by its result with `#[apply({name})]`"
            );
            Err(Error::at(&arena, &tokens[1..2], message))
        }
        (_, false) => call::expand(compiled, arena, tokens, run),
    }
}

/// Expands `$crate { TEMPLATE }`.
pub fn expand(input: TokenStream) -> TokenStream {
    let mut header = input.into_iter();
    let (Some(facade), Some(TokenTree::Group(template))) = (header.next(), header.next()) else {
        return misuse();
    };
    let expanded = crate::library::Macro::from_template(template.stream())
        .and_then(|made| made.run(TokenStream::new(), Some(&|| Some(facade.clone())), None));
    expanded.unwrap_or_else(|error| error.to_compile_error())
}

/// Expands `#[derive(Mbe)]` to a call of each derive that `#[mbe(…)]` names.
pub fn derive(item: TokenStream) -> TokenStream {
    let mut arena = Arena::default();
    let tokens =
        arena.flatten(item.clone(), MOST_NESTING - 1).map_err(|deep| deep.into_error("`Mbe`"));
    let paths = match tokens.and_then(|tokens| applied_derives(&tokens, &arena)) {
        Ok(paths) => paths,
        Err(error) => return error.to_compile_error(),
    };
    let mut output = TokenStream::new();
    for path in paths {
        let address = arena.tree(&path[path.len() - 1]);
        let mut call = Trees::new(address.span());
        call.stream(arena.emit(&path)).code("!");
        call.group(Delimiter::Brace, &|input| {
            input.code(DERIVE).tree(address.clone()).around(Delimiter::Brace, item.clone())
        });
        output.extend([call.finish()]);
    }
    output
}

/// Expands `#[apply(name)]` and `#[apply(name(arguments))]`.
pub fn apply(arguments: TokenStream, item: TokenStream) -> TokenStream {
    match crate::library::application(arguments, item.clone()) {
        Ok((path, input)) => {
            let span =
                path.clone().into_iter().last().map_or_else(Span::call_site, |last| last.span());
            Trees::new(span).stream(path).code("!").around(Delimiter::Brace, input).finish()
        }
        // The item stays, so that its users add no errors.
        Err(error) => TokenStream::from_iter([error.to_compile_error(), item]),
    }
}
