//! Has rustc decide the `cfg`s of an item, and makes the call again once it has.

use super::build::{Trees, followed_by, rest_of, trees_of};
use super::marks::{ANSWERS, DERIVE, derive_input};
use crate::item::split_arguments;
use crate::tokens::{Arena, Kind, MOST_NESTING, Token, string_value};
use proc_macro2::Delimiter::Brace;
use proc_macro2::{Span, TokenStream, TokenTree};

/// For a derive: a copy of the type under a real derive, whose input [`resumed_input`] reads.
pub fn resume_on_copy(
    facade: &TokenTree,
    header: TokenStream,
    address: &TokenTree,
    input: &[Token],
    arena: &Arena,
) -> TokenStream {
    let (options, written) = split_arguments(input);
    let mut output = Trees::new(Span::call_site());
    output.code("# [ derive (").private(facade, "Resume").code(") ]");
    output.code("# [").private(facade, "discard").code("(");
    output.around(Brace, header).tree(address.clone()).stream(arena.emit(options)).code(") ]");
    output.stream(arena.emit(written)).finish()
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

/// For an attribute: a stand-in with each of the `questions`, which [`answered_input`] reads.
pub fn ask(
    facade: &TokenTree,
    header: TokenStream,
    questions: &[Vec<Token>],
    input: &[Token],
    arena: &Arena,
) -> TokenStream {
    // rustc applies each `cfg_attr` on an item before any macro gets that item.
    let mut output = Trees::new(Span::call_site());
    output.code("# [").private(facade, "answered").code("(");
    output.around(Brace, header).stream(arena.emit(input)).code(") ]");
    for place in 0..questions.len() {
        output.code("# [ cfg_attr (").stream(arena.emit(&questions[place]));
        output.code(", doc =").string(&place.to_string()).code(") ]");
    }
    output.docs(&questions.len().to_string()).code("fn question ( ) ;");
    output.finish()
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
