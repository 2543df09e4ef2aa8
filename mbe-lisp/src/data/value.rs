//! Values. Programs and data are the same type.

use super::Symbol;
use super::number::Exact;
use crate::error::{Result, fail};
use crate::eval::{Closure, Continuation, Lambda, Primitive};
use crate::limits::{Held, Level, check_room, release};
use std::cell::{Cell, RefCell};
use std::mem::take;
use std::rc::Rc;

/// Where a datum starts in the source, if it came from there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct At(u32);

impl At {
    pub const UNKNOWN: At = At(u32::MAX);

    pub fn new(offset: usize) -> At {
        u32::try_from(offset).map_or(At::UNKNOWN, At)
    }

    pub fn offset(self) -> Option<usize> {
        (self != At::UNKNOWN).then_some(self.0 as usize)
    }

    pub fn or(self, other: At) -> At {
        if self.0 == u32::MAX { other } else { self }
    }
}

#[derive(Clone, Default)]
pub enum Value {
    #[default]
    Nil,
    Bool(bool),
    Int(i64),
    /// An exact number that is no `Int`.
    Exact(Rc<Exact>),
    Real(f64),
    Char(char),
    Text(Rc<Text>),
    Symbol(Symbol),
    Pair(Rc<Pair>),
    Vector(Rc<Items>),
    /// Zero or several results.
    Values(Rc<Items>),
    Record(Rc<Record>),
    Condition(Rc<Condition>),
    Port(Rc<Port>),
    Closure(Rc<Closure>),
    /// In a slot, a closure over that slot's own frame. Kept so, the two form no cycle.
    OpenClosure(Rc<Lambda>),
    Primitive(&'static Primitive),
    Continuation(Rc<Continuation>),
    Eof,
    Unspecified,
    /// In a variable that is not defined yet.
    Unassigned,
}

/// A datum and its place.
#[derive(Clone)]
pub struct Syntax {
    pub value: Value,
    pub at: At,
}

pub const PAIR_BYTES: usize = 96;

pub struct Pair {
    pub car: RefCell<Value>,
    pub cdr: RefCell<Value>,
    pub car_at: At,
    /// The opening parenthesis, if this pair starts a list of the source.
    pub list_at: Cell<At>,
    _held: Held,
}

pub struct Items {
    pub items: RefCell<Vec<Value>>,
    _held: Held,
}

pub struct Text {
    pub chars: RefCell<Vec<char>>,
    _held: Held,
}

pub struct Record {
    /// A pair of the type's name and the names of its fields.
    pub kind: Value,
    pub fields: Value,
}

/// An error object.
pub struct Condition {
    pub message: Value,
    pub irritants: Value,
    pub at: At,
}

pub enum Port {
    Console,
    Errors,
    Output(RefCell<(String, Held)>),
    /// The text, and how many bytes of it are read.
    Input(String, Cell<usize>, #[expect(dead_code, reason = "held for its destructor")] Held),
}

impl Drop for Pair {
    fn drop(&mut self) {
        release((take(self.car.get_mut()), take(self.cdr.get_mut())));
    }
}

impl Drop for Items {
    fn drop(&mut self) {
        release(take(self.items.get_mut()));
    }
}

impl Drop for Condition {
    fn drop(&mut self) {
        release((take(&mut self.message), take(&mut self.irritants)));
    }
}

impl Items {
    fn new(items: Vec<Value>) -> Rc<Items> {
        Rc::new(Items { _held: Held::new(80 + 16 * items.len()), items: RefCell::new(items) })
    }
}

impl Text {
    pub fn string(&self) -> String {
        self.chars.borrow().iter().collect()
    }
}

impl From<Value> for Syntax {
    fn from(value: Value) -> Syntax {
        Syntax { at: value.at(), value }
    }
}

impl From<Symbol> for Value {
    fn from(symbol: Symbol) -> Value {
        Value::Symbol(symbol)
    }
}

impl Value {
    pub fn cons(car: Value, cdr: Value) -> Value {
        Value::cons_at(car, At::UNKNOWN, cdr)
    }

    pub fn cons_at(car: Value, car_at: At, cdr: Value) -> Value {
        let (car, cdr, list_at) = (RefCell::new(car), RefCell::new(cdr), Cell::new(At::UNKNOWN));
        Value::Pair(Rc::new(Pair { car, cdr, car_at, list_at, _held: Held::new(PAIR_BYTES) }))
    }

    pub fn list(items: impl IntoIterator<Item = Value, IntoIter: DoubleEndedIterator>) -> Value {
        Value::dotted(items, Value::Nil)
    }

    pub fn dotted(
        items: impl IntoIterator<Item = Value, IntoIter: DoubleEndedIterator>,
        tail: Value,
    ) -> Value {
        items.into_iter().rfold(tail, |rest, item| Value::cons(item, rest))
    }

    /// A list whose items keep their places.
    pub fn located(items: Vec<Syntax>, tail: Value) -> Value {
        items.into_iter().rfold(tail, |rest, item| Value::cons_at(item.value, item.at, rest))
    }

    pub fn vector(items: Vec<Value>) -> Value {
        Value::Vector(Items::new(items))
    }

    pub fn values(items: &[Value]) -> Value {
        if let [only] = items { only.clone() } else { Value::Values(Items::new(items.to_vec())) }
    }

    pub fn chars(chars: Vec<char>) -> Value {
        let _held = Held::new(80 + 4 * chars.len());
        Value::Text(Rc::new(Text { chars: RefCell::new(chars), _held }))
    }

    pub fn text(text: &str) -> Value {
        Value::chars(text.chars().collect())
    }

    pub fn symbol(name: &str) -> Value {
        Symbol::new(name).into()
    }

    pub fn is_true(&self) -> bool {
        !matches!(self, Value::Bool(false))
    }

    pub fn is_nil(&self) -> bool {
        matches!(self, Value::Nil)
    }

    pub fn is_pair(&self) -> bool {
        matches!(self, Value::Pair(_))
    }

    pub fn is_procedure(&self) -> bool {
        matches!(self, Value::Closure(_) | Value::Primitive(_) | Value::Continuation(_))
    }

    pub fn as_symbol(&self) -> Option<&Symbol> {
        if let Value::Symbol(symbol) = self { Some(symbol) } else { None }
    }

    /// Whether it is a symbol with this spelling, whatever that is bound to.
    pub fn is_named(&self, name: &str) -> bool {
        matches!(self, Value::Symbol(symbol) if symbol.name() == name)
    }

    pub fn starts_with(&self, name: &str) -> bool {
        matches!(self, Value::Pair(pair) if pair.car.borrow().is_named(name))
    }

    pub fn at(&self) -> At {
        if let Value::Pair(pair) = self { pair.list_at.get() } else { At::UNKNOWN }
    }

    pub fn split(&self) -> Option<(Value, Value)> {
        let Value::Pair(pair) = self else { return None };
        Some((pair.car.borrow().clone(), pair.cdr.borrow().clone()))
    }

    /// Where a pair or a vector is in memory, if more than one place refers to it besides `self`.
    pub fn shared_address(&self) -> Option<usize> {
        match self {
            Value::Pair(pair) if Rc::strong_count(pair) > 2 => Some(Rc::as_ptr(pair) as usize),
            Value::Vector(items) | Value::Values(items) if Rc::strong_count(items) > 2 => {
                Some(Rc::as_ptr(items) as usize)
            }
            _ => None,
        }
    }

    /// Visits each pair of a list, and gives what ends it.
    pub fn walk(&self, mut visit: impl FnMut(&Pair)) -> Result<Value> {
        // Brent's method: a cycle comes back to a pair that was noted at a power of two.
        let (mut rest, mut noted, mut count) = (self.clone(), std::ptr::null(), 0usize);
        while let Value::Pair(pair) = rest {
            let address = Rc::as_ptr(&pair);
            if address == noted {
                return fail("this list is circular");
            }
            if count & (count + 1) == 0 {
                noted = address;
            }
            count += 1;
            visit(&pair);
            rest = pair.cdr.borrow().clone();
        }
        Ok(rest)
    }

    /// The items of a list with their places, and what ends it.
    pub fn parts(&self) -> Result<(Vec<Syntax>, Value)> {
        let mut items = Vec::new();
        let tail = self.walk(|pair| {
            let value = pair.car.borrow().clone();
            items.push(Syntax { at: value.at().or(pair.car_at), value });
        })?;
        Ok((items, tail))
    }

    /// The items of a proper list, with their places.
    pub fn forms(&self) -> Result<Vec<Syntax>> {
        match self.parts()? {
            (items, Value::Nil) => Ok(items),
            _ => crate::error::fail_at(self.at(), format!("expected a list, found `{self}`")),
        }
    }

    /// The items of a proper list.
    pub fn items(&self) -> Result<Vec<Value>> {
        let mut items = Vec::new();
        match self.walk(|pair| items.push(pair.car.borrow().clone()))? {
            Value::Nil => Ok(items),
            _ => fail(format!("expected a list, found `{self}`")),
        }
    }

    /// A copy in which `change` has replaced each symbol. Data from the source is shared.
    pub fn map_symbols(&self, change: &dyn Fn(&Symbol) -> Value) -> Result<Value> {
        let _level = Level::enter()?;
        check_room(0, 0)?;
        let each = |items: &[Value]| -> Result<Vec<Value>> {
            items.iter().map(|item| item.map_symbols(change)).collect()
        };
        Ok(match self {
            Value::Symbol(symbol) => change(symbol),
            Value::Pair(_) if self.at() == At::UNKNOWN => {
                let mut items = Vec::new();
                let tail = self.walk(|pair| items.push(pair.car.borrow().clone()))?;
                Value::dotted(each(&items)?, tail.map_symbols(change)?)
            }
            Value::Vector(vector) => Value::vector(each(&vector.items.borrow())?),
            other => other.clone(),
        })
    }
}
