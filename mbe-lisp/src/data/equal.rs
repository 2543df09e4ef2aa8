//! The two kinds of equality.

use super::Value;
use std::collections::HashSet;
use std::rc::Rc;

pub fn eqv(a: &Value, b: &Value) -> bool {
    use Value::*;
    match (a, b) {
        (Nil, Nil) | (Eof, Eof) | (Unspecified, Unspecified) => true,
        (Symbol(a), Symbol(b)) => a.root() == b.root(),
        (Bool(a), Bool(b)) => a == b,
        (Int(a), Int(b)) => a == b,
        (Exact(a), Exact(b)) => a.ratio == b.ratio,
        (Real(a), Real(b)) => a.to_bits() == b.to_bits() || (a.is_nan() && b.is_nan()),
        (Char(a), Char(b)) => a == b,
        (Text(a), Text(b)) => Rc::ptr_eq(a, b),
        (Pair(a), Pair(b)) => Rc::ptr_eq(a, b),
        (Vector(a), Vector(b)) | (Values(a), Values(b)) => Rc::ptr_eq(a, b),
        (Record(a), Record(b)) => Rc::ptr_eq(a, b),
        (Condition(a), Condition(b)) => Rc::ptr_eq(a, b),
        (Port(a), Port(b)) => Rc::ptr_eq(a, b),
        (Closure(a), Closure(b)) => a.is(b),
        (Primitive(a), Primitive(b)) => a.name == b.name,
        (Continuation(a), Continuation(b)) => Rc::ptr_eq(a, b),
        _ => false,
    }
}

/// Structural equality. It ends on circular data, and is quick on shared data.
pub fn equal(a: &Value, b: &Value) -> bool {
    let mut pending = vec![(a.clone(), b.clone())];
    let mut compared = HashSet::new();
    let address = |value: &Value| match value {
        Value::Pair(pair) => Rc::as_ptr(pair) as usize,
        Value::Vector(vector) => Rc::as_ptr(vector) as usize,
        _ => 0,
    };
    while let Some((a, b)) = pending.pop() {
        let is_shared = a.shared_address().is_some() || b.shared_address().is_some();
        match (&a, &b) {
            _ if eqv(&a, &b) => {}
            _ if is_shared && !compared.insert((address(&a), address(&b))) => {}
            (Value::Pair(a), Value::Pair(b)) => {
                pending.push((a.cdr.borrow().clone(), b.cdr.borrow().clone()));
                pending.push((a.car.borrow().clone(), b.car.borrow().clone()));
            }
            (Value::Vector(a), Value::Vector(b)) => {
                let (a, b) = (a.items.borrow(), b.items.borrow());
                if a.len() != b.len() {
                    return false;
                }
                pending.extend(a.iter().cloned().zip(b.iter().cloned()));
            }
            (Value::Text(a), Value::Text(b)) if a.chars == b.chars => {}
            _ => return false,
        }
    }
    true
}
