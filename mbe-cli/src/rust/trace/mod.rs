//! `mbe trace`: runs `cargo check`, and prints the steps that the real expander takes.

mod results;
mod wrapper;

pub use results::with_formatted_results;
pub use wrapper::run_as_wrapper;

use super::cargo::Workspace;
use super::flags::CargoFlags;
use super::nesting::with_deep_stack;
use crate::report::{Failure, print, warn_of};
use mbe_rust::tool::did_you_mean;
use std::collections::BTreeSet;
use std::process::{Command, ExitCode};

/// Prints the calls of the macros that are `named`, or else of all. A build that fails has a
/// trace too, which is often why it is wanted.
pub fn trace(
    named: &BTreeSet<String>,
    flags: &CargoFlags,
    is_quiet: bool,
) -> Result<ExitCode, Failure> {
    let workspace = Workspace::at(None, flags)?;
    let crates = workspace.chosen(flags)?;
    let failed = |what: &str, error| Failure::message(format!("cannot {what}: {error}"));
    let folder = tempfile::tempdir().map_err(|error| failed("make a temporary folder", error))?;

    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.arg("check").args(flags.arguments()).args(is_quiet.then_some("--quiet"));
    cargo.arg("--manifest-path").arg(&workspace.manifest).current_dir(workspace.folder());
    // What a build prints is no part of the trace.
    cargo.stdout(std::io::stderr());
    wrapper::install(&mut cargo).map_err(|error| failed("find this program", error))?;
    let files: Vec<_> =
        (0..crates.len()).map(|number| folder.path().join(number.to_string())).collect();
    for (each, file) in crates.iter().zip(&files) {
        wrapper::request(&mut cargo, each.root(), each.is_test, file);
    }
    let status = cargo.status().map_err(|error| failed("run cargo", error))?;

    let mut called = BTreeSet::new();
    with_deep_stack(|| {
        for file in &files {
            // A crate has no file if the build stopped before it.
            let text = std::fs::read_to_string(file).unwrap_or_default();
            for (name, steps) in records(&text) {
                let name = name.trim_start_matches("r#");
                called.insert(name.to_owned());
                if named.is_empty() || named.contains(name) {
                    print(&with_formatted_results(steps))?;
                }
            }
        }
        Ok(())
    })?;
    if !status.success() {
        return Ok(ExitCode::FAILURE);
    }
    let elsewhere =
        "help: calls in tests, examples and other packages need `--tests`, `--example` or `-p`";
    if let Some(name) = named.difference(&called).next() {
        let mut text = format!("the build made no call of a macro by example named `{name}`\n");
        if !called.is_empty() {
            text += &(did_you_mean(name, &Vec::from_iter(called.clone()), "macros that it called")
                + "\n");
        }
        return Err(Failure::message(text + elsewhere));
    }
    if called.is_empty() {
        warn_of(&format!("the build made no call of a macro by example\n{elsewhere}"));
    }
    Ok(ExitCode::SUCCESS)
}

/// The name of the macro and the steps, for each call that the expander wrote down.
fn records(mut text: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        let (head, rest) = text.split_once('\n')?;
        let (name, length) = head.split_once(' ')?;
        let steps;
        (steps, text) = rest.split_at_checked(length.parse().ok()?)?;
        Some((name, steps))
    })
}
