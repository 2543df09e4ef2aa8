//! Translates a pattern into Scheme: tests that a datum fits it, and a path to each of its parts.

use super::language::{Delimiter, Leaf, Node, Sexp};
use crate::data::{Symbol, Value};
use crate::error::{Result, fail};
use crate::expand::Library;
use crate::limits::check_room;
use mbe_core::Repeat;
use std::collections::HashMap;

/// Paths grow with the length of a list, and so code with its square.
const MOST_ITEMS: usize = 500;

pub struct Paths<'l> {
    library: &'l Library,
    /// In a path, the current round of the repetition around the part.
    round: Symbol,
    /// In `mkmac`, nothing is tested, and a list ends wherever it does.
    pub is_lenient: bool,
    pub variables: HashMap<usize, Value>,
    /// For each repetition, the list of its rounds.
    pub repetitions: Vec<Value>,
    /// For a variable that is all of a repetition, the number of that repetition.
    pub alone_in: HashMap<usize, usize>,
}

impl<'l> Paths<'l> {
    pub fn new(library: &'l Library, is_lenient: bool) -> Self {
        let (variables, repetitions, alone_in) = Default::default();
        let round = Symbol::uninterned("round");
        Paths { library, round, is_lenient, variables, repetitions, alone_in }
    }

    /// A path, with `round` as the round that it starts from.
    pub fn starting(&self, path: &Value, round: &Value) -> Result<Value> {
        path.map_symbols(&|name| {
            if *name == self.round { round.clone() } else { name.clone().into() }
        })
    }

    fn call<const N: usize>(&self, name: &str, operands: [&Value; N]) -> Value {
        self.library.form(name, operands.map(Value::clone))
    }

    pub fn list(&mut self, nodes: &[Node], mut rest: Value, tests: &mut Vec<Value>) -> Result<()> {
        check_length(nodes)?;
        for (index, node) in nodes.iter().enumerate() {
            let later = &nodes[index + 1..];
            match node {
                Node::List(dot @ (Delimiter::Dot | Delimiter::FinalDot), tail) => {
                    // A group can leave part of a round over, which the dot must not take.
                    if *dot == Delimiter::FinalDot {
                        tests.push(self.call("not", [&self.call("pair?", [&rest])]));
                    }
                    return self.item(&tail[0], rest, tests);
                }
                Node::Repeat(repeat)
                    if self.is_lenient || (later.is_empty() && width(&repeat.body)? == 1) =>
                {
                    return self.each_item(repeat, rest, tests);
                }
                Node::Repeat(repeat) => rest = self.stretches(repeat, later, rest, tests)?,
                _ => {
                    tests.push(self.call("pair?", [&rest]));
                    self.item(node, self.call("car", [&rest]), tests)?;
                    rest = self.call("cdr", [&rest]);
                }
            }
        }
        tests.push(self.call("null?", [&rest]));
        Ok(())
    }

    fn item(&mut self, node: &Node, path: Value, tests: &mut Vec<Value>) -> Result<()> {
        check_room(0, 0)?;
        match node {
            Node::Leaf(Leaf(literal)) => {
                tests.push(self.call("equal?", [&path, &self.call("quote", [literal])]));
            }
            Node::Variable(mention) => drop(self.variables.insert(mention.variable, path)),
            Node::List(Delimiter::Vector, nodes) => {
                tests.push(self.call("vector?", [&path]));
                self.list(nodes, self.call("vector->list", [&path]), tests)?;
            }
            other => self.list(other.children(), path, tests)?,
        }
        Ok(())
    }

    /// A repetition of one item that ends its list. Its rounds are the items themselves.
    fn each_item(
        &mut self,
        repeat: &Repeat<Sexp>,
        list: Value,
        tests: &mut Vec<Value>,
    ) -> Result<()> {
        if let [Node::Variable(only)] = &repeat.body[..] {
            self.alone_in.insert(only.variable, self.repetitions.len());
        }
        self.repetitions.push(list.clone());
        tests.push(self.call("list?", [&list]));
        let mut inner = Vec::new();
        self.item(&repeat.body[0], self.round.clone().into(), &mut inner)?;
        self.in_every_round(inner, &list, tests)
    }

    /// Any other repetition. Its rounds are the tails at which they start; gives the tail after them.
    fn stretches(
        &mut self,
        repeat: &Repeat<Sexp>,
        later: &[Node],
        list: Value,
        tests: &mut Vec<Value>,
    ) -> Result<Value> {
        let (step, left) = (width(&repeat.body)?, width(later)?);
        let [next, rest] = ["next", "rest"].map(|name| Value::from(Symbol::uninterned(name)));
        let tails =
            std::iter::successors(Some(rest.clone()), |tail| Some(self.call("cdr", [tail])));
        let tails: Vec<Value> = tails.take(step + left + 1).collect();
        let has_room =
            self.library.form("and", tails[..step + left].iter().map(|t| self.call("pair?", [t])));
        let again = Value::list([next.clone(), tails[step].clone()]);
        let start = Value::list([Value::list([rest.clone(), list])]);
        let walk = |more: &Value, end: &Value| {
            self.call("let", [&next, &start, &self.call("if", [&has_room, more, end])])
        };
        let rounds = walk(&self.call("cons", [&rest, &again]), &self.library.quote(Value::Nil));
        let after = walk(&again, &rest);
        self.repetitions.push(rounds.clone());
        let (mut inner, mut tail) = (Vec::new(), Value::from(self.round.clone()));
        for node in &repeat.body {
            self.item(node, self.call("car", [&tail]), &mut inner)?;
            tail = self.call("cdr", [&tail]);
        }
        self.in_every_round(inner, &rounds, tests)?;
        Ok(after)
    }

    fn in_every_round(
        &self,
        inner: Vec<Value>,
        rounds: &Value,
        tests: &mut Vec<Value>,
    ) -> Result<()> {
        if !inner.is_empty() {
            let item = Value::from(Symbol::uninterned("item"));
            let fits = self.starting(&self.library.form("and", inner), &item)?;
            let each =
                self.call("map", [&self.call("lambda", [&Value::list([item]), &fits]), rounds]);
            tests.push(self.call("not", [&self.call("memq", [&Value::Bool(false), &each])]));
        }
        Ok(())
    }
}

fn is_dot(node: &Node) -> bool {
    matches!(node, Node::List(Delimiter::Dot | Delimiter::FinalDot, _))
}

fn check_length(nodes: &[Node]) -> Result<()> {
    if nodes.len() > MOST_ITEMS {
        return fail("this pattern is too long to derive code from: the limit is 500 items");
    }
    Ok(())
}

/// How many items `nodes` take.
fn width(nodes: &[Node]) -> Result<usize> {
    check_length(nodes)?;
    if nodes.iter().any(|node| matches!(node, Node::Repeat(_))) {
        return fail(
            "no access paths describe a list with two ellipses: matching it takes a search",
        );
    }
    Ok(nodes.iter().filter(|node| !is_dot(node)).count())
}
