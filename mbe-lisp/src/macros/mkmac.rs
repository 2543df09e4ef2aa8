//! Kohlbecker's `mkmac` of Scheme 84: one pattern, and conditions in the expansion.

use super::language::{Delimiter, Form, Node, leaf};
use super::notation::{Context, Meaning, Notation, parts};
use super::{Macro, Rules, System};
use crate::data::{Symbol, Syntax, Value};
use crate::error::Result;
use crate::limits::Level;
use crate::lisp::Lisp;
use std::rc::Rc;

impl Macro {
    pub fn mkmac(lisp: &mut Lisp<'_>, form: &Syntax) -> Result<(Symbol, Rc<Macro>)> {
        let (name, rules) = Rules::mkmac(lisp, form)?;
        Ok((name, Rc::new(Macro::Rules(rules))))
    }
}

impl Rules {
    pub(super) fn mkmac(lisp: &mut Lisp<'_>, form: &Syntax) -> Result<(Symbol, Rules)> {
        let misshapen = || form.unlike("`(mkmac (name operand ...) expansion)`");
        let parts = form.children()?;
        let [_, written, expansion] = &parts[..] else { return Err(misshapen()) };
        let Some((Value::Symbol(name), _)) = written.value.split() else { return Err(misshapen()) };
        let mut notation = Notation::new(lisp, System::Mkmac, Vec::new());
        let pattern = notation.call_pattern(written)?;
        let result = notation.specification(expansion)?;
        let rule = notation.rule(pattern, Vec::new(), result);
        Ok((name, Rules::new(System::Mkmac, vec![(written.clone(), rule)], form.at)?))
    }
}

impl Notation<'_, '_> {
    /// The keywords count only here: around, or in place of, a whole expansion.
    fn specification(&mut self, specification: &Syntax) -> Result<Node> {
        let _level = Level::enter()?;
        self.lisp.charge(24)?;
        let head = specification.value.split().unwrap_or_default().0;
        match head.as_symbol().filter(|_| self.meaning(&head).is_none()).map(Symbol::name) {
            Some(keyword @ ("with" | "withrec")) => self.constants(keyword, specification),
            Some(keyword @ ("on-num-terms" | "by-cases" | "on-own-cases")) => {
                let mut nodes = Vec::new();
                for clause in &specification.children()?[1..] {
                    let parts = clause.children()?;
                    let [test, result] = &parts[..] else {
                        return Err(clause.unlike("`(condition expansion)`"));
                    };
                    nodes.extend([self.condition(keyword, test)?, self.specification(result)?]);
                }
                Ok(Node::Form(Form::Cases, nodes))
            }
            _ => self.template(specification, Context::Plain),
        }
    }

    fn constants(&mut self, keyword: &str, form: &Syntax) -> Result<Node> {
        let parts = form.children()?;
        let [_, bindings, body] = &parts[..] else {
            return Err(form.unlike(&format!("`({keyword} ((name value) ...) expansion)`")));
        };
        let (mut names, mut values, outer_names) = (Vec::new(), Vec::new(), self.names.len());
        for (name, value) in bindings.bindings()? {
            self.names.push((name.name()?.clone(), Meaning::Constant));
            names.push(name.name()?.clone());
            values.push(value.value);
        }
        let body = self.specification(body)?;
        self.names.truncate(outer_names);
        let is_recursive = keyword == "withrec";
        Ok(Node::Form(Form::Constants { names, values, is_recursive }, vec![body]))
    }

    fn condition(&mut self, keyword: &str, test: &Syntax) -> Result<Node> {
        let expression = match (keyword, &test.value) {
            (_, default) if default.is_named("t") => return Ok(leaf(Value::Bool(true))),
            ("on-num-terms", Value::Int(count)) => {
                return Ok(Node::Form(Form::Terms(*count), vec![]));
            }
            ("on-num-terms", _) => return Err(test.unlike("a number of terms, or `t`")),
            ("by-cases", as_written) => leaf(as_written.clone()),
            _ => self.own_condition(test)?,
        };
        Ok(Node::Form(Form::Evaluate, vec![expression]))
    }

    /// In `on-own-cases`, a name or an ellipsis list such as `(a ...)` is that part, as a datum.
    fn own_condition(&mut self, test: &Syntax) -> Result<Node> {
        let _level = Level::enter()?;
        let (items, tail) = parts(test)?;
        let is_list = items.last().is_some_and(|last| self.is_ellipsis(&last.value));
        if (items.is_empty() || is_list) && self.starts_with_name(&test.value)? {
            let datum = self.template(test, Context::Plain)?;
            Ok(Node::List(Delimiter::List, vec![leaf(self.lisp.library.name("quote")), datum]))
        } else if items.is_empty() || test.value.starts_with("quote") {
            self.template(test, Context::Plain)
        } else {
            self.template_list(&test.value, items, &tail, Context::Plain, &Self::own_condition)
        }
    }

    fn starts_with_name(&self, datum: &Value) -> Result<bool> {
        let _level = Level::enter()?;
        match datum.split() {
            Some((first, _)) => self.starts_with_name(&first),
            None => Ok(self.meaning(datum).is_some()),
        }
    }
}
