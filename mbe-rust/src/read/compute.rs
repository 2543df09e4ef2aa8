//! Reads the expression language of `${…}` and of guards.

use super::kinds::{gives, is_bare_name};
use super::parser::{Parser, WantedValue};
use super::repetitions::{repeated, under_optionals};
use super::source::Read;
use super::wording::computing;
use crate::language::{Form, Gives, Node};
use crate::scan::{Precedence, binary_precedence};
use crate::tokens::{Kind, Symbol, after, contents, integer_value, sym};
use mbe_core::Site;

impl Parser<'_> {
    /// The `${…}` whose brace is at `brace`.
    pub(super) fn computed(&mut self, brace: usize) -> Read<Node> {
        let node = self.nested(brace, |parser| parser.enclosed(brace, "`}`"))?;
        if matches!(&node, Node::Leaf(leaf) if matches!(&*leaf.token.sym.text(), "index" | "len")) {
            return Err(self.no_variable(brace + 1, "something to compute"));
        }
        // A range is the one list that can be written.
        if !matches!(node, Node::Form(Form::Binary(_), _)) {
            let site = Site { start: brace + 1, end: after(self.tokens, brace) - 1 };
            self.note_use(&node, site, WantedValue::Kind(Gives::Anything));
        }
        Ok(Node::Form(Form::Write, vec![node]))
    }

    /// The one expression that fills the group at `open`.
    fn enclosed(&mut self, open: usize, closer: &str) -> Read<Node> {
        let mut at = open + 1;
        let node = self.expression(&mut at)?;
        self.expect_end(open + 1, at, closer)?;
        Ok(node)
    }

    /// Refuses anything but a closer at `at`, after the expression that began at `start`.
    pub(super) fn expect_end(&self, start: usize, at: usize, wanted: &str) -> Read<()> {
        if self.tokens[at].is_close() {
            return Ok(());
        }
        Err(computing::no_end(self.source(), start, at, wanted))
    }

    pub(super) fn expression(&mut self, at: &mut usize) -> Read<Node> {
        self.operations(at, Precedence::Assign)
    }

    pub(super) fn condition(&mut self, at: &mut usize) -> Read<Node> {
        let start = *at;
        let node = self.expression(at)?;
        let next = self.tokens[*at].sym;
        if !matches!(
            next,
            sym::BRACE | sym::FAT_ARROW | sym::SEMI | sym::WHERE | sym::LET | sym::IF
        ) {
            self.expect_end(start, *at, "the end of the condition")?;
        }
        self.expect_kind(&node, Site { start, end: *at }, Gives::Condition)?;
        Ok(node)
    }

    /// An operand, and the operators after it that bind more tightly than `above`.
    fn operations(&mut self, at: &mut usize, above: Precedence) -> Read<Node> {
        let start = *at;
        let mut left = self.nested(start, |parser| parser.operand(at))?;
        // The precedence of the latest operator, and where its right operand began.
        let (mut chained, mut latest) = (0, None);
        while let Some(precedence) =
            operator_precedence(self.tokens[*at].sym).filter(|&found| found > above)
        {
            let (operator_at, left_site) = (*at, Site { start, end: *at });
            chained += 1;
            self.check_depth(chained, self.site(operator_at))?;
            // `a<-1` is `a < -1`.
            let (operator, right_start) = match self.tokens[*at].sym {
                sym::LEFT_ARROW => (sym::LT, *at + 1),
                operator => (operator, after(self.tokens, *at)),
            };
            if self.tokens[right_start].is(sym::ELLIPSIS) {
                match (precedence, latest) {
                    (Precedence::Compare, _) => {
                        return Err(computing::chained_comparison(self.source(), *at));
                    }
                    (Precedence::Range, _) => {
                        return Err(computing::repeated_range(self.source(), *at));
                    }
                    (_, Some((same, operand))) if same == precedence => {
                        return Err(computing::mixed_fold(self.source(), start, operand, *at));
                    }
                    _ => {}
                }
                let operands = self.folded(left, start, operator, at, &mut chained)?;
                (left, latest) =
                    (Node::Form(Form::Fold(operator), vec![operands]), Some((precedence, start)));
                continue;
            }
            *at = right_start;
            let right = self.operations(at, precedence)?;
            if precedence == Precedence::Compare
                && operator_precedence(self.tokens[*at].sym) == Some(precedence)
            {
                return Err(computing::chained_comparison(self.source(), *at));
            }
            let is_fold = precedence != Precedence::Range && self.is_fold(operator, *at);
            let right_site = Site { start: right_start, end: *at };
            if let sym::EQ_EQ | sym::NOT_EQ = operator {
                self.note_comparison(&left, &right, right_site);
                self.note_comparison(&right, &left, left_site);
            } else {
                self.expect_kind(&left, left_site, operand_kind(operator))?;
                if !is_fold {
                    self.expect_kind(&right, right_site, operand_kind(operator))?;
                }
            }
            let right = if is_fold {
                self.folded(right, right_start, operator, at, &mut chained)?
            } else {
                right
            };
            (left, latest) = (joined(left, operator, right), Some((precedence, right_start)));
        }
        Ok(left)
    }

    fn is_fold(&self, operator: Symbol, at: usize) -> bool {
        self.tokens[at].is(operator) && self.tokens[after(self.tokens, at)].is(sym::ELLIPSIS)
    }

    /// Repeats the operand that began at `start`, once for each `OPERATOR ...` at `at`.
    fn folded(
        &mut self,
        mut operand: Node,
        start: usize,
        operator: Symbol,
        at: &mut usize,
        chained: &mut usize,
    ) -> Read<Node> {
        self.expect_kind(&operand, Site { start, end: *at }, operand_kind(operator))?;
        while self.is_fold(operator, *at) {
            *chained += 1;
            self.check_depth(*chained, self.site(*at))?;
            *at = after(self.tokens, after(self.tokens, *at));
            operand = repeated(vec![operand], Site { start, end: *at });
        }
        Ok(operand)
    }

    /// Notes a fixed word at `site` that may never equal what it is compared with.
    fn note_comparison(&mut self, compared: &Node, word: &Node, site: Site) {
        let is_string = matches!((word, gives(word)), (Node::Leaf(_), Gives::Text));
        let is_name = is_bare_name(word);
        match (gives(compared), compared) {
            _ if site.end > site.start + 1 => {}
            (words @ Gives::OneOf(_), _) if is_name || is_string => {
                self.note_use(word, site, WantedValue::Kind(words))
            }
            (Gives::Text, Node::Form(..)) if is_name => {
                self.note_use(word, site, WantedValue::Kind(Gives::OneOf(&[])))
            }
            _ => {}
        }
    }

    fn operand(&mut self, at: &mut usize) -> Read<Node> {
        let (start, token) = (*at, self.tokens[*at]);
        if token.is_close() {
            return Err(computing::no_operand(self.source(), start));
        }
        *at = after(self.tokens, start);
        let next = self.tokens[*at];
        Ok(match token.sym {
            sym::BANG | sym::MINUS => {
                let (form, kind) = match token.sym {
                    sym::BANG => (Form::Not, Gives::Condition),
                    _ => (Form::Negate, Gives::Integer),
                };
                let operand = self.nested(start, |parser| parser.operand(at))?;
                self.expect_kind(&operand, Site { start: start + 1, end: *at }, kind)?;
                Node::Form(form, vec![operand])
            }
            sym::PAREN if token.width == 2 => {
                Node::Form(Form::Tokens, self.verbatim(start..*at, true)?)
            }
            sym::PAREN => self.enclosed(start, "`)`")?,
            sym::BRACE => self.braced(start)?,
            sym::BRACKET => Node::Form(Form::List, self.template(contents(self.tokens, start))?),
            sym::FRAGMENT => Node::Form(Form::Tokens, self.verbatim(start..*at, true)?),
            sym::IF => self.conditional(at)?,
            sym::FOR => self.for_loop(at)?,
            sym::RAW if next.is(sym::BRACE) && self.variable_named(start).is_none() => {
                let inside = contents(self.tokens, *at);
                *at = inside.end + 1;
                Node::Form(Form::Tokens, self.raw(inside)?)
            }
            sym::DOLLAR => self.dollar_operand(at)?,
            _ if token.kind == Kind::Ident && next.is(sym::PAREN) => {
                *at = after(self.tokens, *at);
                self.call(start)?
            }
            _ if token.kind == Kind::Punct => {
                return Err(computing::no_operand(self.source(), start));
            }
            _ => match if self.in_macro_rules() { None } else { self.mention(start)? } {
                Some(node) => node,
                None if integer_value(&token.sym.text()) == Some(None) => {
                    return Err(computing::huge_integer(self.source(), start));
                }
                None => Node::Leaf(self.copied(start, start + 1)),
            },
        })
    }

    /// What follows a `$` in an expression. `at` is just after the `$`.
    fn dollar_operand(&mut self, at: &mut usize) -> Read<Node> {
        let (start, token) = (*at, self.tokens[*at]);
        if token.is(sym::BRACE) {
            *at = after(self.tokens, start);
            return self.enclosed(start, "`}`");
        }
        if token.kind != Kind::Ident || !self.in_macro_rules() {
            return Err(computing::misplaced_dollar(self.source(), start - 1));
        }
        *at += 1;
        match self.mention(start)? {
            Some(node) => Ok(node),
            None => Err(self.no_variable(start, "something to compute")),
        }
    }

    /// The contents of `${raw { … }}`.
    fn raw(&mut self, range: std::ops::Range<usize>) -> Read<Vec<Node>> {
        if !self.in_macro_rules() {
            return self.verbatim(range, true);
        }
        let (mut nodes, mut at) = (Vec::new(), range.start);
        while at < range.end {
            let is_named =
                self.tokens[at].is(sym::DOLLAR) && self.tokens[at + 1].kind == Kind::Ident;
            if let Some(node) = if is_named { self.mention(at + 1)? } else { None } {
                nodes.push(node);
                at += 1;
            } else if self.tokens[at].kind == Kind::Open {
                let (delimiter, inside) = (self.delimiter(at, true), contents(self.tokens, at));
                nodes.push(Node::List(delimiter, self.nested(at, |parser| parser.raw(inside))?));
            } else {
                nodes.push(Node::Leaf(self.leaf(self.site(at), true)));
            }
            at = after(self.tokens, at);
        }
        Ok(nodes)
    }

    pub(super) fn braced(&mut self, brace: usize) -> Read<Node> {
        Ok(Node::Form(Form::Tokens, self.template(contents(self.tokens, brace))?))
    }
}

fn operator_precedence(operator: Symbol) -> Option<Precedence> {
    binary_precedence(operator)
        .filter(|found| !matches!(found, Precedence::Assign | Precedence::Cast))
}

fn operand_kind(operator: Symbol) -> Gives {
    if let sym::AND_AND | sym::OR_OR = operator { Gives::Condition } else { Gives::Integer }
}

/// The operation on two operands, of which `right` may be a repetition.
fn joined(left: Node, operator: Symbol, mut right: Node) -> Node {
    let is_fold = matches!(right, Node::Repeat(_));
    if let sym::AND_AND | sym::OR_OR = operator {
        if is_fold {
            right = Node::Form(Form::Fold(operator), vec![right]);
        }
        right = under_optionals(right, &left, operator == sym::AND_AND);
    } else if is_fold {
        return Node::Form(Form::Fold(operator), vec![left, right]);
    }
    Node::Form(Form::Binary(operator), vec![left, right])
}
