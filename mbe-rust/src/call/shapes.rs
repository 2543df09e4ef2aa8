//! Matches rules against the shapes of an item.

use super::report::lacks_only_full_form;
use super::state::{Call, Computed, Expander, fail};
use crate::item::{Entry, Item, View};
use crate::language::Rust;
use crate::tokens::{Token, contents, sym};
use crate::util::loops::SliceLoops;
use mbe_core::{Mismatch, Position, Scope, Takes};

/// For each rule, where the shapes that it is tried on start.
pub type Shapes = [Vec<Position>];

/// The input for rules with these views, and its shapes. Rules that see the same share them.
pub fn of_item(item: &Item, views: &[View]) -> (Vec<Token>, Vec<Vec<Position>>) {
    // The value of each class and `let` is appended, and room that is never touched is free.
    let (mut input, mut shapes) = (Vec::with_capacity(1 << 12), Vec::<Vec<Position>>::new());
    for rule in 0..views.len() {
        let view = &views[rule];
        shapes.push(match views[..rule].position(|earlier| earlier == view) {
            Some(earlier) => shapes[earlier].clone(),
            None => view.push_shapes(item, &mut input),
        });
    }
    (input, shapes)
}

pub fn find(expander: &mut Expander<'_, '_>, shapes: &Shapes) -> Computed<Option<Scope>> {
    for rule in 0..shapes.len() {
        for &start in &shapes[rule] {
            if let Some(scope) = expander.find_among(0, rule..rule + 1, start)? {
                refuse_stray_attribute(&expander.host, &scope)?;
                return Ok(Some(scope));
            }
        }
    }
    Ok(None)
}

/// Refuses an own attribute that the pattern names, if it fell to a variable for any attribute.
fn refuse_stray_attribute(call: &Call<'_>, scope: &Scope) -> Computed<()> {
    let (compiled, input) = (call.context.compiled, call.input.tokens());
    let (Some(item), false) = (&call.context.item, compiled.attributes.is_empty()) else {
        return Ok(());
    };
    let mut views = Vec::new();
    let variables = &compiled.grammar.rule(scope.rule()).variables;
    for place in 0..variables.len() {
        if !matches!(variables[place].takes, Takes::Class(_)) {
            continue;
        }
        for &value in &scope.values(place) {
            let [.., Token { sym: sym::POUND, .. }, Token { sym: sym::BRACKET, .. }] =
                input[..value.start as usize]
            else {
                continue;
            };
            let attribute = Entry::read(&input[contents(input, value.start as usize - 1)]);
            if !compiled.attributes.contains(&attribute.key) {
                continue;
            }
            if views.is_empty() {
                views = View::of_rules(item, compiled);
            }
            if views[scope.rule().index].names(attribute.key) {
                let (title, key) = (compiled.title(), attribute.key);
                return fail(
                    &[*attribute.word],
                    format!("{title} does not take `#[{key}]` in this form or place"),
                );
            }
        }
    }
    Ok(())
}

/// Why no rule matches, as told by those that got furthest into their shape.
pub fn explain<'g>(
    expander: &mut Expander<'g, '_>,
    shapes: &Shapes,
) -> Computed<Mismatch<'g, Rust>> {
    let (mut best, mut first) = (None::<(Position, Mismatch<'g, Rust>)>, 0);
    loop {
        let (starts, mut end) = (&shapes[first], first + 1);
        while shapes.get(end) == Some(starts) {
            end += 1;
        }
        let mut start = starts[0];
        let mut mismatch = expander.explain(0, first..end, start)?;
        if let (&[_, full], true) = (&starts[..], lacks_only_full_form(&mismatch)) {
            (start, mismatch) = (full, expander.explain(0, first..end, full)?);
        }
        let is_refused = !mismatch.refusals.is_empty();
        let reach = if is_refused { Position::MAX } else { mismatch.at.saturating_sub(start) };
        let kept = best.filter(|best| best.0 >= reach).unwrap_or((reach, mismatch));
        if end == shapes.len() {
            return Ok(kept.1);
        }
        (best, first) = (Some(kept), end);
    }
}
