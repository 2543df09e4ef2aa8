//! Tokens in a flat list, where a position is a number and a capture is a range.
//!
//! A group is an `Open`, its contents and a `Close`. An operator has one token for each
//! character, so that a position can lie inside `>>`. Widths are relative, so a range can be
//! copied as it is.

use crate::util::loops::SliceLoops;

mod angles;
mod arena;
mod author;
mod callee;
mod class;
pub mod compiler_span;
mod core_call;
mod cursor;
mod emit;
mod error;
mod invisible;
mod layout;
mod literal;
mod sealed;
mod span_text;
mod spelling;
mod statements;
mod symbol;
mod text;
pub mod unique;

pub use angles::{after_type_term, opens_generics};
pub use arena::{Arena, TooDeep};
pub use author::Author;
#[cfg(feature = "tool")]
pub use callee::is_standard_name;
pub use callee::{Callee, is_definition, macro_name, path_before};
pub use class::{Class, Content};
pub use core_call::open_core_call;
pub use cursor::Cursor;
pub use error::Error;
pub use invisible::InvisibleRun;
pub use layout::{Gap, SpanModel, position};
pub use literal::{integer_value, string_value};
pub use sealed::{Sealing, seal_constants};
pub use span_text::{context_number, differ, hygiene_text};
pub use spelling::{continues_name, name_at, name_length, punct, respelt};
pub use statements::{ends_with_attribute, starts_statement};
pub use symbol::{Symbol, sym, without_raw};
pub use text::{Printer, shortened};

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "library", derive(Debug))]
pub enum Kind {
    Ident,
    Lifetime,
    Literal,
    Punct,
    /// Its symbol says which delimiter. A *fragment* is a group with invisible ones.
    Open,
    Close,
}

#[derive(Clone, Copy)]
pub struct Token {
    pub kind: Kind,
    pub flags: u8,
    /// The character, for punctuation and delimiters.
    pub ch: u8,
    /// What a fragment is known to hold.
    pub content: Content,
    /// The tokens in the term that starts here; for a `Close`, in the term that ends here.
    pub width: u32,
    /// For punctuation, the operator from here to its end. A caller's literal has
    /// [`sym::LITERAL`], since its text is seldom needed.
    pub sym: Symbol,
    /// The tree in the [`Arena`] that has its span.
    pub origin: u32,
    pub author: Author,
}

/// How deep delimiters, types, patterns, closures and prefix operators may nest.
pub const MOST_NESTING: usize = 256;

/// Punctuation that was directly followed by more.
pub const JOINT: u8 = 1;
/// A group whose origin can be passed on whole.
pub const INTACT: u8 = 2;
/// A comma that a template wrote between the items of a list.
pub const ITEM_COMMA: u8 = 4;
/// In a definition: no space stood before this token, or some did.
pub const TIGHT: u8 = 8;
pub const SPACED: u8 = 16;
/// A template's token that was moved to a field's place already.
pub const RELOCATED: u8 = 32;
/// In a definition: the `#` of an attribute that was written as a doc comment.
pub const DOC_COMMENT: u8 = 64;
/// The `0.` of `t.0. len()`, which the lexer took for a float.
pub const ENDS_IN_DOT: u8 = 128;

impl Token {
    /// The end of a whole list.
    pub const END: Token = Token::new(Kind::Close, sym::END, 0);

    #[inline(always)]
    pub const fn new(kind: Kind, sym: Symbol, origin: u32) -> Self {
        Token {
            kind,
            flags: 0,
            ch: 0,
            content: Content::Unknown,
            width: 1,
            sym,
            origin,
            author: Author::CALLER,
        }
    }

    /// An operator's first token.
    pub fn operator(sym: Symbol, origin: u32) -> Self {
        let text = sym.operator();
        Token { ch: text[0], width: text.len() as u32, ..Token::new(Kind::Punct, sym, origin) }
    }

    #[inline(always)]
    pub fn is(&self, sym: Symbol) -> bool {
        self.sym.0 == sym.0
    }

    #[inline(always)]
    pub fn is_callers(&self) -> bool {
        matches!(self.author, Author::CALLER)
    }

    #[inline(always)]
    pub fn is_close(&self) -> bool {
        matches!(self.kind, Kind::Close)
    }

    /// Whether it opens a group that can be seen.
    #[inline(always)]
    pub fn is_delimiter(&self) -> bool {
        matches!(self.sym, sym::PAREN | sym::BRACKET | sym::BRACE)
    }

    /// Whether it is one end of a fragment.
    #[inline(always)]
    pub fn is_invisible(&self) -> bool {
        matches!(self.sym, sym::FRAGMENT | sym::FRAGMENT_END)
    }

    /// An identifier that is no keyword.
    pub fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Ident) && !self.sym.is_keyword() && !self.is(sym::UNDERSCORE)
    }

    /// Whether an operator directly after it has a left operand.
    pub fn ends_operand(&self) -> bool {
        match self.kind {
            Kind::Ident => {
                !self.sym.is_reserved()
                    || self.sym.is_path_keyword()
                    || matches!(self.sym, sym::TRUE | sym::FALSE | sym::AWAIT | sym::UNDERSCORE)
            }
            Kind::Literal | Kind::Close => true,
            Kind::Punct => self.is(sym::QUESTION),
            Kind::Lifetime | Kind::Open => false,
        }
    }
}

/// The position after the term at `at`.
#[inline(always)]
pub fn after(tokens: &[Token], at: usize) -> usize {
    at + tokens[at].width as usize
}

/// The range of the contents of the group at `at`.
pub fn contents(tokens: &[Token], at: usize) -> std::ops::Range<usize> {
    at + 1..after(tokens, at) - 1
}

/// The position of each term in a range.
pub fn terms(tokens: &[Token], range: std::ops::Range<usize>) -> Vec<usize> {
    let (mut found, mut at) = (Vec::new(), range.start);
    while at < range.end {
        found.push(at);
        at = after(tokens, at);
    }
    found
}

/// The start of the term that ends just before `end`.
pub fn term_before(tokens: &[Token], end: usize) -> usize {
    let mut at = end - 1;
    if tokens[at].is_close() {
        return end - tokens[at].width as usize;
    }
    while at > 0 && matches!(tokens[at - 1].kind, Kind::Punct) && after(tokens, at - 1) == end {
        at -= 1;
    }
    at
}

/// The tokens without any fragment delimiters that enclose them all.
pub fn unwrapped(mut tokens: &[Token]) -> &[Token] {
    while is_one_fragment(tokens) {
        tokens = &tokens[1..tokens.len() - 1];
    }
    tokens
}

#[inline(always)]
fn is_one_fragment(tokens: &[Token]) -> bool {
    matches!(tokens, [first, ..] if first.is(sym::FRAGMENT) && first.width as usize == tokens.len())
}

/// Appends an operator. Its characters have the origin of `first`, plus `stride` for each.
pub fn push_operator(tokens: &mut Vec<Token>, first: Token, stride: u32) {
    let (start, mut origin, mut text) = (tokens.len(), first.origin, first.sym.operator());
    if let &[head, ch] = text {
        let (sym, origin) = (Symbol::of_punctuation(ch), origin + stride);
        tokens.push(Token { ch: head, width: 2, ..first });
        return tokens.push(Token { ch, sym, width: 1, origin, ..first });
    }
    while let [ch, rest @ ..] = text {
        tokens.push(Token { ch: *ch, origin, ..first });
        (text, origin) = (rest, origin + stride);
    }
    reglue(&mut tokens[start..]);
}

/// Sets the symbols and widths of punctuation that is to be one operator.
pub fn reglue(operator: &mut [Token]) {
    let mut start = 0;
    while start < operator.len() {
        let (mut sym, mut end) = (Symbol::of_punctuation(operator[start].ch), start + 1);
        while end < operator.len() {
            let Some(longer) = sym.glued(operator[end].ch) else { break };
            (sym, end) = (longer, end + 1);
        }
        // Only the tail of `..=` is no operator itself.
        if start > 0 && operator[start - 1].is(sym::DOT_DOT_EQ) {
            (sym, end) = (sym::DOT_EQ, start + 2);
        }
        (operator[start].sym, operator[start].width) = (sym, (end - start) as u32);
        start += 1;
    }
}

/// Appends `more`. Unoptimised, `extend_from_slice` costs as much as pushing five items.
pub fn push_all<T: Copy>(items: &mut Vec<T>, mut more: &[T]) {
    if more.len() > 5 {
        return items.extend_from_slice(more);
    }
    while let [item, rest @ ..] = more {
        items.push(*item);
        more = rest;
    }
}

/// Appends a range, whose last operator may have been cut short.
pub fn push_range(tokens: &mut Vec<Token>, range: &[Token]) {
    push_all(tokens, range);
    if let [.., last @ Token { kind: Kind::Punct, width: 2.., .. }] = range {
        let (mut earlier, mut width) = (range, last.width);
        while let [rest @ .., part @ Token { kind: Kind::Punct, .. }] = earlier {
            if part.width != width {
                break;
            }
            (earlier, width) = (rest, width + 1);
        }
        let start = tokens.len() - (range.len() - earlier.len());
        reglue(&mut tokens[start..]);
    }
}

/// The `Open` of a group, to be finished by [`close_group`].
#[inline(always)]
pub fn opener(delimiter: Symbol, origin: u32) -> Token {
    Token::new(Kind::Open, delimiter, origin)
}

/// Ends the group that was opened at `start`.
pub fn close_group(tokens: &mut Vec<Token>, start: usize) {
    let width = (tokens.len() + 1 - start) as u32;
    let open = &mut (**tokens)[start];
    open.width = width;
    let (sym, ch) = match open.sym {
        sym::PAREN => (sym::END, b')'),
        sym::BRACKET => (sym::END, b']'),
        sym::BRACE => (sym::END, b'}'),
        _ => (sym::FRAGMENT_END, 0),
    };
    let close = Token { kind: Kind::Close, sym, ch, ..*open };
    tokens.push(close);
}

/// Appends `inner` as a group.
pub fn push_group(tokens: &mut Vec<Token>, open: Token, inner: &[Token]) {
    let start = tokens.len();
    tokens.push(open);
    push_range(tokens, inner);
    close_group(tokens, start);
}

/// Appends `inner` as a fragment.
pub fn push_fragment(tokens: &mut Vec<Token>, content: Content, inner: &[Token]) {
    if is_one_fragment(inner) {
        let first = &inner[0];
        let content = if matches!(content, Content::Unknown) { first.content } else { content };
        let open = Token { content, flags: 0, ..*first };
        return push_group(tokens, open, &inner[1..inner.len() - 1]);
    }
    let (origin, author) = match inner {
        [first, ..] => (first.origin, first.author),
        [] => (0, Author::CALLER),
    };
    push_group(tokens, Token { content, author, ..opener(sym::FRAGMENT, origin) }, inner);
}

/// The first token that is not one end of a fragment.
pub fn first_visible(mut tokens: &[Token]) -> Option<&Token> {
    while let [first, rest @ ..] = tokens {
        if !first.is_invisible() {
            return Some(first);
        }
        tokens = rest;
    }
    None
}

/// The last token that is not one end of a fragment.
pub fn last_visible(tokens: &[Token]) -> Option<&Token> {
    tokens.rfind(|token| !token.is_invisible())
}

/// The position of the token that ends the visible list in which `at` lies.
pub fn list_end(tokens: &[Token], mut at: usize) -> usize {
    while !tokens[at].is(sym::END) {
        at = if tokens[at].is_close() { at + 1 } else { after(tokens, at) };
    }
    at
}
