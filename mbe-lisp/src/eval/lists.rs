//! Pairs, lists and vectors.

use super::primitive::{ANY, Primitive, count, def, expected, index, natural, range, truth};
use crate::data::{PAIR_BYTES, Value, equal, eqv};
use crate::error::{Result, fail};
use crate::limits::check_room;
use std::cell::RefCell;

pub static ALL: &[Primitive] = &[
    def("eq?", 2, 2, |_, a| truth(eqv(&a[0], &a[1]))),
    def("eqv?", 2, 2, |_, a| truth(eqv(&a[0], &a[1]))),
    def("equal?", 2, 2, |_, a| truth(equal(&a[0], &a[1]))),
    def("not", 1, 1, |_, a| truth(!a[0].is_true())),
    def("boolean?", 1, 1, |_, a| truth(matches!(a[0], Value::Bool(_)))),
    def("null?", 1, 1, |_, a| truth(a[0].is_nil())),
    def("pair?", 1, 1, |_, a| truth(a[0].is_pair())),
    def("list?", 1, 1, |_, a| truth(matches!(a[0].walk(|_| {}), Ok(Value::Nil)))),
    def("cons", 2, 2, |_, a| Ok(Value::cons(a[0].clone(), a[1].clone()))),
    def("car", 1, 1, |_, a| Ok(halves(&a[0])?.0.borrow().clone())),
    def("cdr", 1, 1, |_, a| Ok(halves(&a[0])?.1.borrow().clone())),
    def("set-car!", 2, 2, |_, a| store(halves(&a[0])?.0, &a[1])),
    def("set-cdr!", 2, 2, |_, a| store(halves(&a[0])?.1, &a[1])),
    def("list", 0, ANY, |_, a| list(a.to_vec(), Value::Nil)),
    def("length", 1, 1, |_, a| count(a[0].items()?.len())),
    def("reverse", 1, 1, |_, a| list(a[0].items()?.into_iter().rev().collect(), Value::Nil)),
    def("append", 0, ANY, |_, a| {
        let Some((last, lists)) = a.split_last() else { return Ok(Value::Nil) };
        lists.iter().try_rfold(last.clone(), |tail, front| list(front.items()?, tail))
    }),
    def("make-list", 1, 2, |_, a| list(filled(a)?, Value::Nil)),
    def("%length-if-finite", 1, 1, |_, a| {
        let mut len = 0;
        a[0].walk(|_| len += 1).map_or(truth(false), |_| count(len))
    }),
    def("memq", 2, 2, |_, a| member(&a[1], |item| Ok(eqv(&a[0], item)))),
    def("memv", 2, 2, |_, a| member(&a[1], |item| Ok(eqv(&a[0], item)))),
    def("%member", 2, 2, |_, a| member(&a[1], |item| Ok(equal(&a[0], item)))),
    def("assq", 2, 2, |_, a| associated(a, eqv)),
    def("assv", 2, 2, |_, a| associated(a, eqv)),
    def("%assoc", 2, 2, |_, a| associated(a, equal)),
    def("vector?", 1, 1, |_, a| truth(matches!(a[0], Value::Vector(_)))),
    def("vector", 0, ANY, |_, a| Ok(Value::vector(a.to_vec()))),
    def("make-vector", 1, 2, |_, a| Ok(Value::vector(filled(a)?))),
    def("vector-length", 1, 1, |_, a| count(vector(&a[0])?.borrow().len())),
    def("vector-ref", 2, 2, |_, a| {
        let items = vector(&a[0])?.borrow();
        Ok(items[index(&a[1], items.len())?].clone())
    }),
    def("vector-set!", 3, 3, |_, a| {
        let mut items = vector(&a[0])?.borrow_mut();
        let index = index(&a[1], items.len())?;
        items[index] = a[2].clone();
        Ok(Value::Unspecified)
    }),
    def("list->vector", 1, 1, |_, a| Ok(Value::vector(a[0].items()?))),
    def("vector->list", 1, 3, |_, a| {
        let items = vector(&a[0])?.borrow();
        list(items[range(&a[1..], items.len())?].to_vec(), Value::Nil)
    }),
];

pub fn list(items: Vec<Value>, tail: Value) -> Result<Value> {
    check_room(items.len(), PAIR_BYTES)?;
    Ok(Value::dotted(items, tail))
}

fn halves(value: &Value) -> Result<(&RefCell<Value>, &RefCell<Value>)> {
    if let Value::Pair(pair) = value {
        Ok((&pair.car, &pair.cdr))
    } else {
        expected("a pair", value)
    }
}

fn vector(value: &Value) -> Result<&RefCell<Vec<Value>>> {
    if let Value::Vector(vector) = value { Ok(&vector.items) } else { expected("a vector", value) }
}

fn store(cell: &RefCell<Value>, value: &Value) -> Result<Value> {
    cell.replace(value.clone());
    Ok(Value::Unspecified)
}

fn filled(arguments: &[Value]) -> Result<Vec<Value>> {
    let len = natural(&arguments[0])?;
    check_room(len, size_of::<Value>())?;
    Ok(vec![arguments.get(1).cloned().unwrap_or(Value::Unspecified); len])
}

fn member(list: &Value, is_wanted: impl Fn(&Value) -> Result<bool>) -> Result<Value> {
    let (mut rest, mut noted, mut seen) = (list.clone(), Value::Nil, 0usize);
    while let Some((first, next)) = rest.split() {
        if is_wanted(&first)? {
            return Ok(rest);
        } else if eqv(&rest, &noted) {
            return fail("this list is circular");
        }
        seen += 1;
        if seen.is_power_of_two() {
            noted = rest;
        }
        rest = next;
    }
    if rest.is_nil() { truth(false) } else { expected("a list", list) }
}

fn associated(arguments: &[Value], same: fn(&Value, &Value) -> bool) -> Result<Value> {
    let rest = member(&arguments[1], |entry| Ok(same(&arguments[0], &halves(entry)?.0.borrow())))?;
    Ok(rest.split().map_or(Value::Bool(false), |(entry, _)| entry))
}
