//! Writes the few token trees that the bridge makes itself.

use crate::tokens::{Error, punct};
use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree, token_stream};

/// How a forwarder's rule starts, and how it passes on what that took.
pub const TAKES_ALL: &str = "( $ ( $ input : tt ) * ) =>";
pub const ALL_INPUT: &str = "$ ( $ input ) *";

/// Trees that all get one span.
pub struct Trees {
    trees: Vec<TokenTree>,
    /// Where each group starts that is still open.
    opens: Vec<usize>,
    span: Span,
}

impl Trees {
    pub fn new(span: Span) -> Self {
        Trees { trees: Vec::new(), opens: Vec::new(), span }
    }

    /// Adds words, digits, operators and delimiters, which are separated by spaces. A later call may close
    /// what this one opens.
    pub fn code(&mut self, code: &str) -> &mut Self {
        for word in code.split(' ') {
            match word.as_bytes() {
                b"(" | b"[" | b"{" => self.opens.push(self.trees.len()),
                b")" => self.close(Delimiter::Parenthesis),
                b"]" => self.close(Delimiter::Bracket),
                b"}" => self.close(Delimiter::Brace),
                [b'a'..=b'z' | b'_' | b'A'..=b'Z', ..] => {
                    self.trees.push(Ident::new(word, self.span).into())
                }
                &[digit @ b'0'..=b'9'] => _ = self.literal(Literal::u8_unsuffixed(digit - b'0')),
                mut operator => {
                    while let [ch, rest @ ..] = operator {
                        self.trees.push(punct(*ch, !rest.is_empty(), self.span));
                        operator = rest;
                    }
                }
            }
        }
        self
    }

    fn close(&mut self, delimiter: Delimiter) {
        let inside = self.trees.split_off(self.opens.pop().unwrap_or(0));
        self.around(delimiter, TokenStream::from_iter(inside));
    }

    /// Adds a tree with the span that it has.
    pub fn tree(&mut self, tree: TokenTree) -> &mut Self {
        self.trees.push(tree);
        self
    }

    pub fn stream(&mut self, stream: TokenStream) -> &mut Self {
        for tree in stream {
            self.trees.push(tree);
        }
        self
    }

    pub fn string(&mut self, text: &str) -> &mut Self {
        self.literal(Literal::string(text))
    }

    fn literal(&mut self, mut literal: Literal) -> &mut Self {
        literal.set_span(self.span);
        self.tree(literal.into())
    }

    pub fn around(&mut self, delimiter: Delimiter, stream: TokenStream) -> &mut Self {
        let mut group = Group::new(delimiter, stream);
        group.set_span(self.span);
        self.tree(group.into())
    }

    /// The path of something in the facade's private module.
    pub fn private(&mut self, facade: &TokenTree, name: &str) -> &mut Self {
        self.tree(facade.clone()).code(":: __private ::").code(name)
    }

    /// `#[doc = "text"]`.
    pub fn docs(&mut self, text: &str) -> &mut Self {
        self.code("# [ doc =").string(text).code("]")
    }

    /// `const _: () = { block };`
    pub fn unnamed_constant(&mut self, block: TokenStream) -> &mut Self {
        self.code("const _ : ( ) =").around(Delimiter::Brace, block).code(";")
    }

    pub fn finish(&mut self) -> TokenStream {
        TokenStream::from_iter(std::mem::take(&mut self.trees))
    }
}

/// `path! { input }`, at the last segment of the path.
pub fn macro_call(path: TokenStream, input: TokenStream) -> TokenStream {
    let span = match trees_of(path.clone()).last() {
        Some(last) => last.span(),
        None => Span::call_site(),
    };
    Trees::new(span).stream(path).code("!").around(Delimiter::Brace, input).finish()
}

/// One stream after another.
pub fn followed_by(first: TokenStream, second: TokenStream) -> TokenStream {
    TokenStream::from_iter(vec![first, second])
}

/// The trees of a stream.
pub fn trees_of(stream: TokenStream) -> Vec<TokenTree> {
    rest_of(stream.into_iter())
}

/// The trees that are left.
pub fn rest_of(trees: token_stream::IntoIter) -> Vec<TokenTree> {
    let mut rest = Vec::new();
    for tree in trees {
        rest.push(tree);
    }
    rest
}

/// The answer to input that the facade cannot have written.
pub fn misuse() -> TokenStream {
    Error::new(Span::call_site(), "this macro is internal to `extend-syntax`").to_compile_error()
}
