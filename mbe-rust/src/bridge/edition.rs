//! Finds the edition of a block whose `macro_rules!` depend on it.

use super::build::Trees;
use crate::language::Edition;
use crate::tokens::{Kind, Token, sym};
use proc_macro2::Delimiter::{Brace, Bracket, Parenthesis};
use proc_macro2::{Span, TokenStream, TokenTree};

/// The edition that [`probe`] gave this name.
pub fn named(name: &str) -> Edition {
    match name {
        "of_2015" => Edition::Of2015,
        "of_2018" => Edition::Of2018,
        "of_2021" => Edition::Of2021,
        _ => Edition::Since2024,
    }
}

/// A fragment specifier of a `macro_rules!` whose meaning depends on the edition.
pub fn witness(tokens: &[Token]) -> Option<&Token> {
    let is_specifier = |four: &&[Token]| {
        four[0].is(sym::DOLLAR)
            && four[2].is(sym::COLON)
            && four[3].kind == Kind::Ident
            && matches!(
                &*four[3].sym.text(),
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
    let has_macro_rules = crate::tokens::terms(tokens, 0..tokens.len() - 1)
        .iter()
        .any(|&at| tokens[at].is(sym::MACRO_RULES));
    tokens.windows(4).find(is_specifier).filter(|_| has_macro_rules).map(|four| &four[3])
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
