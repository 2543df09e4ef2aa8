//! Patterns and templates.

use super::Expression;
use super::units::Unit;
use crate::tokens::{Author, Cursor, Kind, Symbol, Token, sym};
use mbe_core::{Count, Joining, Site};

/// A pattern or a template, or what stands in one of its delimiters or repetitions.
pub struct Sequence {
    pub site: Site,
    pub side: Side,
    pub terms: Vec<Term>,
    /// In the by-example notation, the part that each token was taken to play, those of its
    /// repetitions included.
    pub units: Vec<Unit>,
    /// Whether a call may end it with a comma that the pattern does not show.
    pub takes_last_comma: bool,
    /// If not, parsing stopped in it, and its ellipses are not folded.
    pub is_whole: bool,
}

/// Which side of a rule a sequence is on.
#[derive(Clone, Copy)]
pub enum Side {
    Pattern,
    /// What is no list of its own: the top level of a class's pattern, items in any order, and
    /// the name that a `let` binds.
    PartOfPattern,
    Template,
}

pub struct Term {
    /// The terms that a fragment in a pattern holds all have the fragment's site.
    pub site: Site,
    pub kind: TermKind,
}

pub enum TermKind {
    Token(Fixed),
    Delimited(Box<Delimited>),
    /// In a pattern, the variable of this number. Its site is that of the name alone.
    Binding(usize),
    /// In a template, a name that is replaced. Its site is that of the name alone.
    Mention(Mention),
    /// `x ...`, `$(…)?`, `$(…),*` or `${any_order { … }}`
    Repeated(Box<Repetition>),
    /// `${…}`
    Computed(Box<Expression>),
}

/// A token or an operator that stands for itself.
#[derive(Clone, Copy)]
pub struct Fixed {
    pub at: usize,
    pub token: Token,
}

pub struct Delimited {
    pub open: Fixed,
    pub inside: Sequence,
    /// Whether one item in these parentheses gets a comma.
    pub is_tuple: bool,
}

#[derive(Clone, Copy)]
pub enum Mention {
    Variable(usize),
    /// The name that a `for` binds, counted from the latest.
    Local(usize),
}

pub struct Repetition {
    /// For [`Count::AnyOrder`], a repetition for each item.
    pub body: Sequence,
    pub count: Count,
    pub separator: Option<(Fixed, Joining)>,
    /// In a template, the variable that stands for the pattern's repetition of the same tokens.
    pub follows: Option<usize>,
}

impl Side {
    pub fn is_template(self) -> bool {
        matches!(self, Side::Template)
    }
}

impl Sequence {
    /// One that is yet to be parsed.
    pub fn at(site: Site, side: Side) -> Self {
        Sequence { is_whole: false, ..Sequence::of(Vec::new(), site, side) }
    }

    pub fn of(terms: Vec<Term>, site: Site, side: Side) -> Self {
        Sequence { site, side, terms, units: Vec::new(), takes_last_comma: false, is_whole: true }
    }
}

impl Term {
    /// The token or operator at `token`.
    pub fn token(token: Cursor) -> Self {
        Term { site: token.site(), kind: TermKind::Token(Fixed::new(token)) }
    }

    pub fn delimited(open: Cursor, inside: Sequence, is_tuple: bool) -> Self {
        let group = Delimited { open: Fixed::new(open), inside, is_tuple };
        Term { site: open.site(), kind: TermKind::Delimited(Box::new(group)) }
    }

    pub fn repeated(
        site: Site,
        body: Sequence,
        count: Count,
        separator: Option<(Fixed, Joining)>,
    ) -> Self {
        let repetition = Repetition { body, count, separator, follows: None };
        Term { site, kind: TermKind::Repeated(Box::new(repetition)) }
    }

    /// Whether it is this fixed token.
    pub fn is(&self, sym: Symbol) -> bool {
        matches!(&self.kind, TermKind::Token(fixed) if fixed.token.is(sym))
    }

    pub fn repetition(&self) -> Option<&Repetition> {
        if let TermKind::Repeated(repetition) = &self.kind { Some(repetition) } else { None }
    }
}

impl Fixed {
    pub fn new(at: Cursor) -> Self {
        Fixed {
            at: at.at(),
            token: Token { flags: 0, origin: 0, author: Author::CALLER, ..*at.token() },
        }
    }

    /// The token at `at`, or with `sym` the first half of that `<<` or `>>`.
    pub fn part(at: Cursor, sym: Symbol) -> Self {
        if matches!(at.kind(), Kind::Punct) && !at.is(sym) {
            return Fixed { at: at.at(), token: Token::operator(sym, 0) };
        }
        Fixed::new(at)
    }

    /// `$crate`, whose `crate` is at `at`.
    pub fn dollar_crate(at: Cursor) -> Self {
        let mut fixed = Fixed::new(at);
        fixed.token.sym = sym::DOLLAR_CRATE;
        fixed
    }
}

/// Tokens are equal if they are spelt the same.
impl PartialEq for Fixed {
    fn eq(&self, other: &Self) -> bool {
        self.token.is(other.token.sym)
    }
}

impl Repetition {
    pub fn separator_sym(&self) -> Option<Symbol> {
        self.separator.map(|(fixed, _)| fixed.token.sym)
    }

    pub fn is_optional(&self) -> bool {
        matches!(self.count, Count::AtMostOne)
    }
}
