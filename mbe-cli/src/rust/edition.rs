//! Reads the older editions with syn, which knows only the latest.

use super::arguments::QUOTATIONS;
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::parse::{ParseStream, Parser};

/// The names of edition 2015 that are keywords since.
const KEYWORDS_OF_2018: [&str; 4] = ["async", "await", "dyn", "try"];
/// Each `Fn(…)` that lacks its `dyn` costs one more reading of the whole.
const MOST_REPAIRS: usize = 500;

/// Parses tokens of this edition. The tree has `r#async` for `async`, `dyn Fn()` for `Fn()` and
/// `fn f(_: u8)` for `fn f(u8)`, which mean the same there.
pub fn parse<T>(
    tokens: TokenStream,
    edition: u16,
    parser: impl Fn(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<T> {
    let mut tokens = if edition < 2018 { from_2015(tokens) } else { tokens };
    for _ in 0..MOST_REPAIRS {
        let error = match (&parser).parse2(tokens.clone()) {
            Ok(parsed) => return Ok(parsed),
            Err(error) => error,
        };
        let (span, text) = (error.span(), error.span().source_text().unwrap_or_default());
        let cause = match with_dyn(&tokens, span, edition) {
            Some(repaired) if edition < 2021 => {
                tokens = repaired;
                continue;
            }
            Some(_) => "a trait object needs `dyn` since edition 2021".to_owned(),
            None if edition >= 2018 && KEYWORDS_OF_2018.contains(&&*text) => {
                format!("`{text}` is a keyword since edition 2018")
            }
            None if edition < 2021 => {
                let note = format!(
                    "note: if this is a form that editions after {edition} have dropped, `cargo fix --edition` replaces it"
                );
                return Err(syn::Error::new(span, format!("{error}\n{note}")));
            }
            None => return Err(error),
        };
        let note = format!(
            "note: {cause}, and this is read as edition {edition}\nhelp: `--edition` sets another"
        );
        return Err(syn::Error::new(span, format!("{error}\n{note}")));
    }
    parser.parse2(tokens).map_err(|error| {
        let note = format!("note: of the `Fn(…)` with no `dyn` that edition {edition} allows, only {MOST_REPAIRS} in a file are read");
        syn::Error::new(error.span(), format!("{error}\n{note}"))
    })
}

fn is(tree: Option<&TokenTree>, ch: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == ch)
}

fn regrouped(group: &Group, inside: TokenStream) -> TokenTree {
    let mut changed = Group::new(group.delimiter(), inside);
    changed.set_span(group.span());
    changed.into()
}

/// Respells what only edition 2015 has. The arguments of macros keep their spelling, unless they are certain to be code.
fn from_2015(tokens: TokenStream) -> TokenStream {
    let trees: Vec<TokenTree> = tokens.into_iter().collect();
    let changed = |(at, tree): (usize, &TokenTree)| match tree {
        TokenTree::Ident(word) if KEYWORDS_OF_2018.iter().any(|keyword| word == keyword) => {
            let is_keyword = word == "dyn" && starts_bound(trees.get(at + 1));
            // syn reads `try!` as it is.
            let is_call = word == "try" && is(trees.get(at + 1), '!');
            if is_keyword || is_call || is(trees[..at].last(), '\'') {
                return tree.clone();
            }
            Ident::new_raw(&word.to_string(), word.span()).into()
        }
        TokenTree::Group(group) if holds_code(&trees[..at]) => {
            let inside = from_2015(group.stream());
            let is_list =
                group.delimiter() == Delimiter::Parenthesis && holds_parameters(&trees[..at]);
            regrouped(group, if is_list { with_patterns(inside) } else { inside })
        }
        _ => tree.clone(),
    };
    trees.iter().enumerate().map(changed).collect()
}

/// Whether edition 2015 takes a `dyn` before this for the keyword.
fn starts_bound(next: Option<&TokenTree>) -> bool {
    match next {
        Some(TokenTree::Ident(word)) => {
            !["as", "else", "if", "in"].iter().any(|other| word == other)
        }
        Some(TokenTree::Group(group)) => group.delimiter() == Delimiter::None,
        other => is(other, '\''),
    }
}

/// Whether the group that follows these tokens is code.
fn holds_code(before: &[TokenTree]) -> bool {
    match before {
        [.., TokenTree::Ident(rules), _, TokenTree::Ident(_)] if rules == "macro_rules" => false,
        [.., TokenTree::Ident(name), bang] if is(Some(bang), '!') => {
            let is_keyword =
                syn::parse2::<syn::Ident>(TokenTree::from(name.clone()).into()).is_err();
            let name = name.to_string();
            is_keyword || (mbe_rust::tool::is_standard_name(&name) && !QUOTATIONS.contains(&&*name))
        }
        _ => !is(before.last(), '#'),
    }
}

/// Whether the group that follows these tokens holds the parameters of a function.
fn holds_parameters(before: &[TokenTree]) -> bool {
    let head = generics_start(before).map_or(before, |start| &before[..start]);
    matches!(head, [.., TokenTree::Ident(word), TokenTree::Ident(_)] if word == "fn")
}

/// The parameters, with `_:` before each that is only a type.
fn with_patterns(parameters: TokenStream) -> TokenStream {
    let trees: Vec<TokenTree> = parameters.into_iter().collect();
    let (mut output, mut start, mut open_angles, mut has_pattern) =
        (TokenStream::new(), 0, 0, false);
    for (at, tree) in trees.iter().enumerate() {
        let (previous, next) = (trees[..at].last(), trees.get(at + 1));
        open_angles +=
            i32::from(is(Some(tree), '<')) - i32::from(is(Some(tree), '>') && !is(previous, '-'));
        has_pattern |= match tree {
            TokenTree::Ident(word) => word == "self" && !is(next, ':'),
            // A forwarded fragment may be a whole parameter.
            TokenTree::Group(group) => {
                group.delimiter() == Delimiter::None && group.to_string().contains("self")
            }
            TokenTree::Punct(punct) => {
                let follows_joint_colon = matches!(previous, Some(TokenTree::Punct(first)) if first.as_char() == ':' && first.spacing() == Spacing::Joint);
                let is_colon = punct.as_char() == ':'
                    && !follows_joint_colon
                    && !(punct.spacing() == Spacing::Joint && is(next, ':'));
                is_colon || punct.as_char() == '.'
            }
            TokenTree::Literal(_) => false,
        };
        if next.is_none() || (is(Some(tree), ',') && open_angles == 0) {
            output.extend((!has_pattern).then(|| quote_spanned!(trees[start].span()=> _:)));
            output.extend(trees[start..=at].iter().cloned());
            (start, has_pattern) = (at + 1, false);
        }
    }
    output
}

/// Where the `<` is, if these tokens end with `<…>`.
fn generics_start(trees: &[TokenTree]) -> Option<usize> {
    let mut open = 0;
    for at in (0..trees.len()).rev() {
        open += i32::from(is(trees.get(at), '>') && !is(trees[..at].last(), '-'))
            - i32::from(is(trees.get(at), '<'));
        if open <= 0 {
            return Some(at).filter(|_| at + 1 < trees.len());
        }
    }
    None
}

/// The tokens with the `dyn` that is missing, if `span` is at the parentheses of a bare `Fn(…)`.
fn with_dyn(tokens: &TokenStream, span: Span, edition: u16) -> Option<TokenStream> {
    let mut trees: Vec<TokenTree> = tokens.clone().into_iter().collect();
    for at in 0..trees.len() {
        let own = trees[at].span();
        if own.join(span).is_some() && own.start() == span.start() {
            let start = closure_trait_start(&trees[..at]);
            if let Some(start) = start
                .filter(|&start| trees[..start].last().is_none_or(|word| word.to_string() != "dyn"))
            {
                // There, `dyn ::std` is one path.
                if edition < 2018 && is(trees.get(start), ':') {
                    trees.insert(start, Ident::new("crate", trees[start].span()).into());
                }
                trees.insert(start, Ident::new("dyn", trees[start].span()).into());
                return Some(trees.into_iter().collect());
            }
        }
        if let TokenTree::Group(group) = &trees[at]
            && let Some(inside) = with_dyn(&group.stream(), span, edition)
        {
            trees[at] = regrouped(group, inside);
            return Some(trees.into_iter().collect());
        }
    }
    None
}

/// Where the bound starts, if these tokens end with the path of `Fn`, `FnMut` or `FnOnce`.
fn closure_trait_start(mut before: &[TokenTree]) -> Option<usize> {
    let [rest @ .., TokenTree::Ident(name)] = before else { return None };
    if !["Fn", "FnMut", "FnOnce"].iter().any(|each| name == each) {
        return None;
    }
    before = rest;
    while let [rest @ .., first, second] = before
        && is(Some(first), ':')
        && is(Some(second), ':')
    {
        before = match rest {
            [.., tick, TokenTree::Ident(_)] if is(Some(tick), '\'') => rest,
            [outer @ .., TokenTree::Ident(word)]
                if !["mut", "const", "for", "as", "dyn"].iter().any(|each| word == each) =>
            {
                outer
            }
            _ => rest,
        };
    }
    let binder = generics_start(before).and_then(|open| open.checked_sub(1));
    Some(binder.filter(|&word| before[word].to_string() == "for").unwrap_or(before.len()))
}
