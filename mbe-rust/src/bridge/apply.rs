//! Applies derives and attributes: turns each into a call, and knows that call when it arrives.
//!
//! `#[apply(name(ARGUMENTS))]` cannot know what it names, so it calls `name! { (ARGUMENTS) ITEM }`.
//! All other calls begin with a mark:
//!
//! | Input | From |
//! |---|---|
//! | `MBE address { ITEM }` | `#[derive(Mbe)]`. The item is configured, and stays by itself. |
//! | `DERIVE address { (OPTIONS) ITEM }` | Another real derive, under which own attributes are known. |
//! | `SEVERAL address { (OPTIONS) ITEM } { KEPT } REST` | `#[apply(A, B)]`. Each derive takes its attributes off the kept item, and calls the next. |
//! | `ANSWERS a01 (ARGUMENTS) ITEM` | An attribute's own call, which has learnt which `cfg`s hold. |

use super::build::{Trees, followed_by, misuse, rest_of, trees_of};
use super::editor;
use crate::apply::Application;
use crate::call::Run;
use crate::item::{Conditions, Disguise, Item, applied_derives, split_arguments};
use crate::language::{Compiled, Sort};
use crate::scan::{MOST_NESTING, Scanner};
use crate::tokens::{Arena, Class, Error, Kind, Symbol, Token, after, contents, string_value, sym};
use crate::util::loops::{SliceLoops, chained};
use proc_macro2::Delimiter::Brace;
use proc_macro2::{Span, TokenStream, TokenTree};

const MBE: &str = "__extend_syntax_mbe";
pub const DERIVE: &str = "__extend_syntax_derive";
const SEVERAL: &str = "__extend_syntax_several";
const ANSWERS: &str = "__extend_syntax_answers";

/// Expands `#[derive(Mbe)]` to a call of each derive that `#[mbe(…)]` names.
pub fn derive(item: TokenStream) -> TokenStream {
    let mut arena = Arena::default();
    let tokens =
        arena.flatten(item.clone(), MOST_NESTING - 1).map_err(|deep| deep.into_error("`Mbe`"));
    let (mut paths, mut calls) = (Vec::new(), Vec::new());
    if let Err(error) = tokens.and_then(|tokens| applied_derives(&tokens, &arena, &mut paths)) {
        calls.push(error.to_compile_error());
        // A half-typed option takes no derive away.
        if !editor::is_running() {
            paths.clear();
        }
    }
    for path in &paths {
        let input = mbe_input(arena.tree(&path[path.len() - 1]).clone(), item.clone());
        calls.push(macro_call(arena.emit(path), input));
        if editor::is_running() {
            calls.push(editor::option_imports(path, &arena, item.clone()));
        }
    }
    TokenStream::from_iter(calls)
}

/// What `#[derive(Mbe)]` gives to the derive that it calls as `address`.
pub fn mbe_input(address: TokenTree, item: TokenStream) -> TokenStream {
    derive_input(MBE, address, item)
}

/// What a real derive gives to one by example. The mark and the braces carry its spans.
pub fn derive_input(mark: &str, address: TokenTree, item: TokenStream) -> TokenStream {
    let mut input = Trees::new(Span::call_site().located_at(address.span()));
    input.code(mark).tree(address);
    input.stream(Trees::new(Span::mixed_site()).around(Brace, item).finish()).finish()
}

/// The input of the call that `#[derive(Resume)] #[discard({ HEADER } address (OPTIONS))] ITEM` makes.
pub fn resumed_input(item: TokenStream) -> Option<TokenStream> {
    let inside = |tree: &TokenTree| match tree {
        TokenTree::Group(group) => Some(group.stream()),
        _ => None,
    };
    let mut item = item.into_iter();
    let (_pound, attribute) = (item.next()?, item.next()?);
    let mut given = inside(trees_of(inside(&attribute)?).last()?)?.into_iter();
    let (header, address) = (inside(&given.next()?)?, given.next()?);
    let mut input = rest_of(given);
    input.append(&mut rest_of(item));
    Some(followed_by(header, derive_input(DERIVE, address, TokenStream::from_iter(input))))
}

/// The input of the call that `#[answered({ HEADER } INPUT)]` makes. Its item has a doc attribute
/// with the number of each predicate that holds, and then one with their count.
pub fn answered_input(arguments: TokenStream, item: TokenStream) -> Option<TokenStream> {
    let (mut arena, mut answers) = (Arena::default(), String::from("a"));
    for token in &arena.flatten(item, MOST_NESTING).ok()? {
        if token.kind == Kind::Literal {
            let place: usize = string_value(&arena.text(token)?)?.parse().ok()?;
            answers += &"0".repeat((place + 1).checked_sub(answers.len())?);
            answers.push('1');
        }
    }
    answers.pop();
    let mut arguments = arguments.into_iter();
    let TokenTree::Group(header) = arguments.next()? else { return None };
    let mut input = Trees::new(Span::call_site());
    input.stream(header.stream()).code(ANSWERS).code(&answers);
    Some(followed_by(input.finish(), TokenStream::from_iter(rest_of(arguments))))
}

fn macro_call(path: TokenStream, input: TokenStream) -> TokenStream {
    let span = match trees_of(path.clone()).last() {
        Some(last) => last.span(),
        None => Span::call_site(),
    };
    Trees::new(span).stream(path).code("!").around(Brace, input).finish()
}

/// Expands `#[apply(…)]`.
pub fn apply(arguments: TokenStream, item: TokenStream) -> TokenStream {
    match application(arguments.clone(), item.clone()) {
        Ok((path, input)) if editor::is_running() => {
            followed_by(macro_call(path, input), option_imports(arguments, item))
        }
        Ok((path, input)) => macro_call(path, input),
        // The item stays, so that its users add no errors.
        Err(error) => followed_by(error.to_compile_error(), item),
    }
}

/// Shows an editor which derives of `#[apply(arguments)]` the options in `item` are for.
fn option_imports(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let (mut arena, mut imports) = (Arena::default(), Vec::new());
    let tokens = arena.flatten_pruned(arguments, MOST_NESTING);
    let mut rest = &tokens[..tokens.len() - 1];
    while let Ok(next) = Application::read(rest, &arena) {
        imports.push(editor::option_imports(next.path, &arena, item.clone()));
        rest = next.rest;
    }
    TokenStream::from_iter(imports)
}

/// The path of the first macro that `#[apply(arguments)]` calls, and the input of that call.
pub fn application(
    arguments: TokenStream,
    item: TokenStream,
) -> Result<(TokenStream, TokenStream), Error> {
    let mut arena = Arena::default();
    let tokens =
        arena.flatten(arguments, MOST_NESTING).map_err(|deep| deep.into_error("`apply`"))?;
    let first = Application::read(&tokens[..tokens.len() - 1], &arena)?;
    let mut rest = first.rest;
    while !rest.is_empty() {
        rest = Application::read(rest, &arena)?.rest;
    }
    let input = match first.rest {
        [] => followed_by(arena.emit(first.arguments), item),
        _ => several_input(&first, &arena, item.clone(), item),
    };
    Ok((arena.emit(first.path), input))
}

fn several_input(
    next: &Application<'_>,
    arena: &Arena,
    item: TokenStream,
    kept: TokenStream,
) -> TokenStream {
    let address = arena.tree(&next.path[next.path.len() - 1]);
    let mut input = Trees::new(address.span());
    input.code(SEVERAL).tree(address.clone());
    input.around(Brace, followed_by(arena.emit(next.arguments), item));
    input.around(Brace, kept).stream(arena.emit(next.rest)).finish()
}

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
    let (options, written) = split_arguments(input);
    let address = arena.ident(&run.compiled.name.text(), arena.span(&item.name()));
    let address = arena.tree(&address);
    let mut output = Trees::new(Span::call_site());
    output.code("# [ derive (").tree(facade.clone()).code(":: __private :: Resume ) ]");
    output.code("# [").tree(facade.clone()).code(":: __private :: discard (");
    output.around(Brace, header()).tree(address.clone()).stream(arena.emit(options)).code(") ]");
    Ok(output.stream(arena.emit(written)).finish())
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
        // rustc applies each `cfg_attr` on an item before any macro gets that item.
        let mut output = Trees::new(Span::call_site());
        output.code("# [").tree(facade).code(":: __private :: answered (");
        output.around(Brace, header()).stream(arena.emit(input)).code(") ]");
        for place in 0..questions.len() {
            output.code("# [ cfg_attr (").stream(arena.emit(&questions[place]));
            output.code(", doc =").string(&place.to_string()).code(") ]");
        }
        output.code("# [ doc =").string(&questions.len().to_string()).code("] fn question ( ) ;");
        return Ok(output.finish());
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
