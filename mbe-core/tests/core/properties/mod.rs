//! Seeded property tests on generated patterns and inputs.

mod generate;
mod reference;

use crate::toy::{Toy, call, compile, expander, join, rules, words};
use generate::{Generator, Options};
use mbe_core::{Grammar, Limits};
use reference::{Parse, Reference};

/// A first rule that fails only after so much work that the matcher notes states from then on.
const DECOY: &str = "x:costly\n";

/// The rule that matched, less any decoy, and what each of its variables stands for. Also how
/// many questions that took.
fn search(grammar: &Grammar<Toy>, decoys: usize, input: &str) -> (Option<Parse>, usize) {
    let mut expander = expander(grammar, input, Limits::default());
    let found = expander.find(0, 0).unwrap().map(|scope| {
        let variables = 0..grammar.rule(scope.rule()).variables.len();
        let bindings = variables.map(|variable| expander.binding(&scope, variable)).collect();
        Parse { rule: scope.rule().index - decoys, bindings }
    });
    (found, expander.host.questions - decoys)
}

/// Calls `judge` with the reference's parses, best first, and the matcher's, for many cases.
fn compare(options: Options, judge: impl Fn(&[Parse], Option<&Parse>) -> bool) {
    let (mut matched, mut failed, mut ambiguous, mut spared) = (0, 0, 0, 0);
    for seed in 0..options.seeds() {
        let mut generator = Generator::new(seed, options);
        let text = generator.rules();
        let sets = rules(&text).unwrap();
        let [plain, noting] = ["", DECOY].map(|first| compile(&format!("{first}{text}")).unwrap());
        for _ in 0..8 {
            let input = generator.input(&sets);
            let (found, questions) = search(&plain, 0, &input);
            let (noted, fewer) = search(&noting, 1, &input);
            let case = || format!("seed {seed}:\n{text}\non `{input}`");
            assert_eq!(found, noted, "{}", case());
            let Some(parses) = Reference::new(&sets, &input).parses() else { continue };
            assert!(judge(&parses, found.as_ref()), "{}\n{found:?}\n{:?}", case(), parses.first());
            matched += found.is_some() as usize;
            failed += found.is_none() as usize;
            ambiguous += parses.iter().any(|other| Some(other) != parses.first()) as usize;
            spared += (fewer < questions) as usize;
        }
    }
    // The cases must be worth running.
    let counts = [matched, failed, ambiguous, spared];
    let cases = 8 * options.seeds() as usize;
    assert!(counts.iter().all(|&count| count * 50 > cases), "{counts:?}");
    assert!((matched + failed) * 10 > cases * 9, "the reference gave up too often: {counts:?}");
}

#[test]
fn the_matcher_picks_the_parse_that_the_reference_prefers() {
    compare(Options::default(), |parses, found| parses.first() == found);
}

fn is_of_the_first_rule(parses: &[Parse], found: Option<&Parse>) -> bool {
    match (parses.first(), found) {
        (Some(best), Some(found)) => best.rule == found.rule && parses.contains(found),
        (best, found) => best == found,
    }
}

#[test]
fn with_separators_and_classes_the_matcher_picks_a_parse_of_the_first_rule_that_has_one() {
    for (separators, classes) in [(true, false), (false, true), (true, true)] {
        compare(Options { separators, classes, any_order: false }, is_of_the_first_rule);
    }
}

#[test]
fn with_items_in_any_order_the_matcher_picks_a_parse_of_the_first_rule_that_has_one() {
    for (separators, classes) in [(false, false), (true, false), (true, true)] {
        compare(Options { separators, classes, any_order: true }, is_of_the_first_rule);
    }
}

#[test]
fn noting_states_changes_no_explanation() {
    for any_order in [false, true] {
        compare_explanations(Options { separators: true, classes: true, any_order });
    }
}

fn compare_explanations(options: Options) {
    let mut explained = 0;
    for seed in 0..options.seeds() {
        let mut generator = Generator::new(seed, options);
        let text = generator.rules();
        let sets = rules(&text).unwrap();
        let grammar = compile(&format!("{DECOY}{text}")).unwrap();
        for input in (0..8).map(|_| generator.input(&sets)) {
            let mut expander = expander(&grammar, &input, Limits::default());
            if expander.find(0, 0).unwrap().is_some() {
                continue;
            }
            let [noting, plain] = [0, 1].map(|first| {
                let mismatch = expander.explain(0, first..grammar.rule_count(0), 0).unwrap();
                let real = mismatch.expected.iter().filter(|wanted| wanted.outermost.index > 0);
                let wanted = real.map(|expectation| crate::failures::name(&expectation.wanted));
                (mismatch.at, wanted.collect::<std::collections::BTreeSet<_>>())
            });
            assert_eq!(noting, plain, "seed {seed}:\n{text}\non `{input}`");
            explained += 1;
        }
    }
    assert!(explained > 100);
}

/// Mirrors every rule, and checks that each input that matches comes back, as `same` sees it.
fn mirror(options: Options, same: impl Fn(&str, &str) -> bool) {
    let mut matched = 0;
    for seed in 0..options.seeds() {
        let mut generator = Generator::new(seed, options);
        let patterns = generator.mirrorable().rules();
        let mirrored = patterns.lines().map(|rule| {
            format!("{rule} => {}\n", rule.split_once("::=").map_or(rule, |(_, pattern)| pattern))
        });
        let text: String = mirrored.collect();
        let (sets, grammar) = (rules(&text).unwrap(), compile(&text).unwrap());
        for input in (0..8).map(|_| generator.input(&sets)) {
            let output = call(&mut expander(&grammar, &input, Limits::default())).unwrap();
            if let Some(output) = output {
                assert!(same(&input, &output), "seed {seed}:\n{text}`{input}` gave `{output}`");
                matched += 1;
            }
        }
    }
    assert!(matched > options.seeds());
}

#[test]
fn a_template_that_mirrors_its_pattern_gives_back_the_input() {
    for classes in [false, true] {
        mirror(Options { separators: false, classes, any_order: false }, |input, output| {
            input == output
        });
    }
}

/// A trailing separator may be dropped or added, and a round that held only that goes with it.
#[test]
fn with_separators_a_mirror_gives_back_everything_else() {
    let without =
        |text: &str| join(words(text).iter().map(|w| w.0).filter(|w| !",;+&".contains(w)));
    for classes in [false, true] {
        mirror(Options { separators: true, classes, any_order: false }, |a, b| {
            without(a) == without(b)
        });
    }
}
