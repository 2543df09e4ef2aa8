//! Expands expressions.

use super::scope::{Binding, Scope, Slots};
use crate::data::write::{self, Style};
use crate::data::{At, Symbol, Syntax, Value};
use crate::error::{Failure, Result, fail, fail_at};
use crate::eval::{Code, Expr, Lambda, Place};
use crate::limits::{Level, check_room};
use crate::lisp::Lisp;
use std::rc::Rc;

/// What one expression costs, in steps.
const EXPRESSION_COST: usize = 16;

/// The forms that the expander knows itself.
#[derive(Clone, Copy, PartialEq)]
pub enum Special {
    Quote,
    Quasiquote,
    Lambda,
    If,
    Set,
    Begin,
    Letrec,
    Define,
    DefineSyntax,
    LetSyntax,
    LetrecSyntax,
    SyntaxRules,
    SyntaxError,
    Transformer,
    ExtendSyntax,
    Mkmac,
}

pub const SPECIALS: &[(&str, Special)] = &[
    ("quote", Special::Quote),
    ("quasiquote", Special::Quasiquote),
    ("lambda", Special::Lambda),
    ("if", Special::If),
    ("set!", Special::Set),
    ("begin", Special::Begin),
    ("letrec", Special::Letrec),
    ("define", Special::Define),
    ("define-syntax", Special::DefineSyntax),
    ("let-syntax", Special::LetSyntax),
    ("letrec-syntax", Special::LetrecSyntax),
    ("syntax-rules", Special::SyntaxRules),
    ("syntax-error", Special::SyntaxError),
    ("%transformer", Special::Transformer),
    ("extend-syntax", Special::ExtendSyntax),
    ("mkmac", Special::Mkmac),
];

impl Special {
    pub fn is_definition(self) -> bool {
        matches!(self, Self::Define | Self::DefineSyntax | Self::ExtendSyntax | Self::Mkmac)
    }
}

impl Syntax {
    /// The items of this list. Those that a macro made take the place of the list.
    pub fn children(&self) -> Result<Vec<Syntax>> {
        let mut items = self.value.forms().map_err(|failure| failure.at(self.at))?;
        for item in &mut items {
            item.at = item.at.or(self.at);
        }
        Ok(items)
    }

    pub fn name(&self) -> Result<&Symbol> {
        self.value.as_symbol().ok_or_else(|| self.unlike("a name"))
    }

    pub fn unlike(&self, wanted: &str) -> Box<Failure> {
        Failure::new(format!("expected {wanted}, found `{}`", self.value)).at(self.at)
    }

    /// The name and the value of each item of `((name value) ...)`.
    pub fn bindings(&self) -> Result<Vec<(Syntax, Syntax)>> {
        let binding = |item: &Syntax| match item.children().as_deref() {
            Ok([name, value]) => name.name().map(|_| (name.clone(), value.clone())),
            _ => Err(item.unlike("`(name value)`")),
        };
        self.children()?.iter().map(binding).collect()
    }
}

impl Lisp<'_> {
    /// Calls macros until `form` is no call of one, and says which special form it then is.
    pub(super) fn expand_head(
        &mut self,
        mut form: Syntax,
        scope: &Rc<Scope>,
    ) -> Result<(Syntax, Option<Special>)> {
        self.charge(EXPRESSION_COST).and(check_room(0, 0)).map_err(|f| f.at(form.at))?;
        while let Some((Value::Symbol(head), _)) = form.value.split() {
            match self.resolve(&head, scope)? {
                Binding::Special(special) => return Ok((form, Some(special))),
                Binding::Macro(definition) => {
                    form = self.call_macro(&definition, &head, &form, scope)?
                }
                _ => break,
            }
        }
        Ok((form, None))
    }

    pub fn expression(&mut self, form: &Syntax, scope: &Rc<Scope>) -> Result<Code> {
        let _level = Level::enter().map_err(|failure| failure.at(form.at))?;
        let (form, special) = self.expand_head(form.clone(), scope)?;
        let code = match (&form.value, special) {
            (_, Some(special)) => self.special(special, &form, scope),
            (Value::Pair(_), _) => self.call(&form, scope),
            (Value::Symbol(name), _) => {
                self.variable(name, scope).map(|place| Rc::new(Expr::Variable(place, form.at)))
            }
            (Value::Nil, _) => fail("`()` is not an expression; the empty list is `'()`"),
            (constant, _) => Ok(Expr::constant(constant.clone())),
        };
        code.map_err(|failure| failure.at(form.at))
    }

    fn expressions(&mut self, forms: &[Syntax], scope: &Rc<Scope>) -> Result<Vec<Code>> {
        let mut codes = Vec::with_capacity(forms.len());
        for form in forms {
            codes.push(self.expression(form, scope)?);
        }
        Ok(codes)
    }

    fn variable(&mut self, name: &Symbol, scope: &Scope) -> Result<Place> {
        scope.place(name, self.resolve(name, scope)?)
    }

    /// The items of a form, which are paid for here: a runaway macro may hold many lists open.
    pub(super) fn parts(&mut self, form: &Syntax) -> Result<Vec<Syntax>> {
        let parts = form.children()?;
        self.charge(4 * parts.len()).map_err(|failure| failure.at(form.at))?;
        Ok(parts)
    }

    fn call(&mut self, form: &Syntax, scope: &Rc<Scope>) -> Result<Code> {
        let parts = self.parts(form)?;
        let parts = self.expressions(&parts, scope)?;
        self.answer_now_if_printing(parts, form.at)
    }

    fn special(&mut self, special: Special, form: &Syntax, scope: &Rc<Scope>) -> Result<Code> {
        let parts = self.parts(form)?;
        let shape = match (special, &parts[1..]) {
            (Special::Quote, [datum]) => return Ok(Expr::constant(datum.value.clone())),
            (Special::Quasiquote, [template]) => return self.quasiquote(template, scope),
            (Special::Lambda, [formals, body @ ..]) if !body.is_empty() => {
                return self.lambda(formals, body, scope);
            }
            (Special::If, operands @ ([_, _] | [_, _, _])) => {
                let mut codes = self.expressions(operands, scope)?;
                if codes.len() == 2 && *parts[0].name()? == self.library.if_or_nil {
                    codes.push(Expr::constant(Value::Bool(false)));
                }
                return Ok(Rc::new(Expr::If(codes)));
            }
            (Special::Set, [target, value]) => return self.assignment(target, value, scope),
            (Special::Begin, steps) => return Ok(Expr::sequence(self.expressions(steps, scope)?)),
            (Special::Letrec, [bindings, body @ ..]) if !body.is_empty() => {
                return self.letrec(bindings, body, scope);
            }
            (Special::LetSyntax | Special::LetrecSyntax, [bindings, body @ ..]) => {
                let (inner, slots) = self.local_macros(special, bindings, scope)?.procedure();
                return Ok(block(&slots, self.body(body, &inner)?));
            }
            (Special::SyntaxError, [message, irritants @ ..]) => {
                let mut message = write::text(&message.value, Style::Display)?;
                message.extend(irritants.iter().map(|irritant| format!(" {}", irritant.value)));
                return fail(message);
            }
            (
                Special::Define | Special::DefineSyntax | Special::ExtendSyntax | Special::Mkmac,
                _,
            ) => {
                return fail("a definition cannot stand where an expression must");
            }
            (Special::SyntaxRules | Special::Transformer, _) => {
                return fail("`syntax-rules` belongs in `define-syntax` or `let-syntax`");
            }
            (Special::Quote | Special::Quasiquote, _) => "datum",
            (Special::Lambda, _) => "parameters body ...",
            (Special::If, _) => "test then [else]",
            (Special::Set, _) => "name value",
            (Special::SyntaxError, _) => "message irritant ...",
            (Special::Letrec | Special::LetSyntax | Special::LetrecSyntax, _) => {
                "((name value) ...) body ..."
            }
        };
        Err(form.unlike(&format!("`({} {shape})`", parts[0].value)))
    }

    fn assignment(&mut self, target: &Syntax, value: &Syntax, scope: &Rc<Scope>) -> Result<Code> {
        let place = self.variable(target.name()?, scope).map_err(|f| f.at(target.at))?;
        if let Place::Global(global) = &place {
            global.is_changed.set(true);
        }
        let value = self.expression(value, scope)?;
        Ok(Rc::new(Expr::Assign { place, value, is_definition: false, at: target.at }))
    }

    fn lambda(&mut self, formals: &Syntax, body: &[Syntax], scope: &Rc<Scope>) -> Result<Code> {
        let (inner, slots) = scope.procedure();
        let (mut names, rest) = formals.value.parts()?;
        let (required, has_rest) = (names.len(), !rest.is_nil());
        names.extend(has_rest.then_some(Syntax { value: rest, at: formals.at }));
        self.charge(EXPRESSION_COST * names.len())?;
        for name in &names {
            bind_once(name, &inner, &slots)?;
        }
        let body = self.body(body, &inner)?;
        Ok(procedure(&slots, required, has_rest, body))
    }

    fn letrec(&mut self, bindings: &Syntax, body: &[Syntax], scope: &Rc<Scope>) -> Result<Code> {
        let (inner, slots) = scope.procedure();
        let (bindings, mut values) = (bindings.bindings()?, Vec::new());
        for (name, _) in &bindings {
            bind_once(name, &inner, &slots)?;
        }
        for (name, value) in &bindings {
            values.push(named(self.expression(value, &inner)?, name.name()?));
        }
        let mut steps = vec![Rc::new(Expr::Initialize(values))];
        steps.append(&mut self.body(body, &inner)?);
        Ok(block(&slots, steps))
    }
}

fn bind_once(name: &Syntax, scope: &Scope, slots: &Rc<Slots>) -> Result<()> {
    let symbol = name.name()?;
    if scope.own(symbol).is_some() {
        return fail_at(name.at, format!("`{symbol}` is bound twice"));
    }
    scope.bind_variable(symbol, slots);
    Ok(())
}

fn procedure(slots: &Slots, required: usize, has_rest: bool, body: Vec<Code>) -> Code {
    let (slots, body) = (slots.names.borrow().clone(), Expr::sequence(body));
    let lambda = Lambda { name: None.into(), slots, required, has_rest, body };
    Rc::new(Expr::Lambda(Rc::new(lambda)))
}

/// Runs steps in a frame of their own.
fn block(slots: &Slots, steps: Vec<Code>) -> Code {
    Rc::new(Expr::Call(vec![procedure(slots, 0, false, steps)], At::UNKNOWN))
}

/// Lets messages call a procedure by the name that it is defined under.
pub(super) fn named(code: Code, name: &Symbol) -> Code {
    if let Expr::Lambda(lambda) = &*code {
        lambda.name.replace(Some(name.root().clone()));
    }
    code
}
