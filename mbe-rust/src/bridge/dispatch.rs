//! Tells by its mark what kind of call has arrived, and runs it as that.

use super::build::{Trees, followed_by, macro_call, misuse};
use super::cfg;
use super::marks::{ANSWERS, DERIVE, MBE, SEVERAL, several_input};
use crate::application::Application;
use crate::call::Run;
use crate::item::{Conditions, Disguise, Item, split_arguments};
use crate::language::{Compiled, Sort};
use crate::scan::Scanner;
use crate::tokens::{Arena, Class, Error, Kind, Symbol, Token, after, contents, sym};
use crate::util::loops::{SliceLoops, chained};
use proc_macro2::Delimiter::Brace;
use proc_macro2::{Span, TokenStream};

/// Expands a call, whose `tokens` have an end.
pub fn dispatch(run: Run<'_>, arena: Arena, tokens: Vec<Token>) -> Result<TokenStream, Error> {
    let compiled = run.compiled;
    let mark = match &tokens[..] {
        [mark, Token { kind: Kind::Ident, .. }, next, ..]
            if matches!(mark.kind, Kind::Ident)
                && (next.is(sym::BRACE) || compiled.takes_item()) =>
        {
            let text = mark.sym.text();
            [MBE, DERIVE, SEVERAL, ANSWERS].find(|known| **known == *text).copied()
        }
        _ if !compiled.takes_item() => return run.on_arguments(arena, tokens),
        _ => None,
    };
    let all = &tokens[..tokens.len() - 1];
    let message = match (compiled.sort, mark) {
        (Sort::Derive, Some(MBE | DERIVE)) => {
            return under_real_derive(run, arena, all, mark == Some(MBE));
        }
        (Sort::Derive, Some(_)) => return one_of_several(run, arena, all),
        (Sort::Derive, None) => return only_derive(run, arena, all),
        (Sort::Attribute, None) => return attribute(run, arena, "a", all),
        (Sort::Attribute, Some(ANSWERS)) => {
            return attribute(run, arena, &all[1].sym.text(), &all[2..]);
        }
        (_, None) => return run.on_arguments(arena, tokens),
        (_, Some(MBE)) => format!(
            "define it with `derive {0} {{ … }}`, or replace the item by its result with `#[apply({0})]`",
            compiled.name
        ),
        _ => format!("give it an `#[apply({})]` of its own", compiled.name),
    };
    let message = format!("{} is no derive\nhelp: {message}", compiled.title());
    let error = Error::at(&arena, &tokens[1..2], message);
    match all.get(after(&tokens, 2)) {
        Some(kept) if kept.is(sym::BRACE) => {
            beside(arena.emit(&all[contents(all, after(all, 2))]), Err(error))
        }
        _ => Err(error),
    }
}

/// Puts an item beside a result. In the compiler it stays even if that is an error, so that its
/// users add no more.
fn beside(kept: TokenStream, expanded: Result<TokenStream, Error>) -> Result<TokenStream, Error> {
    let rest = match expanded {
        Err(error) if proc_macro::is_available() => error.to_compile_error(),
        other => other?,
    };
    Ok(followed_by(kept, rest))
}

fn read(
    compiled: &Compiled,
    input: &[Token],
    address: Symbol,
    arena: &mut Arena,
) -> Result<Item, Error> {
    Item::read(compiled, input, address, arena, &mut Conditions::new(Vec::new()))
}

fn under_real_derive(
    run: Run<'_>,
    mut arena: Arena,
    all: &[Token],
    is_mbe: bool,
) -> Result<TokenStream, Error> {
    let (names, template) = (arena.span(&all[0]), Some(arena.tree(&all[2]).span()));
    let item = read(run.compiled, &all[contents(all, 2)], all[1].sym, &mut arena)?;
    let unknown = if is_mbe {
        item.own_attributes().first_uses(item.members(), run.compiled)
    } else {
        Vec::new()
    };
    if !unknown.is_empty() {
        return refuse_unknown(&item, &unknown, &arena);
    }
    run.on_item(arena, item, Some(Disguise { names, template }))
}

fn only_derive(run: Run<'_>, mut arena: Arena, all: &[Token]) -> Result<TokenStream, Error> {
    match read(run.compiled, all, run.compiled.name, &mut arena) {
        Ok(item) => {
            let kept = arena.emit(&item.kept(run.compiled));
            beside(kept, configured(run, arena, item, all))
        }
        Err(error) => unread(&arena, all, error),
    }
}

fn one_of_several(run: Run<'_>, mut arena: Arena, all: &[Token]) -> Result<TokenStream, Error> {
    let (input, kept_at) = (&all[contents(all, 2)], after(all, 2));
    if !matches!(all.get(kept_at), Some(open) if open.is(sym::BRACE)) {
        return Ok(misuse());
    }
    let (kept, rest) = (&all[contents(all, kept_at)], &all[after(all, kept_at)..]);
    let item = match read(run.compiled, input, run.compiled.name, &mut arena) {
        Ok(item) => item,
        Err(error) => return unread(&arena, kept, error),
    };
    let kept = read(run.compiled, kept, run.compiled.name, &mut arena)?.kept(run.compiled);
    let mut kept = arena.emit(&kept);
    if !rest.is_empty() {
        let next = Application::read(rest, &arena)?;
        let input = several_input(&next, &arena, arena.emit(split_arguments(input).1), kept);
        kept = macro_call(arena.emit(next.path), input);
    }
    beside(kept, configured(run, arena, item, input))
}

/// Expands a derive that `#[apply]` called. Only a real derive sees a type after `cfg`, or may
/// use what is deprecated. So at need one is put on a copy of the type, which is then discarded.
fn configured(
    run: Run<'_>,
    mut arena: Arena,
    item: Item,
    input: &[Token],
) -> Result<TokenStream, Error> {
    let needs_rustc =
        input.any(|token| matches!(token.sym, sym::CFG | sym::CFG_ATTR | sym::DEPRECATED));
    let (true, Some(header), Some(facade)) =
        (needs_rustc, run.header, run.facade.and_then(|find| find()))
    else {
        let disguise = Disguise { names: Span::mixed_site(), template: None };
        return run.on_item(arena, item, Some(disguise));
    };
    let address = arena.ident(&run.compiled.name.text(), arena.span(&item.name()));
    Ok(cfg::resume_on_copy(&facade, header(), arena.tree(&address), input, &arena))
}

/// `answers` is a letter and then a digit for each `cfg` predicate that rustc has decided.
fn attribute(
    run: Run<'_>,
    mut arena: Arena,
    answers: &str,
    input: &[Token],
) -> Result<TokenStream, Error> {
    let digits = answers.as_bytes().get(1..).unwrap_or(&[]);
    let mut conditions = Conditions::new(digits.mapped(|&digit| digit == b'1'));
    let item = match Item::read(run.compiled, input, run.compiled.name, &mut arena, &mut conditions)
    {
        Ok(item) => item,
        Err(error) => return unread(&arena, input, error),
    };
    let (questions, facade) =
        (&conditions.questions, run.facade.filter(|_| !conditions.questions.is_empty()));
    if let (Some(header), Some(facade)) = (run.header, facade.and_then(|find| find())) {
        return Ok(cfg::ask(&facade, header(), questions, input, &arena));
    }
    let kept = arena.emit(&item.kept(run.compiled));
    match run.on_item(arena, item, None) {
        Err(error) => beside(kept, Err(error)),
        expanded => expanded,
    }
}

/// Refuses own attributes under `Mbe`. rustc would refuse them too, but is silent about a name
/// that is imported from a module with an error.
fn refuse_unknown(item: &Item, words: &[Token], arena: &Arena) -> Result<TokenStream, Error> {
    let (name, key) = (item.address(), words[0].sym);
    let message = format!(
        "rustc does not know `#[{key}]` under `#[derive(Mbe)]`\nhelp: write `#[apply({name})]` in place of `#[derive(Mbe)]` and `#[mbe({name})]`"
    );
    let error = Error::new(arena.span(&words[0]), message);
    let module = format!("__{}_{}", name.bare(), item.name().sym.bare());
    let mut output = Trees::new(Span::mixed_site());
    output.code("mod").code(&module).around(Brace, error.to_compile_error());
    for word in words {
        output
            .code(&format!("use {module} :: missing as"))
            .tree(arena.tree(word).clone())
            .code(";");
    }
    beside(output.finish(), Err(error))
}

/// The answer for input that is not the kind of item wanted. If it is an item at all, it stays.
fn unread(arena: &Arena, input: &[Token], error: Error) -> Result<TokenStream, Error> {
    let item = chained(&[split_arguments(input).1, &[Token::END]]);
    let end = Scanner::new(&item, 0).longest(Class::Item);
    match end == Some(item.len() - 1) {
        true => beside(arena.emit(&item[..item.len() - 1]), Err(error)),
        false => Err(error),
    }
}
