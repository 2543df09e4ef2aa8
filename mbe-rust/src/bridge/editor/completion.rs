//! Takes the editor's marker out of a call's input, and puts it into the result.
//!
//! To complete a name, the editor expands the call as it is, and again with a marker at the cursor.
//! It looks in the first result at the offset which the marker has in the second. So the two must
//! be alike up to there, even if the marker would make another rule match.

use super::repair::HOLE;
use crate::tokens::differ;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

const MARKER: &str = "raCompletionMarker";

pub fn is_in(tokens: &dyn ToString) -> bool {
    tokens.to_string().contains(MARKER)
}

/// Where the marker stood.
pub struct Caret {
    marked: Ident,
    /// The `.` or `:` before it, if it stood alone after one.
    follows: Option<Span>,
}

/// The input as the user has typed it.
pub fn take_out(input: &TokenStream) -> (TokenStream, Option<Caret>) {
    let mut cursor = None;
    let typed = rewritten(input, &mut |tree, before| {
        let TokenTree::Ident(marked) = &tree else { return before.push(tree) };
        if !is_in(marked) {
            return before.push(tree);
        }
        // The editor cannot parse a `'` with no name.
        if is_spelt(marked, MARKER) && matches!(before.last(), Some(last) if is_spelt(last, "'")) {
            return before.push(tree);
        }
        let follows = match before.last() {
            Some(TokenTree::Punct(last)) if matches!(last.as_char(), '.' | ':') => {
                Some(last.span())
            }
            _ => None,
        };
        cursor = Some(Caret {
            marked: marked.clone(),
            follows: follows.filter(|_| is_spelt(marked, MARKER)),
        });
        for mut part in typed_text(marked).parse::<TokenStream>().unwrap_or_default() {
            part.set_span(marked.span());
            before.push(part);
        }
    });
    (typed, cursor)
}

fn is_spelt(name: &dyn ToString, text: &str) -> bool {
    name.to_string() == text
}

fn typed_text(marked: &Ident) -> String {
    marked.to_string().replace(MARKER, "")
}

impl Caret {
    /// The result of the typed input with the marker in it, if that has a place for it.
    pub fn put_in(&self, result: &TokenStream) -> Option<TokenStream> {
        let (typed, mut is_placed) = (typed_text(&self.marked), false);
        let marked = rewritten(result, &mut |tree, before| match (&tree, before.last()) {
            (TokenTree::Ident(name), _)
                if is_spelt(name, &typed) && !differ(name.span(), self.marked.span()) =>
            {
                before.push(self.marked.clone().into());
                is_placed = true;
            }
            (TokenTree::Ident(name), Some(last)) if is_spelt(name, HOLE) && is_in(last) => {
                before.pop();
                before.push(padded(&self.marked));
            }
            (TokenTree::Punct(punct), _) if matches!(self.follows, Some(last) if !differ(last, punct.span())) =>
            {
                before.push(tree);
                before.push(self.marked.clone().into());
                is_placed = true;
            }
            _ => before.push(tree),
        });
        is_placed.then_some(marked)
    }

    /// `marked` if it is like `result` up to the marker. If not, as when the marker begins another
    /// item of a list, the marker alone: that finds the names which are in scope at the call.
    pub fn lined_up(self, marked: TokenStream, result: &TokenStream) -> TokenStream {
        let text = |stream: &TokenStream| stream.to_string().replace(" ", "");
        match text(&marked).split_once(MARKER) {
            Some((before, _)) if text(result).starts_with(before) => marked,
            _ => TokenTree::Ident(self.marked).into(),
        }
    }
}

/// The input with a marker that stands alone made as much longer as a hole is. The editor allows
/// for the marker's own length where a fragment is written twice.
pub fn pad(input: &TokenStream) -> TokenStream {
    rewritten(input, &mut |tree, before| match &tree {
        TokenTree::Ident(name) if is_spelt(name, MARKER) => before.push(padded(name)),
        _ => before.push(tree),
    })
}

fn padded(marker: &Ident) -> TokenTree {
    Ident::new(&format!("{HOLE}{MARKER}"), marker.span()).into()
}

/// Has `write` add each token to those before it in its group. It does not see into a
/// `stringify!`, where the editor would look first and find nothing.
fn rewritten(
    stream: &TokenStream,
    write: &mut dyn FnMut(TokenTree, &mut Vec<TokenTree>),
) -> TokenStream {
    let mut trees = Vec::new();
    for tree in stream.clone() {
        let TokenTree::Group(group) = tree else {
            write(tree, &mut trees);
            continue;
        };
        if matches!(&trees[..], [.., name, _] if is_spelt(name, "stringify")) {
            trees.push(group.into());
            continue;
        }
        let mut rebuilt = Group::new(group.delimiter(), rewritten(&group.stream(), write));
        rebuilt.set_span(group.span());
        trees.push(rebuilt.into());
    }
    TokenStream::from_iter(trees)
}
