//! Wherever rustc accepts a generated macro and its call, the wrapped macro chooses the same rule
//! and gives the same tokens. `SEEDS=100..200` tries other seeds.

mod generate;
mod samples;

use crate::rustc::Scratch;
use generate::{Case, Generator};

const CASES_PER_SEED: usize = 120;

/// A module of cases. Each line has the case that it belongs to, and the input if it is a call.
#[derive(Default)]
struct Listing {
    text: String,
    owners: Vec<Option<(usize, Option<usize>)>>,
}

impl Listing {
    fn line(&mut self, text: &str, owner: Option<(usize, Option<usize>)>) {
        self.text += text;
        self.text.push('\n');
        self.owners.push(owner);
    }

    fn new(cases: &[Case], modules: &[&str]) -> Self {
        let mut listing = Listing::default();
        let live = || cases.iter().enumerate().filter(|(_, case)| !case.inputs.is_empty());
        for &module in modules {
            listing.line(&format!("#[allow(warnings)] mod {module} {{"), None);
            for (number, case) in live() {
                let mut definition = format!("macro_rules! m{number} {{ {} }}", case.rules);
                if module == "wrapped" {
                    definition = format!("::extend_syntax::extend_syntax! {{ {definition} }}");
                }
                definition += &format!(" macro_rules! twin{number} {{ {} }}", case.rules);
                listing.line(&definition, Some((number, None)));
            }
            listing.line("pub const RESULTS: &[&str] = &[", None);
            for (number, case) in live() {
                for (place, input) in case.inputs.iter().enumerate() {
                    listing.line(&format!("m{number}!({input}),"), Some((number, Some(place))));
                }
            }
            listing.line("]; }", None);
        }
        listing.line("#[allow(warnings)] extern crate extend_syntax; fn main() {", None);
        for module in modules {
            listing.line(&format!("for result in {module}::RESULTS {{"), None);
            listing.line(r#"println!("{}", result.replace(char::is_whitespace, "")); }"#, None);
        }
        listing.line("}", None);
        listing
    }
}

/// Takes out the definitions and calls that rustc refuses.
fn keep_accepted(cases: &mut [Case], scratch: &Scratch) {
    loop {
        let listing = Listing::new(cases, &["native"]);
        let refusals = scratch.check(&listing.text);
        if refusals.is_empty() {
            return;
        }
        let mut refused: Vec<_> =
            refusals.iter().filter_map(|refusal| listing.owners[refusal.line.max(1) - 1]).collect();
        assert!(!refused.is_empty(), "{refusals:?}");
        refused.sort_unstable();
        refused.dedup();
        for (number, input) in refused.into_iter().rev() {
            match input {
                Some(place) => drop(cases[number].inputs.remove(place)),
                None => cases[number].inputs.clear(),
            }
        }
    }
}

fn disagreements(edition: u16, seed: u64) -> Vec<String> {
    let mut generator = Generator::new(seed << 16 | edition as u64);
    let mut cases: Vec<Case> = (0..CASES_PER_SEED)
        .map(|number| generator.case(&format!("m{number}"), &format!("twin{number}")))
        .collect();
    let scratch = Scratch::new("differential", edition);
    keep_accepted(&mut cases, &scratch);
    let listing = Listing::new(&cases, &["native", "wrapped"]);
    let printed = match scratch.run(&listing.text) {
        Ok(printed) => printed,
        Err(refusals) => {
            let source = |line: usize| listing.text.lines().nth(line.max(1) - 1).unwrap_or("");
            let told = refusals.iter().map(|r| format!("{}\n  {}", source(r.line), r.message));
            return told.collect();
        }
    };
    let results: Vec<&str> = printed.lines().collect();
    let (native, wrapped) = results.split_at(results.len() / 2);
    let matched = native.iter().filter(|&&result| result != "none").count();
    assert!(matched > 2 * CASES_PER_SEED, "only {matched} calls test a generated rule");
    println!("edition {edition}, seed {seed}: {} calls, {matched} match", native.len());
    let calls = cases.iter().flat_map(|case| case.inputs.iter().map(move |input| (case, input)));
    calls
        .zip(native.iter().zip(wrapped))
        .filter(|(_, (native, wrapped))| native != wrapped)
        .map(|((case, input), (native, wrapped))| {
            format!("{}\n  input:   {input}\n  rustc:   {native}\n  wrapped: {wrapped}", case.rules)
        })
        .collect()
}

fn agrees_in(edition: u16) {
    let seeds = std::env::var("SEEDS").unwrap_or("0..1".into());
    let (first, end) = seeds.split_once("..").expect("SEEDS is a range, such as 0..10");
    let seeds = first.parse().unwrap()..end.parse().unwrap();
    let found: Vec<String> = seeds.flat_map(|seed| disagreements(edition, seed)).collect();
    assert!(found.is_empty(), "{} disagreements:\n{}", found.len(), found.join("\n"));
}

#[test]
fn agrees_in_2015() {
    agrees_in(2015);
}

#[test]
fn agrees_in_2018() {
    agrees_in(2018);
}

#[test]
fn agrees_in_2021() {
    agrees_in(2021);
}

#[test]
fn agrees_in_2024() {
    agrees_in(2024);
}
