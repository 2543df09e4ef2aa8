//! Scans items, statements, attributes and visibilities. An item's end is found here, and syn
//! judges its outline.

use super::{MOST_NESTING, Scanner};
use crate::tokens::{Class, Kind, Token, after, sym};
use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

/// What it costs to have syn read one token, in steps.
const SYN_COST: usize = 40;

impl Scanner<'_> {
    pub(super) fn visibility(&mut self) -> bool {
        if self.eat_fragment(Class::Vis) {
            return self.mark();
        }
        if self.is(sym::PUB) && self.take() && self.is(sym::PAREN) {
            let (first, is_alone) = (self.tokens[self.at + 1].sym, self.token().width == 3);
            if first == sym::IN
                || (is_alone && matches!(first, sym::CRATE | sym::SELF | sym::SUPER))
            {
                self.take();
            }
        }
        true
    }

    pub(super) fn meta(&mut self) -> bool {
        if self.is(sym::UNSAFE) {
            return self.bump() && self.is(sym::PAREN) && self.group(Self::meta) && self.mark();
        }
        if self.is(sym::FRAGMENT) && !self.is_fragment(Class::Path) {
            return self.eat_fragment(Class::Meta) && self.mark();
        }
        if matches!(self.sym(), sym::LT | sym::SHL) || !self.path(false) {
            return false;
        }
        if self.token().is_delimiter() {
            return self.take();
        }
        !self.eat(sym::EQ) || self.expr(true)
    }

    pub(super) fn statement(&mut self) -> bool {
        let start = self.at;
        self.attributes();
        if self.is(sym::SEMI) {
            return self.take();
        }
        if self.is(sym::FRAGMENT)
            && !self.is_fragment(Class::Expr)
            && self.eat_fragment(Class::Stmt)
        {
            return self.mark();
        }
        if self.eat(sym::LET) {
            let has_head = self.pattern() && (!self.eat(sym::COLON) || self.ty(true));
            return has_head
                && self.eat(sym::EQ)
                && self.expr(true)
                && self.eat(sym::ELSE)
                && self.block()
                && self.mark();
        }
        if self.is(sym::PUB) || self.is_fragment(Class::Vis) || self.begins_item() {
            self.at = start;
            return self.item();
        }
        self.expression_statement()
    }

    /// Whether an item other than a macro call begins here, after any visibility.
    fn begins_item(&self) -> bool {
        let next = self.next();
        match self.sym() {
            sym::FN
            | sym::STRUCT
            | sym::ENUM
            | sym::TRAIT
            | sym::TYPE
            | sym::MOD
            | sym::USE
            | sym::IMPL
            | sym::EXTERN
            | sym::MACRO => true,
            sym::CONST | sym::STATIC | sym::UNSAFE | sym::ASYNC => {
                next.kind == Kind::Ident && !next.is(sym::MOVE)
            }
            sym::UNION => next.is_name(),
            sym::AUTO => next.is(sym::TRAIT),
            sym::MACRO_RULES => next.is(sym::BANG) && self.tokens[self.at + 2].kind == Kind::Ident,
            _ => false,
        }
    }

    pub(super) fn item(&mut self) -> bool {
        self.attributes();
        if self.eat_fragment(Class::Item) {
            return self.mark();
        }
        self.inner(Self::visibility);
        if !self.begins_item() {
            return self.inner(|scanner| scanner.path(false)) && self.macro_item();
        }
        if self.eat(sym::MACRO_RULES) {
            self.bump();
            return self.bump() && self.token().is_delimiter() && self.macro_body();
        }
        let Some(outline) = self.outline() else { return false };
        self.work += SYN_COST * outline.len();
        syn::parse2::<syn::Item>(TokenStream::from_iter(outline)).is_ok() && self.mark()
    }

    fn macro_item(&mut self) -> bool {
        self.eat(sym::BANG) && self.token().is_delimiter() && self.macro_body()
    }

    fn macro_body(&mut self) -> bool {
        let has_braces = self.is(sym::BRACE);
        self.bump() && (has_braces || self.eat(sym::SEMI)) && self.mark()
    }

    /// Passes an item, and gives it with its groups emptied and any initial value simplified.
    fn outline(&mut self) -> Option<Vec<TokenTree>> {
        let is_use = self.is(sym::USE);
        let has_value = matches!(self.sym(), sym::CONST | sym::STATIC)
            && !matches!(self.next().sym, sym::FN | sym::UNSAFE | sym::ASYNC | sym::EXTERN);
        let mut outline = Vec::new();
        // syn recurses on generics and on each of these prefixes; a comma ends the prefixes.
        let (mut depth, mut open_generics) = (0, Vec::new());
        while !self.token().is_close() {
            let token = self.token();
            if token.is(sym::FRAGMENT) && self.is_fragment(Class::Block) && open_generics.is_empty()
            {
                outline.push(Group::new(Delimiter::Brace, TokenStream::new()).into());
                return self.bump().then_some(outline);
            }
            let is_arrow = token.is(sym::ARROW);
            match token.ch {
                _ if is_arrow || (is_use && token.is(sym::PATH_SEP)) => depth += 1,
                b'<' => {
                    depth += 1;
                    open_generics.push(depth);
                }
                b'>' => depth = open_generics.pop().map_or(depth, |inside| inside - 1),
                b',' => depth = open_generics.last().copied().unwrap_or(0),
                b'&' | b'*' | b'!' | b'-' | b'|' | b'=' | b'.' => depth += 1,
                _ if matches!(token.sym, sym::IMPL | sym::DYN) => depth += 1,
                _ => {}
            }
            if depth > MOST_NESTING {
                self.too_deep.get_or_insert(self.at);
                return None;
            }
            let count = if is_arrow || token.kind == Kind::Open { token.width as usize } else { 1 };
            outline_term(self.tokens, self.at, &mut outline);
            self.at += count;
            self.work += 1;
            match token.sym {
                sym::SEMI => return Some(outline),
                sym::BRACE if !is_use && open_generics.is_empty() => return Some(outline),
                sym::EQ if has_value && open_generics.is_empty() => {
                    outline.push(Literal::u8_unsuffixed(0).into());
                    if !(self.inner(|scanner| scanner.expr(true)) && self.is(sym::SEMI)) {
                        return None;
                    }
                }
                _ => {}
            }
        }
        None
    }
}

fn outline_term(tokens: &[Token], at: usize, outline: &mut Vec<TokenTree>) {
    let token = &tokens[at];
    let name = |text: &str| TokenTree::from(Ident::new(text, Span::call_site()));
    let punct = |ch: u8, is_joint: bool| {
        TokenTree::from(Punct::new(
            ch as char,
            if is_joint { Spacing::Joint } else { Spacing::Alone },
        ))
    };
    let group = |delimiter, stream| TokenTree::from(Group::new(delimiter, stream));
    match (token.kind, token.sym) {
        (_, sym::ARROW) => outline.extend([punct(b'-', true), punct(b'>', false)]),
        (Kind::Punct, _) => outline.push(punct(token.ch, token.width > 1)),
        (Kind::Ident, word) if word.is_new_in_2018() && tokens[at - 1.min(at)].is(sym::FN) => {
            outline.push(name("x"));
        }
        (Kind::Ident, word) if word.is_reserved() || matches!(word, sym::UNION | sym::AUTO) => {
            outline.push(name(&word.text()));
        }
        (Kind::Lifetime, _) => outline.extend([punct(b'\'', true), name("x")]),
        (Kind::Literal, _) => outline.push(Literal::string("").into()),
        (_, sym::PAREN) => {
            // A bound in parentheses needs contents; no list minds having one.
            let is_bound =
                at > 0 && matches!(tokens[at - 1].sym, sym::PLUS | sym::COLON | sym::DYN);
            outline.push(group(
                Delimiter::Parenthesis,
                is_bound.then(|| name("x")).into_iter().collect(),
            ));
        }
        (_, sym::BRACKET) => outline.push(group(Delimiter::Bracket, name("x").into())),
        (_, sym::BRACE) => outline.push(group(Delimiter::Brace, TokenStream::new())),
        (_, sym::FRAGMENT)
            if tokens[at + 1].kind == Kind::Literal && after(tokens, at) == at + 3 =>
        {
            outline.push(Literal::string("").into());
        }
        _ => outline.push(name("x")),
    }
}
