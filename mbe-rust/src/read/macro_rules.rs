//! Parses a pattern or a template in the notation of `macro_rules!`.

use super::parser::Parser;
use super::source::Read;
use super::wording::syntax;
use crate::language::{Form, Node, Repeat, Sort, VariableClass};
use crate::scan::may_follow_visibility;
use crate::tokens::{Class, DOC_COMMENT, Kind, Token, after, contents, sym};
use crate::util::loops::SliceLoops;
use mbe_core::{Count, DefinitionError, Joining, Need, Problem, Separator, Site, Takes, Use};
use std::ops::Range;

/// Each deferred refusal costs one more reading of the definition.
const MOST_DEFERRED: usize = 16;

/// Which of the fragments that rustc gives a follow set may stand before some place, as bits.
type MayPrecede = u8;
const EXPRESSION: MayPrecede = 1;
const PATTERN: MayPrecede = 2;
const ALTERNATIVE: MayPrecede = 4;
const TYPE: MayPrecede = 8;
const VISIBILITY: MayPrecede = 16;
const ANY: MayPrecede = u8::MAX;

fn may_precede(token: &Token) -> MayPrecede {
    let others = match token.sym {
        sym::COMMA | sym::FAT_ARROW => EXPRESSION | PATTERN | ALTERNATIVE | TYPE,
        sym::SEMI => EXPRESSION | TYPE,
        sym::EQ => PATTERN | ALTERNATIVE | TYPE,
        sym::OR => ALTERNATIVE | TYPE,
        sym::IF | sym::IN => PATTERN | ALTERNATIVE,
        sym::COLON | sym::GT | sym::SHR | sym::BRACKET | sym::BRACE | sym::AS | sym::WHERE => TYPE,
        _ => 0,
    };
    if may_follow_visibility(token) { others | VISIBILITY } else { others }
}

fn settle(takes: &mut VariableClass, allowed: MayPrecede) -> MayPrecede {
    takes.is_settled = match takes.class {
        Class::Expr | Class::Expr2021 | Class::Stmt => allowed & EXPRESSION != 0,
        Class::Pat => allowed & PATTERN != 0,
        Class::PatParam => allowed & ALTERNATIVE != 0,
        Class::Ty | Class::Path => allowed & TYPE != 0,
        Class::Vis => allowed & VISIBILITY != 0,
        Class::Generics | Class::WhereClause | Class::Bounds | Class::Rest => false,
        _ => true,
    };
    match takes.class {
        Class::Block => TYPE,
        Class::Ident | Class::Ty | Class::Path => VISIBILITY,
        _ => 0,
    }
}

/// A body that has the rounds of `body`, and fails in the first.
fn refusing(body: &[Node], site: Site) -> Vec<Node> {
    fn drive(nodes: &[Node], drivers: &mut Vec<Node>) {
        for node in nodes.iter().rev() {
            if let Node::Variable(used) = node {
                drivers.push(Node::Variable(Use::new(used.variable, used.site, Need::Drive)));
            }
            drive(node.children(), drivers);
        }
    }
    let mut drivers = Vec::new();
    drive(body, &mut drivers);
    vec![Node::Form(Form::TooDeep(site), drivers)]
}

impl Parser<'_> {
    pub(super) fn macro_rules_pattern(&mut self, range: Range<usize>) -> Read<Vec<Node>> {
        let nodes = self.macro_rules_sequence(range, false)?;
        self.settle_fragments(&nodes, ANY);
        Ok(nodes)
    }

    /// Marks the variables that keep rustc's follow sets: if they gave back, a rule could match
    /// that rustc passes over. `allowed` is for the place after `nodes`, the result for that before.
    fn settle_fragments(&mut self, nodes: &[Node], mut allowed: MayPrecede) -> MayPrecede {
        for node in nodes.iter().rev() {
            allowed = match node {
                Node::Leaf(leaf) => may_precede(&leaf.token),
                Node::List(delimiter, inside) => {
                    self.settle_fragments(inside, ANY);
                    may_precede(&delimiter.open.token)
                }
                Node::Repeat(repeat) if repeat.count == Count::AnyOrder => 0,
                // Like rustc, this does not ask whether a round may follow another.
                Node::Repeat(repeat) => {
                    let separator = repeat.separator.as_ref();
                    let between = separator.map_or(ANY, |s| may_precede(&s.leaf.token));
                    let first = self.settle_fragments(&repeat.body, allowed & between);
                    if repeat.count == Count::AtLeastOne { first } else { first & allowed }
                }
                Node::Variable(variable) => {
                    match &mut self.rule.variables[variable.variable].takes {
                        Takes::Class(takes) => settle(takes, allowed),
                        Takes::Rules(_) => 0,
                    }
                }
                Node::Form(..) => 0,
            };
        }
        allowed
    }

    pub(super) fn macro_rules_sequence(
        &mut self,
        range: Range<usize>,
        is_template: bool,
    ) -> Read<Vec<Node>> {
        let (mut nodes, mut at) = (Vec::new(), range.start);
        while at < range.end {
            let token = self.tokens[at];
            let mut end = after(self.tokens, at);
            if token.is(sym::DOLLAR) && end < range.end {
                end = self.after_dollar(at, is_template, &mut nodes)?;
            } else if token.flags & DOC_COMMENT != 0 && !is_template {
                end = after(self.tokens, end + self.tokens[end].is(sym::BANG) as usize);
            } else if token.kind == Kind::Open {
                let (delimiter, inside) =
                    (self.delimiter(at, is_template), contents(self.tokens, at));
                nodes.push(Node::List(
                    delimiter,
                    self.nested(at, |parser| parser.macro_rules_sequence(inside, is_template))?,
                ));
            } else {
                nodes.push(Node::Leaf(self.leaf(self.site(at), is_template)));
            }
            at = end;
        }
        if !is_template {
            self.mark_runs_of_terms(&nodes);
        }
        Ok(nodes)
    }

    /// rustc only refuses `$(($($x),*))*`, for a plain list `$x`, when it writes a round of it.
    /// Published macros have that in rules that are never used, and their other rules must work.
    pub(super) fn may_defer(&self, error: &DefinitionError, rule_count: usize) -> bool {
        self.sort == Sort::MacroRules
            && rule_count > 1
            && matches!(error.problem, Problem::VariablesMovedInward)
            && self.deferred.len() < MOST_DEFERRED
            && !self.deferred.contains(&error.site)
    }

    /// Reads what the `$` at `dollar` begins, and gives the position after it.
    fn after_dollar(
        &mut self,
        dollar: usize,
        is_template: bool,
        nodes: &mut Vec<Node>,
    ) -> Read<usize> {
        let at = dollar + 1;
        match self.tokens[at].sym {
            sym::PAREN => return self.macro_rules_repeat(dollar, is_template, nodes),
            sym::DOLLAR => nodes.push(Node::Leaf(self.leaf(self.site(at), is_template))),
            sym::CRATE => nodes.push(self.dollar_crate(at, is_template)),
            sym::BRACE if is_template => nodes.push(self.computed(at)?),
            sym::BRACE if self.is_any_order(at) => {
                let site = Site { start: dollar, end: after(self.tokens, at) };
                nodes.push(
                    self.any_order(site, |parser, items| {
                        parser.macro_rules_sequence(items, false)
                    })?,
                );
            }
            _ if self.tokens[at].kind != Kind::Ident => {
                return Err(syntax::nothing_after_dollar(self.source(), at));
            }
            _ if !is_template => {
                if !self.tokens[at + 1].is(sym::COLON) {
                    return Err(syntax::no_specifier(self.source(), at));
                }
                if let Some(takes) = self.class_at(at + 2)?.takes() {
                    nodes.push(self.bind(at, takes)?);
                }
                return Ok(after(self.tokens, at + 2));
            }
            // A name that is not bound stays as it is, for a macro that is being defined.
            _ => match self.mention(at)? {
                Some(node) => nodes.push(node),
                None => {
                    nodes.push(Node::Leaf(self.copied(dollar, dollar + 1)));
                    nodes.push(Node::Leaf(self.copied(at, at + 1)));
                }
            },
        }
        Ok(after(self.tokens, at))
    }

    fn macro_rules_repeat(
        &mut self,
        dollar: usize,
        is_template: bool,
        nodes: &mut Vec<Node>,
    ) -> Read<usize> {
        let inside = contents(self.tokens, dollar + 1);
        let body =
            self.nested(dollar, |parser| parser.macro_rules_sequence(inside, is_template))?;
        let first = after(self.tokens, dollar + 1);
        let count_at = |at: usize| match self.tokens[at].sym {
            sym::STAR => Some(Count::Any),
            sym::PLUS => Some(Count::AtLeastOne),
            sym::QUESTION => Some(Count::AtMostOne),
            _ => None,
        };
        let may_separate = count_at(first).is_none()
            && !matches!(self.tokens[first].kind, Kind::Open | Kind::Close);
        let operator = if may_separate { after(self.tokens, first) } else { first };
        let Some(count) = count_at(operator) else {
            return Err(syntax::no_repetition_operator(
                self.source(),
                Site { start: dollar, end: first },
            ));
        };
        if may_separate && count == Count::AtMostOne {
            return Err(syntax::separator_on_optional(self.source(), first));
        }
        // rustc keeps the separators of empty rounds; a round that `${if}` empties wants none.
        let is_conditional = body.any(|node| matches!(node, Node::Form(Form::Write, _)));
        let joining = if is_conditional { Joining::Between } else { Joining::Strict };
        let separator = may_separate
            .then(|| Separator { leaf: self.leaf(self.site(first), is_template), joining });
        // In a template, rustc lets any operator repeat any variable.
        let count = if is_template { Count::Any } else { count };
        let site = Site { start: dollar, end: operator + 1 };
        let body = if self.deferred.contains(&site) { refusing(&body, site) } else { body };
        let mut repeat = Repeat::new(body, site);
        (repeat.count, repeat.separator) = (count, separator);
        nodes.push(repeat.into());
        Ok(operator + 1)
    }
}
