//! Scans the top level of an expression. What is inside its delimiters is left to rustc.

use super::{ConstructKind, Inside, Role, Scanner};
use crate::tokens::{Class, Content, ENDS_IN_DOT, Kind, Symbol, Token, sym};
use crate::util::loops::SliceLoops;

/// How tightly something binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    /// A closure, `return` or `break`, which takes all that follows.
    Jump,
    Assign,
    Range,
    Or,
    And,
    Compare,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Product,
    Cast,
    Prefix,
    Postfix,
}

/// What decides whether an expression needs parentheses beside other tokens.
#[derive(Clone, Copy)]
pub struct Shape {
    pub loosest: Precedence,
    pub ends_in_cast: bool,
    pub ends_in_field: bool,
    pub has_struct_literal: bool,
    /// Where it would end as a statement, if it starts with something like a block.
    pub statement_end: Option<usize>,
}

impl Shape {
    pub const ATOM: Shape = Shape {
        loosest: Precedence::Postfix,
        ends_in_cast: false,
        ends_in_field: false,
        has_struct_literal: false,
        statement_end: None,
    };
}

pub fn binary_precedence(operator: Symbol) -> Option<Precedence> {
    Some(match operator {
        sym::AS => Precedence::Cast,
        sym::STAR | sym::SLASH | sym::PERCENT => Precedence::Product,
        sym::PLUS | sym::MINUS => Precedence::Sum,
        sym::SHL | sym::SHR => Precedence::Shift,
        sym::AND => Precedence::BitAnd,
        sym::CARET => Precedence::BitXor,
        sym::OR => Precedence::BitOr,
        sym::EQ_EQ | sym::NOT_EQ | sym::LT | sym::GT | sym::LE | sym::GE | sym::LEFT_ARROW => {
            Precedence::Compare
        }
        sym::AND_AND => Precedence::And,
        sym::OR_OR => Precedence::Or,
        sym::DOT_DOT | sym::DOT_DOT_EQ => Precedence::Range,
        sym::EQ
        | sym::PLUS_EQ
        | sym::MINUS_EQ
        | sym::STAR_EQ
        | sym::SLASH_EQ
        | sym::PERCENT_EQ
        | sym::CARET_EQ
        | sym::AND_EQ
        | sym::OR_EQ
        | sym::SHL_EQ
        | sym::SHR_EQ => Precedence::Assign,
        _ => return None,
    })
}

/// The positions, in order, of the operators at which an expression may give back: its root,
/// and the root of what is left for as long as that is the same operator.
pub(super) fn roots(tokens: &[Token], operators: &[(usize, Option<Precedence>)]) -> Vec<usize> {
    let (mut loosest, mut roots) = (None, Vec::new());
    for &(at, precedence) in operators {
        if precedence.is_some() && (loosest.is_none() || precedence < loosest) {
            loosest = precedence;
            roots.clear();
        }
        if precedence.is_some() && precedence == loosest {
            roots.push(at);
        }
    }
    if loosest == Some(Precedence::Assign) {
        roots.truncate(1);
    }
    let root = roots.last().map(|&at| tokens[at].sym);
    let other = roots.rposition(|&at| Some(tokens[at].sym) != root);
    roots.split_off(other.map_or(0, |place| place + 1))
}

/// What the prefixes of an operand came to.
enum Prefixed {
    /// A primary expression must follow.
    Operand,
    /// The operand is complete already, as `..` can be.
    Complete,
    /// It is a jump with no value, which a postfix may follow.
    Jump,
    Invalid,
}

impl Scanner<'_> {
    /// `structs` says whether a struct literal may stand at the top level.
    pub(super) fn expr(&mut self, mut structs: bool) -> bool {
        let (start, depth, outer) = (self.at, self.depth, self.current_construct());
        // Comparisons and ranges do not chain; this is the one that is open.
        let (mut compared, mut ranged) =
            (false, matches!(self.sym(), sym::DOT_DOT | sym::DOT_DOT_EQ));
        // The body of a closure or a jump runs to the end, and so stays deeper.
        let mut body_depth = depth;
        let fits = 'operands: loop {
            let is_plain = matches!(self.token().kind, Kind::Literal) || self.at_identifier();
            let prefixed = if is_plain {
                Prefixed::Operand
            } else {
                self.prefixes(&mut structs, &mut body_depth)
            };
            match prefixed {
                Prefixed::Invalid => break false,
                Prefixed::Complete if ranged && self.shape.loosest == Precedence::Range => {
                    break true;
                }
                Prefixed::Complete => {}
                Prefixed::Jump if !self.postfixes(self.at) => break false,
                Prefixed::Jump => {}
                Prefixed::Operand => {
                    if !self.operand(structs, self.at == start) {
                        break false;
                    }
                }
            }
            self.depth = body_depth;
            if !is_plain && matches!(self.shape.loosest, Precedence::Jump) {
                (compared, ranged) = (false, false);
            }
            loop {
                let Some(precedence) = binary_precedence(self.sym()) else { break 'operands true };
                match precedence {
                    Precedence::Compare if compared => break 'operands true,
                    Precedence::Range if ranged => break 'operands true,
                    // For rustc, a range at the root ends the expression.
                    Precedence::Assign if ranged && self.shape.loosest == Precedence::Range => {
                        break 'operands true;
                    }
                    Precedence::Compare => compared = true,
                    Precedence::Range => (compared, ranged) = (false, true),
                    Precedence::Assign => (compared, ranged) = (false, false),
                    Precedence::And | Precedence::Or => compared = false,
                    _ => {}
                }
                self.note_operator(precedence);
                let operator = self.sym();
                self.at += if matches!(operator, sym::LEFT_ARROW) {
                    1
                } else {
                    self.token().width as usize
                };
                match operator {
                    sym::AS if !self.ty(false) => break 'operands false,
                    sym::AS => self.shape.ends_in_cast = true,
                    sym::DOT_DOT if self.mark() && !self.begins_expr(structs) => {
                        if self.shape.loosest == Precedence::Range {
                            break 'operands true;
                        }
                    }
                    _ => continue 'operands,
                }
            }
        };
        self.depth = depth;
        // The closures in it end with it.
        self.end(outer);
        fits
    }

    fn note_operator(&mut self, precedence: Precedence) {
        if let (Some(places), 0) = (&mut self.places, self.pending) {
            let is_in_body = self.shape.loosest == Precedence::Jump;
            places.operators.push((self.at, (!is_in_body).then_some(precedence)));
        }
        self.work += 2;
        self.loosen(precedence);
        (self.shape.ends_in_cast, self.shape.ends_in_field) = (false, false);
    }

    fn loosen(&mut self, precedence: Precedence) {
        if (precedence as u8) < self.shape.loosest as u8 {
            self.shape.loosest = precedence;
        }
    }

    fn begins_expr(&self, structs: bool) -> bool {
        match self.token().kind {
            Kind::Close => false,
            Kind::Literal | Kind::Lifetime => true,
            Kind::Open => structs || !self.is(sym::BRACE),
            Kind::Ident => {
                !matches!(self.sym(), sym::AS | sym::ELSE | sym::IN | sym::WHERE | sym::UNDERSCORE)
            }
            Kind::Punct => matches!(
                self.sym(),
                sym::MINUS
                    | sym::BANG
                    | sym::STAR
                    | sym::AND
                    | sym::AND_AND
                    | sym::OR
                    | sym::OR_OR
                    | sym::DOT_DOT
                    | sym::DOT_DOT_EQ
                    | sym::LT
                    | sym::SHL
                    | sym::PATH_SEP
                    | sym::POUND
            ),
        }
    }

    fn prefixes(&mut self, structs: &mut bool, body_depth: &mut usize) -> Prefixed {
        loop {
            self.attributes();
            let prefix = self.sym();
            let precedence = match prefix {
                sym::MINUS | sym::BANG | sym::STAR => {
                    self.bump();
                    Precedence::Prefix
                }
                sym::AND | sym::AND_AND => {
                    self.bump();
                    if self.is(sym::RAW) && matches!(self.next().sym, sym::CONST | sym::MUT) {
                        self.bump();
                        self.eat(sym::CONST);
                    }
                    self.eat(sym::MUT);
                    Precedence::Prefix
                }
                sym::DOT_DOT | sym::DOT_DOT_EQ => {
                    self.bump();
                    Precedence::Range
                }
                sym::RETURN | sym::YIELD | sym::BECOME | sym::BREAK | sym::CONTINUE => {
                    self.note(Role::Jump);
                    self.bump();
                    if matches!(prefix, sym::BREAK | sym::CONTINUE) && !self.next().is(sym::COLON) {
                        self.eat_kind(Kind::Lifetime);
                    }
                    if prefix == sym::CONTINUE { Precedence::Postfix } else { Precedence::Jump }
                }
                sym::LET if !*structs => {
                    if !(self.bump() && self.deeper_part(Self::pattern) && self.eat(sym::EQ)) {
                        return Prefixed::Invalid;
                    }
                    Precedence::And
                }
                _ if self.begins_closure() => {
                    self.begin(ConstructKind::Closure);
                    if !self.deeper_part(Self::closure_head) {
                        return Prefixed::Invalid;
                    }
                    Precedence::Jump
                }
                _ => return Prefixed::Operand,
            };
            self.loosen(precedence);
            if !self.deepen() {
                return Prefixed::Invalid;
            }
            if matches!(precedence, Precedence::Jump) {
                *body_depth = self.depth;
            }
            match prefix {
                sym::CONTINUE if self.mark() => return Prefixed::Jump,
                sym::DOT_DOT if self.mark() && !self.begins_expr(*structs) => {
                    return Prefixed::Complete;
                }
                sym::RETURN | sym::YIELD | sym::BREAK
                    if self.mark() && !self.begins_expr(*structs || prefix == sym::RETURN) =>
                {
                    return Prefixed::Jump;
                }
                // Even in a condition, the value may be a struct literal.
                sym::RETURN | sym::YIELD | sym::BREAK => *structs = true,
                _ => {}
            }
        }
    }

    fn begins_closure(&self) -> bool {
        let mut at = self.at;
        if self.is(sym::FOR) {
            // `for <T>::C in x` is a loop; a binder holds lifetimes or nothing.
            return self.next().is(sym::LT)
                && (self.tokens[at + 2].kind == Kind::Lifetime || self.tokens[at + 2].ch == b'>');
        }
        while matches!(self.tokens[at].sym, sym::CONST | sym::STATIC | sym::ASYNC | sym::MOVE)
            && at < self.at + 4
        {
            at += 1;
        }
        matches!(self.tokens[at].sym, sym::OR | sym::OR_OR)
    }

    fn closure_head(&mut self) -> bool {
        if self.eat(sym::FOR) && !self.generic_parameters() {
            return false;
        }
        for &word in &[sym::CONST, sym::STATIC, sym::ASYNC, sym::MOVE] {
            self.eat(word);
        }
        if !self.eat_char(b'|') {
            return false;
        }
        while !self.eat_char(b'|') {
            let has_parameter =
                self.attributes() && self.alternative() && (!self.eat(sym::COLON) || self.ty(true));
            if !has_parameter || !(self.eat(sym::COMMA) || self.token().ch == b'|') {
                return false;
            }
        }
        !self.eat(sym::ARROW) || (self.ty(true) && matches!(self.sym(), sym::BRACE | sym::FRAGMENT))
    }

    /// A primary expression and what follows it: calls, indices, fields and `?`.
    fn operand(&mut self, structs: bool, is_first: bool) -> bool {
        let start = self.at;
        let Some(is_block_like) = self.primary(structs) else { return false };
        self.mark();
        if is_first && is_block_like {
            self.shape.statement_end = Some(self.at);
        }
        self.postfixes(start)
    }

    /// `start` is that of their operand.
    fn postfixes(&mut self, start: usize) -> bool {
        self.shape.ends_in_field = false;
        loop {
            match self.sym() {
                sym::PAREN | sym::BRACKET => {
                    self.shape.ends_in_field = false;
                    self.skip(Inside::Expressions);
                    self.mark();
                }
                sym::QUESTION => {
                    self.shape.ends_in_field = false;
                    if let Some(syntax) = &mut self.syntax {
                        syntax.tries.push((start, self.at));
                        syntax.note(self.at, Role::Jump);
                    }
                    self.take();
                }
                sym::DOT => {
                    self.bump();
                    while self.token().flags & ENDS_IN_DOT != 0 {
                        self.bump();
                    }
                    if !(self.at_identifier()
                        || self.is_kind(Kind::Literal)
                        || matches!(self.sym(), sym::AWAIT | sym::FRAGMENT))
                    {
                        return false;
                    }
                    self.shape.ends_in_field = true;
                    self.note(Role::Member);
                    self.take();
                    if self.eat(sym::PATH_SEP) && !(self.generic_arguments() && self.is(sym::PAREN))
                    {
                        return false;
                    }
                }
                _ => return true,
            }
        }
    }

    /// Passes a primary expression, and says whether it ends a statement as a block does.
    fn primary(&mut self, structs: bool) -> Option<bool> {
        if self.is_kind(Kind::Lifetime) {
            let is_labelled = self.bump()
                && self.eat(sym::COLON)
                && matches!(
                    self.sym(),
                    sym::LOOP | sym::WHILE | sym::FOR | sym::BRACE | sym::FRAGMENT
                );
            if !is_labelled {
                return None;
            }
        }
        let before_block = matches!(self.next().sym, sym::BRACE | sym::FRAGMENT);
        let (fits, is_block_like) = match self.sym() {
            _ if self.is_kind(Kind::Literal) => (self.note(Role::Value) && self.bump(), false),
            sym::TRUE | sym::FALSE | sym::UNDERSCORE => (self.bump(), false),
            sym::PAREN | sym::BRACKET => (self.skip(Inside::Expressions), false),
            sym::BRACE => (self.block(), true),
            sym::IF => (self.construct(ConstructKind::Choice, Self::conditional), true),
            sym::MATCH => (self.construct(ConstructKind::Choice, Self::selection), true),
            sym::WHILE | sym::FOR => (self.construct(ConstructKind::Loop, Self::repetition), true),
            sym::LOOP if before_block => {
                (self.construct(ConstructKind::Loop, Self::marked_block), true)
            }
            sym::CONST if before_block => {
                (self.construct(ConstructKind::ConstBlock, Self::marked_block), true)
            }
            sym::UNSAFE | sym::TRY if before_block => (self.marked_block(), true),
            sym::ASYNC if before_block || self.next().is(sym::MOVE) => {
                (self.construct(ConstructKind::AsyncBlock, Self::marked_block), false)
            }
            sym::FRAGMENT if !self.next().is(sym::PATH_SEP) => {
                let may_go_on =
                    self.next().is(sym::BANG) || (structs && self.next().is(sym::BRACE));
                if may_go_on && self.is_fragment(Class::Path) {
                    return self.take().then(|| self.after_path(structs));
                }
                let is_block = matches!(self.token().content, Content::Known(Class::Block));
                (self.eat_fragment(Class::Expr), is_block)
            }
            _ => return self.path(false).then(|| self.after_path(structs)),
        };
        fits.then_some(is_block_like)
    }

    /// Passes the arguments of a macro or the fields of a struct, and says whether it was a macro
    /// with braces.
    fn after_path(&mut self, structs: bool) -> bool {
        let has_braces = self.next().is(sym::BRACE);
        if self.macro_arguments() {
            return has_braces;
        }
        if structs && self.braces(Inside::Initializers) {
            self.shape.has_struct_literal = true;
        }
        false
    }

    fn condition(&mut self) -> bool {
        self.deeper_part(|scanner| {
            scanner.shape = Shape::ATOM;
            scanner.expr(false)
        })
    }

    /// A block after a keyword, or after `async move`.
    fn marked_block(&mut self) -> bool {
        self.bump();
        self.eat(sym::MOVE);
        self.block()
    }

    /// A `while` or a `for`.
    fn repetition(&mut self) -> bool {
        let has_head = self.eat(sym::WHILE)
            || (self.bump() && self.deeper_part(Self::pattern) && self.eat(sym::IN));
        has_head && self.condition() && self.block()
    }

    fn selection(&mut self) -> bool {
        self.bump() && self.condition() && self.braces(Inside::Arms)
    }

    fn branch(&mut self) -> bool {
        self.construct(ConstructKind::Branch, Self::block)
    }

    fn conditional(&mut self) -> bool {
        while self.eat(sym::IF) {
            if !(self.condition() && self.branch() && self.mark()) {
                return false;
            }
            if !self.eat(sym::ELSE) {
                return true;
            }
        }
        self.branch()
    }

    /// An expression as a statement, which ends with its first block.
    pub(super) fn expression_statement(&mut self) -> bool {
        let (start, syntax) = (self.at, self.syntax.take());
        self.pending += 1;
        let is_block =
            self.primary(true) == Some(true) && !matches!(self.sym(), sym::DOT | sym::QUESTION);
        self.pending -= 1;
        if is_block && syntax.is_none() {
            return self.mark();
        }
        (self.at, self.syntax) = (start, syntax);
        if is_block { self.primary(true).is_some() } else { self.expr(true) }
    }
}
