//! What a fragment needs so that its neighbours cannot take it apart.

use crate::scan::{Precedence, Scanner, Shape, binary_precedence};
use crate::tokens::{
    Class, Kind, Symbol, Token, after, contents, last_visible, sym, term_before, terms, unwrapped,
};

#[derive(Clone, Copy, PartialEq, Eq)]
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

/// Where a fragment stands.
pub struct Place<'t> {
    /// The output so far.
    pub before: &'t [Token],
    /// The next token that can be seen; `END` if there is none.
    pub right: Token,
    /// Whether it is in the head of an `if`, `while`, `match` or `for`.
    pub in_condition: bool,
    pub in_generics: bool,
    /// Whether a `|` stands earlier in its statement, which may have opened a closure.
    pub follows_bar: bool,
    /// Whether statements can stand here.
    pub in_block: bool,
    /// Whether it is all the arguments of a macro, or in those of one that is not standard.
    pub is_data: bool,
}

impl Place<'_> {
    /// Where the term on the left starts, if there is one.
    fn left_at(&self, mut end: usize) -> Option<usize> {
        while end > 0 && self.before[end - 1].is(sym::FRAGMENT) {
            end -= 1;
        }
        (end > 0).then(|| {
            if self.before[end - 1].is_close() { end - 1 } else { term_before(self.before, end) }
        })
    }

    /// The token on the left. The start of the output counts as that of a block.
    fn left(&self) -> Symbol {
        self.left_at(self.before.len()).map_or(sym::BRACE, |at| self.before[at].sym)
    }

    /// Whether the token at `at` ends a block or an attribute, after which anything may start.
    fn ends_statement(&self, at: usize) -> bool {
        let token = &self.before[at];
        let open = (at + 1).saturating_sub(token.width as usize);
        match token.ch {
            b'}' => true,
            b']' => {
                open > 0
                    && matches!(self.before[open - 1].sym, sym::POUND | sym::BANG)
                    && self.before
                        [open - 1 - (self.before[open - 1].is(sym::BANG) && open > 1) as usize]
                        .is(sym::POUND)
            }
            _ => token.is(sym::FRAGMENT_END) && matches!(self.before[at - 1].ch, b'}' | b';'),
        }
    }

    fn starts_statement(&self) -> bool {
        let left = self.left_at(self.before.len());
        matches!(self.left(), sym::BRACE | sym::SEMI | sym::FAT_ARROW)
            || left.is_some_and(|at| self.ends_statement(at))
    }

    /// How tightly the operator on the left holds its right operand.
    fn left_precedence(&self) -> Option<Precedence> {
        let at = self.left_at(self.before.len())?;
        let has_operand = || {
            self.left_at(at)
                .is_some_and(|left| self.before[left].ends_operand() && !self.ends_statement(left))
        };
        match self.before[at].sym {
            sym::BANG | sym::MUT | sym::CONST | sym::AT | sym::BOX => Some(Precedence::Prefix),
            sym::MINUS | sym::STAR | sym::AND | sym::AND_AND if !has_operand() => {
                Some(Precedence::Prefix)
            }
            // In `if let P = a && b`, the `&&` would belong to the `if`.
            sym::EQ if self.in_condition => Some(Precedence::And),
            sym::AS => None,
            other => binary_precedence(other),
        }
    }

    /// Whether it is the type of an `as`, or what that type points to.
    fn ends_cast(&self) -> bool {
        let is_pointer = |token: &&Token| {
            matches!(
                token.sym,
                sym::AND | sym::AND_AND | sym::STAR | sym::MUT | sym::CONST | sym::FRAGMENT
            ) || token.kind == Kind::Lifetime
        };
        self.before
            .iter()
            .rev()
            .take(16)
            .find(|token| !is_pointer(token))
            .is_some_and(|token| token.is(sym::AS))
    }

    /// Whether nothing on either side can bind to an expression, a type or a pattern.
    pub fn is_inert(&self) -> bool {
        let left = match self.before {
            [.., last] => last.sym,
            [] => sym::BRACE,
        };
        matches!(self.right.sym, sym::END | sym::COMMA | sym::SEMI)
            && matches!(left, sym::PAREN | sym::BRACKET | sym::COMMA | sym::COLON)
            && !self.in_generics
            && !self.follows_bar
    }

    /// Whether it may be a closure's parameter, other than the first.
    fn may_be_parameter(&self) -> bool {
        self.follows_bar
            && self.left() == sym::COMMA
            && matches!(self.right.sym, sym::COMMA | sym::OR)
    }

    /// Whether what stands here must be a whole statement, since the next cannot continue it.
    fn is_between_statements(&self) -> bool {
        let starts_another = self.right.is_name()
            || self.right.kind == Kind::Literal
            || matches!(
                self.right.sym,
                sym::LET | sym::WHILE | sym::LOOP | sym::MATCH | sym::RETURN
            );
        starts_another
            && self.in_block
            && !self.is_data
            && !self.in_condition
            && self.starts_statement()
    }
}

/// The class that the fragment at `at` is protected as, and its shape if that is an expression.
pub fn classify(tokens: &[Token], at: usize, place: &Place<'_>) -> (Class, Shape) {
    let mut scanner = Scanner::new(tokens, at);
    scanner.old_names = true;
    let class = match crate::protect::class_of(&tokens[at]) {
        Class::Expr | Class::Expr2021 | Class::Literal if scanner.holds(at, Class::Expr) => {
            Class::Expr
        }
        // A class promised an expression. Whatever this is, it must stay whole.
        Class::Expr | Class::Expr2021 => {
            return (Class::Expr, Shape { loosest: Precedence::Jump, ..Shape::ATOM });
        }
        Class::PatParam => Class::Pat,
        Class::Rest => {
            // Much that was forwarded parses in several ways, so its neighbours have the first say.
            let hint = match (place.left(), place.right.sym) {
                (_, sym::PATH_SEP) => Some(Class::Ty),
                (sym::LET, _) | (sym::FOR, sym::IN) | (_, sym::COLON) => Some(Class::Pat),
                _ if place.may_be_parameter()
                    && has_alternatives(&tokens[contents(tokens, at)]) =>
                {
                    Some(Class::Pat)
                }
                _ if place.ends_cast() => Some(Class::Ty),
                _ if place.is_between_statements() => Some(Class::Stmt),
                _ => None,
            };
            let order = [Class::Expr, Class::Ty, Class::Pat, Class::Vis, Class::Item, Class::Stmt];
            let mut order = hint.into_iter().chain(order);
            order.find(|&class| scanner.holds(at, class)).unwrap_or(Class::Rest)
        }
        known => known,
    };
    (class, scanner.shape)
}

pub fn need(
    tokens: &[Token],
    at: usize,
    class: Class,
    shape: &Shape,
    place: &Place<'_>,
) -> Protection {
    let inside = &tokens[contents(tokens, at)];
    let parenthesised =
        |is_needed: bool| if is_needed { Protection::Parentheses } else { Protection::Nothing };
    match class {
        Class::Expr => expression_need(tokens, at, shape, place),
        Class::Ty | Class::Path => type_need(tokens, at, class, place),
        Class::Pat => parenthesised(pattern_needs_parentheses(unwrapped(inside), place)),
        Class::Stmt if place.in_block && needs_semicolon(tokens, at, place) => {
            Protection::Semicolon
        }
        _ => Protection::Nothing,
    }
}

fn expression_need(tokens: &[Token], at: usize, shape: &Shape, place: &Place<'_>) -> Protection {
    let (inside, right) = (&tokens[contents(tokens, at)], place.right.sym);
    let is_one_term = inside.first().is_none_or(|first| first.width as usize == inside.len());
    if place.in_generics
        && matches!(place.left(), sym::LT | sym::COMMA)
        && (right == sym::COMMA || place.right.ch == b'>')
    {
        let mut scanner = Scanner::new(tokens, at);
        let is_argument =
            unwrapped(inside).first().is_some_and(|first| first.is(sym::BRACE) && is_one_term)
                || scanner.holds(at, Class::Literal)
                || (crate::protect::class_of(&tokens[at]) == Class::Rest
                    && scanner.holds(at, Class::Ty))
                || unwrapped(inside).len() == 1;
        return if is_argument { Protection::Nothing } else { Protection::Braces };
    }
    let is_postfix = matches!(right, sym::DOT | sym::QUESTION | sym::PAREN | sym::BRACKET);
    let right_operator = binary_precedence(right);
    let (loosest, left) = (shape.loosest, place.left_precedence());
    let for_right = match right_operator {
        _ if is_postfix => {
            loosest < Precedence::Postfix || (shape.ends_in_field && right == sym::PAREN)
        }
        Some(operator @ (Precedence::Range | Precedence::Compare)) if loosest == operator => true,
        Some(Precedence::Assign) => loosest <= Precedence::Range,
        Some(operator) => loosest < operator || (shape.ends_in_cast && place.right.ch == b'<'),
        // `let … = a && b else` and `let … = S {} else` are both refused.
        None if right == sym::ELSE && left.is_some() && !place.in_condition => {
            loosest <= Precedence::And || last_visible(inside).is_some_and(|last| last.ch == b'}')
        }
        None => right == sym::BRACE && loosest == Precedence::Jump,
    };
    let for_left = match left {
        None | Some(Precedence::Assign) => false,
        Some(Precedence::Prefix) => {
            loosest < Precedence::Prefix
                || (place.left() == sym::MINUS
                    && inside.first().is_some_and(|first| first.is(sym::MINUS)))
        }
        Some(operator) => loosest <= operator,
    };
    let has_operator = is_postfix || right_operator.is_some();
    let for_struct = shape.has_struct_literal
        && (place.in_condition
            || right == sym::BRACE
            || has_operator
            || left.is_some_and(|left| left != Precedence::Assign));
    // At the start of a statement, `match x {} - 1` would end at its brace.
    let for_statement = shape.statement_end.is_some_and(|end| {
        let next = if end + 1 < after(tokens, at) {
            tokens[end].sym
        } else if has_operator {
            right
        } else {
            sym::DOT
        };
        place.starts_statement()
            && (!matches!(next, sym::DOT | sym::QUESTION)
                || (end + 1 < after(tokens, at) && has_operator))
    });
    // A range would end before the braces, and `break` would take the label for its own.
    let is_misread = unwrapped(inside).first().is_some_and(|first| match place.left() {
        sym::DOT_DOT => place.in_condition && first.is(sym::BRACE),
        sym::BREAK => first.kind == Kind::Lifetime,
        _ => false,
    });
    if for_right || for_left || for_struct || for_statement || is_misread {
        Protection::Parentheses
    } else {
        Protection::Nothing
    }
}

/// The positions of the terms of `tokens` that are outside all generics.
pub fn outside_generics(tokens: &[Token]) -> Vec<usize> {
    let (mut found, mut depth, mut at) = (Vec::new(), 0usize, 0);
    while at < tokens.len() {
        let token = &tokens[at];
        if depth == 0 {
            found.push(at);
        }
        match token.ch {
            _ if token.is(sym::ARROW) => at += 1,
            b'<' => depth += 1,
            b'>' => depth = depth.saturating_sub(1),
            _ if token.kind == Kind::Open => at = after(tokens, at) - 1,
            _ => {}
        }
        at += 1;
    }
    found
}

fn type_need(tokens: &[Token], at: usize, class: Class, place: &Place<'_>) -> Protection {
    let inside = unwrapped(&tokens[contents(tokens, at)]);
    let top = outside_generics(inside);
    let has = |wanted: Symbol| top.iter().any(|&at| inside[at].is(wanted));
    let is_path = class == Class::Path || Scanner::new(tokens, at).holds(at, Class::Path);
    let (left, right) = (place.left(), place.right.sym);
    if is_path && !has(sym::PAREN) && !has(sym::ARROW) {
        let is_type_position = matches!(left, sym::ARROW | sym::IMPL | sym::DYN | sym::AS)
            || (left == sym::FOR && class == Class::Ty);
        let is_value = matches!(right, sym::BRACE | sym::PAREN | sym::DOT)
            || (class == Class::Path && !place.is_data && !place.in_generics);
        let has_generics = top
            .iter()
            .any(|&at| at > 0 && inside[at].ch == b'<' && inside[at - 1].kind == Kind::Ident);
        if has_generics && (right == sym::PATH_SEP || (is_value && !is_type_position)) {
            return Protection::Turbofish;
        }
    } else if right == sym::PATH_SEP && inside.first().is_none_or(|first| first.ch != b'<') {
        return Protection::Angles;
    }
    let is_operand =
        matches!(left, sym::AND | sym::AND_AND | sym::MUT | sym::CONST | sym::AS | sym::ARROW)
            || place
                .left_at(place.before.len())
                .is_some_and(|at| place.before[at].kind == Kind::Lifetime);
    let is_ambiguous = (is_operand && has(sym::PLUS))
        || (matches!(right, sym::LT | sym::SHL | sym::LEFT_ARROW) && place.ends_cast())
        || (right == sym::PLUS && has(sym::ARROW));
    if is_ambiguous { Protection::Parentheses } else { Protection::Nothing }
}

fn has_alternatives(inside: &[Token]) -> bool {
    let inside = unwrapped(inside);
    terms(inside, 0..inside.len()).iter().any(|&at| inside[at].is(sym::OR))
}

fn pattern_needs_parentheses(inside: &[Token], place: &Place<'_>) -> bool {
    let top = terms(inside, 0..inside.len());
    let has = |wanted: &[Symbol]| top.iter().any(|&at| wanted.contains(&inside[at].sym));
    let (left, right) = (place.left(), place.right.sym);
    if matches!(left, sym::AND | sym::AND_AND | sym::MUT | sym::BOX) {
        return has(&[sym::OR, sym::DOT_DOT, sym::DOT_DOT_EQ, sym::ELLIPSIS])
            || inside.first().is_some_and(|first| first.is(sym::MUT));
    }
    let is_alone = !matches!(left, sym::AT | sym::OR) && (left != sym::LET || place.in_condition);
    let is_followed =
        matches!(right, sym::COLON | sym::OR) || (right == sym::EQ && !place.in_condition);
    has_alternatives(inside) && (!is_alone || is_followed || place.may_be_parameter())
}

fn needs_semicolon(tokens: &[Token], at: usize, place: &Place<'_>) -> bool {
    let inside = &tokens[contents(tokens, at)];
    let last = last_visible(inside);
    if matches!(place.right.sym, sym::SEMI | sym::COMMA)
        || last.is_none_or(|last| last.is(sym::SEMI))
    {
        return false;
    }
    let mut scanner = Scanner::new(tokens, at);
    if scanner.holds(at, Class::Item) {
        return false;
    }
    // The last expression of a block is its value.
    !(place.right.is(sym::END) && scanner.holds(at, Class::Expr))
}
