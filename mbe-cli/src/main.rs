//! The `mbe` command.

mod lisp;
mod report;
mod source;

use clap::{Args, Parser, Subcommand};
use report::Failure;
use source::Source;
use std::io::Write;
use std::path::PathBuf;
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
    /// Print a program with its macros expanded
    Expand(Input),
    /// Expand and evaluate a Scheme program
    Run(Input),
}

#[derive(Args)]
struct Input {
    /// The program, or `-` for standard input
    file: PathBuf,
    /// Show each step on standard error: the rule chosen, its bindings, and why earlier rules failed
    #[arg(long)]
    trace: bool,
    /// Trace only this macro; may be repeated
    #[arg(long = "macro", value_name = "NAME")]
    macros: Vec<String>,
}

fn main() -> ExitCode {
    let command = Cli::parse().command;
    let (Command::Expand(input) | Command::Run(input)) = &command;
    let source = match Source::load(&input.file) {
        Ok(source) => source,
        Err(failure) => return failure.report(),
    };
    let outcome = match &command {
        Command::Expand(input) => lisp::expand(&source, input).and_then(|text| print(&text)),
        Command::Run(input) => lisp::run(&source, input),
    };
    outcome.unwrap_or_else(Failure::report)
}

fn print(text: &str) -> Result<ExitCode, Failure> {
    let mut stdout = std::io::stdout().lock();
    stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()).map_err(Failure::Output)?;
    Ok(ExitCode::SUCCESS)
}
