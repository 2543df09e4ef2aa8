//! A template that mirrors its pattern gives back the input.

use crate::code::{self, Choices};
use crate::rules::{self, Notation, Palette, Pattern};
use crate::{oracles, seeds, spellings};
use fastrand::Rng;
use mbe_rust::Engine;

/// No fixed token is a separator, since an empty repetition absorbs a copy of its own. `,` and `;`
/// are left to the lists below, since patterns forgive a trailing one.
const PALETTE: Palette = Palette {
    fixed: &["=>", "@", "~", "in", "1"],
    separators: &["", "+", "&&", "|", "else", "!", "0", "true"],
    classes: &["tt", "ident", "lifetime"],
};

fn check(definition: &str, call: &str) {
    let tokens = |text| code::tokens(text).expect("balanced text");
    let macros = Engine::new().read(tokens(definition));
    let output = macros.and_then(|macros| macros[0].expand(tokens(call)));
    let output = output.unwrap_or_else(|error| panic!("{definition}\n{call}\n{error}"));
    assert_eq!(spellings(output), spellings(tokens(call)), "{definition}\n{call}");
}

#[test]
fn any_nesting_of_groups_and_repetitions_in_both_notations() {
    let mut tried = 0;
    for mut choices in seeds(600) {
        let pattern = Pattern::new(&PALETTE, &mut choices);
        if pattern.has_empty_round() {
            continue;
        }
        tried += 1;
        let call = pattern.call(&mut choices, rules::fragment);
        let (text, declarations) = (pattern.text(Notation::ByExample), pattern.declarations());
        check(&format!("macro m {declarations} {{ ({text}) => {{ {text} }} }}"), &call);
        let text = pattern.text(Notation::MacroRules);
        let mirror = pattern.render(Notation::MacroRules, &mut |n| format!("$v{n}"));
        // `$(…)+ *` would be read as `$(…)+` and a `*`.
        if !text.contains(") + *") {
            check(&format!("macro_rules! m {{ ({text}) => {{ {mirror} }} }}"), &call);
        }
    }
    assert!(tried > 300, "only {tried} patterns were tried");
}

#[test]
fn optional_words_and_inline_classes() {
    let words = ["mut", "ref", "&", "pub (crate)", "#[cold]", "'static"];
    for mut choices in seeds(100) {
        let (start, length) = (choices.below(words.len()), 1 + choices.below(3));
        let chosen = Vec::from_iter(words.iter().cycle().skip(start).take(length));
        let groups = String::from_iter(chosen.iter().map(|word| format!("$({word})? ")));
        let mut call = String::new();
        for _ in 0..choices.below(4) {
            call.extend(chosen.iter().filter(|_| choices.one_in(2)).map(|word| format!("{word} ")));
            call += &format!("a {} 1;", choices.pick(&["+=", "is not", "<"]));
        }
        let (text, classes) =
            (format!("$({groups} x op 1); ..."), "x: ident, op: (+=) | (is not) | (<)");
        check(&format!("macro m where {classes} {{ ({text}) => {{ {text} }} }}"), &call);
    }
}

/// Text that syn takes as a whole member of `class`.
fn member(class: &str, choices: &mut Rng) -> String {
    // syn takes a few things that rustc does not, such as `let` outside a condition and `.. _`.
    let is_sure = |text: &str| {
        !["let", "..", "break _", "return _"].iter().any(|doubtful| text.contains(doubtful))
            && !text.is_empty()
            && oracles::syn(class, text.parse().unwrap()).is_ok()
    };
    let mut candidates = std::iter::repeat_with(|| rules::fragment(class, choices));
    candidates.find(|text| is_sure(text)).unwrap_or_default()
}

#[test]
fn lists_of_fragments() {
    // Not `path`, which gains a `::` wherever it might be an expression, nor `pat`, which gains
    // parentheses after `| a,` as a closure's parameter would.
    let classes = ["expr", "ty", "pat_param", "literal", "meta", "item", "generics", "bounds"];
    for mut choices in seeds(300) {
        let (key, value) = (choices.pick(&classes), choices.pick(&classes));
        let mut rows = String::new();
        for _ in 0..choices.below(4) {
            let cells: Vec<_> =
                (0..choices.below(4)).map(|_| member(value, &mut choices)).collect();
            rows += &format!("[{}] => [{}];", member(key, &mut choices), cells.join(", "));
        }
        let text = "[k] => [v, ...]; ...";
        check(&format!("macro m where k: {key}, v: {value} {{ ({text}) => {{ {text} }} }}"), &rows);
    }
}
