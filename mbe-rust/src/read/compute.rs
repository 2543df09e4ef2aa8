//! Reads the expression language of `${…}` and of guards.

use super::optionals::{driven, under_optionals};
use super::parser::Parser;
use super::source::{Read, refuse};
use crate::language::{Form, Node, Repeat};
use crate::scan::{Precedence, binary_precedence};
use crate::suggest::nearest;
use crate::tokens::{Kind, Symbol, after, contents, integer_value, sym, terms};
use mbe_core::{Drive, Site};

impl Parser<'_> {
    /// The `${…}` whose brace is at `brace`.
    pub(super) fn computed(&mut self, brace: usize) -> Read<Node> {
        let node = self.nested(brace, |parser| parser.enclosed(brace, "`}`"))?;
        Ok(Node::Form(Form::Write, vec![node]))
    }

    /// The one expression that fills the group at `open`.
    fn enclosed(&mut self, open: usize, closer: &str) -> Read<Node> {
        let mut at = open + 1;
        let node = self.expression(&mut at)?;
        self.expect_end(at, closer)?;
        Ok(node)
    }

    pub(super) fn expect_end(&self, at: usize, wanted: &str) -> Read<()> {
        let help = match self.tokens[at].sym {
            _ if self.tokens[at].is_close() => return Ok(()),
            sym::DOT => "there are no methods here; write a function, such as `count(x)`",
            sym::EQ => "compare with `==`",
            sym::SHL | sym::SHR | sym::AND | sym::OR | sym::CARET => {
                "leave bit operators to Rust, as in `1 << ${n + 1}`"
            }
            _ => {
                "tokens that are not a name, a number or a string go in braces, as in `{ Vec<u8> }`"
            }
        };
        refuse(
            self.site(at),
            format!("expected an operator or {wanted}, found {}\nhelp: {help}", self.found(at)),
        )
    }

    pub(super) fn expression(&mut self, at: &mut usize) -> Read<Node> {
        self.operations(at, Precedence::Assign)
    }

    pub(super) fn condition(&mut self, at: &mut usize) -> Read<Node> {
        let start = *at;
        let node = self.expression(at)?;
        if self.tokens[*at].is(sym::EQ) {
            self.expect_end(*at, "the end of the condition")?;
        }
        self.refuse_bare_name(&node, start, "a condition")?;
        Ok(node)
    }

    /// An operand, and the operators after it that bind more tightly than `above`.
    fn operations(&mut self, at: &mut usize, above: Precedence) -> Read<Node> {
        let start = *at;
        let mut left = self.nested(start, |parser| parser.operand(at))?;
        let mut chained = 0;
        while let Some(precedence) =
            operator_precedence(self.tokens[*at].sym).filter(|&found| found > above)
        {
            let (operator, operator_at) = (self.tokens[*at].sym, *at);
            // `a<-1` is `a < -1`.
            let (operator, right_start) = if operator == sym::LEFT_ARROW {
                (sym::LT, *at + 1)
            } else {
                (operator, after(self.tokens, *at))
            };
            *at = right_start;
            chained += 1;
            self.check_depth(chained, self.site(operator_at))?;
            let mut right = self.operations(at, precedence)?;
            if precedence == Precedence::Compare
                && operator_precedence(self.tokens[*at].sym) == Some(precedence)
            {
                let help = "help: join comparisons with `&&`, and put a type in braces, as in `{ Vec<u8> }`";
                return refuse(self.site(*at), format!("comparisons cannot be chained\n{help}"));
            }
            match operator {
                sym::EQ_EQ | sym::NOT_EQ => {}
                sym::AND_AND | sym::OR_OR => {
                    self.refuse_bare_name(&left, start, "a condition")?;
                    self.refuse_bare_name(&right, right_start, "a condition")?;
                    right = under_optionals(right, &left, operator == sym::AND_AND);
                }
                _ => {
                    self.refuse_bare_name(&left, start, "an integer")?;
                    self.refuse_bare_name(&right, right_start, "an integer")?;
                }
            }
            left = Node::Form(Form::Binary(operator), vec![left, right]);
        }
        Ok(left)
    }

    /// Refuses a name that stands for itself where only a value can serve.
    pub(super) fn refuse_bare_name(&self, node: &Node, at: usize, wanted: &str) -> Read<()> {
        match node {
            Node::Leaf(leaf)
                if leaf.token.kind == Kind::Ident
                    && !matches!(leaf.token.sym, sym::TRUE | sym::FALSE) =>
            {
                let name = leaf.token.sym.to_string();
                refuse(
                    self.site(at),
                    format!(
                        "expected {wanted}, but `{name}` is no variable of this rule{}",
                        self.suggest_variable(&name)
                    ),
                )
            }
            _ => Ok(()),
        }
    }

    pub(super) fn suggest_variable(&self, name: &str) -> String {
        let places = self.rule.bound.iter().map(|bound| &bound.at).chain(&self.rule.locals);
        let names: Vec<String> = places.map(|&at| self.tokens[at].sym.to_string()).collect();
        let dollar = if self.in_macro_rules() { "$" } else { "" };
        let may_be_variable = names.len() == 1 && name.chars().any(char::is_lowercase);
        match nearest(name, &names)
            .or(names.first().filter(|_| may_be_variable).map(|only| &**only))
        {
            Some(near) => format!("\nhelp: did you mean `{dollar}{near}`?"),
            None => "\nhelp: constants and locals have no value while a macro expands".to_owned(),
        }
    }

    fn operand(&mut self, at: &mut usize) -> Read<Node> {
        let (start, token) = (*at, self.tokens[*at]);
        if token.is_close() || matches!(token.sym, sym::FAT_ARROW | sym::COMMA) {
            return refuse(
                self.site(start),
                format!("expected something to compute, found {}", self.found(start)),
            );
        }
        *at = after(self.tokens, start);
        let next = self.tokens[*at];
        Ok(match token.sym {
            sym::BANG | sym::MINUS => {
                let (form, wanted) = if token.is(sym::BANG) {
                    (Form::Not, "a condition")
                } else {
                    (Form::Negate, "an integer")
                };
                let operand = self.nested(start, |parser| parser.operand(at))?;
                self.refuse_bare_name(&operand, start + 1, wanted)?;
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
                let message = format!(
                    "expected something to compute, found `{0}`\nhelp: write `{{ {0} }}` for the token itself",
                    token.sym
                );
                return refuse(self.site(start), message);
            }
            _ => match if self.in_macro_rules() { None } else { self.mention(start)? } {
                Some(node) => node,
                None if integer_value(&token.sym.text()) == Some(None) => {
                    return refuse(
                        self.site(start),
                        "this integer is too large: the largest is that of `i128`",
                    );
                }
                None => Node::Leaf(self.copied(start, start + 1)),
            },
        })
    }

    /// What follows a `$` in an expression. `at` is just after the `$`.
    fn dollar_operand(&mut self, at: &mut usize) -> Read<Node> {
        let (start, token) = (*at, self.tokens[*at]);
        let site = Site { start: start - 1, end: start + 1 };
        if token.is(sym::BRACE) {
            *at = after(self.tokens, start);
            return self.enclosed(start, "`}`");
        }
        if token.kind != Kind::Ident {
            return refuse(site, "expected a variable after `$`");
        }
        *at += 1;
        let name = token.sym.to_string();
        if !self.in_macro_rules() {
            return refuse(
                site,
                format!("a variable takes no `$` in this notation\nhelp: write `{name}`"),
            );
        }
        match self.mention(start)? {
            Some(node) => Ok(node),
            None => refuse(
                site,
                format!("`${name}` is no variable of this rule{}", self.suggest_variable(&name)),
            ),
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

    fn braced(&mut self, brace: usize) -> Read<Node> {
        Ok(Node::Form(Form::Tokens, self.template(contents(self.tokens, brace))?))
    }

    /// The template in braces at `at`, which then moves past it.
    fn branch(&mut self, at: &mut usize) -> Read<Node> {
        let brace = *at;
        if !self.tokens[brace].is(sym::BRACE) {
            if !self.tokens[brace - 1].is(sym::ELSE) {
                self.expect_end(brace, "`{`")?;
            }
            return refuse(
                self.site(brace),
                format!("expected a template in braces, found {}", self.found(brace)),
            );
        }
        *at = after(self.tokens, brace);
        self.braced(brace)
    }

    /// `at` is just after an `if`.
    fn conditional(&mut self, at: &mut usize) -> Read<Node> {
        let condition = self.condition(at)?;
        let branch = under_optionals(self.branch(at)?, &condition, true);
        let mut otherwise = None;
        if self.tokens[*at].is(sym::ELSE) {
            let is_chained = self.tokens[*at + 1].is(sym::IF);
            *at += 1 + is_chained as usize;
            let rest = if is_chained {
                self.nested(*at, |parser| parser.conditional(at))?
            } else {
                self.branch(at)?
            };
            otherwise = Some(under_optionals(rest, &condition, false));
        }
        Ok(Node::Form(Form::If, [condition, branch].into_iter().chain(otherwise).collect()))
    }

    /// `at` is just after a `for`.
    fn for_loop(&mut self, at: &mut usize) -> Read<Node> {
        let start = *at - 1;
        let binder = *at + (self.in_macro_rules() && self.tokens[*at].is(sym::DOLLAR)) as usize;
        let is_name = self.tokens[binder].is_name() || self.tokens[binder].is(sym::UNDERSCORE);
        if !is_name && !self.tokens[binder].is(sym::PAREN) {
            return self.malformed_for(binder);
        }
        *at = after(self.tokens, binder);
        if is_name && self.tokens[*at].is(sym::BRACE) {
            let variable = self.repeated_variable(binder)?;
            let body = self.branch(at)?;
            let steps = driven(Drive::Variable(variable), body, Site { start, end: *at });
            return Ok(Node::Form(Form::Tokens, vec![steps]));
        }
        if !self.tokens[*at].is(sym::IN) {
            return self.malformed_for(*at);
        }
        *at += 1;
        let source = self.list_source(at)?;
        let names = if is_name { vec![binder] } else { self.tuple_names(binder)? };
        if let Some(&hidden) = names.iter().find(|&&name| self.variable_named(name).is_some()) {
            let name = self.tokens[hidden].sym;
            return refuse(
                self.site(hidden),
                format!(
                    "`{name}` is a variable of this rule already\nhelp: give the loop another name, or write `for {name} {{ … }}` to step through the variable"
                ),
            );
        }
        let outside = self.rule.locals.len();
        self.rule.locals.extend(names.iter().copied());
        let body = self.branch(at);
        self.rule.locals.truncate(outside);
        Ok(Node::Form(Form::For((!is_name).then_some(names.len())), vec![source, body?]))
    }

    fn malformed_for<T>(&self, at: usize) -> Read<T> {
        let message = format!(
            "expected `for x {{ … }}` or `for n in SOURCE {{ … }}`, found {}",
            self.found(at)
        );
        refuse(self.site(at), message)
    }

    fn tuple_names(&self, paren: usize) -> Read<Vec<usize>> {
        let mut names = terms(self.tokens, contents(self.tokens, paren));
        names.retain(|&at| !(self.in_macro_rules() && self.tokens[at].is(sym::DOLLAR)));
        for (place, &at) in names.iter().enumerate() {
            let token = &self.tokens[at];
            let fits = if place % 2 == 0 {
                token.is_name() || token.is(sym::UNDERSCORE)
            } else {
                token.is(sym::COMMA)
            };
            if !fits {
                return refuse(
                    self.site(at),
                    format!(
                        "expected names with commas between, as in `(a, b)`, found {}",
                        self.found(at)
                    ),
                );
            }
        }
        Ok(names.into_iter().step_by(2).collect())
    }

    /// What a `for … in` steps through.
    fn list_source(&mut self, at: &mut usize) -> Read<Node> {
        let start = *at;
        let source = self.expression(at)?;
        self.refuse_bare_name(&source, start, "a range, a list or a repeated variable")?;
        Ok(match &source {
            Node::Variable(mention) if !self.rule.bound[mention.variable].optionals.is_empty() => {
                let steps = Repeat::new(vec![source], Site { start, end: *at });
                Node::Form(Form::Collect, vec![steps.into()])
            }
            _ => source,
        })
    }

    /// The variable that is named at `at`, which must be repeated or optional.
    fn repeated_variable(&mut self, at: usize) -> Read<usize> {
        let name = self.tokens[at].sym.to_string();
        match self.mention(at)? {
            Some(Node::Variable(mention)) => Ok(mention.variable),
            _ => refuse(
                self.site(at),
                format!(
                    "`{name}` is no variable of this rule's pattern{}",
                    self.suggest_variable(&name)
                ),
            ),
        }
    }
}

fn operator_precedence(operator: Symbol) -> Option<Precedence> {
    use Precedence::{And, Compare, Or, Product, Range, Sum};
    binary_precedence(operator)
        .filter(|found| matches!(found, Range | Or | And | Compare | Sum | Product))
}
