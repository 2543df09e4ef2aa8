//! Finds the edition of a block whose `macro_rules!` depend on it.

use super::build::{Trees, trees_of};
use crate::language::Edition;
use crate::loops::RangeLoops;
use crate::scan::MOST_NESTING;
use crate::tokens::{Arena, sym};
use proc_macro2::Delimiter::{Brace, Bracket, Parenthesis};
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
        tokens[at - 3].is(sym::DOLLAR)
            && tokens[at - 1].is(sym::COLON)
            && matches!(
                &*tokens[at].sym.text(),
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
    Some(arena.span(&tokens[(3..tokens.len()).first_where(is_specifier)?]))
}

/// A procedural macro cannot see an edition, but it can ask: this defines and calls a
/// `macro_rules!` in the user's edition, which tries `a | b` as a pattern, and `gen` and `async`
/// as types. It has no `expr`, of which a lint warns.
pub fn probe(facade: &TokenTree, span: Span, number: u64, definitions: TokenTree) -> TokenStream {
    let name = format!("__extend_syntax_edition_{number:x}");
    let rules = [
        ("$ p : pat", "$ t : ty , async", "of_2021"),
        ("$ p : pat", "gen , async", "since_2024"),
        ("a | b", "gen , $ t : ty", "of_2015"),
        ("a | b", "gen , async", "of_2018"),
    ];
    let mut body = Trees::new(span);
    for (pattern, types, edition) in rules {
        body.group(Parenthesis, &|matcher| {
            matcher
                .group(Bracket, &|list| list.code(pattern))
                .group(Bracket, &|list| list.code(types))
                .code("$ definitions : tt")
        });
        body.code("=>").group(Brace, &|call| {
            call.tree(facade.clone()).code(":: __private :: define !").group(Brace, &|input| {
                input.tree(facade.clone()).code(edition).code("$ definitions")
            })
        });
        body.code(";");
    }
    let mut output = Trees::new(span);
    output.code("macro_rules !").code(&name).around(Brace, body.finish());
    output.code(&name).code("!").group(Brace, &|input| {
        input
            .group(Bracket, &|list| list.code("a | b"))
            .group(Bracket, &|list| list.code("gen , async"))
            .tree(definitions.clone())
    });
    output.finish()
}
