//! Builds a token stream from flat tokens.

use super::arena::{group, symbol_of};
use super::spelling::{punct, respelt};
use super::{Arena, INTACT, JOINT, Kind, Token};
use proc_macro2::{TokenStream, TokenTree};

/// How many trees go to the compiler at once. They are copied several times on the way.
const BATCH: usize = 1 << 11;

impl Arena {
    /// The stream for a balanced range of tokens.
    pub fn emit(&self, tokens: &[Token]) -> TokenStream {
        let trees = &*self.trees;
        let mut level: Vec<TokenTree> = Vec::with_capacity(16);
        let (mut outer, mut batches) = (Vec::new(), None::<Vec<TokenStream>>);
        let mut at = 0;
        while at < tokens.len() {
            let token = &tokens[at];
            let origin = &trees[token.origin as usize];
            at += 1;
            match token.kind {
                Kind::Ident | Kind::Literal => {
                    level.push(word(token, origin));
                    if at > BATCH && level.len() > BATCH {
                        batches.get_or_insert_default().push(TokenStream::from_iter(level));
                        level = Vec::with_capacity(BATCH + 1);
                    }
                }
                Kind::Lifetime => {
                    level.push(punct(b'\'', true, origin.span()));
                    level.push(word(token, origin));
                }
                Kind::Punct => {
                    // Tokens that stood together stay so, for macros that look for `|>` or `<=>`.
                    let is_joint = at < tokens.len()
                        && (token.width > 1
                            || (token.flags & JOINT != 0
                                && matches!(tokens[at].kind, Kind::Punct)
                                && tokens[at].origin == token.origin + 1
                                && token.sym.glued(tokens[at].ch).is_none()));
                    level.push(punct(token.ch, is_joint, origin.span()));
                }
                Kind::Open if token.flags & INTACT != 0 => {
                    level.push(origin.clone());
                    at += token.width as usize - 1;
                }
                Kind::Open if token.is_sealed() => {
                    level.push(match origin {
                        TokenTree::Group(whole) if !token.is(symbol_of(whole.delimiter())) => {
                            group(token.sym, whole.stream(), whole.span())
                        }
                        whole => whole.clone(),
                    });
                    at += 1;
                }
                Kind::Open => {
                    outer.push((level, batches));
                    let room = if token.width < 34 { token.width as usize - 2 } else { 32 };
                    (level, batches) = (Vec::with_capacity(room), None);
                }
                Kind::Close => {
                    let open = &tokens[at - token.width as usize];
                    let inner = stream(level, batches);
                    (level, batches) = outer.pop().unwrap_or_default();
                    let span = trees[open.origin as usize].span();
                    level.push(group(open.sym, inner, span));
                }
            }
        }
        stream(level, batches)
    }
}

/// The tree of a name or a literal, which is spelt only now if its origin has just a span.
#[inline(always)]
fn word(token: &Token, origin: &TokenTree) -> TokenTree {
    match origin {
        TokenTree::Punct(place) => respelt(token, place.span()),
        _ => origin.clone(),
    }
}

/// `batches` are the trees before `trees` that were sent already.
fn stream(trees: Vec<TokenTree>, batches: Option<Vec<TokenStream>>) -> TokenStream {
    let last = if trees.is_empty() { TokenStream::new() } else { TokenStream::from_iter(trees) };
    match batches {
        None => last,
        Some(mut batches) => {
            batches.push(last);
            TokenStream::from_iter(batches)
        }
    }
}
