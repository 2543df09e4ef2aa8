//! A call as the core reads it: numbered positions, made only where the matcher goes.

use super::language::Delimiter;
use crate::data::{At, Value};
use mbe_core::{Extent, Position};

const NONE: Position = Position::MAX;

/// The place before one item of a list, or at its end.
struct Cell {
    rest: Value,
    /// The position of the list itself.
    parent: Position,
    /// The positions after the item, inside it, and inside a dot before it, once they are made.
    next: Position,
    inside: Position,
    dotted: Position,
}

#[derive(Default)]
pub struct Input {
    cells: Vec<Cell>,
}

impl Input {
    /// Adds a list that stands in no other.
    pub fn add(&mut self, list: Value) -> Position {
        self.cell(list, NONE)
    }

    fn cell(&mut self, rest: Value, parent: Position) -> Position {
        self.cells.push(Cell { rest, parent, next: NONE, inside: NONE, dotted: NONE });
        self.cells.len() as Position - 1
    }

    /// What is left of the list at `at`.
    pub fn rest(&self, at: Position) -> &Value {
        &self.cells.as_slice()[at as usize].rest
    }

    pub fn item(&self, at: Position) -> Option<Value> {
        if let Value::Pair(pair) = self.rest(at) { Some(pair.car.borrow().clone()) } else { None }
    }

    /// Where the item at `at` is written; failing that, the nearest list around it.
    pub fn place(&self, mut at: Position) -> At {
        while let Some(cell) = self.cells.get(at as usize) {
            if let Value::Pair(pair) = &cell.rest
                && pair.car_at != At::UNKNOWN
            {
                return pair.car_at;
            }
            at = cell.parent;
        }
        At::UNKNOWN
    }

    /// The position after the item at `at`. At the end of a list, that is `at` again.
    pub fn next(&mut self, at: Position) -> Position {
        let cell = &self.cells.as_slice()[at as usize];
        match &cell.rest {
            Value::Pair(pair) if cell.next == NONE => {
                let rest = pair.cdr.borrow().clone();
                let next = self.cell(rest, cell.parent);
                self.cells[at as usize].next = next;
                next
            }
            Value::Pair(_) => cell.next,
            _ => at,
        }
    }

    /// Any datum can be entered as a list: an atom is one with no items and a dotted end.
    pub fn enter(&mut self, delimiter: Delimiter, at: Position) -> Option<Position> {
        let cell = &self.cells.as_slice()[at as usize];
        if let Delimiter::Dot | Delimiter::FinalDot = delimiter {
            if delimiter == Delimiter::FinalDot && cell.rest.is_pair() {
                return None;
            } else if cell.dotted == NONE {
                // The rest becomes the last item of its list, and the only item of the dot.
                let only = Value::cons(cell.rest.clone(), Value::Nil);
                let holder = self.cell(only.clone(), cell.parent);
                self.cells[at as usize].dotted = self.cell(only, holder);
            }
            return Some(self.cells[at as usize].dotted);
        }
        let (known, item) = (cell.inside, self.item(at)?);
        let contents = match (delimiter, item) {
            (Delimiter::List, list) => list,
            (_, Value::Vector(vector)) => Value::list(vector.items.borrow().clone()),
            _ => return None,
        };
        // A vector entered as a list is an atom, so only one of its two insides is remembered.
        if delimiter == Delimiter::List && matches!(contents, Value::Vector(_)) {
            return Some(self.cell(contents, at));
        } else if known == NONE {
            self.cells[at as usize].inside = self.cell(contents, at);
        }
        Some(self.cells[at as usize].inside)
    }

    /// A list with no items, in place of the one that is missing at `at`.
    pub fn enter_nothing(&mut self, at: Position) -> Position {
        self.cell(Value::Nil, at)
    }

    pub fn leave(&mut self, at: Position) -> Option<Position> {
        match self.cells.as_slice()[at as usize] {
            Cell { rest: Value::Nil, parent: NONE, .. } => Some(at),
            Cell { rest: Value::Nil, parent, .. } => Some(self.next(parent)),
            _ => None,
        }
    }

    /// All the items from `at`, with no positions between, and how many there are.
    pub fn take_rest(&mut self, at: Position) -> (Extent, usize) {
        let mut count = 0;
        let end = match self.rest(at).walk(|_| count += 1) {
            Ok(tail) if count > 0 => self.cell(tail, self.cells[at as usize].parent),
            _ => at,
        };
        (Extent { start: at, end }, count)
    }

    /// Whether an extent is one item, and not from [`Input::take_rest`].
    pub fn is_one(&self, extent: Extent) -> bool {
        self.cells.as_slice()[extent.start as usize].next == extent.end
    }

    /// Numbers positions in reading order, which blame relies on, as far as is worth the time.
    pub fn number_in_order(&mut self, mut at: Position, depth: usize) {
        while let Some(item) = self.item(at).filter(|_| self.cells.len() < 5_000) {
            let is_vector = matches!(item, Value::Vector(_));
            let delimiter = if is_vector { Delimiter::Vector } else { Delimiter::List };
            if let Some(inside) = self.enter(delimiter, at).filter(|_| depth > 0) {
                self.number_in_order(inside, depth - 1);
            }
            at = self.next(at);
        }
    }
}
