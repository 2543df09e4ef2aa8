//! What a fragment needs so that its neighbours cannot take it apart.
//!
//! A fragment that could be taken apart gets parentheses, unless its place is known to be safe or
//! known to need it bare. So a neighbour that is not foreseen here costs a pair of parentheses,
//! and never the meaning.

use super::place::{Left, Place};
use crate::scan::{Precedence, Scanner, Shape, binary_precedence};
use crate::tokens::{
    Class, Content, Kind, Symbol, Token, after, after_type_term, contents, first_visible,
    last_visible, sym, terms, unwrapped,
};
use crate::util::loops::SliceLoops;

#[derive(Clone, Copy, PartialEq)]
pub enum Protection {
    Nothing,
    Parentheses,
    /// A constant among generic arguments.
    Braces,
    /// `<[u8]>::len`
    Angles,
    /// `Wrap::<u8> { … }`
    Turbofish,
    Semicolon,
}

/// A fragment, and what it turned out to be.
pub struct Classified<'t> {
    tokens: &'t [Token],
    at: usize,
    /// `None` if it is nothing that Rust knows, and so is loose tokens.
    pub class: Option<Class>,
    /// What it is like, if it is an expression.
    pub shape: Shape,
}

impl<'t> Classified<'t> {
    pub fn new(tokens: &'t [Token], at: usize, place: &Place<'_>) -> Self {
        let mut scanner = Scanner::new(tokens, at);
        scanner.old_names = true;
        let class = match tokens[at].content {
            Content::Known(Class::Expr | Class::Expr2021 | Class::Literal) => {
                // A class promised an expression. Whatever this is, it must stay whole.
                if !scanner.holds(at, Class::Expr) {
                    scanner.shape = Shape { loosest: Precedence::Jump, ..Shape::ATOM };
                }
                Some(Class::Expr)
            }
            Content::Known(Class::PatParam) => Some(Class::Pat),
            Content::Known(known) => Some(known),
            Content::Unknown => {
                use Class::{Expr, Item, Pat, Stmt, Ty, Vis};
                let likely = likely_class(&tokens[contents(tokens, at)], place);
                let order = [likely, Expr, Ty, Pat, Vis, Item, Stmt];
                let first = (likely == Expr) as usize;
                order[first..].iter().find(|&&class| scanner.holds(at, class)).copied()
            }
            _ => None,
        };
        Classified { tokens, at, class, shape: scanner.shape }
    }

    pub fn inside(&self) -> &'t [Token] {
        unwrapped(&self.tokens[contents(self.tokens, self.at)])
    }

    pub fn is_one_term(&self) -> bool {
        matches!(self.inside(), inside @ [first, ..] if first.width as usize == inside.len())
    }

    pub fn holds(&self, class: Class) -> bool {
        Scanner::new(self.tokens, self.at).holds(self.at, class)
    }

    /// Whether only its tokens say what it is.
    pub fn is_guessed(&self) -> bool {
        matches!(self.tokens[self.at].content, Content::Unknown)
    }

    pub fn protection(&self, place: &Place<'_>) -> Protection {
        let is_safe = match self.class {
            Some(Class::Expr) if place.is_generic_argument => return self.as_generic_argument(),
            Some(Class::Expr) => self.is_safe_expression(place),
            Some(Class::Ty | Class::Path) => return self.type_protection(place),
            Some(Class::Pat) => self.is_safe_pattern(place),
            Some(Class::Stmt) => return self.statement_protection(place),
            Some(Class::Block) => !place.needs_operand_before_body(),
            _ => true,
        };
        if is_safe { Protection::Nothing } else { Protection::Parentheses }
    }

    /// Whether an operator beside it is known to take part of it.
    pub fn is_torn_by_an_operator(&self, place: &Place<'_>) -> bool {
        self.class == Some(Class::Expr)
            && (self.suits_left(place.left()) == Some(false)
                || (place.right.kind != Kind::Open && self.suits_right(place) == Some(false)))
    }

    fn as_generic_argument(&self) -> Protection {
        let is_argument = self.inside().len() == 1
            || (self.is_one_term() && self.inside()[0].is(sym::BRACE))
            || self.holds(Class::Literal)
            || (self.is_guessed() && (self.holds(Class::Ty) || self.is_constraint()));
        if is_argument { Protection::Nothing } else { Protection::Braces }
    }

    /// `Item = u8`
    fn is_constraint(&self) -> bool {
        matches!(self.inside(), [name, equals, ..] if name.is_name() && equals.is(sym::EQ))
    }

    fn is_safe_expression(&self, place: &Place<'_>) -> bool {
        let (shape, left) = (&self.shape, place.left());
        let is_closed = place.is_text || matches!(shape.loosest, Precedence::Postfix);
        let is_misread = match (place.left_symbol(), self.inside()) {
            // A range would end before the braces, and `break` would take the label for its own.
            (sym::DOT_DOT | sym::DOT_DOT_EQ, [first, ..]) => {
                place.in_condition && first.is(sym::BRACE)
            }
            (sym::BREAK, [first, ..]) => first.kind == Kind::Lifetime,
            // rustc warns of `--x`.
            (sym::MINUS, [first, ..]) => {
                first.is(sym::MINUS) && left == Left::Operator(Precedence::Prefix)
            }
            _ => false,
        };
        // rustc takes a word after `continue` for a label that lacks its `'`.
        let is_misread = is_misread
            || (place.right.kind == Kind::Ident
                && matches!(last_visible(self.inside()), Some(last) if last.is(sym::CONTINUE)));
        let may_be_struct = !place.in_condition
            && (place.is_text
                || matches!(left, Left::Opening | Left::Operator(Precedence::Assign))
                    && matches!(place.right.sym, sym::END | sym::COMMA | sym::SEMI));
        self.suits_left(left).unwrap_or(is_closed)
            && self.suits_right(place).unwrap_or(is_closed)
            && (may_be_struct || !shape.has_struct_literal)
            && !self.would_end_statement(place, left)
            && !is_misread
    }

    /// `None` if what stands there is not known.
    fn suits_left(&self, left: Left) -> Option<bool> {
        match left {
            Left::Opening | Left::Operator(Precedence::Assign) => Some(true),
            Left::Operator(Precedence::Prefix) => Some(self.shape.loosest >= Precedence::Prefix),
            Left::Operator(operator) => Some(self.shape.loosest > operator),
            Left::Unknown => None,
        }
    }

    /// `None` if what stands there is not known.
    fn suits_right(&self, place: &Place<'_>) -> Option<bool> {
        let Shape { loosest, ends_in_cast, ends_in_field, .. } = self.shape;
        Some(match place.right.sym {
            sym::END | sym::COMMA | sym::SEMI | sym::FAT_ARROW => true,
            sym::DOT | sym::QUESTION | sym::BRACKET => loosest == Precedence::Postfix,
            sym::PAREN => loosest == Precedence::Postfix && !ends_in_field,
            sym::BRACE if place.in_condition => loosest != Precedence::Jump,
            // `let … = a && b else` and `let … = S {} else` are both refused.
            sym::ELSE if matches!(place.left(), Left::Operator(_)) => {
                loosest > Precedence::And
                    && last_visible(self.inside()).is_none_or(|last| last.ch != b'}')
            }
            _ if place.right.is_name() => loosest > Precedence::Range,
            other => match binary_precedence(other)? {
                Precedence::Assign => loosest > Precedence::Range,
                operator @ (Precedence::Range | Precedence::Compare) if loosest == operator => {
                    false
                }
                operator => loosest >= operator && !(ends_in_cast && place.right.ch == b'<'),
            },
        })
    }

    /// At the start of a statement, or after a prefix or `..` there, `match x {} - 1` ends at its brace.
    fn would_end_statement(&self, place: &Place<'_>, left: Left) -> bool {
        let Some(end) = self.shape.statement_end else { return false };
        let is_prefixed = matches!(left, Left::Operator(Precedence::Prefix | Precedence::Range));
        if !is_prefixed && !place.starts_statement() {
            return false;
        }
        if end + 1 < after(self.tokens, self.at) {
            return true;
        }
        let goes_on = matches!(place.right.sym, sym::PAREN | sym::BRACKET)
            || binary_precedence(place.right.sym).is_some();
        let starts_another = matches!(place.right.sym, sym::PAREN | sym::BRACKET)
            || matches!(place.right.sym, sym::STAR | sym::MINUS | sym::AND | sym::LT | sym::OR)
            || matches!(place.right.sym, sym::AND_AND | sym::OR_OR | sym::DOT_DOT);
        let is_call = || self.inside()[0].is_name() || self.inside()[0].is(sym::PATH_SEP);
        let is_meant = place.ends_with_block && starts_another && !is_prefixed && !is_call();
        goes_on && !is_meant
    }

    fn type_protection(&self, place: &Place<'_>) -> Protection {
        let inside = self.inside();
        let top = outside_generics(inside);
        let has = |wanted: Symbol| top.any(|&at| inside[at].is(wanted));
        let (left, right) = (place.left_symbol(), place.right.sym);
        let is_declared_path = self.class == Some(Class::Path);
        let is_qualified = matches!(inside.first(), Some(first) if first.ch == b'<');
        if (is_declared_path || self.holds(Class::Path)) && !has(sym::PAREN) {
            let is_type = matches!(left, sym::ARROW | sym::IMPL | sym::DYN | sym::AS)
                || (left == sym::FOR && !is_declared_path)
                || place.is_generic_argument;
            // `::` suits a type as well as a value.
            let may_be_value = matches!(right, sym::BRACE | sym::PAREN | sym::DOT)
                || (is_declared_path && !place.is_data && !place.is_text);
            let has_generics = !bare_generics(inside).is_empty();
            if has_generics && (right == sym::PATH_SEP || (may_be_value && !is_type)) {
                return Protection::Turbofish;
            }
        } else if right == sym::PATH_SEP {
            return if is_qualified { Protection::Nothing } else { Protection::Angles };
        }
        let is_safe = match right {
            sym::LT | sym::SHL | sym::LEFT_ARROW if place.ends_cast() => false,
            sym::PLUS if has(sym::ARROW) => false,
            // `where` and `impl` would take a binder or a `<` for their own.
            sym::COLON => !is_qualified && !has(sym::FOR),
            _ if is_qualified => left != sym::IMPL,
            // Bounds, which parentheses would not suit.
            _ if matches!(left, sym::IMPL | sym::DYN | sym::PLUS) => true,
            _ if has(sym::PLUS) || (right == sym::PLUS && (has(sym::DYN) || has(sym::IMPL))) => {
                matches!(left, sym::COLON | sym::COMMA | sym::EQ | sym::LT | sym::FOR | sym::SHL)
                    || matches!(left, sym::PAREN | sym::BRACKET | sym::BRACE)
            }
            _ => true,
        };
        if is_safe { Protection::Nothing } else { Protection::Parentheses }
    }

    fn is_safe_pattern(&self, place: &Place<'_>) -> bool {
        let (inside, left) = (self.inside(), place.left_symbol());
        if matches!(left, sym::AND | sym::AND_AND | sym::MUT | sym::BOX) {
            return !has_term(inside, &[sym::OR, sym::DOT_DOT, sym::DOT_DOT_EQ, sym::ELLIPSIS])
                && inside.first().is_none_or(|first| !first.is(sym::MUT));
        }
        let opens = place.left() == Left::Opening
            || place.follows_attribute()
            || left == sym::FOR
            || (left == sym::LET && place.in_condition);
        let closes = matches!(place.right.sym, sym::END | sym::COMMA | sym::FAT_ARROW)
            || matches!(place.right.sym, sym::IF | sym::IN)
            || (place.right.is(sym::EQ) && place.in_condition);
        (opens && closes && !place.may_be_parameter()) || !has_term(inside, &[sym::OR])
    }

    fn statement_protection(&self, place: &Place<'_>) -> Protection {
        let is_ended = matches!(place.right.sym, sym::SEMI | sym::COMMA)
            || last_visible(self.inside()).is_none_or(|last| last.is(sym::SEMI));
        // The last expression of a block is its value.
        let is_value = || place.right.is(sym::END) && self.holds(Class::Expr);
        if !place.in_block || is_ended || self.holds(Class::Item) || is_value() {
            return Protection::Nothing;
        }
        Protection::Semicolon
    }

    /// Whether it is a statement of which an attribute before it would take only the first operand.
    pub fn is_torn_by_an_attribute(&self, place: &Place<'_>) -> bool {
        if self.class != Some(Class::Stmt) || !place.follows_attribute() {
            return false;
        }
        let mut scanner = Scanner::new(self.tokens, self.at);
        scanner.holds(self.at, Class::Expr) && scanner.shape.loosest < Precedence::Prefix
    }
}

/// Much that was forwarded parses in several ways, so its neighbours have the first say.
fn likely_class(inside: &[Token], place: &Place<'_>) -> Class {
    match (place.left_symbol(), place.right.sym) {
        (_, sym::PATH_SEP) | (sym::ARROW | sym::IMPL | sym::DYN | sym::WHERE, _) => Class::Ty,
        (sym::LET | sym::AT, _) | (sym::FOR, sym::IN) | (_, sym::COLON) => Class::Pat,
        (sym::FOR, _) => Class::Ty,
        _ if place.may_be_parameter() && has_term(unwrapped(inside), &[sym::OR]) => Class::Pat,
        _ if place.ends_cast() => Class::Ty,
        _ if place.precedes_statement && first_visible(inside).is_some() => Class::Stmt,
        _ => Class::Expr,
    }
}

fn has_term(tokens: &[Token], wanted: &[Symbol]) -> bool {
    terms(tokens, 0..tokens.len()).any(|&at| wanted.contains(&tokens[at].sym))
}

/// Where each term of a type starts, if its generics count as one.
fn outside_generics(ty: &[Token]) -> Vec<usize> {
    let (mut found, mut at) = (Vec::new(), 0);
    while at < ty.len() {
        found.push(at);
        at = after_type_term(ty, at);
    }
    found
}

/// Where the generics of a path start that have no `::` before them.
pub fn bare_generics(path: &[Token]) -> Vec<usize> {
    outside_generics(path)
        .filtered(|&at| at > 0 && path[at].ch == b'<' && path[at - 1].kind == Kind::Ident)
}
