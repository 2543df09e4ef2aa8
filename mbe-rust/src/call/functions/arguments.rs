//! What the body of a function is given.

use crate::call::state::{Call, Done, Expander, Failure};
use crate::call::value::Value;
use crate::language::{Form, Node};
use crate::tokens::{Symbol, sym};
use mbe_core::{Fault, Scope};

pub type Computed<T = Value> = Result<T, Box<Fault<Failure>>>;

pub struct Arguments<'a, 'g, 'm> {
    pub expander: &'a mut Expander<'g, 'm>,
    pub scope: &'a mut Scope,
    /// The arguments as they were read.
    pub nodes: &'a [Node],
    /// Their values, once they are computed.
    pub values: Vec<Value>,
    pub evaluate: fn(&mut Expander<'_, 'm>, &mut Scope, &Node) -> Done<'m, Value>,
}

impl<'m> Arguments<'_, '_, 'm> {
    #[inline(always)]
    pub fn call(&self) -> &Call<'m> {
        &self.expander.host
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
            let value = (self.evaluate)(self.expander, self.scope, node)?;
            if stops_at_absent && matches!(value, Value::Absent(..)) {
                return Ok(Some(value));
            }
            self.expander.budget.charge(8 + 8 * value.blame().len());
            self.values.push(value);
        }
        Ok(None)
    }

    /// The last argument, which is a `Parameter::Key`.
    pub fn key(&self) -> Symbol {
        match self.nodes {
            [.., Node::Form(Form::Key(key), _)] => *key,
            _ => sym::UNDERSCORE,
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
