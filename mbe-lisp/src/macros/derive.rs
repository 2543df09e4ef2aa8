//! Derives a transformer in Scheme from a macro's rules, as Kohlbecker and Wand do: access paths
//! for the variables, and a `map` for each ellipsis. The core has said which variables drive which.

use super::derive_pattern::Paths;
use super::language::{Delimiter, Form, Leaf, Node, Sexp};
use super::{Rules, System};
use crate::data::{Symbol, Value, eqv};
use crate::error::Result;
use crate::expand::Library;
use crate::limits::Level;
use mbe_core::{Clause, Need, Repeat, Rule, RuleId};

impl Rules {
    /// A `lambda` from a call to its expansion.
    pub(super) fn transformer(&self, library: &Library, name: &Symbol) -> Result<Value> {
        let is_mkmac = matches!(self.system, System::Mkmac);
        let form = Value::symbol(if is_mkmac { "*pattern*" } else { "form%" });
        let mut clauses = Vec::new();
        for index in 0..self.patterns.len() {
            let paths = Paths::new(library, is_mkmac);
            let mut deriver = Deriver { library, paths, form: form.clone(), places: Vec::new() };
            let (test, result) = deriver.rule(self.grammar.rule(RuleId { set: 0, index }))?;
            if is_mkmac {
                return Ok(library.form("lambda", [Value::list([form]), result]));
            }
            clauses.push(Value::list([test, result]));
        }
        let refusal = [Value::text(&format!("no rule of `{name}` matches")), form.clone()];
        clauses.push(library.form("else", [library.form("error", refusal)]));
        Ok(library.form("lambda", [Value::list([form]), library.form("cond", clauses)]))
    }
}

struct Deriver<'l> {
    library: &'l Library,
    paths: Paths<'l>,
    form: Value,
    /// For each enclosing ellipsis, the variable with the number of its round.
    places: Vec<Value>,
}

/// The variable that holds the round of a cursor.
fn round(cursor: usize) -> Value {
    Value::symbol(&format!("row%{cursor}"))
}

fn writes_fresh_symbols(nodes: &[Node]) -> bool {
    nodes.iter().any(|n| {
        matches!(n, Node::Form(Form::FreshSymbol, _)) || writes_fresh_symbols(n.children())
    })
}

fn is_one_datum(node: &Node) -> bool {
    !matches!(node, Node::Repeat(_) | Node::List(Delimiter::Dot, _))
}

impl Deriver<'_> {
    fn call<const N: usize>(&self, name: &str, operands: [Value; N]) -> Value {
        self.library.form(name, operands)
    }

    fn bind(&self, name: Value, value: Value, body: Value) -> Value {
        self.call("let", [Value::list([Value::list([name, value])]), body])
    }

    /// Whether the rule applies, and its result.
    fn rule(&mut self, rule: &Rule<Sexp>) -> Result<(Value, Value)> {
        let (mut tests, mut withs) = (Vec::new(), Vec::new());
        self.paths.list(&rule.pattern, self.call("cdr", [self.form.clone()]), &mut tests)?;
        for clause in &rule.clauses {
            match clause {
                Clause::If { condition, .. } => tests.push(self.datum(condition)?),
                Clause::Let { pattern, template, .. } => {
                    let name = Value::symbol(&format!("with%{}", withs.len() + 1));
                    let (value, mut fits) = (self.datum(&template[0])?, Vec::new());
                    self.paths.list(pattern[0].children(), name.clone(), &mut fits)?;
                    withs.push((name, value, self.library.form("and", fits)));
                }
            }
        }
        let template = rule.template.as_deref().unwrap_or_default();
        let mut result = self.datum(&template[0])?;
        for (name, value, fits) in withs.into_iter().rev() {
            let message = Value::text("these values do not fit the patterns of their `with`:");
            let checked =
                self.call("if", [fits, result, self.call("error", [message, name.clone()])]);
            result = self.bind(name, value, checked);
        }
        if writes_fresh_symbols(template) {
            result = self.bind(Value::symbol("symbol%"), self.symbol_maker(), result);
        }
        Ok((self.library.form("and", tests), result))
    }

    /// A procedure that gives the same new symbol whenever it is given the same numbers.
    fn symbol_maker(&self) -> Value {
        let [made, key] = ["made", "key"].map(Value::symbol);
        let find = || self.call("assoc", [key.clone(), made.clone()]);
        let entry = self.call("cons", [key.clone(), self.call("gensym", [])]);
        let add = self.call("set!", [made.clone(), self.call("cons", [entry, made.clone()])]);
        let body = [key.clone(), self.call("unless", [find(), add]), self.call("cdr", [find()])];
        self.bind(made, self.library.quote(Value::Nil), self.call("lambda", body))
    }

    /// Code that makes the one datum that `node` writes.
    fn datum(&mut self, node: &Node) -> Result<Value> {
        let _level = Level::enter()?;
        match node {
            Node::Leaf(Leaf(value @ (Value::Symbol(_) | Value::Nil | Value::Pair(_)))) => {
                Ok(self.library.quote(value.clone()))
            }
            Node::Leaf(Leaf(constant)) => Ok(constant.clone()),
            Node::Variable(mention) => self
                .paths
                .starting(&self.paths.variables[&mention.variable], &round(mention.cursor())),
            Node::List(Delimiter::Vector, nodes) => {
                let list = self.list(nodes)?;
                Ok(self.call("list->vector", [list]))
            }
            Node::Form(form, arguments) => self.computed(form, arguments),
            other => self.list(other.children()),
        }
    }

    /// Code that makes a list of all that `nodes` write.
    fn list(&mut self, nodes: &[Node]) -> Result<Value> {
        let (mut lists, mut items) = (Vec::new(), Vec::new());
        for node in nodes {
            let list = match node {
                Node::Variable(mention) if mention.need != Need::Value => continue,
                Node::Repeat(repeat) => self.rounds(repeat)?,
                Node::List(Delimiter::Dot, tail) => self.datum(&tail[0])?,
                item => {
                    items.push(self.datum(item)?);
                    continue;
                }
            };
            lists.extend((!items.is_empty()).then(|| self.library.form("list", items.drain(..))));
            lists.push(list);
        }
        if !items.is_empty() || lists.is_empty() {
            lists.push(self.library.form("list", items));
        }
        Ok(if lists.len() == 1 { lists.remove(0) } else { self.library.form("append", lists) })
    }

    fn rounds(&mut self, repeat: &Repeat<Sexp>) -> Result<Value> {
        let drivers = &repeat.drivers()[0];
        if let ([], [Node::Variable(whole)]) = (&drivers[..], &repeat.body[..]) {
            let rounds = &self.paths.repetitions[self.paths.alone_in[&whole.variable]];
            return self.paths.starting(rounds, &round(whole.cursor()));
        }
        let mut lists = Vec::new();
        for driver in drivers {
            let rounds = &self.paths.repetitions[driver.repetition];
            lists.push(self.paths.starting(rounds, &round(driver.parent))?);
        }
        let mut names: Vec<_> = drivers.iter().map(|driver| round(driver.cursor)).collect();
        let lengths: Vec<_> =
            lists.iter().map(|list| self.call("length", [list.clone()])).collect();
        let is_counted = writes_fresh_symbols(&repeat.body);
        if is_counted {
            self.places.push(Value::symbol(&format!("place%{}", self.places.len() + 1)));
            names.extend(self.places.last().cloned());
            lists.push(self.call("iota", [lengths[0].clone()]));
        }
        let (body, is_one) = match &repeat.body[..] {
            [only] if is_one_datum(only) => (self.datum(only)?, true),
            several => (self.list(several)?, false),
        };
        self.places.truncate(self.places.len() - usize::from(is_counted));
        if let ([name], [list], true) = (&names[..], &lists[..], is_one)
            && eqv(name, &body)
        {
            return Ok(list.clone());
        }
        lists.insert(0, self.call("lambda", [Value::list(names), body]));
        let mut code = self.library.form("map", lists);
        if !is_one {
            code = self.call("apply", [self.library.name("append"), code]);
        }
        // `map` stops at the shortest list, which only `mkmac` wants.
        if drivers.len() > 1 && !self.paths.is_lenient {
            let message = Value::text("unequal lengths under one `...`:");
            let refusal = self.call("error", [message, self.form.clone()]);
            code = self.call("if", [self.library.form("=", lengths), code, refusal]);
        }
        Ok(code)
    }

    fn computed(&mut self, form: &Form, arguments: &[Node]) -> Result<Value> {
        Ok(match form {
            Form::Evaluate => match self.inline(&arguments[0])? {
                Some(expression) => expression,
                None => {
                    let expression = self.datum(&arguments[0])?;
                    self.call("eval", [expression, self.call("interaction-environment", [])])
                }
            },
            Form::With(_) => unreachable!("every `with` has become a clause"),
            Form::FreshSymbol => {
                Value::cons(Value::symbol("symbol%"), Value::list(self.places.clone()))
            }
            Form::Constants { names, values, is_recursive } => {
                let bindings = names.iter().zip(values);
                let bindings =
                    bindings.map(|(name, value)| Value::list([name.clone().into(), value.clone()]));
                let body = self.datum(&arguments[0])?;
                self.call(
                    if *is_recursive { "letrec" } else { "let" },
                    [Value::list(bindings), body],
                )
            }
            Form::Constant(name) => name.clone().into(),
            Form::Cases => {
                let mut clauses = Vec::new();
                for case in arguments.chunks(2) {
                    clauses.push(Value::list([self.datum(&case[0])?, self.datum(&case[1])?]));
                }
                if !matches!(arguments, [.., Node::Leaf(_), _]) {
                    clauses.push(self.call("else", [Value::Bool(false)]));
                }
                self.library.form("cond", clauses)
            }
            Form::Terms(count) => {
                let operands = self.call("length", [self.call("cdr", [self.form.clone()])]);
                self.call("=", [operands, Value::Int(*count)])
            }
        })
    }

    /// The expression that `node` writes, if its variables are all quoted. Then it needs no `eval`.
    fn inline(&mut self, node: &Node) -> Result<Option<Value>> {
        match node {
            Node::Leaf(Leaf(expression)) => Ok(Some(expression.clone())),
            Node::List(Delimiter::List, nodes) => match &nodes[..] {
                [Node::Leaf(Leaf(head)), datum]
                    if head.is_named("quote") && is_one_datum(datum) =>
                {
                    self.datum(datum).map(Some)
                }
                [Node::Leaf(Leaf(head)), ..] if head.is_named("quasiquote") => Ok(None),
                _ => {
                    let parts = nodes.iter().map(|node| self.inline(node));
                    Ok(parts.collect::<Result<Option<Vec<_>>>>()?.map(Value::list))
                }
            },
            _ => Ok(None),
        }
    }
}
