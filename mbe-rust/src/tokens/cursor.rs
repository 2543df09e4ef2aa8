//! A position among tokens, which moves by whole terms.

use super::{Kind, Symbol, Token, after_type_term, sym, term_before};
use mbe_core::Site;
use std::ops::Range;

/// It never leaves its list: it stops at the closer, and there is an end before the first token.
#[derive(Clone, Copy)]
pub struct Cursor<'t> {
    tokens: &'t [Token],
    at: usize,
}

impl<'t> Cursor<'t> {
    /// `tokens` must have an end.
    pub fn new(tokens: &'t [Token], at: usize) -> Self {
        Cursor { tokens, at }
    }

    pub fn at(self) -> usize {
        self.at
    }

    pub fn token(self) -> &'t Token {
        &self.tokens[self.at]
    }

    pub fn sym(self) -> Symbol {
        self.tokens[self.at].sym
    }

    pub fn kind(self) -> Kind {
        self.tokens[self.at].kind
    }

    pub fn is(self, sym: Symbol) -> bool {
        self.tokens[self.at].sym.0 == sym.0
    }

    /// Whether it is at this word, which has no symbol of its own.
    pub fn is_word(self, word: &str) -> bool {
        matches!(self.kind(), Kind::Ident) && *self.sym().text() == *word
    }

    /// Whether it is at an identifier that is no keyword.
    pub fn is_name(self) -> bool {
        self.token().is_name()
    }

    /// Whether it is at the end of its list.
    pub fn is_end(self) -> bool {
        matches!(self.tokens[self.at].kind, Kind::Close)
    }

    /// The position after its term.
    pub fn end(self) -> usize {
        let token = &self.tokens[self.at];
        self.at + if matches!(token.kind, Kind::Close) { 1 } else { token.width as usize }
    }

    /// The tokens of its term.
    pub fn term(self) -> &'t [Token] {
        &self.tokens[self.at..self.end()]
    }

    /// All the tokens that it moves among.
    pub fn tokens(self) -> &'t [Token] {
        self.tokens
    }

    /// The tokens from here to just before `end`.
    pub fn up_to(self, end: Self) -> &'t [Token] {
        &self.tokens[self.at..end.at]
    }

    /// Where its term stands.
    pub fn site(self) -> Site {
        Site { start: self.at, end: self.end() }
    }

    /// Where the contents stand of the group at which it is.
    pub fn inner_site(self) -> Site {
        Site { start: self.at + 1, end: self.end() - 1 }
    }

    /// The stretch from here to just before `end`.
    pub fn until(self, end: Cursor) -> Site {
        Site { start: self.at, end: end.at }
    }

    /// The same tokens at another position.
    pub fn moved_to(self, at: usize) -> Self {
        Cursor { at, ..self }
    }

    /// The next term, or the end of the list.
    pub fn next(self) -> Self {
        let token = &self.tokens[self.at];
        let width = if matches!(token.kind, Kind::Close) { 0 } else { token.width as usize };
        Cursor { at: self.at + width, ..self }
    }

    /// The term before this one, or the opener of its list.
    pub fn previous(self) -> Self {
        match self.at {
            0 => Cursor::new(&[Token::END], 0),
            at => self.moved_to(term_before(self.tokens, at)),
        }
    }

    /// The very next token, which may lie in a group or be the rest of an operator.
    pub fn next_token(self) -> Self {
        Cursor { at: self.at + 1, ..self }
    }

    /// The very last token before it, which may be a closer or the end of an operator.
    pub fn previous_token(self) -> Self {
        match self.at {
            0 => Cursor::new(&[Token::END], 0),
            at => Cursor { at: at - 1, ..self },
        }
    }

    /// The first term from here on that is one of `wanted`, or else the end of the list.
    pub fn seek(mut self, wanted: &[Symbol]) -> Self {
        while !self.is_end() && !wanted.contains(&self.sym()) {
            self = self.next();
        }
        self
    }

    /// In a type or a signature: the first place from here on that lies in no `<…>` and is
    /// `wanted`, or else the end of the list.
    pub fn outside_angles(mut self, wanted: fn(&Token, Cursor<'_>) -> bool) -> Self {
        loop {
            let token = &self.tokens[self.at];
            if token.is_close() || wanted(token, self) {
                return self;
            }
            self.at = match token.ch {
                b'<' | b'>' => after_type_term(self.tokens, self.at),
                _ => self.at + token.width as usize,
            };
        }
    }

    /// The comma or the end that follows the type or the parameter at which it is.
    pub fn next_comma(self) -> Self {
        self.outside_angles(|token, _| token.is(sym::COMMA))
    }

    /// Whether the term before this one, or the opener of its list, is `sym`.
    pub fn follows(self, sym: Symbol) -> bool {
        self.previous().is(sym)
    }

    /// The first term in the group at which it is.
    pub fn inside(self) -> Self {
        self.moved_to(self.at + 1)
    }

    /// The closer of the group at which it is.
    pub fn closer(self) -> Self {
        self.moved_to(self.end() - 1)
    }

    /// The positions inside the group at which it is.
    pub fn contents(self) -> Range<usize> {
        self.at + 1..self.end() - 1
    }

    /// Passes one term, and gives where it was.
    pub fn bump(&mut self) -> Self {
        let passed = *self;
        *self = passed.next();
        passed
    }

    /// Passes `sym` if it stands here.
    pub fn eat(&mut self, sym: Symbol) -> bool {
        let is_here = self.is(sym);
        if is_here {
            *self = self.next();
        }
        is_here
    }

    /// The brackets of the attribute that starts here, outer or inner.
    pub fn attribute(mut self) -> Option<Self> {
        if !self.eat(sym::POUND) {
            return None;
        }
        self.eat(sym::BANG);
        if self.is(sym::BRACKET) { Some(self) } else { None }
    }

    /// What follows any outer attributes that start here.
    pub fn past_attributes(mut self) -> Self {
        while self.is(sym::POUND) && self.next().is(sym::BRACKET) {
            self = self.next().next();
        }
        self
    }

    /// Whether it is at the first term in the brackets of an attribute.
    pub fn begins_attribute(self) -> bool {
        let (bracket, mark) = (self.previous(), self.previous().previous());
        bracket.is(sym::BRACKET)
            && bracket.at + 1 == self.at
            && (mark.is(sym::POUND) || (mark.is(sym::BANG) && mark.follows(sym::POUND)))
    }
}
