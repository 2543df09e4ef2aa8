//! rustc ignores the `;` of `EXPRESSION;` when a `macro_rules!` gives that where an expression is
//! wanted, but not when a procedural macro does. The expander cannot see where it was called.

use crate::language::Compiled;
use crate::protect::path_before;
use crate::scan::Scanner;
use crate::tokens::{
    Arena, Class, Token, close_group, opener, push_group, push_operator, sym, term_before,
};
use proc_macro2::Span;

/// Makes an output of the form `EXPRESSION;` fit for both places.
pub fn tolerate(output: &mut Vec<Token>, compiled: &Compiled, arena: &mut Arena) {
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
    let name = callee.last().map(|name| name.sym);
    let never_ends = matches!(output[0].sym, sym::RETURN | sym::BREAK | sym::CONTINUE)
        || name.is_some_and(|name| {
            matches!(&*name.text(), "panic" | "unreachable" | "todo" | "unimplemented")
        });
    if never_ends {
        output.pop();
    } else if name != Some(compiled.name) {
        // A recursive call is left alone, since this costs a level of `recursion_limit`.
        *output = through_cfg_select(output, arena);
    }
}

/// `::core::cfg_select! { _ => { TOKENS } }`, whose result rustc reads as that of a `macro_rules!`.
fn through_cfg_select(tokens: &[Token], arena: &mut Arena) -> Vec<Token> {
    // With this span, `::core` is found in edition 2015 too.
    let (span, mut call) = (Span::mixed_site(), Vec::new());
    let origin = arena.place(span);
    for segment in ["core", "cfg_select"] {
        push_operator(&mut call, Token::operator(sym::PATH_SEP, origin), 0);
        call.push(arena.ident(segment, span));
    }
    call.push(Token::operator(sym::BANG, origin));
    let open = call.len();
    call.extend([opener(sym::BRACE, origin), arena.ident("_", span)]);
    push_operator(&mut call, Token::operator(sym::FAT_ARROW, origin), 0);
    push_group(&mut call, opener(sym::BRACE, origin), tokens);
    close_group(&mut call, open);
    call
}
