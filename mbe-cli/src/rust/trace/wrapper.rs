//! The command as Cargo's wrapper of rustc, for the members of a workspace.
//!
//! Cargo keeps what is built through a wrapper apart, so the usual build stays fresh, and shares
//! the dependencies. Each crate has a variable that names the file for its trace. The wrapper adds
//! that variable to what the crate is recorded to depend on, so Cargo checks again just the crates
//! that are traced.

use crate::report::Failure;
use mbe_rust::tool::TRACE_FILE_VARIABLE;
use std::ffi::OsString;
use std::fs::{File, OpenOptions};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, ExitCode};

/// Is set when this program is run in place of rustc.
const WRAPPING: &str = "MBE_WRAPS_RUSTC";

pub fn install(cargo: &mut Command) -> io::Result<()> {
    cargo.env("RUSTC_WORKSPACE_WRAPPER", std::env::current_exe()?).env(WRAPPING, "1");
    // A cache around rustc would skip the calls.
    cargo.env("RUSTC_WRAPPER", "").env_remove(TRACE_FILE_VARIABLE);
    Ok(())
}

/// Has the crate with this root traced into `file`, which must not exist yet.
pub fn request(cargo: &mut Command, root: &Path, is_test: bool, file: &Path) {
    cargo.env(variable(root, is_test), file);
}

fn variable(root: &Path, is_test: bool) -> String {
    let mut hasher = DefaultHasher::new();
    (root.canonicalize().ok(), is_test).hash(&mut hasher);
    format!("MBE_TRACE_{:016X}", hasher.finish())
}

/// Runs rustc, if this program was started for that.
pub fn run_as_wrapper() -> Option<Result<ExitCode, Failure>> {
    std::env::var_os(WRAPPING)?;
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    let (rustc, arguments) = arguments.split_first()?;
    let failed = |error| Failure::message(format!("cannot run `{}`: {error}", rustc.display()));
    Some(compile(Command::new(rustc), arguments).map_err(failed))
}

fn compile(mut rustc: Command, arguments: &[OsString]) -> io::Result<ExitCode> {
    let words = spelt_out(arguments);
    let value = |flag: &str| words.windows(2).find(|pair| pair[0] == flag).map(|pair| &pair[1]);
    let is_test = words.iter().any(|word| word == "--test")
        || words.windows(2).any(|pair| pair == ["--cfg", "test"]);
    // The first file after `--crate-name NAME`.
    let root = words.iter().skip(2).map(Path::new).find(|path| path.is_file());
    let variable = root.map(|root| variable(root, is_test));
    let file = variable.as_ref().and_then(std::env::var_os);
    // A library that a build script uses too is compiled twice, and traced once.
    if let Some(file) = file.as_ref().filter(|file| File::create_new(file).is_ok()) {
        rustc.env(TRACE_FILE_VARIABLE, file);
    }
    let status = rustc.args(arguments).status()?;

    let suffix = words.iter().find_map(|word| word.strip_prefix("extra-filename=")).unwrap_or("");
    if let (Some(variable), Some(folder), Some(name)) =
        (variable, value("--out-dir"), value("--crate-name"))
    {
        let record = Path::new(folder).join(format!("{name}{suffix}.d"));
        // The variable never has this value, so a crate that was traced is never fresh.
        let seen = if file.is_some() { "=spent" } else { "" };
        match OpenOptions::new().append(true).open(record) {
            Ok(mut record) => writeln!(record, "\n# env-dep:{variable}{seen}")?,
            // rustc failed, or a build script is only trying it out.
            Err(error) if error.kind() == io::ErrorKind::NotFound => {}
            Err(error) => return Err(error),
        }
    }
    Ok(status
        .code()
        .and_then(|code| u8::try_from(code).ok())
        .map_or(ExitCode::FAILURE, ExitCode::from))
}

/// Cargo passes a long command as `@file`, with an argument on each line.
fn spelt_out(arguments: &[OsString]) -> Vec<String> {
    let mut words = Vec::new();
    for argument in arguments.iter().map(|argument| argument.to_string_lossy()) {
        match argument.strip_prefix('@').and_then(|file| std::fs::read_to_string(file).ok()) {
            Some(text) => words.extend(text.lines().map(str::to_owned)),
            None => words.push(argument.into_owned()),
        }
    }
    words
}
