//! Decides what `expand` and `explain` work on: a package's crates, a module in its crate, or a
//! file alone.

use super::cargo::{Crate, Workspace, nearest_manifest, platform_options};
use super::expander::{Expander, Program, Selection};
use super::flags::Build;
use super::settings::Settings;
use crate::load::load;
use crate::report::{Failure, warn_of};
use crate::source::Source;
use std::cmp::Reverse;
use std::path::{Path, PathBuf};

/// What the user has named.
#[derive(Clone, Copy)]
pub enum Subject<'s> {
    /// A folder or a manifest, or else the current folder.
    Package(Option<&'s Path>),
    File(&'s Path, &'s Source),
}

impl Subject<'_> {
    pub fn programs(self, build: &Build) -> Result<Vec<Program>, Failure> {
        match self {
            Subject::File(path, source) => Ok(vec![of_file(path, source, build)?]),
            Subject::Package(path) => {
                let workspace = Workspace::at(path, &build.cargo)?;
                let crates = workspace.chosen(&build.cargo)?;
                let platform = platform(workspace.folder(), build)?;
                let program = |each| of_crate(each, settings(each, &workspace, &platform, build));
                crates.iter().map(program).collect()
            }
        }
    }
}

fn of_file(path: &Path, source: &Source, build: &Build) -> Result<Program, Failure> {
    let as_root =
        |settings| Program { source: source.clone(), root: path.to_owned(), settings, focus: None };
    let Some(workspace) = workspace_around(path, build)? else {
        let mut settings = Settings::new(build, &platform(Path::new("."), build)?, 2024);
        settings.set_if(build.cargo.tests, "test");
        return Ok(as_root(settings));
    };
    let crates = workspace.holders(&build.cargo)?;
    let platform = platform(workspace.folder(), build)?;
    let settings = |each| settings(each, &workspace, &platform, build);
    if let Some(file) = path.canonicalize().ok().filter(|_| path != Path::new("-")) {
        let is_root = |each: &&Crate<'_>| each.root().canonicalize().is_ok_and(|root| root == file);
        if let Some(found) = crates.iter().find(is_root) {
            return Ok(as_root(settings(found)));
        }
        // A macro may declare the module, so only expanding a crate tells whether it holds the file.
        let mut nearest_first = Vec::from_iter(&crates);
        nearest_first.sort_by_key(|each| {
            let folder = each.root().parent().filter(|folder| file.starts_with(folder));
            Reverse(folder.map(|folder| folder.components().count()))
        });
        for each in nearest_first {
            let Ok(program) = of_crate(each, settings(each)) else { continue };
            let program = Program { focus: Some(file.clone()), ..program };
            let found = Expander::run(&program, Selection::All, Selection::none());
            if found.is_ok_and(|(_, expander)| expander.has_met_focus) {
                return Ok(program);
            }
        }
        warn_of(&format!(
            "`{}` is no module of its package's crates, so it is taken for a crate's root\n\
             help: if a `cfg` leaves it out, add the `--features`, `--target` or `--cfg` that it needs",
            source.name
        ));
    }
    let mut settings =
        crates.first().map_or_else(|| Settings::new(build, &platform, 2024), settings);
    settings.is_library = None;
    Ok(as_root(settings))
}

/// A file can be expanded without its package, unless the flags speak of that.
fn workspace_around(file: &Path, build: &Build) -> Result<Option<Workspace>, Failure> {
    if build.cargo.manifest_path.is_some() {
        return Workspace::at(None, &build.cargo).map(Some);
    }
    let manifest = file.parent().and_then(nearest_manifest);
    match (manifest.map(Workspace::read), build.cargo.needs_package()) {
        (Some(Ok(workspace)), _) => Ok(Some(workspace)),
        (Some(Err(why)), true) => Err(Failure::message(why)),
        (Some(Err(why)), false) => {
            warn_of(&format!("{why}\nnote: the file is taken for a crate of its own"));
            Ok(None)
        }
        (None, true) => Err(Failure::message(format!(
            "these options need a package, and `{}` is in none\n\
             help: for a file alone, turn a feature on with `--cfg feature=NAME`",
            file.display()
        ))),
        (None, false) => Ok(None),
    }
}

fn platform(folder: &Path, build: &Build) -> Result<Vec<String>, Failure> {
    platform_options(folder, &build.cargo).or_else(|error| {
        let mut text = format!("rustc cannot tell the platform's `cfg` options\nnote: {error}");
        text.extend(error.source().map(|cause| format!(": {cause}")));
        if build.cargo.target.is_some() {
            return Err(Failure::message(text));
        }
        warn_of(&format!("{text}\nhelp: set those that matter with `--cfg`"));
        Ok(Vec::new())
    })
}

fn settings(
    made: &Crate<'_>,
    workspace: &Workspace,
    platform: &[String],
    build: &Build,
) -> Settings {
    let edition = made.target.edition.as_str().parse().unwrap_or(2024);
    let mut settings = Settings::new(build, platform, edition);
    made.features.iter().for_each(|name| settings.set(&format!("feature={name}")));
    settings.set_if(made.is_test, "test");
    settings.set_if(made.target.is_proc_macro(), "proc_macro");
    let mut dependencies = workspace.dependencies(made.package);
    if made.is_library() {
        dependencies.0.remove(&made.target.name.replace('-', "_"));
    }
    settings.dependencies = Some(dependencies);
    settings.is_library = Some(made.is_library());
    settings
}

fn of_crate(made: &Crate<'_>, settings: Settings) -> Result<Program, Failure> {
    let here = std::env::current_dir().and_then(|here| here.canonicalize()).unwrap_or_default();
    let root = PathBuf::from(made.root().strip_prefix(here).unwrap_or(made.root()));
    Ok(Program { source: load(&root)?, root, settings, focus: None })
}
