//! Plain loops over slices and ranges, in place of chains of iterators.
//!
//! Every user compiles this crate, unoptimised. There `.iter().map(f).collect()` instantiates a
//! dozen functions for each `f`, and calls several for each item. A method here is one function.

use std::ops::Range;

/// Each method does what its namesake of `Iterator` does, unless it says otherwise.
pub trait SliceLoops<T> {
    fn any(&self, test: impl Fn(&T) -> bool + Copy) -> bool;
    fn all(&self, test: impl Fn(&T) -> bool + Copy) -> bool;
    fn find(&self, test: impl Fn(&T) -> bool + Copy) -> Option<&T>;
    fn rfind(&self, test: impl Fn(&T) -> bool + Copy) -> Option<&T>;
    fn position(&self, test: impl Fn(&T) -> bool + Copy) -> Option<usize>;
    fn rposition(&self, test: impl Fn(&T) -> bool + Copy) -> Option<usize>;
    fn find_map<'a, U>(&'a self, pick: impl Fn(&'a T) -> Option<U> + Copy) -> Option<U>
    where
        T: 'a;
    /// How many items in a row pass, at the start.
    fn leading(&self, test: impl Fn(&T) -> bool + Copy) -> usize;
    /// How many items in a row pass, at the end.
    fn trailing(&self, test: impl Fn(&T) -> bool + Copy) -> usize;
    /// What becomes of each item.
    fn mapped<'a, U>(&'a self, change: impl Fn(&'a T) -> U + Copy) -> Vec<U>
    where
        T: 'a;
    /// What becomes of each item for which there is something.
    fn picked<'a, U>(&'a self, pick: impl Fn(&'a T) -> Option<U> + Copy) -> Vec<U>
    where
        T: 'a;
    /// Copies of the items that pass.
    fn filtered(&self, test: impl Fn(&T) -> bool + Copy) -> Vec<T>
    where
        T: Clone;
}

// The closures are `Copy` so that no code is generated to drop them.
impl<T> SliceLoops<T> for [T] {
    fn any(&self, test: impl Fn(&T) -> bool + Copy) -> bool {
        let mut items = self;
        while let [item, rest @ ..] = items {
            if test(item) {
                return true;
            }
            items = rest;
        }
        false
    }

    fn all(&self, test: impl Fn(&T) -> bool + Copy) -> bool {
        self.leading(test) == self.len()
    }

    fn find(&self, test: impl Fn(&T) -> bool + Copy) -> Option<&T> {
        let mut items = self;
        while let [item, rest @ ..] = items {
            if test(item) {
                return Some(item);
            }
            items = rest;
        }
        None
    }

    fn rfind(&self, test: impl Fn(&T) -> bool + Copy) -> Option<&T> {
        let mut items = self;
        while let [rest @ .., item] = items {
            if test(item) {
                return Some(item);
            }
            items = rest;
        }
        None
    }

    fn position(&self, test: impl Fn(&T) -> bool + Copy) -> Option<usize> {
        let mut items = self;
        while let [item, rest @ ..] = items {
            if test(item) {
                return Some(self.len() - items.len());
            }
            items = rest;
        }
        None
    }

    fn rposition(&self, test: impl Fn(&T) -> bool + Copy) -> Option<usize> {
        let mut items = self;
        while let [rest @ .., item] = items {
            if test(item) {
                return Some(rest.len());
            }
            items = rest;
        }
        None
    }

    fn find_map<'a, U>(&'a self, pick: impl Fn(&'a T) -> Option<U> + Copy) -> Option<U>
    where
        T: 'a,
    {
        let mut items = self;
        while let [item, rest @ ..] = items {
            if let found @ Some(_) = pick(item) {
                return found;
            }
            items = rest;
        }
        None
    }

    fn leading(&self, test: impl Fn(&T) -> bool + Copy) -> usize {
        let mut items = self;
        while let [item, rest @ ..] = items {
            if !test(item) {
                break;
            }
            items = rest;
        }
        self.len() - items.len()
    }

    fn trailing(&self, test: impl Fn(&T) -> bool + Copy) -> usize {
        let mut items = self;
        while let [rest @ .., item] = items {
            if !test(item) {
                break;
            }
            items = rest;
        }
        self.len() - items.len()
    }

    fn mapped<'a, U>(&'a self, change: impl Fn(&'a T) -> U + Copy) -> Vec<U>
    where
        T: 'a,
    {
        let (mut items, mut results) = (self, Vec::new());
        while let [item, rest @ ..] = items {
            results.push(change(item));
            items = rest;
        }
        results
    }

    fn picked<'a, U>(&'a self, pick: impl Fn(&'a T) -> Option<U> + Copy) -> Vec<U>
    where
        T: 'a,
    {
        let (mut items, mut results) = (self, Vec::new());
        while let [item, rest @ ..] = items {
            if let Some(result) = pick(item) {
                results.push(result);
            }
            items = rest;
        }
        results
    }

    fn filtered(&self, test: impl Fn(&T) -> bool + Copy) -> Vec<T>
    where
        T: Clone,
    {
        let (mut items, mut kept) = (self, Vec::new());
        while let [item, rest @ ..] = items {
            if test(item) {
                kept.push(item.clone());
            }
            items = rest;
        }
        kept
    }
}

/// The same over the places of a range, by other names, since a range is an iterator itself.
pub trait RangeLoops {
    fn first_where(self, test: impl Fn(usize) -> bool + Copy) -> Option<usize>;
    fn last_where(self, test: impl Fn(usize) -> bool + Copy) -> Option<usize>;
    fn has(self, test: impl Fn(usize) -> bool + Copy) -> bool;
    fn mapped<U>(self, change: impl Fn(usize) -> U + Copy) -> Vec<U>;
}

impl RangeLoops for Range<usize> {
    fn first_where(mut self, test: impl Fn(usize) -> bool + Copy) -> Option<usize> {
        while self.start < self.end {
            if test(self.start) {
                return Some(self.start);
            }
            self.start += 1;
        }
        None
    }

    fn last_where(mut self, test: impl Fn(usize) -> bool + Copy) -> Option<usize> {
        while self.start < self.end {
            self.end -= 1;
            if test(self.end) {
                return Some(self.end);
            }
        }
        None
    }

    fn has(mut self, test: impl Fn(usize) -> bool + Copy) -> bool {
        while self.start < self.end && !test(self.start) {
            self.start += 1;
        }
        self.start < self.end
    }

    fn mapped<U>(mut self, change: impl Fn(usize) -> U + Copy) -> Vec<U> {
        let mut results = Vec::new();
        while self.start < self.end {
            results.push(change(self.start));
            self.start += 1;
        }
        results
    }
}

/// The texts, with `between` between each two.
pub fn joined(texts: &[String], between: &str) -> String {
    let (mut whole, mut before) = (String::new(), "");
    for text in texts {
        whole.push_str(before);
        whole.push_str(text);
        before = between;
    }
    whole
}

/// The items of all the slices, one after another.
pub fn chained<T: Clone>(slices: &[&[T]]) -> Vec<T> {
    let (mut slices, mut whole) = (slices, Vec::new());
    while let [slice, rest @ ..] = slices {
        whole.extend_from_slice(slice);
        slices = rest;
    }
    whole
}

/// The items in ascending order, each once. It is a merge sort.
pub fn sorted_set<T: Copy + PartialOrd>(items: &[T]) -> Vec<T> {
    if items.len() < 2 {
        return items.to_vec();
    }
    let half = items.len() / 2;
    let (left, right) = (sorted_set(&items[..half]), sorted_set(&items[half..]));
    let (mut left, mut right, mut merged) = (&*left, &*right, Vec::new());
    while let ([a, after_a @ ..], [b, after_b @ ..]) = (left, right) {
        let (is_left, is_right) = (*a <= *b, *b <= *a);
        merged.push(if is_left { *a } else { *b });
        left = if is_left { after_a } else { left };
        right = if is_right { after_b } else { right };
    }
    merged.extend_from_slice(left);
    merged.extend_from_slice(right);
    merged
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_loops_agree_with_the_iterators() {
        for length in 0..7 {
            for number in 0..3_usize.pow(length) {
                let items: Vec<usize> = (0..length).map(|n| number / 3_usize.pow(n) % 3).collect();
                let (all, places) = (|| items.iter(), || 0..items.len());
                let test = |item: &usize| *item > 0;
                let pick = |item: &usize| item.checked_sub(1);
                let is_at = |at: usize| items[at] > 0;
                assert_eq!(items.any(test), all().any(test));
                assert_eq!(items.all(test), all().all(test));
                assert_eq!(items.find(test), all().find(|item| test(item)));
                assert_eq!(items.rfind(test), all().rfind(|item| test(item)));
                assert_eq!(items.position(test), all().position(test));
                assert_eq!(items.rposition(test), all().rposition(test));
                assert_eq!(items.find_map(pick), all().find_map(pick));
                assert_eq!(items.leading(test), all().copied().take_while(test).count());
                assert_eq!(items.trailing(test), all().copied().rev().take_while(test).count());
                assert_eq!(items.mapped(pick), Vec::from_iter(all().map(pick)));
                assert_eq!(items.picked(pick), Vec::from_iter(all().filter_map(pick)));
                assert_eq!(items.filtered(test), Vec::from_iter(all().copied().filter(test)));
                assert_eq!(places().first_where(is_at), places().find(|&at| is_at(at)));
                assert_eq!(places().last_where(is_at), places().rfind(|&at| is_at(at)));
                assert_eq!(places().has(is_at), places().any(is_at));
                assert_eq!(places().mapped(is_at), Vec::from_iter(places().map(is_at)));
                assert_eq!(chained(&[&items, &[], &[7]]), [&items[..], &[7]].concat());
                let texts = items.mapped(|&item| "a".repeat(item));
                assert_eq!(joined(&texts, ", "), texts.join(", "));
                let set = std::collections::BTreeSet::from_iter(all().copied());
                assert_eq!(sorted_set(&items), Vec::from_iter(set));
            }
        }
    }
}
