//! What the body of a function is given.

use crate::call::context::Context;
use crate::call::state::{Computed, Expander};
use crate::call::value::{List, Value, list_of};
use crate::language::{Form, LIST, Node};
use mbe_core::Scope;

type Evaluate<'m> = fn(&mut Expander<'_, 'm>, &mut Scope, &Node) -> Computed;
type Visit<'v, 'm> = dyn FnMut(&mut Expander<'_, 'm>, &mut Scope, &Node) -> Computed<()> + 'v;

pub struct Arguments<'a, 'g, 'm> {
    pub expander: &'a mut Expander<'g, 'm>,
    pub scope: &'a mut Scope,
    /// The arguments as they were read.
    pub nodes: &'a [Node],
    /// Their values, once they are computed.
    pub values: Vec<Value>,
    pub evaluate: Evaluate<'m>,
}

impl<'m> Arguments<'_, '_, 'm> {
    #[inline(always)]
    pub fn context(&self) -> &Context<'m> {
        &self.expander.host.context
    }

    /// Computes one argument.
    pub fn compute(&mut self, place: usize) -> Computed {
        (self.evaluate)(self.expander, self.scope, &self.nodes[place])
    }

    /// Fills `values`. If it `stops_at_absent`, it gives the first value that is.
    pub fn compute_all(&mut self, stops_at_absent: bool) -> Computed<Option<Value>> {
        let mut nodes = self.nodes;
        while let [node, rest @ ..] = nodes {
            nodes = rest;
            if let Node::Form(Form::Key(_) | Form::Set(_), _) = node {
                continue;
            }
            let first = self.values.len();
            push_values(self.expander, self.scope, node, self.evaluate, &mut self.values)?;
            let mut added = &self.values[first..];
            while let [value, rest @ ..] = added {
                if stops_at_absent && matches!(value, Value::Absent(..)) {
                    return Ok(Some(value.clone()));
                }
                self.expander.budget.charge(8 + 8 * value.blame().len());
                added = rest;
            }
        }
        Ok(None)
    }

    /// Pays for work before it is done.
    pub fn spend(&mut self, steps: usize) -> Computed<()> {
        self.expander.budget.charge(steps);
        self.expander.check_limits()
    }

    pub fn copy(&mut self, value: &Value) -> Computed {
        self.spend(value.cost())?;
        Ok(value.clone())
    }

    /// One of `values`, which must be a string or a name.
    pub fn text(&self, place: usize) -> Computed<String> {
        let value = &self.values[place];
        match value.as_letters(self.context()) {
            Some(text) => Ok(text),
            None => value.mismatch(self.context(), "a string or a name"),
        }
    }

    /// One of `values`, which must be a list.
    pub fn list(&mut self, place: usize) -> Computed<List> {
        let list = list_of(&self.values[place], &mut self.expander.budget);
        self.expander.check_limits()?;
        match list {
            Some(list) => Ok(list),
            None => self.values[place].mismatch(self.context(), LIST),
        }
    }

    /// The last argument, which is a `Parameter::Key`.
    pub fn key(&self) -> usize {
        match self.nodes {
            [.., Node::Form(Form::Key(key), _)] => *key,
            _ => 0,
        }
    }

    /// The set of rules for the last argument, which is a class or a pattern.
    pub fn set(&self) -> usize {
        match self.nodes {
            [.., Node::Form(Form::Set(set), _)] => *set,
            _ => 0,
        }
    }
}

/// Visits an expression, or those of a repetition in each of its rounds.
pub fn each<'m>(
    expander: &mut Expander<'_, 'm>,
    scope: &mut Scope,
    node: &Node,
    visit: &mut Visit<'_, 'm>,
) -> Computed<()> {
    let Node::Repeat(repeat) = node else { return visit(expander, scope, node) };
    expander.each_round(scope, repeat, &mut |expander, scope| {
        expander.check_limits()?;
        let mut body = &*repeat.body;
        while let [node, rest @ ..] = body {
            each(expander, scope, node, visit)?;
            body = rest;
        }
        Ok(())
    })
}

/// Appends the value of an expression, or its values if it is repeated.
pub fn push_values<'m>(
    expander: &mut Expander<'_, 'm>,
    scope: &mut Scope,
    node: &Node,
    evaluate: Evaluate<'m>,
    values: &mut Vec<Value>,
) -> Computed<()> {
    if !matches!(node, Node::Repeat(_)) {
        values.push(evaluate(expander, scope, node)?);
        return Ok(());
    }
    each(expander, scope, node, &mut |expander, scope, node| {
        values.push(evaluate(expander, scope, node)?);
        Ok(())
    })
}
