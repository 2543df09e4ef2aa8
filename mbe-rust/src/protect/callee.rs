//! The macro calls in an output, and how fragments reach each kind of macro whole.

use crate::tokens::{
    Arena, Class, Gap, Kind, Printer, Symbol, Token, after, close_group, contents, opener,
    push_group, push_operator, sym, terms,
};
use proc_macro2::{Literal, Span, TokenTree};

/// The macros of the standard library that parse their arguments as Rust, or only print them.
const STANDARD: [&str; 42] = [
    "addr_of",
    "addr_of_mut",
    "asm",
    "assert",
    "assert_eq",
    "assert_matches",
    "assert_ne",
    "cfg",
    "compile_error",
    "concat",
    "dbg",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "env",
    "eprint",
    "eprintln",
    "format",
    "format_args",
    "global_asm",
    "include",
    "include_bytes",
    "include_str",
    "is_x86_feature_detected",
    "matches",
    "offset_of",
    "option_env",
    "panic",
    "pin",
    "print",
    "println",
    "r#try",
    "ready",
    "stringify",
    "thread_local",
    "todo",
    "try",
    "unimplemented",
    "unreachable",
    "vec",
    "write",
    "writeln",
];

pub fn is_standard_macro(name: Symbol) -> bool {
    is_standard_name(&name.text())
}

/// Whether a macro of the standard library has this name.
pub fn is_standard_name(name: &str) -> bool {
    STANDARD.binary_search(&name).is_ok()
}

/// If a group that follows `before` holds a macro's arguments, where that macro's path starts.
pub fn path_before(before: &[Token]) -> Option<usize> {
    let [path @ .., bang] = before else { return None };
    if !bang.is(sym::BANG) || path.is_empty() {
        return None;
    }
    let mut start = path.len() - 1;
    if path[start].is(sym::FRAGMENT_END) {
        return Some(path.len() - path[start].width as usize);
    }
    if !(path[start].is_name() || path[start].is(sym::TRY)) {
        return None;
    }
    while start >= 2 && path[start - 2].is(sym::PATH_SEP) {
        start -= 2;
        if start == 0 || path[start - 1].kind != Kind::Ident || !path[start - 1].ends_operand() {
            break;
        }
        start -= 1;
    }
    Some(start)
}

/// Whether a group that follows `before` is the body of a `macro_rules!`.
pub fn is_definition(before: &[Token]) -> bool {
    matches!(before, [.., word, bang, _] if word.is(sym::MACRO_RULES) && bang.is(sym::BANG))
}

/// The name under which the facade's `relay!` takes a fragment of this class.
pub fn relay_kind(class: Class) -> Option<&'static str> {
    let is_native = matches!(
        class,
        Class::Expr
            | Class::Item
            | Class::Literal
            | Class::Meta
            | Class::Pat
            | Class::Path
            | Class::Stmt
            | Class::Ty
            | Class::Vis
    );
    is_native.then(|| class.name())
}

/// Appends the path of one of the facade's hidden macros.
pub fn push_helper_path(output: &mut Vec<Token>, name: &str, facade: TokenTree, arena: &mut Arena) {
    output.push(Token::new(Kind::Ident, sym::DOLLAR_CRATE, arena.add(facade)));
    for segment in ["__private", name] {
        push_operator(output, Token::operator(sym::PATH_SEP, 0), 0);
        output.push(arena.ident(segment, Span::call_site()));
    }
}

/// Rewrites the call that ends the output to go through the facade's `relay!`. rustc drops the
/// invisible delimiters of a procedural macro at the top of a call's arguments, but not those that
/// a `macro_rules!` puts there.
pub fn relay(
    output: &mut Vec<Token>,
    path: usize,
    arguments: usize,
    facade: TokenTree,
    arena: &mut Arena,
) {
    let call = output.split_off(path);
    let arguments = arguments - path;
    let span = Span::call_site();
    push_helper_path(output, "relay", facade, arena);
    output.push(call[arguments - 1]);
    let open = output.len();
    output.push(call[arguments]);
    push_group(output, opener(sym::BRACKET, 0), &call[..arguments - 1]);
    let mut plain = arguments + 1;
    for at in terms(&call, contents(&call, arguments)) {
        if let Some(kind) =
            relay_kind(super::class_of(&call[at])).filter(|_| call[at].is(sym::FRAGMENT))
        {
            push_group(output, opener(sym::BRACKET, 0), &call[plain..at]);
            output.push(arena.ident(kind, span));
            let start = output.len();
            output.push(opener(sym::PAREN, 0));
            output.extend_from_slice(&call[contents(&call, at)]);
            // rustc does not match an empty visibility unless something follows it.
            output.push(Token::operator(sym::COMMA, 0));
            close_group(output, start);
            plain = after(&call, at);
        }
    }
    push_group(output, opener(sym::BRACKET, 0), &call[plain..call.len() - 1]);
    close_group(output, open);
}

/// Replaces the `stringify!` that ends the output by its text, if rustc would space that wrongly:
/// tokens lose their spacing in a procedural macro, so `Vec<u8>` would print as `Vec < u8 >`.
pub fn fold_stringify(output: &mut Vec<Token>, path: usize, arguments: usize, arena: &mut Arena) {
    let inside = &output[contents(output, arguments)];
    let touches = |&at: &usize| {
        // A computed `-` shares the origin of its digits.
        at > 0
            && (inside[at - 1].origin == inside[at].origin
                || arena.gap(&inside[at - 1], &inside[at]) == Gap::Nothing)
    };
    if !terms(inside, 0..inside.len()).iter().any(touches) && !has_rebuilt_group(inside) {
        return;
    }
    let literal = Literal::string(&Printer::print(Some(arena), inside));
    let name = output[arguments - 2];
    output.truncate(path);
    output.push(Token { author: name.author, ..arena.literal(literal, arena.span(&name)) });
}

/// Whether a template's own group holds several of the caller's tokens in a row.
fn has_rebuilt_group(tokens: &[Token]) -> bool {
    terms(tokens, 0..tokens.len()).into_iter().any(|at| {
        let is_rebuilt = tokens[at].kind == Kind::Open && !tokens[at].is_callers();
        is_rebuilt
            && tokens[contents(tokens, at)]
                .windows(2)
                .any(|pair| pair[0].is_callers() && pair[1].is_callers())
    })
}
