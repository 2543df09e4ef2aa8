//! Lets the editor rename the parts of an item that has a derive or an attribute. It renames the
//! first variable that it finds at a token, and every use of that, which must be the user's token.

use crate::application::Application;
use crate::bridge::build::Trees;
use crate::call::Context;
use crate::language::{MemberKind, Sort};
use crate::tokens::{Arena, Cursor, INTACT, Kind, MOST_NESTING, Token, contents, sym, terms};
use crate::util::loops::{SliceLoops, sorted_set};
use proc_macro2::{Span, TokenStream};

/// Makes a name in a derive's output the expander's own if the editor would complain of its case.
pub fn hide_odd_names(output: &mut [Token], context: &mut Context<'_>) {
    let arena = &mut context.arena;
    for at in 1..if context.compiled.sort == Sort::Derive { output.len() } else { 0 } {
        let name = &output[at];
        if !name.is_name() || !name.is_callers() {
            continue;
        }
        let text = name.sym.text();
        let is_odd = match output[at - 1].sym {
            // These may be locals, whose uses must move with them.
            _ if text.contains("__")
                || (text.starts_with(char::is_lowercase) && text.contains(char::is_uppercase)) =>
            {
                true
            }
            sym::FN | sym::MOD => text.contains(char::is_uppercase),
            sym::CONST | sym::STATIC => text.contains(char::is_lowercase),
            _ => false,
        };
        if is_odd {
            output[at].origin =
                arena.respanned(name, Span::mixed_site().located_at(arena.span(name)));
        }
    }
}

/// Moves an argument away from the user's token if the body binds its name again, as in
/// `let mut x = x;`. What is left there is the variable that the body uses.
pub fn hide_rebound_arguments(output: &mut [Token], context: &mut Context<'_>) {
    let (Some(item), Sort::Attribute) = (&context.item, context.compiled.sort) else { return };
    let (mut rebound, mut rest) = (Vec::new(), &*output);
    while let [bound, later @ ..] = rest {
        rest = later;
        let ([Token { sym: sym::EQ, .. }, Token { sym: sym::BRACE, .. }, argument, ..]
        | [Token { sym: sym::EQ, .. }, argument, ..]) = later
        else {
            continue;
        };
        let is_argument = matches!(item.members().member_of(&[*argument]), Some(member)
            if member.kind == MemberKind::Parameter && member.name.origin == argument.origin);
        if is_argument
            && bound.is(argument.sym)
            && bound.is_callers()
            && bound.origin != argument.origin
        {
            rebound.push(argument.origin as usize);
        }
    }
    let (rebound, arena) = (sorted_set(&rebound), &mut context.arena);
    for token in output {
        if token.kind == Kind::Ident && rebound.binary_search(&(token.origin as usize)).is_ok() {
            token.origin = arena.respanned(token, arena.span(token).located_at(Span::call_site()));
        }
    }
}

/// Moves the `mut` and `ref` of a binding to its name. In the result of a macro, the editor puts a
/// new name in place of all that a binding covers.
pub fn narrow_bindings(output: &mut [Token], context: &mut Context<'_>) {
    let arena = &mut context.arena;
    // The groups around the position that are still intact.
    let mut opens: Vec<usize> = Vec::new();
    let mut name = None;
    for at in (1..if context.compiled.sort == Sort::Attribute { output.len() } else { 0 }).rev() {
        let token = output[at];
        let is_borrow =
            matches!(output[at - 1].ch, b'&' | b'*') || output[at - 1].kind == Kind::Lifetime;
        match (token.kind, token.sym, name) {
            (_, sym::MUT | sym::REF, Some(name)) if !is_borrow => {
                output[at].origin = arena.respanned(&token, arena.span(&name));
                while let Some(open) = opens.pop() {
                    output[open].flags &= !INTACT;
                }
                continue;
            }
            (Kind::Close, ..) => opens.push(at + 1 - token.width as usize),
            (Kind::Open, ..) if opens.last() == Some(&at) => _ = opens.pop(),
            _ => {}
        }
        name = Some(token).filter(|token| token.is_name() && token.is_callers());
    }
}

/// An unnamed constant that imports the derive at `path` once for each `#[mbe(Derive(…))]` in
/// `item`, by that very token. It is nothing unless `item` is a type.
pub fn option_imports(path: &[Token], paths_arena: &Arena, item: TokenStream) -> TokenStream {
    let (mut arena, mut imports) = (Arena::default(), Trees::new(Span::call_site()));
    let tokens = arena.flatten_pruned(item, MOST_NESTING);
    let is_type = |&at: &usize| matches!(tokens[at].sym, sym::STRUCT | sym::ENUM | sym::UNION);
    let ([module @ .., name], true) = (path, terms(&tokens, 0..tokens.len()).any(is_type)) else {
        return TokenStream::new();
    };
    for open in 1..tokens.len() {
        if !tokens[open].is(sym::PAREN) || !Cursor::new(&tokens, open).follows(sym::MBE) {
            continue;
        }
        for &at in &terms(&tokens, contents(&tokens, open)).filtered(|&at| tokens[at].is(name.sym))
        {
            imports.code("use").stream(paths_arena.emit(module));
            imports.tree(arena.tree(&tokens[at]).clone()).code("as _ ;");
        }
    }
    let imports = imports.finish();
    if imports.is_empty() {
        imports
    } else {
        Trees::new(Span::call_site()).unnamed_constant(imports).finish()
    }
}

/// Shows an editor which derives of `#[apply(arguments)]` the options in `item` are for.
pub fn applied_option_imports(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let (mut arena, mut imports) = (Arena::default(), Vec::new());
    let tokens = arena.flatten_pruned(arguments, MOST_NESTING);
    let mut rest = &tokens[..tokens.len() - 1];
    while let Ok(next) = Application::read(rest, &arena) {
        imports.push(option_imports(next.path, &arena, item.clone()));
        rest = next.rest;
    }
    TokenStream::from_iter(imports)
}
