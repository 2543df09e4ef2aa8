//! rustc ignores the `;` of `EXPRESSION;` when a `macro_rules!` gives that where an expression is
//! wanted, but not when a procedural macro does. The expander cannot see where it was called.

use crate::language::Compiled;
use crate::protect::push_helper_path;
use crate::scan::Scanner;
use crate::tokens::{Arena, Class, Token, opener, path_before, push_group, sym, term_before};
use proc_macro2::TokenTree;

/// Makes an output of the form `EXPRESSION;` fit for both places, by passing it through a
/// `macro_rules!` of the facade.
pub fn tolerate(
    output: &mut Vec<Token>,
    compiled: &Compiled,
    facade: &dyn Fn() -> Option<TokenTree>,
    arena: &mut Arena,
) {
    let [_, .., last] = &output[..] else { return };
    if !last.is(sym::SEMI) {
        return;
    }
    let end = output.len() - 1;
    output.push(Token::END);
    let is_expression = Scanner::new(output, 0).longest(Class::Expr) == Some(end);
    output.pop();
    if !is_expression {
        return;
    }
    let arguments = term_before(output, end);
    let callee = match path_before(&output[..arguments]) {
        Some(0) if output[arguments].is_delimiter() => &output[..arguments - 1],
        _ => &[],
    };
    // A recursive call is left alone, since this costs a level of `recursion_limit`.
    if matches!(callee.last(), Some(name) if name.is(compiled.name)) {
        return;
    }
    let Some(facade) = facade() else { return };
    let statement = std::mem::take(output);
    push_helper_path(output, "__same", facade, arena);
    output.push(Token::operator(sym::BANG, 0));
    push_group(output, opener(sym::BRACE, 0), &statement);
}
