//! Reads the patterns and templates of one rule. The three systems differ only in details.

use super::System;
use super::explain;
use super::groups::{self, Item};
use super::language::{Delimiter, Form, Node, Sexp, leaf, site};
use crate::data::{Symbol, Syntax, Value};
use crate::error::{Result, fail_at};
use crate::limits::Level;
use crate::lisp::Lisp;
use mbe_core::{Clause, Reach, Reader, Rule, Takes, Variable};

/// What one datum of a rule costs, in steps.
const DATUM_COST: usize = 24;

pub struct Notation<'l, 'o> {
    pub lisp: &'l mut Lisp<'o>,
    pub system: System,
    literals: Vec<Symbol>,
    /// An ellipsis other than `...`.
    pub ellipsis: Option<Symbol>,
    variables: Vec<Variable<Sexp>>,
    /// For each variable that is bound so far, how many ellipses it is matched under.
    depths: Vec<Option<usize>>,
    /// The names in scope, innermost last, and where those of the current pattern start.
    pub names: Vec<(Symbol, Meaning)>,
    pub first_of_pattern: usize,
}

#[derive(Clone, Copy)]
pub enum Meaning {
    Variable(usize),
    /// Bound by `with` of `mkmac`.
    Constant,
}

/// Where in a template a datum stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Context {
    Plain,
    /// In `(... template)`, where only variables are special.
    Escaped,
    /// In a fender or a right side of `with`, where `with` is not special.
    Computed,
    /// In a `mkmac` that this one writes.
    InnerMkmac,
}

type Read<'r, 'l, 'o> = &'r dyn Fn(&mut Notation<'l, 'o>, &Syntax) -> Result<Node>;

impl<'l, 'o> Notation<'l, 'o> {
    pub fn new(lisp: &'l mut Lisp<'o>, system: System, literals: Vec<Symbol>) -> Self {
        let (variables, depths, names, first_of_pattern) = Default::default();
        Notation {
            lisp,
            system,
            literals,
            ellipsis: None,
            variables,
            depths,
            names,
            first_of_pattern,
        }
    }

    /// Ends a rule, and makes ready for the next.
    pub fn rule(
        &mut self,
        pattern: Vec<Node>,
        clauses: Vec<Clause<Sexp>>,
        result: Node,
    ) -> Rule<Sexp> {
        (self.names, self.depths, self.first_of_pattern) = Default::default();
        let mut rule = Rule::new(std::mem::take(&mut self.variables), pattern, vec![result]);
        rule.clauses = clauses;
        rule
    }

    pub fn meaning(&self, value: &Value) -> Option<Meaning> {
        let symbol = value.as_symbol()?;
        self.names.iter().rev().find(|entry| self.same(&entry.0, symbol)).map(|entry| entry.1)
    }

    fn same(&self, a: &Symbol, b: &Symbol) -> bool {
        if let System::SyntaxRules(_) = self.system { a == b } else { a.root() == b.root() }
    }

    pub fn is_literal(&self, value: &Value) -> bool {
        value.as_symbol().is_some_and(|s| self.literals.iter().any(|literal| self.same(literal, s)))
    }

    fn is_reserved(&self, value: &Value, name: &str) -> bool {
        value.is_named(name)
            && !self.is_literal(value)
            && match &self.system {
                System::SyntaxRules(scope) => self.lisp.is_free(value, name, scope),
                _ => true,
            }
    }

    pub fn is_ellipsis(&self, value: &Value) -> bool {
        match &self.ellipsis {
            Some(own) => value.as_symbol() == Some(own) && !self.is_literal(value),
            None => self.is_reserved(value, "..."),
        }
    }

    /// The pattern of a whole call, less the keyword that starts it.
    pub fn call_pattern(&mut self, pattern: &Syntax) -> Result<Vec<Node>> {
        let Some((_, operands)) = pattern.value.split() else {
            return Err(pattern.unlike("a pattern such as `(_ operand ...)`"));
        };
        let nodes = self.pattern_list(&Syntax { value: operands, at: pattern.at })?;
        self.note_depths(&nodes);
        Ok(nodes)
    }

    pub fn note_depths(&mut self, pattern: &[Node]) {
        self.depths.resize(self.variables.len(), None);
        each_variable(pattern, 0, &mut |variable, depth| self.depths[variable] = Some(depth));
    }

    /// The variables of a template that could drive `ellipses` more around it.
    pub fn drivers(&self, template: &[Node], ellipses: usize) -> Vec<usize> {
        let mut found = Vec::new();
        each_variable(template, ellipses, &mut |variable, needed| {
            let depth = self.depths.get(variable).copied().flatten();
            found.extend(depth.filter(|depth| *depth >= needed).map(|_| variable));
        });
        found
    }

    pub fn pattern(&mut self, pattern: &Syntax) -> Result<Node> {
        let _level = Level::enter()?;
        let is_lenient = matches!(self.system, System::Mkmac);
        match &pattern.value {
            value if self.is_ellipsis(value) => {
                fail_at(pattern.at, "nothing stands before this `...`")
            }
            value if self.is_literal(value) => Ok(leaf(value.clone())),
            value if self.is_reserved(value, "_") => Ok(self.wildcard(pattern)),
            Value::Symbol(name) => {
                let own = &self.names[self.first_of_pattern..];
                self.lisp.charge(own.len() / 4)?;
                if own.iter().any(|entry| self.same(&entry.0, name)) {
                    return fail_at(pattern.at, format!("the variable `{name}` is bound twice"));
                }
                self.names.push((name.clone(), Meaning::Variable(self.variables.len())));
                Ok(self.variable(name.clone(), pattern))
            }
            Value::Pair(_) | Value::Nil => {
                Ok(Node::List(Delimiter::List, self.pattern_list(pattern)?))
            }
            Value::Vector(_) if is_lenient => fail_at(pattern.at, "`mkmac` has no vector patterns"),
            Value::Vector(_) => {
                Ok(Node::List(Delimiter::Vector, self.pattern_list(&listed(pattern))?))
            }
            _ if is_lenient => Ok(self.wildcard(pattern)),
            constant => Ok(leaf(constant.clone())),
        }
    }

    fn variable(&mut self, name: Symbol, written: &Syntax) -> Node {
        self.variables.push(Variable { name: name.name().into(), takes: Takes::Class(name) });
        Node::variable(self.variables.len() - 1, site(written.at))
    }

    fn wildcard(&mut self, written: &Syntax) -> Node {
        self.variable(Symbol::new("_"), written)
    }

    fn pattern_list(&mut self, list: &Syntax) -> Result<Vec<Node>> {
        let (items, tail) = parts(list)?;
        let mut ellipses = items.iter().enumerate().filter(|item| self.is_ellipsis(&item.1.value));
        let (first, second) = (ellipses.next(), ellipses.next());
        match (&self.system, first, second) {
            (System::SyntaxRules(_), _, Some((_, second))) => {
                return fail_at(second.at, "a list in a pattern may hold only one ellipsis");
            }
            (System::Mkmac, Some((index, first)), _)
                if index + 1 < items.len() || !tail.value.is_nil() =>
            {
                return fail_at(first.at, "in a pattern of `mkmac`, an ellipsis must end its list");
            }
            _ => {}
        }
        let dot = if first.is_some() { Delimiter::FinalDot } else { Delimiter::Dot };
        let mut nodes = self.sequence(items, Context::Plain, &Self::pattern)?;
        if !tail.value.is_nil() {
            nodes.push(Node::List(dot, vec![self.pattern(&tail)?]));
        } else if let System::Mkmac = self.system {
            // Its names are only paths into the call, so a longer call fits too.
            nodes.push(Node::List(dot, vec![self.wildcard(&tail)]));
        }
        Ok(nodes)
    }

    pub fn template(&mut self, template: &Syntax, mut context: Context) -> Result<Node> {
        let _level = Level::enter()?;
        let value = &template.value;
        match value {
            Value::Symbol(name) => return self.symbol(name, template, context),
            Value::Pair(_) | Value::Vector(_) => {}
            constant => return Ok(leaf(constant.clone())),
        }
        let (mut items, tail) = parts(&listed(template))?;
        if let (System::Mkmac, [head, _, _, ..]) = (&self.system, &mut items[..])
            && head.value.is_named("if")
        {
            head.value = self.lisp.library.if_or_nil.clone().into();
        }
        if context != Context::Escaped && value.is_pair() && tail.value.is_nil() {
            if let [first, escaped] = &items[..]
                && self.is_ellipsis(&first.value)
            {
                return self.template(escaped, Context::Escaped);
            } else if matches!(self.system, System::Mkmac) && value.starts_with("mkmac") {
                context = Context::InnerMkmac;
            } else if context == Context::Plain
                && let Some(with) = self.with(&items)?
            {
                return Ok(with);
            }
        }
        let read = |notation: &mut Self, item: &Syntax| notation.template(item, context);
        self.template_list(value, items, &tail, context, &read)
    }

    fn symbol(
        &mut self,
        name: &Symbol,
        Syntax { value, at }: &Syntax,
        context: Context,
    ) -> Result<Node> {
        self.lisp.charge(self.names.len() / 4)?;
        match self.meaning(value) {
            Some(Meaning::Variable(number)) => Ok(Node::variable(number, site(*at))),
            Some(Meaning::Constant) => Ok(Node::Form(Form::Constant(name.clone()), vec![])),
            None if matches!(context, Context::Escaped | Context::InnerMkmac) => {
                Ok(leaf(value.clone()))
            }
            None if self.is_ellipsis(value) => fail_at(*at, "nothing stands before this `...`"),
            None if matches!(self.system, System::Mkmac) && value.is_named("*mkmac-symbol*") => {
                Ok(Node::Form(Form::FreshSymbol, vec![]))
            }
            None => Ok(leaf(value.clone())),
        }
    }

    pub fn template_list(
        &mut self,
        whole: &Value,
        items: Vec<Syntax>,
        tail: &Syntax,
        context: Context,
        read: Read<'_, 'l, 'o>,
    ) -> Result<Node> {
        let mut nodes = self.sequence(items, context, read)?;
        if !tail.value.is_nil() {
            nodes.push(Node::List(Delimiter::Dot, vec![read(self, tail)?]));
        }
        Ok(Node::List(if whole.is_pair() { Delimiter::List } else { Delimiter::Vector }, nodes))
    }

    /// Has the core fold ellipses and groups around the terms that `read` gives.
    pub fn sequence(
        &mut self,
        items: Vec<Syntax>,
        context: Context,
        read: Read<'_, 'l, 'o>,
    ) -> Result<Vec<Node>> {
        self.lisp.charge(DATUM_COST * items.len())?;
        let items = match self.system {
            System::ExtendSyntax if context != Context::Escaped => groups::find(items),
            _ => items.into_iter().map(Item::Term).collect(),
        };
        // Groups and runs of ellipses nest without any recursion here, but the core recurses.
        let (mut reader, mut groups, mut ellipses) = (Reader::default(), Vec::new(), 0);
        for item in items {
            match item {
                Item::Open(bracket) => {
                    groups.push(Level::enter()?);
                    reader.open_group(site(bracket.at))
                }
                Item::Close(bracket) => {
                    groups.pop();
                    reader.close_group(site(bracket.at))
                }
                Item::Term(dots) if self.repeats(&dots.value, &reader, context) => {
                    ellipses += 1;
                    if ellipses > 16 {
                        return fail_at(dots.at, "too many ellipses in a row: the limit is 16");
                    }
                    reader.ellipsis(Reach::Term, None, site(dots.at))
                }
                Item::Term(term) => {
                    ellipses = 0;
                    reader.term(read(self, &term)?, site(term.at))
                }
            }
            .map_err(explain::definition)?;
        }
        reader.finish().map_err(explain::definition)
    }

    /// In an inner `mkmac`, an ellipsis that none of this rule's variables drives is the inner one's.
    fn repeats(&self, item: &Value, reader: &Reader<Sexp>, context: Context) -> bool {
        self.is_ellipsis(item)
            && match context {
                Context::Escaped => false,
                Context::InnerMkmac => reader
                    .reached(Reach::Term)
                    .is_some_and(|(term, _)| !self.drivers(term, 1).is_empty()),
                Context::Plain | Context::Computed => true,
            }
    }
}

/// The items and the end of a list, each with the place of the list if it has none.
pub fn parts(list: &Syntax) -> Result<(Vec<Syntax>, Syntax)> {
    let (mut items, tail) = list.value.parts().map_err(|failure| failure.at(list.at))?;
    for item in &mut items {
        item.at = item.at.or(list.at);
    }
    Ok((items, Syntax { value: tail, at: list.at }))
}

/// A vector as a list; anything else as it is.
fn listed(datum: &Syntax) -> Syntax {
    let Value::Vector(vector) = &datum.value else { return datum.clone() };
    Syntax { value: Value::list(vector.items.borrow().clone()), at: datum.at }
}

/// Visits each mention of a variable, with the number of ellipses around it.
fn each_variable(nodes: &[Node], depth: usize, visit: &mut dyn FnMut(usize, usize)) {
    for node in nodes {
        match node {
            Node::Variable(mention) => visit(mention.variable, depth),
            Node::Repeat(repeat) => each_variable(&repeat.body, depth + 1, visit),
            other => each_variable(other.children(), depth, visit),
        }
    }
}
