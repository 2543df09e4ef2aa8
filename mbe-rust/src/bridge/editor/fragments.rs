//! Keeps a fragment whole on its way to another of this library's macros.
//!
//! The editor drops every invisible group. So the fragment travels in two pairs of parentheses,
//! which are told from a user's by their place: that of the facade's `$crate`.

use super::presence::place_text;
use crate::scan::Scanner;
use crate::tokens::{
    Arena, Author, Class, INTACT, Kind, Symbol, Token, after, close_group, contents, opener,
    path_before, sym, terms,
};
use crate::util::loops::SliceLoops;
use proc_macro2::{Span, TokenTree};

/// Whether the name at `at` is called, by no path or by one that stays in this crate.
pub fn may_call_sibling(tokens: &[Token], at: usize) -> bool {
    matches!(&tokens[at..], [_, bang, group, ..] if bang.is(sym::BANG) && group.is_delimiter())
        && path_before(&tokens[..at + 2]).is_some_and(|start| {
            start == at || matches!(tokens[start].sym, sym::CRATE | sym::DOLLAR_CRATE | sym::SELF)
        })
}

/// Puts parentheses at `mark` for each fragment in the arguments of one of `siblings`. No other
/// macro is known to take them off again.
pub fn wrap(output: &mut Vec<Token>, arena: &mut Arena, siblings: &[Symbol], mark: Span) {
    let (mut found, mut arguments_end) = (Vec::new(), 0);
    for at in 0..output.len() {
        if at < arguments_end {
            if output[at].is(sym::FRAGMENT) {
                found.push(at);
            }
        } else if siblings.contains(&output[at].sym) && may_call_sibling(output, at) {
            arguments_end = after(output, at + 2);
        }
    }
    if !found.is_empty() {
        let open = opener(sym::PAREN, arena.place(Span::mixed_site().located_at(mark)));
        *output = redelimited(output, &found, 1, &[open; 2]);
    }
}

/// Moves what protection added away from the user's tokens, which the editor would take it for.
/// The parentheses that hold a fragment for some other macro go to `mark`.
pub fn place_additions(output: &mut [Token], arena: &mut Arena, mark: Option<Span>) {
    for at in 0..output.len() {
        let token = &output[at];
        let is_added = match token.kind {
            Kind::Open => token.is_delimiter() && matches!(token.author, Author::EXPANDER),
            Kind::Punct if matches!(token.ch, b'<' | b'>' | b';') && token.is_callers() => {
                matches!(arena.tree(token), TokenTree::Punct(tree) if tree.as_char() == '#')
            }
            _ => false,
        };
        if !is_added {
            continue;
        }
        let is_marked = token.is(sym::PAREN)
            && output[at + 1].is(sym::FRAGMENT)
            && output[at + 2].is(sym::FRAGMENT);
        let mark = mark.filter(|_| is_marked);
        let origin =
            arena.place(Span::mixed_site().located_at(mark.unwrap_or_else(Span::call_site)));
        output[at].origin = origin;
        if mark.is_some() {
            let inner = &mut output[at + 1];
            (inner.sym, inner.origin, inner.author) = (sym::PAREN, origin, Author::CALLER);
        }
    }
}

/// Makes a fragment again of what stands in parentheses at `mark`. While it completes a name, the
/// editor keeps no places, and `mark` is `None`.
pub fn unwrap(input: &mut Vec<Token>, arena: &Arena, mark: Option<Span>) {
    let (mut found, mut at) = (Vec::new(), 0);
    while at + 1 < input.len() {
        let is_marked = input[at].is(sym::PAREN)
            && input[at + 1].is(sym::PAREN)
            && input[at].width == input[at + 1].width + 2
            && match mark {
                Some(mark) => place_text(arena.span(&input[at])) == place_text(mark),
                None => !is_tuple(input, at + 1),
            };
        if is_marked {
            found.push(at);
        }
        at += 1 + is_marked as usize;
    }
    if let Some(&first) = found.first() {
        *input = redelimited(input, &found, 2, &[opener(sym::FRAGMENT, input[first].origin)]);
    }
}

/// A user has no other reason to write two pairs of parentheses.
fn is_tuple(tokens: &[Token], open: usize) -> bool {
    let inside = contents(tokens, open);
    let is = |class| Scanner::new(tokens, inside.start).longest(class) == Some(inside.end);
    let has_comma = terms(tokens, inside.clone()).any(|&at| tokens[at].is(sym::COMMA));
    inside.is_empty() || (has_comma && !is(Class::Ty) && !is(Class::Expr))
}

/// The tokens with `opens` in place of the `layers` of delimiters at each of `groups`.
fn redelimited(
    tokens: &[Token],
    mut groups: &[usize],
    layers: usize,
    opens: &[Token],
) -> Vec<Token> {
    let mut output: Vec<Token> = Vec::with_capacity(tokens.len());
    // Where each group that is not closed yet starts in the output, and whether it is a new one.
    let mut unclosed: Vec<(usize, bool)> = Vec::new();
    let mut at = 0;
    while at < tokens.len() {
        let token = tokens[at];
        if groups.first() == Some(&at) {
            unclosed.push((output.len(), true));
            output.extend_from_slice(opens);
            (groups, at) = (&groups[1..], at + layers);
            continue;
        }
        at += 1;
        match if token.is_close() { unclosed.pop() } else { None } {
            Some((start, true)) => {
                for open in (start..start + opens.len()).rev() {
                    close_group(&mut output, open);
                }
                at += layers - 1;
            }
            Some((start, false)) => close_group(&mut output, start),
            None if token.kind == Kind::Open => {
                let is_changed = groups.first().is_some_and(|&next| next < after(tokens, at - 1));
                unclosed.push((output.len(), false));
                output.push(Token { flags: token.flags & !(INTACT * is_changed as u8), ..token });
            }
            None => output.push(token),
        }
    }
    output
}
