//! Writes the few token trees that the bridge makes itself.

use crate::error::Error;
use proc_macro2::{
    Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree, token_stream,
};

/// Trees that all get one span.
pub struct Trees {
    trees: Vec<TokenTree>,
    span: Span,
}

impl Trees {
    pub fn new(span: Span) -> Self {
        Trees { trees: Vec::new(), span }
    }

    /// Adds words and operators, which are separated by spaces.
    pub fn code(&mut self, code: &str) -> &mut Self {
        for word in code.split(' ') {
            if matches!(word.chars().next(), Some(first) if first.is_alphanumeric() || first == '_')
            {
                self.trees.push(Ident::new(word, self.span).into());
                continue;
            }
            for (place, ch) in word.char_indices() {
                let mut punct = Punct::new(
                    ch,
                    if place + 1 < word.len() { Spacing::Joint } else { Spacing::Alone },
                );
                punct.set_span(self.span);
                self.trees.push(punct.into());
            }
        }
        self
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
        let mut literal = Literal::string(text);
        literal.set_span(self.span);
        self.tree(literal.into())
    }

    pub fn around(&mut self, delimiter: Delimiter, stream: TokenStream) -> &mut Self {
        let mut group = Group::new(delimiter, stream);
        group.set_span(self.span);
        self.tree(group.into())
    }

    pub fn group(
        &mut self,
        delimiter: Delimiter,
        fill: &dyn Fn(&mut Trees) -> &mut Trees,
    ) -> &mut Self {
        let inside = fill(&mut Trees::new(self.span)).finish();
        self.around(delimiter, inside)
    }

    /// `#[name(arguments)]`, or `#[name]`.
    pub fn attribute(&mut self, name: &str, arguments: &str) -> &mut Self {
        self.code("#").group(Delimiter::Bracket, &|inside| match arguments {
            "" => inside.code(name),
            _ => inside.code(name).group(Delimiter::Parenthesis, &|list| list.code(arguments)),
        })
    }

    /// `#[doc = "text"]`.
    pub fn docs(&mut self, text: &str) -> &mut Self {
        self.code("#").group(Delimiter::Bracket, &|inside| inside.code("doc =").string(text))
    }

    /// `const _: () = { block };`
    pub fn unnamed_constant(&mut self, block: TokenStream) -> &mut Self {
        self.code("const _ :").around(Delimiter::Parenthesis, TokenStream::new()).code("=");
        self.around(Delimiter::Brace, block).code(";")
    }

    /// `$($name)*`, or with `specifier`, `$($name:tt)*`.
    pub fn repetition(&mut self, name: &str, specifier: &str) -> &mut Self {
        self.code("$")
            .group(Delimiter::Parenthesis, &|inside| inside.code("$").code(name).code(specifier))
            .code("*")
    }

    pub fn finish(&mut self) -> TokenStream {
        TokenStream::from_iter(std::mem::take(&mut self.trees))
    }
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
