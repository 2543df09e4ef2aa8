//! Finds the code in the arguments of a macro that is not expanded.

use super::syntax::{last_name, string};
use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::visit_mut::VisitMut;
use syn::{Block, Expr, MacroDelimiter, Pat, Stmt, Token};

pub trait ArgumentVisitor: VisitMut {
    /// A count that grows with each change. Arguments that do not change keep their tokens.
    fn changes(&self) -> usize;

    /// Visits a string whose `{name}` may capture locals, unless they are among the `named`.
    fn visit_format_string(&mut self, _text: &mut syn::LitStr, _named: &[String]) {}
}

enum Piece {
    Expression(Expr),
    /// `name = value`, among the arguments of a format string.
    Named(syn::Ident, Expr),
    /// A separator, or tokens that are no expression.
    Tokens(TokenStream),
}

/// The macros that take their arguments as text, and not as code.
pub const QUOTATIONS: [&str; 6] =
    ["stringify", "cfg", "quote", "quote_spanned", "parse_quote", "parse_quote_spanned"];

pub fn is_quotation(call: &syn::Macro) -> bool {
    QUOTATIONS.iter().any(|name| last_name(&call.path) == name)
}

pub fn visit(visitor: &mut impl ArgumentVisitor, call: &mut syn::Macro) {
    if is_quotation(call) {
        return;
    }
    let (name, changes) = (last_name(&call.path).to_string(), visitor.changes());
    let (tokens, is_standard) = (call.tokens.clone(), mbe_rust::tool::is_standard_name(&name));
    let special = match call.delimiter {
        _ if name.ends_with("matches") => visit_match(visitor, tokens.clone()),
        MacroDelimiter::Brace(_) if !is_standard => visit_statements(visitor, tokens.clone()),
        _ => None,
    };
    let tokens = special.unwrap_or_else(|| visit_list(visitor, tokens, Some(&name)));
    if visitor.changes() != changes {
        call.tokens = tokens;
    }
}

/// Visits `value, pattern if guard` as the `match` that it stands for.
fn visit_match(visitor: &mut impl ArgumentVisitor, tokens: TokenStream) -> Option<TokenStream> {
    let parts = |input: ParseStream<'_>| {
        let (value, _): (Expr, Token![,]) = (input.parse()?, input.parse()?);
        let mut pat = Pat::parse_multi_with_leading_vert(input)?;
        if let Some(if_token) = input.parse()? {
            let (attrs, guard) = (Vec::new(), input.parse()?);
            pat = Pat::Guard(syn::PatGuard { attrs, pat: Box::new(pat), if_token, guard });
        }
        Ok((value, pat, input.parse::<TokenStream>()?))
    };
    let (mut value, pat, rest) = parts.parse2(tokens).ok()?;
    let mut arm = syn::Arm { pat, ..syn::parse_quote!(_ => ()) };
    visitor.visit_expr_mut(&mut value);
    visitor.visit_arm_mut(&mut arm);
    let (pat, rest) = (arm.pat, visit_list(visitor, rest, Some("panic")));
    Some(quote!(#value, #pat #rest))
}

fn visit_statements(
    visitor: &mut impl ArgumentVisitor,
    tokens: TokenStream,
) -> Option<TokenStream> {
    let stmts = Block::parse_within.parse2(tokens).ok()?;
    let mut block = Block { brace_token: Default::default(), stmts };
    let was_call = matches!(block.stmts[..], [Stmt::Expr(Expr::Macro(_), None)]);
    visitor.visit_block_mut(&mut block);
    if let [Stmt::Expr(expr, None)] = &block.stmts[..]
        && was_call
    {
        return Some(as_operand(expr.clone()));
    }
    Some(block.stmts.iter().map(ToTokens::to_token_stream).collect())
}

/// Visits what stands between `,`, `;` and `=>`, in the arguments of `callee` or in a group there.
fn visit_list(
    visitor: &mut impl ArgumentVisitor,
    tokens: TokenStream,
    callee: Option<&str>,
) -> TokenStream {
    let Ok(mut pieces) = split.parse2(tokens.clone()) else { return tokens };
    if let Some(at) = callee.and_then(|callee| format_string_at(&pieces, callee)) {
        let mut named = Vec::new();
        for piece in &mut pieces[at + 1..] {
            if let Piece::Expression(Expr::Assign(pair)) = piece
                && let Ok(name) = syn::parse2::<syn::Ident>(pair.left.to_token_stream())
            {
                named.push(name.to_string());
                *piece = Piece::Named(name, (*pair.right).clone());
            }
        }
        if let Some(text) = string_in(&mut pieces[at]) {
            visitor.visit_format_string(text, &named);
        }
    }
    let mut output = TokenStream::new();
    for piece in pieces {
        output.extend(match piece {
            Piece::Expression(mut expr) => {
                // An unknown macro may put an operator beside what was a call.
                let must_stay_whole = matches!(expr, Expr::Macro(_))
                    && !callee.is_some_and(mbe_rust::tool::is_standard_name);
                visitor.visit_expr_mut(&mut expr);
                if must_stay_whole { as_operand(expr) } else { expr.into_token_stream() }
            }
            Piece::Named(name, mut expr) => {
                visitor.visit_expr_mut(&mut expr);
                quote!(#name = #expr)
            }
            Piece::Tokens(tokens) => visit_tokens(visitor, tokens),
        });
    }
    output
}

fn string_in(piece: &mut Piece) -> Option<&mut syn::LitStr> {
    let Piece::Expression(expr) = piece else { return None };
    let mut expr = expr;
    while let Expr::Group(group) = expr {
        expr = &mut group.expr;
    }
    if let Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(text), .. }) = expr {
        Some(text)
    } else {
        None
    }
}

/// Which piece is the format string. In an unknown macro, that is taken to be the first string.
fn format_string_at(pieces: &[Piece], callee: &str) -> Option<usize> {
    let mut expressions = pieces.iter().enumerate().filter_map(|(at, piece)| match piece {
        Piece::Expression(expr) => Some((at, expr)),
        _ => None,
    });
    let found = match callee.trim_start_matches("debug_") {
        "format" | "format_args" | "print" | "println" | "eprint" | "eprintln" | "panic"
        | "todo" | "unimplemented" | "unreachable" => expressions.next(),
        "write" | "writeln" | "assert" => expressions.nth(1),
        "assert_eq" | "assert_ne" => expressions.nth(2),
        _ if mbe_rust::tool::is_standard_name(callee) => None,
        _ => expressions.find(|(_, expr)| string(expr).is_some()),
    };
    found.map(|(at, _)| at)
}

fn split(input: ParseStream<'_>) -> syn::Result<Vec<Piece>> {
    let is_at_end = |input: ParseStream<'_>| {
        input.is_empty() || input.peek(Token![,]) || input.peek(Token![;]) || input.peek(Token![=>])
    };
    let mut pieces = Vec::new();
    while !input.is_empty() {
        let (ahead, mut tokens) = (input.fork(), TokenStream::new());
        match ahead.parse() {
            Ok(expr) if is_at_end(&ahead) => {
                input.advance_to(&ahead);
                pieces.push(Piece::Expression(expr));
            }
            _ => {
                while !is_at_end(input) {
                    tokens.extend([input.parse::<TokenTree>()?]);
                }
            }
        }
        for _ in 0..usize::from(!input.is_empty()) + usize::from(input.peek(Token![=>])) {
            tokens.extend([input.parse::<TokenTree>()?]);
        }
        pieces.push(Piece::Tokens(tokens));
    }
    Ok(pieces)
}

/// Visits the calls, names, labels and groups among tokens whose grammar is unknown.
pub fn visit_tokens(visitor: &mut impl ArgumentVisitor, tokens: TokenStream) -> TokenStream {
    let trees: Vec<TokenTree> = tokens.into_iter().collect();
    let is = |at: usize, ch| matches!(trees.get(at), Some(TokenTree::Punct(punct)) if punct.as_char() == ch);
    let is_joint = |at: usize| matches!(&trees[at], TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint);
    let (mut output, mut at) = (TokenStream::new(), 0);
    while at < trees.len() {
        let (start, changes) = (at, visitor.changes());
        at += 1;
        let visited = match &trees[start] {
            TokenTree::Group(group) => {
                let block = (group.delimiter() == Delimiter::Brace)
                    .then(|| visit_statements(visitor, group.stream()));
                let inside =
                    block.flatten().unwrap_or_else(|| visit_list(visitor, group.stream(), None));
                let mut changed = Group::new(group.delimiter(), inside);
                changed.set_span(group.span());
                Some(changed.into_token_stream())
            }
            TokenTree::Punct(_) if is(start, '\'') && at < trees.len() => {
                at += 1;
                let label = &trees[start..at];
                syn::parse2(quote!(continue #(#label)*)).ok().map(|mut jump: syn::ExprContinue| {
                    visitor.visit_expr_continue_mut(&mut jump);
                    jump.label.into_token_stream()
                })
            }
            TokenTree::Ident(_) => {
                while is(at, ':')
                    && is(at + 1, ':')
                    && matches!(trees.get(at + 2), Some(TokenTree::Ident(_)))
                {
                    at += 3;
                }
                let is_call = is(at, '!') && matches!(trees.get(at + 1), Some(TokenTree::Group(_)));
                at += 2 * usize::from(is_call);
                let is_range = start >= 2 && is(start - 2, '.') && is_joint(start - 2);
                let is_member =
                    start > 0 && ((is(start - 1, '.') && !is_range) || is(start - 1, '$'));
                let parsed = syn::parse2(trees[start..at].iter().cloned().collect());
                parsed.ok().filter(|_| !is_member).map(|mut expr| {
                    visitor.visit_expr_mut(&mut expr);
                    as_operand(expr)
                })
            }
            _ => None,
        };
        match visited.filter(|_| visitor.changes() != changes) {
            Some(tokens) => output.extend(tokens),
            None => output.extend(trees[start..at].iter().cloned()),
        }
    }
    output
}

/// The expression, in parentheses unless it holds together beside any operator.
fn as_operand(expr: Expr) -> TokenStream {
    match expr {
        Expr::Array(_)
        | Expr::Block(_)
        | Expr::Call(_)
        | Expr::Index(_)
        | Expr::Lit(_)
        | Expr::Macro(_)
        | Expr::MethodCall(_)
        | Expr::Paren(_)
        | Expr::Path(_)
        | Expr::Repeat(_)
        | Expr::Tuple(_)
        | Expr::Verbatim(_) => expr.into_token_stream(),
        _ => quote!((#expr)),
    }
}
