//! The functions of lists.

use super::arguments::Arguments;
use crate::call::operators::overflow;
use crate::call::state::Computed;
use crate::call::value::{Fold, List, Progress, Value, callers};
use crate::language::Node;
use crate::util::text_set::TextSet;
use mbe_core::Takes;

/// What one comparison of a sort costs, in steps.
const COMPARISON_COST: usize = 4;

pub fn sum(a: &mut Arguments) -> Computed {
    fold(a, Fold::Sum)
}

pub fn min(a: &mut Arguments) -> Computed {
    fold(a, Fold::Min)
}

pub fn max(a: &mut Arguments) -> Computed {
    fold(a, Fold::Max)
}

pub fn first(a: &mut Arguments) -> Computed {
    end(a, <[Value]>::first)
}

pub fn last(a: &mut Arguments) -> Computed {
    end(a, <[Value]>::last)
}

fn fold(a: &mut Arguments, fold: Fold) -> Computed {
    let list = a.list(0)?;
    let Progress { done, mut result } = list.progress(fold);
    for item in &list.items()[done..] {
        a.spend(8)?;
        let (integer, source) = (item.integer(a.context())?, item.source());
        result = match (result, fold) {
            (Some((sum, earlier)), Fold::Sum) => match sum.checked_add(integer) {
                Some(sum) => Some((sum, callers(earlier, source))),
                None => return overflow(a.context(), sum, "+", integer, source),
            },
            (Some((least, _)), Fold::Min) if least <= integer => result,
            (Some((most, _)), Fold::Max) if most >= integer => result,
            _ => Some((integer, source)),
        };
    }
    list.remember(fold, result);
    Ok(match (result, fold) {
        (Some((integer, source)), _) => Value::Integer(integer, source),
        (None, Fold::Sum) => Value::Integer(0, None),
        (None, _) => Value::Absent(None, None),
    })
}

fn end(a: &mut Arguments, pick: fn(&[Value]) -> Option<&Value>) -> Computed {
    match pick(a.list(0)?.items()) {
        Some(item) => a.copy(item),
        None => Ok(Value::Absent(None, None)),
    }
}

pub fn distinct(a: &mut Arguments) -> Computed {
    let (mut seen, mut kept) = (TextSet::new(), Vec::new());
    for item in a.list(0)?.items() {
        a.spend(16 + item.cost())?;
        if seen.insert(&item.key(a.context())?) {
            kept.push(item.clone());
        }
    }
    Ok(Value::list(kept))
}

pub fn reversed(a: &mut Arguments) -> Computed {
    let (list, mut items) = (a.list(0)?, Vec::new());
    let mut left = list.items();
    while let [rest @ .., last] = left {
        items.push(a.copy(last)?);
        left = rest;
    }
    Ok(Value::list(items))
}

/// Equal items keep their order.
pub fn sorted(a: &mut Arguments) -> Computed {
    let (list, mut keys, mut order) = (a.list(0)?, Vec::new(), Vec::new());
    let items = list.items();
    let are_integers = matches!(items, [first, ..] if first.as_integer(a.context()).is_some());
    let passes = (usize::BITS - items.len().leading_zeros()) as usize;
    for item in items {
        let context = a.context();
        let key = match (are_integers, item.as_letters(context)) {
            // Flipping the sign bit makes the order of the digits that of the values.
            (true, _) => format!("{:032x}", item.integer(context)? ^ i128::MIN),
            (false, Some(text)) => text,
            (false, None) if order.is_empty() => {
                return item.mismatch(context, "an integer, a string or a name");
            }
            (false, None) => return item.mismatch(context, "a string or a name"),
        };
        a.spend(passes * (COMPARISON_COST + key.len() / 64))?;
        order.push(keys.len());
        keys.push(key);
    }
    merge_sort(&mut order, &keys);
    let mut sorted = Vec::new();
    for place in order {
        sorted.push(a.copy(&items[place])?);
    }
    Ok(Value::list(sorted))
}

/// The standard sort would add more to every user's build than all the functions here.
fn merge_sort(order: &mut [usize], keys: &[String]) {
    let middle = order.len() / 2;
    if middle == 0 {
        return;
    }
    merge_sort(&mut order[..middle], keys);
    merge_sort(&mut order[middle..], keys);
    let (lower, mut left, mut right) = (order[..middle].to_vec(), 0, middle);
    while left < middle {
        let place = left + right - middle;
        if right < order.len() && keys[order[right]] < keys[lower[left]] {
            (order[place], right) = (order[right], right + 1);
        } else {
            (order[place], left) = (lower[left], left + 1);
        }
    }
}

/// The values of each variable that `before` is given, by its place in the definition and the
/// serial number of the match.
pub struct Columns(Vec<((usize, usize), List)>);

impl Columns {
    pub const NONE: Columns = Columns(Vec::new());
}

/// All the values of the variable are made once, and each round gets a part of them.
pub fn before(a: &mut Arguments) -> Computed {
    let Node::Variable(mention) = &a.nodes[0] else { return Ok(Value::Absent(None, None)) };
    let (known, key) = (&a.expander.host.columns.0, (mention.site.start, a.scope.serial()));
    let mut place = 0;
    while place < known.len() && known[place].0.0 != key.0 {
        place += 1;
    }
    if place == known.len() || known[place].0 != key {
        let column = (key, column(a, mention.variable)?);
        match a.expander.host.columns.0.get_mut(place) {
            Some(stale) => *stale = column,
            None => a.expander.host.columns.0.push(column),
        }
    }
    a.spend(8 + place / 4)?;
    Ok(Value::List(a.expander.host.columns.0[place].1.part(a.expander.earlier(a.scope, mention))))
}

fn column(a: &mut Arguments, variable: usize) -> Computed<List> {
    let takes = &a.expander.grammar().rule(a.scope.rule()).variables[variable].takes;
    let class = if let Takes::Class(class) = takes { Some(class) } else { None };
    let (mark, mut items) = (a.expander.host.output.len(), Vec::new());
    for &extent in &a.scope.values(variable) {
        a.expander.host.write_input(extent, class);
        let item = Value::Tokens(a.expander.host.output.split_off(mark));
        a.spend(item.cost())?;
        items.push(item);
    }
    Ok(List::new(items))
}
