//! Items in any order bind what the same items would in the order of the pattern.

use crate::code::{self, Choices};
use crate::rules::{self, Notation, Palette, Pattern};
use crate::{seeds, spellings};
use mbe_rust::Engine;

const PALETTE: Palette = Palette {
    fixed: &["=>", "@", "1"],
    separators: &["", "+"],
    classes: &["tt", "ident", "lifetime"],
};
const WORDS: [&str; 5] = ["fn", "let", "use", "mod", "dyn"];

#[test]
fn a_shuffled_call_is_put_in_order_unless_an_item_is_missing_or_twice() {
    let (mut taken, mut refused) = (0, 0);
    for mut choices in seeds(300) {
        let separator = choices.pick(&["", ",", ";"]);
        let (mut items, mut declarations, mut calls, mut faults) = (vec![], vec![], vec![], vec![]);
        for word in &WORDS[..2 + choices.below(4)] {
            let pattern = std::iter::repeat_with(|| Pattern::new(&PALETTE, &mut choices))
                .find(|pattern| !pattern.has_empty_round())
                .unwrap();
            let text = pattern.render(Notation::ByExample, &mut |n| format!("{word}{n}"));
            declarations.extend(
                pattern.classes.iter().enumerate().map(|(n, class)| format!("{word}{n}: {class}")),
            );
            let (open, close, allowed) = choices
                .pick(&[("", "", 1..=1), ("$(", ")?", 0..=1), ("$(", ") ...", 0..=2)].each_ref());
            items.push(format!("{open} {word} [{text}] {close}"));
            let times = if choices.one_in(4) { choices.below(3) } else { 1 };
            if !allowed.contains(&times) {
                faults.push(format!("`{word}`"));
            }
            let mut call = || format!("{word} [{}]", pattern.call(&mut choices, rules::fragment));
            calls.push(Vec::from_iter((0..times).map(|_| call())));
        }
        let in_order = calls.concat().join(" ");
        let mut shuffled = Vec::new();
        while !calls.is_empty() {
            let item = choices.below(calls.len());
            match calls[item].is_empty() {
                true => drop(calls.remove(item)),
                false => shuffled.push(calls[item].remove(0)),
            }
        }
        let definition = format!(
            "macro m where {} {{ (${{any_order {{ {} }}}}) => {{ {} }} }}",
            declarations.join(", "),
            items.join(separator),
            items.join(" "),
        );
        let (call, tokens) =
            (shuffled.join(separator), |text| code::tokens(text).expect("balanced text"));
        let macros = Engine::new()
            .read(tokens(&definition))
            .unwrap_or_else(|error| panic!("{definition}\n{error}"));
        match macros[0].expand(tokens(&call)) {
            Ok(output) => {
                assert!(faults.is_empty(), "{definition}\n{call}");
                assert_eq!(spellings(output), spellings(tokens(&in_order)), "{definition}\n{call}");
                taken += 1;
            }
            Err(error) => {
                let reason = error.to_string().lines().next().unwrap().to_owned();
                let is_counted = reason.ends_with("given twice") || reason.ends_with("missing");
                assert!(
                    is_counted && faults.iter().any(|word| reason.contains(word)),
                    "{definition}\n{call}\n{error}"
                );
                refused += 1;
            }
        }
    }
    assert!(taken > 100 && refused > 20, "{taken} taken, {refused} refused");
}
