//! The stand-in for a definition with a mistake, whose calls must add no errors.
//!
//! A failed import does that, but has no textual scope. So each call of a `macro_rules!` gives the
//! error again, exactly, and rustc shows equal errors once.

use super::build::{ALL_INPUT, TAKES_ALL, Trees, followed_by, misuse, trees_of};
use super::defined::{Defined, is_cfg};
use crate::language::Sort;
use crate::tokens::{Error, string_value, sym};
use proc_macro2::Delimiter::Brace;
use proc_macro2::{Group, Span, TokenStream, TokenTree, token_stream};

/// Reports a mistake once. rustc says nothing of an import from a module whose expansion
/// failed, nor of the calls of what it would have imported.
pub fn stand_in(item: &Defined<'_>) -> TokenStream {
    let definition = &item.definition;
    let (name, module) = (item.name(), item.hidden_name());
    // rustc shows equal errors once, so each macro may repeat the mistake of its class. The
    // copy outside the module keeps it quiet about the names that calls would have defined.
    let first = Error::report_all(definition.error.as_slice());
    let error = followed_by(first, Error::report_all(&definition.further_errors));
    let mut output = Trees::new(Span::call_site());
    output.stream(item.attributes(&is_cfg)).stream(error.clone());
    output.stream(item.attributes(&is_cfg)).code("mod").code(&module).around(Brace, error);
    if definition.sort == Sort::MacroRules {
        let import = format!("{module}_import");
        let rule = rule(item.facade, definition.error.as_ref(), &import);
        output
            .stream(item.attributes(&is_cfg))
            .code(&format!("use {module} :: missing as {import} ;"))
            .stream(item.attributes(&is_cfg));
        // Without `local_inner_macros`, which would look for the import at the crate's root.
        if !item.attributes(&|name, _| name == "macro_export").is_empty() {
            output.code("# [ macro_export ]");
        }
        // With the facade's hygiene, rustc does not call it unused.
        let mut name_tree = item.arena.tree(name).clone();
        if !name.sym.is_reserved() && !name.is(sym::GEN) {
            name_tree.set_span(Span::call_site().located_at(name_tree.span()));
        }
        return output.code("macro_rules !").tree(name_tree).around(Brace, rule).finish();
    }
    if name.sym.is_reserved() {
        return output.finish();
    }
    output.stream(item.attributes(&is_cfg));
    output.stream(item.arena.emit(item.visibility()));
    output
        .code("use")
        .code(&module)
        .code(":: missing as")
        .tree(item.arena.tree(name).clone())
        .code(";")
        .finish()
}

/// The stand-in's one rule. `import` is a name whose import has failed.
fn rule(facade: &TokenTree, error: Option<&Error>, import: &str) -> TokenStream {
    let report: TokenStream = error.map(Error::to_compile_error).unwrap_or_default();
    let mut rule = Trees::new(Span::call_site());
    rule.code(TAKES_ALL).code("{").private(facade, "call").code("! { broken [");
    rule.code(import).around(Brace, report.clone()).string(&spans(&report)).code("]");
    rule.code(ALL_INPUT).code("} }").finish()
}

/// Expands a call that such a rule forwarded.
pub fn call(facts: &Group, input: token_stream::IntoIter) -> TokenStream {
    let facts = trees_of(facts.stream());
    let [import, TokenTree::Group(report), original] = &facts[..] else { return misuse() };
    let original = string_value(&original.to_string());
    // The report now has this call's hygiene. A token of the caller's may have the one it had.
    for author in input {
        let mut trees = trees_of(report.stream());
        for tree in &mut trees {
            tree.set_span(tree.span().resolved_at(author.span()));
        }
        let again = TokenStream::from_iter(trees);
        if Some(spans(&again)) == original {
            return again;
        }
    }
    // In the module of the definition, rustc is silent about this call too.
    let mut call = Trees::new(Span::call_site());
    call.tree(import.clone()).code("! { }").finish()
}

/// Stable Rust can only compare spans by how they print.
fn spans(stream: &TokenStream) -> String {
    let mut text = String::new();
    for tree in stream.clone() {
        text += &format!("{:?}", tree.span());
    }
    text
}
