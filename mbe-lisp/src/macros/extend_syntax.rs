//! Kohlbecker's `extend-syntax`, with Dybvig's fenders and `with`, and Curtis's groups.

use super::language::{Delimiter, Form, Node, Sexp, leaf, place, site};
use super::notation::{Context, Notation, parts};
use super::{Macro, Rules, System};
use crate::data::{Symbol, Syntax, Value};
use crate::error::{Result, fail_at};
use crate::limits::Level;
use crate::lisp::Lisp;
use mbe_core::{Clause, Need, Repeat, Site, Use};
use std::mem::take;
use std::rc::Rc;

impl Macro {
    pub fn extend_syntax(lisp: &mut Lisp<'_>, form: &Syntax) -> Result<(Symbol, Rc<Macro>)> {
        let (name, rules) = Rules::extend_syntax(lisp, form)?;
        Ok((name, Rc::new(Macro::Rules(rules))))
    }
}

impl Rules {
    pub(super) fn extend_syntax(lisp: &mut Lisp<'_>, form: &Syntax) -> Result<(Symbol, Rules)> {
        let misshapen = || form.unlike("`(extend-syntax (name keyword ...) clause ...)`");
        let parts = form.children()?;
        let [_, keywords, clauses @ ..] = &parts[..] else { return Err(misshapen()) };
        let keywords = keywords.children()?;
        let keywords = keywords.iter().map(|k| k.name().cloned()).collect::<Result<Vec<_>>>()?;
        let name = keywords.first().ok_or_else(misshapen)?.clone();
        let mut notation = Notation::new(lisp, System::ExtendSyntax, keywords);
        let mut rules = Vec::new();
        for clause in clauses {
            let parts = clause.children()?;
            let (written, fender, template) = match &parts[..] {
                [pattern, template] => (pattern, None, template),
                [pattern, fender, template] => (pattern, Some(fender), template),
                _ => {
                    return Err(
                        clause.unlike("`(pattern template)` or `(pattern fender template)`")
                    );
                }
            };
            let (pattern, mut clauses) = (notation.call_pattern(written)?, Vec::new());
            if let Some(fender) = fender {
                let condition = notation.computed(fender)?;
                clauses.push(Clause::If { condition, site: site(fender.at) });
            }
            let mut result = notation.template(template, Context::Plain)?;
            notation.hoist(&mut result, &mut Vec::new(), &mut clauses, site(template.at))?;
            rules.push((written.clone(), notation.rule(pattern, clauses, result)));
        }
        Ok((name, Rules::new(System::ExtendSyntax, rules, form.at)?))
    }
}

impl Notation<'_, '_> {
    /// Reads `(with ((pattern expression) ...) template)`, if that is what `items` are.
    pub(super) fn with(&mut self, items: &[Syntax]) -> Result<Option<Node>> {
        let (System::ExtendSyntax, [head, bindings, body]) = (&self.system, items) else {
            return Ok(None);
        };
        let head = &head.value;
        if !head.is_named("with") || self.is_literal(head) || self.meaning(head).is_some() {
            return Ok(None);
        }
        let (mut patterns, mut values) = (Vec::new(), Vec::new());
        for binding in bindings.children()? {
            let (pattern, value) = match binding.children().as_deref() {
                Ok([pattern, value]) => (pattern.clone(), value.clone()),
                _ => return Err(binding.unlike("`(pattern expression)`")),
            };
            patterns.push(pattern);
            values.push(self.computed(&value)?);
        }
        let outer_names = self.names.len();
        self.first_of_pattern = outer_names;
        let patterns =
            patterns.iter().map(|pattern| self.pattern(pattern)).collect::<Result<_>>()?;
        let body = self.template(body, Context::Plain)?;
        self.names.truncate(outer_names);
        let values = Node::List(Delimiter::List, values);
        Ok(Some(Node::Form(Form::With(patterns), vec![values, body])))
    }

    fn computed(&mut self, expression: &Syntax) -> Result<Node> {
        Ok(Node::Form(Form::Evaluate, vec![self.expression(expression, &[])?]))
    }

    /// An expression with the pattern's variables in it. Outside quotations, a name in `own`, which
    /// the expression binds itself, is left alone: `(map (lambda (x) (gensym)) '(x ...))`.
    fn expression(&mut self, expression: &Syntax, own: &[Symbol]) -> Result<Node> {
        let _level = Level::enter()?;
        let value = &expression.value;
        let is_datum = ["quote", "quasiquote", "..."].iter().any(|name| value.starts_with(name));
        if value.as_symbol().is_some_and(|name| own.contains(name.root())) {
            return Ok(leaf(value.clone()));
        } else if is_datum || !value.is_pair() {
            return self.template(expression, Context::Computed);
        }
        let (items, tail) = parts(expression)?;
        let own = [own, &binders(&items)?].concat();
        let read = |notation: &mut Self, item: &Syntax| notation.expression(item, &own);
        self.template_list(value, items, &tail, Context::Computed, &read)
    }

    /// Turns each `with` into a clause of the rule. Under ellipses, the clause binds a value for
    /// each round; `around` has the variables that drive each of those ellipses.
    fn hoist(
        &mut self,
        node: &mut Node,
        around: &mut Vec<Vec<usize>>,
        clauses: &mut Vec<Clause<Sexp>>,
        at: Site,
    ) -> Result<()> {
        match node {
            Node::Form(Form::With(patterns), arguments) => {
                let (body, values) = (arguments.remove(1), arguments.remove(0));
                let mut pattern = vec![Node::List(Delimiter::List, take(patterns))];
                let mut template = vec![values];
                for drivers in around.iter().rev() {
                    if drivers.is_empty() {
                        let message =
                            "each `...` around a `with` needs a variable matched that deep";
                        return fail_at(place(at), message);
                    }
                    let drive = |&variable| Node::Variable(Use::new(variable, at, Need::Drive));
                    template.extend(drivers.iter().map(drive));
                    for nodes in [&mut pattern, &mut template] {
                        let rounds = Repeat::new(take(nodes), at).into();
                        nodes.push(Node::List(Delimiter::List, vec![rounds]));
                    }
                }
                self.note_depths(&pattern);
                clauses.push(Clause::Let { pattern, template, site: at });
                *node = body;
                self.hoist(node, around, clauses, at)?;
            }
            Node::List(_, nodes) => {
                for node in nodes {
                    self.hoist(node, around, clauses, at)?;
                }
            }
            Node::Repeat(repeat) => {
                around.push(self.drivers(&repeat.body, around.len() + 1));
                for node in &mut repeat.body {
                    self.hoist(node, around, clauses, repeat.site)?;
                }
                around.pop();
            }
            _ => {}
        }
        Ok(())
    }
}

/// The names that a `lambda` or a form like `let` binds.
fn binders(items: &[Syntax]) -> Result<Vec<Symbol>> {
    let [head, first, rest @ ..] = items else { return Ok(Vec::new()) };
    let mut names = Vec::new();
    match head.value.as_symbol().map(Symbol::name) {
        Some("lambda") => {
            let (required, rest) = first.value.parts()?;
            names.extend(required.into_iter().map(|name| name.value).chain([rest]));
        }
        Some("let" | "let*" | "letrec" | "letrec*" | "do") => {
            let is_named = first.value.as_symbol().is_some();
            let bindings = rest.first().filter(|_| is_named).unwrap_or(first).value.parts()?.0;
            names.extend(is_named.then(|| first.value.clone()));
            names.extend(bindings.iter().filter_map(|binding| Some(binding.value.split()?.0)));
        }
        _ => {}
    }
    Ok(names.iter().filter_map(Value::as_symbol).map(|name| name.root().clone()).collect())
}
