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
use std::io::Write;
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
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        tracing: Tracing,
        #[command(flatten)]
        build: rust::Build,
    },
    /// Print each rule of a Rust program's macros as it was read
    Explain {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        build: rust::Build,
    },
    /// Expand and evaluate a Scheme program
    Run {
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
    Cli::parse().command.run().unwrap_or_else(Failure::report)
}

impl Command {
    fn run(&self) -> Result<ExitCode, Failure> {
        let (Command::Expand { input, .. }
        | Command::Explain { input, .. }
        | Command::Run { input, .. }) = self;
        let source = load::load(&input.file)?;
        let language = input.language.unwrap_or_else(|| Language::of(&input.file, &source.text));
        let name = &source.name;
        match (self, language) {
            (Command::Expand { tracing, build, .. }, Language::Rust) => {
                print(&rust::expand(&source, input, build, tracing.trace)?)
            }
            (Command::Expand { tracing, .. }, Language::Scheme) => {
                print(&lisp::expand(&source, input, tracing.trace)?)
            }
            (Command::Explain { build, .. }, Language::Rust) => {
                print(&rust::explain(&source, input, build)?)
            }
            (Command::Run { tracing, .. }, Language::Scheme) => {
                lisp::run(&source, input, tracing.trace)
            }
            (Command::Explain { .. }, Language::Scheme) => Err(Failure::message(format!(
                "`mbe explain` reads Rust, and `{name}` is Scheme\n\
                 help: `mbe expand --trace` shows how its rules match"
            ))),
            (Command::Run { .. }, Language::Rust) => Err(Failure::message(format!(
                "`mbe run` evaluates Scheme, and `{name}` is Rust\n\
                 help: run it with cargo, or see its expansion with `mbe expand`"
            ))),
        }
    }
}

fn print(text: &str) -> Result<ExitCode, Failure> {
    let mut stdout = std::io::stdout().lock();
    stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()).map_err(Failure::Output)?;
    Ok(ExitCode::SUCCESS)
}
