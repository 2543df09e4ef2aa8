//! The commands for Rust programs. They do what rustc does around the expander: load modules,
//! resolve the names of macros, and keep hygiene.

mod arguments;
mod attributes;
mod build;
mod expander;
mod files;
mod format_string;
mod hygiene;
mod leftovers;
mod marks;
mod nesting;
mod print;
mod scopes;
mod syntax;

pub use build::Build;

use crate::input::Input;
use crate::report::{Failure, warn};
use crate::source::Source;
use expander::{Expander, Problem, Selection, Severity};
use std::collections::BTreeSet;

/// How many errors are shown.
const MOST_ERRORS: usize = 20;

pub fn expand(
    source: &Source,
    input: &Input,
    build: &Build,
    trace: bool,
) -> Result<String, Failure> {
    nesting::with_deep_stack(|| {
        let named = names(input);
        let traced = match (trace, named.is_empty()) {
            (false, _) => Selection::Only(BTreeSet::new()),
            (true, true) => Selection::All,
            (true, false) => Selection::Only(named.clone()),
        };
        // Only a full run finds the macros that macros define, and the calls that they make.
        let (mut file, mut expander) =
            Expander::run(source, &input.file, build, Selection::All, traced)?;
        if !named.is_empty() {
            check_names(&named, &expander)?;
            let makers = expander.macros().filter(|known| named.contains(&known.name));
            let wanted = makers.flat_map(|known| known.makers.clone()).chain(named.clone());
            let (wanted, none) = (Selection::Only(wanted.collect()), BTreeSet::new());
            (file, expander) =
                Expander::run(source, &input.file, build, wanted, Selection::Only(none))?;
        }
        report(&expander.problems, Severity::Warning)?;
        leftovers::sort_out(&mut file, &mut expander);
        hygiene::rename(&mut file, &expander.constants);
        print::program(file)
    })
}

pub fn explain(source: &Source, input: &Input, build: &Build) -> Result<String, Failure> {
    nesting::with_deep_stack(|| {
        let (named, untraced) = (names(input), Selection::Only(BTreeSet::new()));
        let (_, expander) = Expander::run(source, &input.file, build, Selection::All, untraced)?;
        // A call that fails is the usual reason to ask for an explanation.
        report(&expander.problems, Severity::Definition)?;
        check_names(&named, &expander)?;
        let shown =
            expander.macros().filter(|known| named.is_empty() || named.contains(&known.name));
        let texts: Vec<String> = shown.map(|known| known.rules.explain()).collect();
        if texts.is_empty() {
            return Err(Failure::message(format!("`{}` {NO_MACROS}", source.name)));
        }
        Ok(texts.join("\n"))
    })
}

const NO_MACROS: &str = "defines no macro in an `extend_syntax!` block";

fn names(input: &Input) -> BTreeSet<String> {
    let bare = |name: &String| name.trim_start_matches("r#").trim_end_matches('!').to_owned();
    input.macros.iter().map(bare).collect()
}

fn check_names(named: &BTreeSet<String>, expander: &Expander) -> Result<(), Failure> {
    let mut known: BTreeSet<String> = expander.macros().map(|known| known.name.clone()).collect();
    known.extend(expander.has_met_expand.then(|| "expand".to_owned()));
    let Some(unknown) = named.difference(&known).next() else { return Ok(()) };
    // It may be missing because its definition is broken.
    report(&expander.problems, Severity::Definition)?;
    let help = match Vec::from_iter(known.iter().cloned()) {
        known if known.is_empty() => format!("note: the program {NO_MACROS}"),
        known => mbe_rust::tool::did_you_mean(unknown, &known, "macros"),
    };
    Err(Failure::message(format!("there is no macro named `{unknown}`\n{help}")))
}

/// Shows the problems that are at least so severe, and fails if one is an error.
fn report(problems: &[Problem], least: Severity) -> Result<(), Failure> {
    let shown: Vec<&Problem> = problems.iter().filter(|found| found.severity >= least).collect();
    let mut texts: Vec<String> =
        shown.iter().take(MOST_ERRORS).map(|found| found.text.clone()).collect();
    if shown.len() > MOST_ERRORS {
        texts.push(format!("and {} more", shown.len() - MOST_ERRORS));
    }
    if shown.iter().any(|found| found.severity > Severity::Warning) {
        return Err(Failure::Rendered(texts.join("\n\n")));
    }
    texts.iter().for_each(|text| warn(text));
    Ok(())
}
