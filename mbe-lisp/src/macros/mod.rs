//! The macro systems. Those that work by example are read into rules of the core.

mod call;
mod derive;
mod derive_pattern;
mod explain;
mod extend_syntax;
mod groups;
mod host;
mod input;
mod language;
mod mkmac;
mod notation;
pub mod procedures;
mod syntax_rules;

use crate::data::{At, Syntax, Value};
use crate::error::Result;
use crate::expand::Scope;
use crate::lisp::Lisp;
use language::Sexp;
use mbe_core::{Grammar, Rule};
use std::rc::Rc;

pub type Builtin = fn(&mut Lisp<'_>, &Syntax) -> Result<Value>;

pub enum Macro {
    Rules(Rules),
    /// A procedure from the whole call to its expansion.
    Procedure {
        procedure: Value,
        is_library: bool,
    },
    Builtin(Builtin),
}

#[derive(Clone)]
pub enum System {
    /// Hygienic, so it remembers where it was defined.
    SyntaxRules(Rc<Scope>),
    ExtendSyntax,
    Mkmac,
}

pub struct Rules {
    system: System,
    grammar: Grammar<Sexp>,
    /// For messages, each pattern as it is written.
    patterns: Vec<Syntax>,
}

impl Rules {
    fn new(system: System, rules: Vec<(Syntax, Rule<Sexp>)>, at: At) -> Result<Rules> {
        let (patterns, rules) = rules.into_iter().unzip();
        let grammar = Grammar::new(vec![rules]).map_err(|e| explain::definition(e).at(at))?;
        Ok(Rules { system, grammar, patterns })
    }
}
