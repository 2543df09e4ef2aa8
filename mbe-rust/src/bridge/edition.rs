//! Finds the edition of a block whose `macro_rules!` depend on it.

use super::build::{Trees, trees_of};
use crate::language::Edition;
use crate::tokens::{Arena, Cursor, Kind, MOST_NESTING, sym};
use crate::util::loops::RangeLoops;
use proc_macro2::{Group, Span, TokenStream, TokenTree};

/// The edition that [`probe`] gave this name.
pub fn named(name: &str) -> Edition {
    match name {
        "of_2015" => Edition::Of2015,
        "of_2018" => Edition::Of2018,
        "of_2021" => Edition::Of2021,
        _ => Edition::Since2024,
    }
}

/// Where a `macro_rules!` of the block has a fragment specifier whose meaning depends on the
/// edition. The block is read again after the probe, so this opens only the patterns.
pub fn witness(block: &Group) -> Option<Span> {
    let trees = trees_of(block.stream());
    for at in 0..trees.len() {
        let [TokenTree::Ident(word), TokenTree::Punct(_), _, TokenTree::Group(rules), ..] =
            &trees[at..]
        else {
            continue;
        };
        let mut is_template = false;
        for tree in if matches!(&*word.to_string(), "macro_rules") {
            rules.stream()
        } else {
            TokenStream::new()
        } {
            match tree {
                TokenTree::Punct(punct) => is_template = punct.as_char() == '>',
                TokenTree::Group(pattern) if !is_template => match specifier(&pattern) {
                    None => {}
                    found => return found,
                },
                _ => {}
            }
        }
    }
    None
}

fn specifier(pattern: &Group) -> Option<Span> {
    let mut arena = Arena::default();
    let tokens = arena.flatten_pruned(pattern.stream(), MOST_NESTING);
    let is_specifier = |at: usize| {
        let mut here = Cursor::new(&tokens, at);
        here.eat(sym::DOLLAR)
            && here.bump().kind() == Kind::Ident
            && here.eat(sym::COLON)
            && matches!(
                &*here.sym().text(),
                "expr"
                    | "expr_2021"
                    | "item"
                    | "meta"
                    | "pat"
                    | "pat_param"
                    | "path"
                    | "stmt"
                    | "ty"
            )
    };
    let dollar = Cursor::new(&tokens, (0..tokens.len()).first_where(is_specifier)?);
    Some(arena.span(dollar.next().next().next().token()))
}

/// A procedural macro cannot see an edition, but it can ask: this defines and calls a
/// `macro_rules!` in the user's edition, which tries `a | b` as a pattern, and `gen` and `async`
/// as types. It has no `expr`, of which a lint warns.
pub fn probe(facade: &TokenTree, span: Span, number: u64, definitions: TokenTree) -> TokenStream {
    let name = format!("__extend_syntax_edition_{number:x}");
    let rules = [
        ("[ $ p : pat ] [ $ t : ty , async ]", "of_2021"),
        ("[ $ p : pat ] [ gen , async ]", "since_2024"),
        ("[ a | b ] [ gen , $ t : ty ]", "of_2015"),
        ("[ a | b ] [ gen , async ]", "of_2018"),
    ];
    let mut output = Trees::new(span);
    output.code("macro_rules !").code(&name).code("{");
    for &(pattern, edition) in &rules {
        output.code("(").code(pattern).code("$ definitions : tt ) => {");
        output.private(facade, "define").code("! {");
        output.tree(facade.clone()).code(edition).code("$ definitions } } ;");
    }
    output.code("}").code(&name).code("! { [ a | b ] [ gen , async ]");
    output.tree(definitions).code("}").finish()
}
