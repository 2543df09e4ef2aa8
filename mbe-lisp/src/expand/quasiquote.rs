//! `quasiquote`: it nests as in R7RS, and `unquote` takes any number of operands, as in R6RS.

use super::scope::Scope;
use crate::data::{At, Syntax, Value};
use crate::error::{Result, fail_at};
use crate::eval::{Code, Expr, Place};
use crate::limits::Level;
use crate::lisp::Lisp;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Backquote,
    Comma,
    Splice,
}

enum Piece {
    One(Code),
    Many(Code),
}

impl Lisp<'_> {
    pub(super) fn quasiquote(&mut self, template: &Syntax, scope: &Rc<Scope>) -> Result<Code> {
        self.quasi(template, 0, scope)
    }

    /// The mark that starts a list. Only a comma may have other than one operand, and only where
    /// it is an item.
    fn mark(&self, items: &[Syntax], tail: &Value, is_item: bool, scope: &Scope) -> Option<Mark> {
        let head = &items.first().filter(|_| tail.is_nil())?.value;
        let (name, mark) = match head.as_symbol()?.name() {
            name @ "quasiquote" if items.len() == 2 => (name, Mark::Backquote),
            name @ "unquote" => (name, Mark::Comma),
            name @ ("unquote-splicing" | "unquote-nconc") => (name, Mark::Splice),
            _ => return None,
        };
        ((is_item || items.len() == 2) && self.is_free(head, name, scope)).then_some(mark)
    }

    fn quasi(&mut self, template: &Syntax, depth: usize, scope: &Rc<Scope>) -> Result<Code> {
        let _level = Level::enter()?;
        if let Value::Vector(vector) = &template.value {
            let items: Vec<_> = vector.items.borrow().iter().cloned().map(Syntax::from).collect();
            let pieces = self.pieces(&items, template.at, depth, scope)?;
            let list = self.join(pieces, Expr::constant(Value::Nil))?;
            return match &*list {
                Expr::Constant(list) => Ok(Expr::constant(Value::vector(list.items()?))),
                _ => self.library_call("list->vector", vec![list]),
            };
        }
        let (items, tail) = template.value.parts()?;
        if items.is_empty() {
            return Ok(Expr::constant(tail));
        }
        // `(a . ,b)` is read as `(a unquote b)`.
        let split = match self.mark(&items, &tail, depth > 0, scope) {
            Some(_) => 0,
            None => items.len().saturating_sub(2),
        };
        let (front, back) = items.split_at(split);
        let Some(mark) = self.mark(back, &tail, split == 0 && depth > 0, scope) else {
            let pieces = self.pieces(&items, template.at, depth, scope)?;
            let tail = self.quasi(&Syntax { value: tail, at: template.at }, depth, scope)?;
            return self.join(pieces, tail);
        };
        let pieces = self.pieces(front, template.at, depth, scope)?;
        let rest = match (mark, depth) {
            (Mark::Comma, 0) => self.unquoted(&back[1], template.at, scope)?,
            (Mark::Splice, 0) => {
                return fail_at(back[0].at.or(template.at), "`,@` must stand as an item of a list");
            }
            _ => {
                let depth = if mark == Mark::Backquote { depth + 1 } else { depth - 1 };
                let mut inner = vec![Piece::One(Expr::constant(back[0].value.clone()))];
                inner.append(&mut self.pieces(&back[1..], template.at, depth, scope)?);
                self.join(inner, Expr::constant(Value::Nil))?
            }
        };
        self.join(pieces, rest)
    }

    fn unquoted(&mut self, form: &Syntax, outer: At, scope: &Rc<Scope>) -> Result<Code> {
        self.expression(&Syntax { value: form.value.clone(), at: form.at.or(outer) }, scope)
    }

    fn pieces(
        &mut self,
        items: &[Syntax],
        outer: At,
        depth: usize,
        scope: &Rc<Scope>,
    ) -> Result<Vec<Piece>> {
        self.charge(16 * items.len())?;
        let mut pieces = Vec::new();
        for item in items {
            let (parts, tail) = item.value.parts()?;
            match self.mark(&parts, &tail, true, scope).filter(|_| depth == 0) {
                Some(mark @ (Mark::Comma | Mark::Splice)) => {
                    let piece = if mark == Mark::Comma { Piece::One } else { Piece::Many };
                    for operand in &parts[1..] {
                        pieces.push(piece(self.unquoted(operand, outer, scope)?));
                    }
                }
                _ => {
                    let item = Syntax { value: item.value.clone(), at: item.at.or(outer) };
                    pieces.push(Piece::One(self.quasi(&item, depth, scope)?));
                }
            }
        }
        Ok(pieces)
    }

    /// Code that stays flat however long the list is, and shares its constant end.
    fn join(&mut self, mut pieces: Vec<Piece>, mut tail: Code) -> Result<Code> {
        while let (Some(Piece::One(last)), Expr::Constant(rest)) = (pieces.last(), &*tail)
            && let Expr::Constant(item) = &**last
        {
            tail = Expr::constant(Value::cons(item.clone(), rest.clone()));
            pieces.pop();
        }
        let is_proper = matches!(*tail, Expr::Constant(Value::Nil));
        if let ([Piece::One(only)], false) = (&pieces[..], is_proper) {
            return self.library_call("cons", vec![only.clone(), tail]);
        }
        let mut lists = Vec::new();
        for run in pieces.chunk_by(|a, b| matches!((a, b), (Piece::One(_), Piece::One(_)))) {
            let codes = run.iter().map(|(Piece::One(code) | Piece::Many(code))| code.clone());
            match run {
                [Piece::Many(_)] => lists.extend(codes),
                _ => lists.push(self.library_call("list", codes.collect())?),
            }
        }
        if !is_proper || lists.is_empty() {
            lists.push(tail);
        }
        if lists.len() == 1 { Ok(lists.remove(0)) } else { self.library_call("append", lists) }
    }

    fn library_call(&mut self, name: &str, mut operands: Vec<Code>) -> Result<Code> {
        let operator = Expr::Variable(Place::Global(self.library_global(name)?), At::UNKNOWN);
        operands.insert(0, Rc::new(operator));
        Ok(Rc::new(Expr::Call(operands, At::UNKNOWN)))
    }
}
