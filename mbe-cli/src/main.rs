//! The `mbe` command.

mod input;
mod language;
mod lisp;
mod load;
mod report;
mod rust;
mod source;

use clap::{Args, Parser, Subcommand};
use input::Input;
use language::Language;
use report::Failure;
use rust::Subject;
use source::Source;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Expand, trace and run macros by example.
#[derive(Parser)]
#[command(name = "mbe", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Print a Rust or Scheme program with its macros expanded
    Expand {
        /// A file, `-` for standard input, or a package's folder or Cargo.toml [default: this package]
        path: Option<PathBuf>,
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        tracing: Tracing,
        #[command(flatten)]
        build: rust::Build,
    },
    /// Print each rule of a Rust program's macros as it was read
    Explain {
        /// A file, `-` for standard input, or a package's folder or Cargo.toml [default: this package]
        path: Option<PathBuf>,
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        build: rust::Build,
    },
    /// Run `cargo check`, and print each step of the calls that it makes
    Trace {
        /// Only the calls of these macros
        #[arg(value_name = "NAME")]
        macros: Vec<String>,
        /// Do not show Cargo's progress
        #[arg(short, long)]
        quiet: bool,
        #[command(flatten)]
        cargo: rust::CargoFlags,
    },
    /// Expand and evaluate a Scheme program
    Run {
        /// The program, or `-` for standard input
        file: PathBuf,
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        tracing: Tracing,
    },
}

#[derive(Args)]
struct Tracing {
    /// Show each step on standard error: the rule chosen, its bindings, and why earlier rules failed
    #[arg(long)]
    trace: bool,
}

fn main() -> ExitCode {
    let done = rust::run_as_wrapper().unwrap_or_else(|| Cli::parse().command.run());
    done.unwrap_or_else(Failure::report)
}

/// Gives the file that `path` names, unless it names a package.
fn file_in<'p>(path: Option<&'p Path>, input: &Input) -> Result<Option<&'p Path>, Failure> {
    let file = path.filter(|path| !path.is_dir() && !path.ends_with(rust::MANIFEST));
    if file.is_none() && matches!(input.language, Some(Language::Scheme)) {
        return Err(Failure::message(
            "name the Scheme program's file, or `-` for standard input".into(),
        ));
    }
    Ok(file)
}

fn load(path: &Path, input: &Input) -> Result<(Source, Language), Failure> {
    let source = load::load(path)?;
    let language = input.language.unwrap_or_else(|| Language::of(path, &source.text));
    Ok((source, language))
}

impl Command {
    fn run(&self) -> Result<ExitCode, Failure> {
        let text = match self {
            Command::Expand { path, input, tracing, build } => {
                let expand = |subject: Subject<'_>| {
                    rust::expand(subject, &names(&input.macros), build, tracing.trace)
                };
                match file_in(path.as_deref(), input)? {
                    None => expand(Subject::Package(path.as_deref())),
                    Some(file) => match load(file, input)? {
                        (source, Language::Rust) => expand(Subject::File(file, &source)),
                        (source, Language::Scheme) => lisp::expand(&source, input, tracing.trace),
                    },
                }
            }
            Command::Explain { path, input, build } => {
                let explain =
                    |subject: Subject<'_>| rust::explain(subject, &names(&input.macros), build);
                match file_in(path.as_deref(), input)? {
                    None => explain(Subject::Package(path.as_deref())),
                    Some(file) => match load(file, input)? {
                        (source, Language::Rust) => explain(Subject::File(file, &source)),
                        (Source { name, .. }, Language::Scheme) => Err(Failure::message(format!(
                            "`mbe explain` reads Rust, and `{name}` is Scheme\n\
                         help: `mbe expand --trace` shows how its rules match"
                        ))),
                    },
                }
            }
            Command::Trace { macros, quiet, cargo } => {
                if let Some(path) = macros.iter().find(|name| name.contains(['/', '.'])) {
                    return Err(Failure::message(format!(
                        "`mbe trace` takes the names of macros, and `{path}` is a path\n\
                         help: use `--manifest-path` for a package, or `mbe expand --trace` for a file"
                    )));
                }
                return rust::trace(&names(macros), cargo, *quiet);
            }
            Command::Run { file, input, tracing } => match load(file, input)? {
                (Source { name, .. }, Language::Rust) => Err(Failure::message(format!(
                    "`mbe run` evaluates Scheme, and `{name}` is Rust\n\
                     help: run it with cargo, or see its expansion with `mbe expand`"
                ))),
                (source, Language::Scheme) => return lisp::run(&source, input, tracing.trace),
            },
        };
        report::print(&text?).map(|()| ExitCode::SUCCESS)
    }
}

/// The names of Rust macros, as their definitions have them.
fn names(written: &[String]) -> BTreeSet<String> {
    let bare = |path: &String| {
        let name = path.rsplit("::").next().unwrap_or(path);
        name.trim_start_matches("r#").trim_end_matches('!').to_owned()
    };
    written.iter().map(bare).collect()
}
