//! Expands bodies and top-level forms. All definitions are found first, so that what a macro
//! defines can be used before it.

use super::expression::{Special, named};
use super::library::{Origin, defined_name};
use super::scope::{Binding, Scope};
use crate::data::read::Reader;
use crate::data::{At, Symbol, Syntax, Value};
use crate::error::{Result, fail_at};
use crate::eval::{Closure, Code, Expr, Lambda, Place};
use crate::limits::Level;
use crate::lisp::Lisp;
use crate::macros::Macro;
use std::mem::take;
use std::rc::Rc;

/// An expression that waits for all definitions to be known, and the variable that gets its value.
struct Item {
    form: Syntax,
    scope: Rc<Scope>,
    target: Option<Target>,
}

struct Target {
    place: Place,
    is_new: bool,
    at: At,
}

impl Lisp<'_> {
    pub fn program(&mut self) -> Result<()> {
        let forms = Reader::new(self.source, 0, true).all()?;
        // A keyword that is not standard must not catch early uses of a procedure of that name.
        for form in forms.iter().filter(|form| form.value.starts_with("define")) {
            if let Some(name) = defined_name(&form.value)
                && self.library.defines(&name, "define-syntax", Origin::Extra)
            {
                self.declare_global(&name)?;
            }
        }
        for form in forms {
            self.renew_steps();
            self.latest_call = form.at;
            let at = form.at;
            let codes = self.top_level(form, &self.top_scope.clone());
            codes.and_then(|codes| self.perform(codes)).map_err(|failure| failure.at(at))?;
        }
        Ok(())
    }

    /// Expands a datum for `eval`, into a procedure of no arguments.
    pub fn compile(&mut self, datum: &Value) -> Result<Value> {
        self.renew_steps();
        let form = Syntax::from(datum.map_symbols(&|symbol| symbol.root().clone().into())?);
        let body = Expr::sequence(self.top_level(form, &self.top_scope.clone())?);
        let lambda =
            Lambda { name: None.into(), slots: vec![], required: 0, has_rest: false, body };
        Ok(Closure::value(&Rc::new(lambda), None))
    }

    fn perform(&mut self, codes: Vec<Code>) -> Result<()> {
        if self.is_printing() {
            self.rehearse(codes)
        } else {
            self.execute(&Expr::sequence(codes)).map(drop)
        }
    }

    /// Gives the code that is still to be run. What a macro inside `form` needs is run here.
    pub fn top_level(&mut self, form: Syntax, scope: &Rc<Scope>) -> Result<Vec<Code>> {
        let (items, _) = self.scan(vec![form], scope)?;
        self.finish(items)
    }

    pub(super) fn body(&mut self, forms: &[Syntax], scope: &Rc<Scope>) -> Result<Vec<Code>> {
        let (items, _) = self.scan(forms.to_vec(), &scope.nested())?;
        let ends_in_value = items.last().is_some_and(|item| item.target.is_none());
        let mut steps = self.finish(items)?;
        steps.extend((!ends_in_value).then(|| Expr::constant(Value::Unspecified)));
        Ok(steps)
    }

    /// Also says whether the last of the forms is a definition.
    fn scan(&mut self, forms: Vec<Syntax>, scope: &Rc<Scope>) -> Result<(Vec<Item>, bool)> {
        let _level = Level::enter()?;
        let is_top = scope.slots.is_none();
        let mut pending: Vec<_> = forms.into_iter().rev().map(|f| (f, scope.clone())).collect();
        let (mut items, mut ends_in_definition) = (Vec::new(), false);
        while let Some((form, scope)) = pending.pop() {
            let (form, special) = self.expand_head(form, &scope)?;
            let mut splice = |forms: &[Syntax], scope: &Rc<Scope>| {
                pending.extend(forms.iter().rev().map(|form| (form.clone(), scope.clone())));
            };
            let parts = if special.is_some() { self.parts(&form)? } else { Vec::new() };
            if special != Some(Special::Begin) {
                ends_in_definition = special.is_some_and(Special::is_definition);
            }
            match (special, &parts[..]) {
                (Some(Special::Begin), [_, forms @ ..]) => splice(forms, &scope),
                (
                    Some(kind @ (Special::LetSyntax | Special::LetrecSyntax)),
                    [_, names, forms @ ..],
                ) => {
                    let inner = self.local_macros(kind, names, &scope)?;
                    if is_top {
                        splice(forms, &inner);
                    } else {
                        ends_in_definition = self.inner_body(forms, &inner, &scope, &mut items)?;
                    }
                }
                (Some(Special::Define), _) => items.push(self.define(&form, &parts, scope)?),
                (Some(Special::DefineSyntax), [_, name, specification]) => {
                    let binding = self.keyword(specification, &scope)?;
                    self.define_keyword(name.name()?, binding, &scope, Some(&form.value));
                }
                (Some(Special::DefineSyntax), _) => {
                    return Err(form.unlike("`(define-syntax name transformer)`"));
                }
                (Some(kind @ (Special::ExtendSyntax | Special::Mkmac)), _) => {
                    let (name, definition) = match kind {
                        Special::Mkmac => Macro::mkmac(self, &form)?,
                        _ => Macro::extend_syntax(self, &form)?,
                    };
                    // Its code may need what stands before it.
                    if is_top {
                        self.flush(&mut items)?;
                    }
                    self.define_keyword(&name, Binding::Macro(definition), &scope, None);
                }
                _ => {
                    let defines_macro = is_top && form.value.starts_with("macro-transformer-set!");
                    items.push(Item { form, scope, target: None });
                    if defines_macro && !pending.is_empty() {
                        self.flush(&mut items)?;
                    }
                }
            }
        }
        Ok((items, ends_in_definition))
    }

    /// The body of a `let-syntax` that stands in another body. If it ends in a definition, it is no
    /// body by R7RS, and can only be meant as in R6RS: its names then belong to `outer`.
    fn inner_body(
        &mut self,
        forms: &[Syntax],
        macros: &Rc<Scope>,
        outer: &Scope,
        items: &mut Vec<Item>,
    ) -> Result<bool> {
        let own = macros.nested();
        let (mut inner, ends_in_definition) = self.scan(forms.to_vec(), &own)?;
        items.append(&mut inner);
        if ends_in_definition {
            self.charge(own.share_with(outer))?;
        }
        Ok(ends_in_definition)
    }

    fn flush(&mut self, items: &mut Vec<Item>) -> Result<()> {
        let codes = self.finish(take(items))?;
        self.perform(codes)
    }

    fn finish(&mut self, items: Vec<Item>) -> Result<Vec<Code>> {
        let mut codes = Vec::with_capacity(items.len());
        for Item { form, scope, target } in items {
            let code = self.expression(&form, &scope)?;
            codes.push(match target {
                None => code,
                Some(Target { place, is_new, at }) => {
                    let value = named(code, place.name());
                    Rc::new(Expr::Assign { place, value, is_definition: is_new, at })
                }
            });
        }
        Ok(codes)
    }

    fn define(&mut self, whole: &Syntax, parts: &[Syntax], scope: Rc<Scope>) -> Result<Item> {
        let misshapen = || whole.unlike("`(define name value)` or `(define (name ...) body ...)`");
        let [_, target, values @ ..] = parts else { return Err(misshapen()) };
        let (mut target, mut values) = (target.clone(), values.to_vec());
        while let Some((head, formals)) = target.value.split() {
            self.charge(64)?;
            let rest = Value::cons_at(formals, target.at, Value::located(values, Value::Nil));
            let value = Value::cons(self.library.name("lambda"), rest);
            (target.value, values) = (head, vec![Syntax { value, at: whole.at }]);
        }
        let form = match &values[..] {
            [] => Value::Unspecified.into(),
            [value] => value.clone(),
            _ => return Err(misshapen()),
        };
        let name = target.name()?;
        let (binding, is_new) = match (&scope.slots, scope.own(name)) {
            (None, _) if scope.is_library => (self.resolve(name, &scope)?, true),
            (None, _) => (Binding::Global(self.declare_global(name)?), true),
            (Some(_), Some(known @ Binding::Local(..))) => (known, false),
            (Some(slots), _) => (scope.bind_variable(name, slots), true),
        };
        let target = Some(Target { place: scope.place(name, binding)?, is_new, at: target.at });
        Ok(Item { form, scope, target })
    }

    /// `source` is a definition that another Scheme would understand.
    pub fn define_keyword(
        &mut self,
        name: &Symbol,
        binding: Binding,
        scope: &Scope,
        source: Option<&Value>,
    ) {
        match scope.slots {
            Some(_) => scope.bind(name, binding),
            None if scope.is_library => self.library.names.insert(name, binding),
            None => {
                self.top.insert(name, binding);
                self.note_keyword(name, source);
            }
        }
    }

    /// What a keyword that is bound to `specification` means.
    fn keyword(&mut self, specification: &Syntax, scope: &Rc<Scope>) -> Result<Binding> {
        let (form, special) = self.expand_head(specification.clone(), scope)?;
        let definition = match (special, &form.value) {
            (Some(Special::SyntaxRules), _) => Macro::syntax_rules(self, &form, scope)?,
            (Some(Special::Transformer), _) => {
                let code = self.expression(&form.children()?[1], scope)?;
                Rc::new(Macro::Procedure { procedure: self.execute(&code)?, is_library: true })
            }
            (_, Value::Symbol(name)) => {
                return match self.resolve(name, scope)? {
                    keyword @ (Binding::Macro(_) | Binding::Special(_)) => Ok(keyword),
                    _ => Err(form.unlike("a keyword or `(syntax-rules ...)`")),
                };
            }
            _ => {
                let note = "for a macro that is a procedure, use `macro-transformer-set!`";
                return Err(form.unlike("`(syntax-rules ...)`").note(note));
            }
        };
        Ok(Binding::Macro(definition))
    }

    pub(super) fn local_macros(
        &mut self,
        kind: Special,
        bindings: &Syntax,
        outer: &Rc<Scope>,
    ) -> Result<Rc<Scope>> {
        let inner = outer.nested();
        for (name, specification) in bindings.bindings()? {
            let home = if kind == Special::LetrecSyntax { &inner } else { outer };
            if inner.own(name.name()?).is_some() {
                return fail_at(name.at, format!("`{}` is bound twice", name.value));
            }
            inner.bind(name.name()?, self.keyword(&specification, home)?);
        }
        Ok(inner)
    }
}
