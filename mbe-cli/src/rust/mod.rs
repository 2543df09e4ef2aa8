//! The commands for Rust programs. They do what rustc does around the expander: load modules,
//! resolve the names of macros, and keep hygiene.

mod arguments;
mod attributes;
mod cargo;
mod edition;
mod expander;
mod files;
mod flags;
mod focus;
mod format_string;
mod hygiene;
mod leftovers;
mod marks;
mod nesting;
mod omissions;
mod print;
mod scopes;
mod settings;
mod subject;
mod syntax;
mod trace;
mod writer;

pub use cargo::MANIFEST;
pub use flags::{Build, CargoFlags};
pub use subject::Subject;
pub use trace::{run_as_wrapper, trace};

use crate::report::{Failure, warn, warn_of};
use expander::{Expander, Problem, Program, Selection, Severity};
use omissions::Omissions;
use std::collections::BTreeSet;
use std::io::Write;

/// How many errors are shown.
const MOST_ERRORS: usize = 20;
const NO_MACROS: &str = "defines no macro in an `extend_syntax!` block";

/// Expands the macros that are `named`, or else all.
pub fn expand(
    subject: Subject<'_>,
    named: &BTreeSet<String>,
    build: &Build,
    is_traced: bool,
) -> Result<String, Failure> {
    nesting::with_deep_stack(|| {
        let programs = subject.programs(build)?;
        let chosen = if named.is_empty() { Selection::All } else { Selection::Only(named.clone()) };
        // Only a full run finds the macros that macros define, and the calls that they make.
        let mut runs = Vec::new();
        for program in &programs {
            let traced = if is_traced { chosen.clone() } else { Selection::none() };
            let (file, expander) = Expander::run(program, Selection::All, traced)?;
            // A reader that has left the trace may still want the program.
            let _ = std::io::stderr()
                .write_all(trace::with_formatted_results(&expander.trace).as_bytes());
            runs.push((file, expander));
        }
        check_names(named, &runs)?;
        let (mut omissions, mut texts) = (Omissions::default(), Vec::new());
        for (program, (mut file, mut expander)) in programs.iter().zip(runs) {
            if !named.is_empty() {
                let makers = expander.macros().filter(|known| named.contains(&known.name));
                let wanted = makers.flat_map(|known| known.makers.clone()).chain(named.clone());
                (file, expander) =
                    Expander::run(program, Selection::Only(wanted.collect()), Selection::none())?;
            }
            report(&expander, Severity::Warning)?;
            leftovers::sort_out(&mut file, &mut expander);
            hygiene::rename(&mut file, &expander.constants);
            let file = if program.focus.is_some() { focus::extract(file) } else { file };
            omissions.gather(&file, &expander, &chosen);
            texts.push((program, print::program(file)?));
        }
        omissions.tell();
        Ok(under_headings(&texts))
    })
}

/// Shows the rules of the macros that are `named`, or else of all.
pub fn explain(
    subject: Subject<'_>,
    named: &BTreeSet<String>,
    build: &Build,
) -> Result<String, Failure> {
    nesting::with_deep_stack(|| {
        let programs = subject.programs(build)?;
        let run = |program| Expander::run(program, Selection::All, Selection::none());
        let runs = programs.iter().map(run).collect::<Result<Vec<_>, _>>()?;
        // A call that fails is the usual reason to ask for an explanation.
        runs.iter().try_for_each(|(_, expander)| report(expander, Severity::Definition))?;
        check_names(named, &runs)?;
        let texts = programs
            .iter()
            .zip(&runs)
            .map(|(program, (_, expander))| (program, explanation(expander, named)));
        let texts: Vec<_> = texts.filter(|(_, text)| !text.is_empty()).collect();
        if texts.is_empty() {
            // It may be an `expand!` that cannot be read.
            runs.iter().try_for_each(|(_, expander)| report(expander, Severity::Call))?;
            return Err(Failure::message(match subject {
                Subject::File(_, source) => format!("`{}` {NO_MACROS}", source.name),
                Subject::Package(_) => format!("the package {NO_MACROS}"),
            }));
        }
        Ok(under_headings(&texts))
    })
}

fn explanation(expander: &Expander, named: &BTreeSet<String>) -> String {
    let shown = expander.macros().filter(|known| {
        if named.is_empty() { known.is_in_focus } else { named.contains(&known.name) }
    });
    let mut texts: Vec<String> = shown.map(|known| known.rules.explain()).collect();
    let procedural = expander
        .procedural
        .iter()
        .filter(|rules| named.is_empty() || named.contains(&rules.name()));
    texts.extend(procedural.map(|rules| rules.explain()));
    for (place, template) in
        expander.templates.iter().filter(|_| named.is_empty() || named.contains("expand"))
    {
        let text = template.explain();
        let body = text.split_once("=> ").map_or(&*text, |(_, body)| body);
        texts.push(format!("expand! at {}\n  {body}", place.as_deref().unwrap_or_default()));
    }
    texts.join("\n")
}

/// The text for each crate, after a comment that names it if there are several.
fn under_headings(texts: &[(&Program, String)]) -> String {
    if let [(_, only)] = texts {
        return only.clone();
    }
    Vec::from_iter(
        texts.iter().map(|(program, text)| format!("// {}\n{text}", program.source.name)),
    )
    .join("\n")
}

fn check_names(named: &BTreeSet<String>, runs: &[(syn::File, Expander)]) -> Result<(), Failure> {
    let mut known = BTreeSet::new();
    for (_, expander) in runs {
        known.extend(expander.macros().map(|known| known.name.clone()));
        known.extend(expander.procedural.iter().map(|rules| rules.name()));
        known.extend(expander.templates.first().map(|_| "expand".to_owned()));
    }
    let Some(unknown) = named.difference(&known).next() else { return Ok(()) };
    // It may be missing because its definition is broken.
    runs.iter().try_for_each(|(_, expander)| report(expander, Severity::Definition))?;
    let mut foreign = runs.iter().flat_map(|(_, expander)| &expander.foreign_calls);
    let help = match Vec::from_iter(known.iter().cloned()) {
        _ if foreign.any(|call| call.name == *unknown) => {
            format!("help: it is not defined in this crate, so ask `mbe trace {unknown}`")
        }
        known if known.is_empty() => format!("note: the program {NO_MACROS}"),
        known => mbe_rust::tool::did_you_mean(unknown, &known, "macros"),
    };
    Err(Failure::message(format!("there is no macro named `{unknown}`\n{help}")))
}

/// Shows the problems that are at least so severe, and fails if one is an error.
fn report(expander: &Expander, least: Severity) -> Result<(), Failure> {
    // A runaway in another module stops the expansion of the one in focus too.
    let severe = expander.problems.iter().filter(|found| found.severity >= least);
    let (shown, elsewhere): (Vec<&Problem>, _) =
        severe.partition(|found| found.is_in_focus || expander.has_given_up);
    if elsewhere.iter().any(|found| found.severity == Severity::Definition) {
        warn_of(
            "macros may be missing, since another part of the crate has a mistake\nhelp: expand the whole crate to see it",
        );
    }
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
