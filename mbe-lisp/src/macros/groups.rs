//! Finds the groups of `extend-syntax` among the items of one list.
//!
//! `{` and `}` always group. `<` and `>` are also procedures, so they group only where the `>`
//! stands directly before an ellipsis and has a `<` to close. They may touch a name, as in
//! `<key value> ...`, but `<name>` stays one symbol.

use crate::data::{Syntax, Value, number};

pub enum Item {
    Term(Syntax),
    Open(Syntax),
    Close(Syntax),
}

pub fn find(items: Vec<Syntax>) -> Vec<Item> {
    // Each `<` that could still open a group, by its place in `items`.
    let mut openers = Vec::new();
    let mut groups_opened = vec![0; items.len()];
    let mut closes = vec![false; items.len()];
    for (index, item) in items.iter().enumerate() {
        let name = item.value.as_symbol().map_or("", |symbol| symbol.name());
        let is_repeated = items.get(index + 1).is_some_and(|next| next.value.is_named("..."));
        if is_repeated
            && may_close(name)
            && let Some(opener) = openers.pop()
        {
            groups_opened[opener] += 1;
            closes[index] = true;
        } else {
            openers.extend(std::iter::repeat_n(index, brackets_to_open(name)));
        }
    }
    let mut found = Vec::new();
    for ((item, opens), closes) in items.into_iter().zip(groups_opened).zip(closes) {
        match item.value.as_symbol().map(|symbol| symbol.name()) {
            Some("{") => found.push(Item::Open(item)),
            Some("}") => found.push(Item::Close(item)),
            Some(name) if opens > 0 || closes => {
                found.extend((0..opens).map(|_| Item::Open(item.clone())));
                let inner = &name[opens..name.len() - usize::from(closes)];
                if !inner.is_empty() {
                    let value = number::parse(inner, 10).unwrap_or_else(|| Value::symbol(inner));
                    found.push(Item::Term(Syntax { value, at: item.at }));
                }
                found.extend(closes.then_some(Item::Close(item)));
            }
            _ => found.push(Item::Term(item)),
        }
    }
    found
}

fn brackets_to_open(name: &str) -> usize {
    let rest = name.trim_start_matches('<');
    if name.ends_with('>') || matches!(rest, "=" | "-" | "?") { 0 } else { name.len() - rest.len() }
}

fn may_close(name: &str) -> bool {
    name.ends_with('>') && !name.starts_with('<') && !name.ends_with("->") && !name.ends_with("=>")
}
