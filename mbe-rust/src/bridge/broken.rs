//! The stand-in for a `macro_rules!` with a mistake, whose calls must add no errors.
//!
//! A failed import would do that, but has no textual scope. So each call gives the definition's
//! error again, exactly, and rustc shows equal errors once.

use super::build::Trees;
use crate::error::Error;
use crate::tokens::string_value;
use proc_macro2::Delimiter::{Brace, Bracket, Parenthesis};
use proc_macro2::{Group, Span, TokenStream, TokenTree};

/// The stand-in's one rule. `import` is a name whose import has failed.
pub fn rule(facade: &TokenTree, error: Option<&Error>, import: &str) -> TokenStream {
    let report: TokenStream = error.map(Error::to_compile_error).unwrap_or_default();
    Trees::new(Span::call_site())
        .group(Parenthesis, &|matcher| matcher.repetition("input", ": tt"))
        .code("=>")
        .group(Brace, &|call| {
            call.tree(facade.clone()).code(":: __private :: call !").group(Brace, &|input| {
                input.code("broken").group(Bracket, &|facts| {
                    facts.code(import).around(Brace, report.clone()).string(&spans(&report))
                });
                input.repetition("input", "")
            })
        })
        .finish()
}

/// Expands a call that such a rule forwarded.
pub fn call(facts: &Group, input: impl Iterator<Item = TokenTree>) -> TokenStream {
    let facts: Vec<TokenTree> = facts.stream().into_iter().collect();
    let [import, TokenTree::Group(report), original] = &facts[..] else { return super::misuse() };
    let original = string_value(&original.to_string());
    // The report now has this call's hygiene. A token of the caller's may have the one it had.
    let as_written_by = |author: TokenTree| -> TokenStream {
        let moved = |mut tree: TokenTree| {
            tree.set_span(tree.span().resolved_at(author.span()));
            tree
        };
        report.stream().into_iter().map(moved).collect()
    };
    let same = input.map(as_written_by).find(|again| Some(spans(again)) == original);
    // In the module of the definition, rustc is silent about this call too.
    same.unwrap_or_else(|| {
        let mut call = Trees::new(Span::call_site());
        call.tree(import.clone()).code("!").around(Brace, TokenStream::new()).finish()
    })
}

/// Stable Rust can only compare spans by how they print.
fn spans(stream: &TokenStream) -> String {
    stream.clone().into_iter().map(|tree| format!("{:?}", tree.span())).collect()
}
