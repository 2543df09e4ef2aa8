//! The reader of `macro_rules!`, with matching and expansion.

#![no_main]

use mbe_fuzz::code::Choices;
use mbe_fuzz::rules::{Notation, Palette, Pattern};
use mbe_fuzz::{Bytes, argument, damaged, exercise, template};

const PALETTE: Palette = Palette {
    fixed: &[",", ";", "=>", "+", "<", ">", ">>", "&&", "|", "=", ":", "if", "a", "1", "'a", "#"],
    separators: &["", ",", ";", "=>", "&&", "::", "else"],
    classes: &[
        "tt",
        "expr",
        "ident",
        "ty",
        "pat",
        "pat_param",
        "path",
        "literal",
        "lifetime",
        "block",
        "stmt",
        "item",
        "meta",
        "vis",
        "expr_2021",
    ],
};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let bytes = &mut Bytes(input);
    let edition = bytes.pick(&[2024, 2021, 2015]);
    let attribute = bytes.pick(&["", "#[macro_export]", "#[macro_export(local_inner_macros)]"]);
    let (mut rules, mut calls) = ("( ~ $($t:tt)* ) => { $($t)* } ; ".to_owned(), Vec::new());
    for _ in 0..=bytes.below(3) {
        let pattern = Pattern::new(&PALETTE, bytes);
        let template = template(&pattern, Notation::MacroRules, bytes);
        let rule = format!("( {} ) => {{ {template} }} ; ", pattern.text(Notation::MacroRules));
        rules += &if bytes.one_in(4) { rule.replace(" * ", " + ") } else { rule };
        calls.push(damaged(&pattern.call(bytes, argument), bytes));
    }
    exercise(
        edition,
        &damaged(&format!("{attribute} macro_rules ! m {{ {rules} }}"), bytes),
        &calls,
    );
});
