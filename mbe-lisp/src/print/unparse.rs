//! Turns code back into forms, with `let`, `letrec` and `cond` where they say the same.

use super::constants::Constants;
use super::layout::Doc;
use super::names::Names;
use crate::data::{At, Symbol, Value};
use crate::error::{Failure, Result};
use crate::eval::{Code, Env, Expr, Frame, Lambda, Place};
use crate::lisp::Lisp;
use std::collections::HashSet;

/// Procedures that only the expander can answer.
pub const NEEDS_EXPANDER: &[&str] = &[
    "macro-tag?",
    "macro-transformer",
    "macroexpand-1",
    "naive-expand",
    "make-syntax",
    "syntax-match?",
];

/// Procedures of Guile that differ from those of R7RS only beyond so many arguments.
pub const WIDER_IN_R7RS: &[(&str, usize)] =
    &[("map", 2), ("for-each", 2), ("assoc", 2), ("member", 2), ("vector->list", 1)];

/// What is gathered from all the forms of a program.
#[derive(Default)]
pub struct Gathered {
    pub names: Names,
    pub constants: Constants,
    /// Those of [`WIDER_IN_R7RS`] that may get more arguments than Guile's own takes alike.
    pub widely_used: HashSet<&'static str>,
    /// Where the program first mentions each of [`NEEDS_EXPANDER`].
    pub questions: Vec<(Place, At)>,
}

pub struct Unparser<'u, 'o> {
    pub lisp: &'u mut Lisp<'o>,
    pub gathered: &'u mut Gathered,
    /// How many frames of the code being printed enclose this point, and the frames beyond them.
    pub depth: usize,
    pub env: Env,
}

impl Gathered {
    /// Fails if the program needs the expander while it runs.
    pub fn check_questions(&self) -> Result<()> {
        let is_open =
            |place: &Place| matches!(place, Place::Global(global) if !global.is_changed.get());
        let Some((place, at)) = self.questions.iter().find(|question| is_open(&question.0)) else {
            return Ok(());
        };
        let failure = Failure::new(format!("plain Scheme has no `{}`", place.name())).at(*at);
        Err(failure.note("a call with constant arguments is printed as its answer"))
    }
}

impl Unparser<'_, '_> {
    fn form(&mut self, keyword: &'static str) -> Vec<Doc> {
        vec![self.gathered.names.keyword(keyword)]
    }

    fn each(&mut self, codes: &[Code], mut docs: Vec<Doc>) -> Result<Vec<Doc>> {
        for code in codes {
            docs.push(self.code(code)?);
        }
        Ok(docs)
    }

    /// As [`Unparser::each`], for a place that takes a sequence of expressions.
    fn sequence(&mut self, codes: &[Code], mut docs: Vec<Doc>) -> Result<Vec<Doc>> {
        for code in codes {
            match self.code(code)? {
                Doc::List(inner) if matches!(inner[..], [Doc::Keyword("begin"), ..]) => {
                    docs.extend(inner.into_iter().skip(1))
                }
                doc => docs.push(doc),
            }
        }
        Ok(docs)
    }

    pub fn code(&mut self, code: &Expr) -> Result<Doc> {
        Ok(Doc::List(match code {
            Expr::Constant(value) => return self.constant(value),
            Expr::Variable(place, at) => {
                let wider = WIDER_IN_R7RS.iter().find(|wider| wider.0 == place.name().name());
                self.gathered.widely_used.extend(wider.map(|wider| wider.0));
                return self.variable(place, *at);
            }
            Expr::Assign { place, value, is_definition: true, .. } => {
                self.definition(place, value)?
            }
            Expr::Assign { place, value, at, .. } => {
                vec![
                    self.gathered.names.keyword("set!"),
                    self.variable(place, *at)?,
                    self.code(value)?,
                ]
            }
            Expr::If(parts) => self.conditional(parts)?,
            Expr::Lambda(lambda) => return self.lambda(lambda),
            Expr::Sequence(steps) | Expr::Initialize(steps) => {
                let begin = self.form("begin");
                self.sequence(steps, begin)?
            }
            Expr::Call(parts, _) => return self.call(parts),
        }))
    }

    fn variable(&mut self, place: &Place, at: At) -> Result<Doc> {
        match place {
            Place::Local { name, frames_out, .. } if *frames_out < self.depth => {
                Ok(self.gathered.names.local(name))
            }
            Place::Local { name, frames_out, slot } => {
                let frame = Frame::outward(&self.env, frames_out - self.depth).clone();
                self.captured(name, &frame, *slot)
            }
            Place::Global(global) => {
                if NEEDS_EXPANDER.contains(&global.name.name()) {
                    self.gathered.questions.push((place.clone(), at));
                }
                let mention = self.gathered.names.global(global);
                mention.is_used_early |= self.depth == 0 && !mention.is_defined;
                Ok(Doc::Name(mention.name.clone()))
            }
        }
    }

    fn definition(&mut self, place: &Place, value: &Expr) -> Result<Vec<Doc>> {
        let mut docs = self.form("define");
        let name = match place {
            Place::Local { name, .. } => self.gathered.names.local(name),
            Place::Global(global) => Doc::Name(self.gathered.names.global(global).name.clone()),
        };
        if let Expr::Lambda(lambda) = value {
            docs.push(Doc::List(formals(lambda, vec![name])));
            docs.append(&mut self.body(lambda)?);
        } else {
            docs.extend([name, self.code(value)?]);
        }
        if let Place::Global(global) = place {
            self.gathered.names.global(global).is_defined = true;
        }
        Ok(docs)
    }

    fn conditional(&mut self, mut parts: &[Code]) -> Result<Vec<Doc>> {
        if !matches!(parts, [_, _, otherwise] if matches!(&**otherwise, Expr::If(_))) {
            let start = self.form("if");
            return self.each(parts, start);
        }
        let mut docs = self.form("cond");
        // A variable of this name would be taken for the keyword.
        self.gathered.names.keyword("=>");
        loop {
            let test = vec![self.code(&parts[0])?];
            docs.push(Doc::List(self.sequence(&parts[1..2], test)?));
            let otherwise = self.form("else");
            match parts.get(2).map(|code| &**code) {
                Some(Expr::If(next)) => parts = next,
                Some(_) => {
                    docs.push(Doc::List(self.sequence(&parts[2..], otherwise)?));
                    return Ok(docs);
                }
                None => return Ok(docs),
            }
        }
    }

    pub fn lambda(&mut self, lambda: &Lambda) -> Result<Doc> {
        let mut docs = self.form("lambda");
        docs.push(match (lambda.required, lambda.has_rest) {
            (0, true) => Doc::Name(lambda.slots[0].clone()),
            _ => Doc::List(formals(lambda, Vec::new())),
        });
        docs.append(&mut self.body(lambda)?);
        Ok(Doc::List(docs))
    }

    fn within<T>(&mut self, names: &[Symbol], work: impl FnOnce(&mut Self) -> T) -> T {
        self.gathered.names.bind(names);
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        self.gathered.names.unbind(names);
        result
    }

    fn body(&mut self, lambda: &Lambda) -> Result<Vec<Doc>> {
        self.within(&lambda.slots, |inner| inner.sequence(steps(&lambda.body), Vec::new()))
    }

    fn bindings(&mut self, names: Vec<Doc>, values: &[Code]) -> Result<Doc> {
        let pairs = names.into_iter().zip(self.each(values, Vec::new())?);
        Ok(Doc::List(pairs.map(|(name, value)| Doc::List(vec![name, value])).collect()))
    }

    fn call(&mut self, parts: &[Code]) -> Result<Doc> {
        let operands = &parts[1..];
        let takes_them = |lambda: &Lambda| !lambda.has_rest && lambda.required == operands.len();
        match &*parts[0] {
            Expr::Lambda(lambda) if takes_them(lambda) => return self.block(lambda, operands),
            Expr::Call(inner, _) => {
                if let Some((outer, lambda)) = named_loop(inner).filter(|found| takes_them(found.1))
                {
                    let mut docs = self.form("let");
                    docs.push(Doc::Name(outer.slots[0].clone()));
                    docs.push(self.bindings(names(&lambda.slots), operands)?);
                    docs.append(&mut self.within(&outer.slots, |inner| inner.body(lambda))?);
                    return Ok(Doc::List(docs));
                }
            }
            Expr::Variable(Place::Global(global), _)
                if global.is_library && global.name.name() == "%parameterize" =>
            {
                if let [Expr::Call(parameters, _), Expr::Call(values, _), Expr::Lambda(body)] =
                    [0, 1, 2].map(|index| &*operands[index])
                {
                    let mut docs = self.form("parameterize");
                    let parameters = self.each(&parameters[1..], Vec::new())?;
                    docs.push(self.bindings(parameters, &values[1..])?);
                    docs.append(&mut self.body(body)?);
                    return Ok(Doc::List(docs));
                }
            }
            _ => {}
        }
        let is_narrow = |name: &Symbol| WIDER_IN_R7RS.contains(&(name.name(), operands.len()));
        let operator = match &*parts[0] {
            Expr::Variable(place, at) if is_narrow(place.name()) => self.variable(place, *at)?,
            other => self.code(other)?,
        };
        Ok(Doc::List(self.each(operands, vec![operator])?))
    }

    /// A `lambda` that is called where it stands.
    fn block(&mut self, lambda: &Lambda, operands: &[Code]) -> Result<Doc> {
        let steps = steps(&lambda.body);
        if let Expr::Initialize(values) = &*steps[0] {
            let mut docs = self.form("letrec");
            return self.within(&lambda.slots, |inner| {
                docs.push(inner.bindings(names(&lambda.slots), values)?);
                inner.sequence(&steps[1..], docs).map(Doc::List)
            });
        } else if lambda.slots.is_empty() {
            return self.within(&[], |inner| inner.code(&lambda.body));
        }
        let mut docs = self.form("let");
        docs.push(self.bindings(names(&lambda.slots), operands)?);
        docs.append(&mut self.body(lambda)?);
        Ok(Doc::List(docs))
    }

    pub fn unspecified(&mut self) -> Result<Doc> {
        self.code(&Expr::If([false; 2].map(|no| Expr::constant(Value::Bool(no))).into()))
    }
}

pub fn steps(code: &Code) -> &[Code] {
    if let Expr::Sequence(steps) = &**code { steps } else { std::slice::from_ref(code) }
}

fn names(slots: &[Symbol]) -> Vec<Doc> {
    slots.iter().cloned().map(Doc::Name).collect()
}

fn formals(lambda: &Lambda, mut docs: Vec<Doc>) -> Vec<Doc> {
    docs.append(&mut names(&lambda.slots[..lambda.required]));
    if lambda.has_rest {
        docs.extend([Doc::Text(".".into()), Doc::Name(lambda.slots[lambda.required].clone())]);
    }
    docs
}

/// The two procedures of `(letrec ((name (lambda ...))) name)`.
fn named_loop(call: &[Code]) -> Option<(&Lambda, &Lambda)> {
    if let [only] = call
        && let Expr::Lambda(outer) = &**only
        && let [first, result] = steps(&outer.body)
        && let Expr::Initialize(values) = &**first
        && let Expr::Variable(Place::Local { frames_out: 0, slot: 0, .. }, _) = &**result
        && let [value] = &values[..]
        && let Expr::Lambda(lambda) = &**value
    {
        return Some((outer, lambda));
    }
    None
}
