//! Runs Cargo and rustc, and measures what they take.

use crate::Fallible;
use serde_json::Value;
use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};
use wait4::Wait4;

/// What one run of the compiler took.
pub struct Cost {
    /// Seconds of user and system time.
    pub cpu: f64,
    /// Seconds that rustc reports for expanding macros.
    pub expansion: f64,
    pub mebibytes: f64,
}

pub fn cargo(folder: &Path, words: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args(words).current_dir(folder).env("CARGO_TARGET_DIR", folder.join("target"));
    // As a dependency from git or the registry is built.
    command.env("CARGO_INCREMENTAL", "0").env("RUSTFLAGS", "--cap-lints=allow");
    command
}

fn failure(command: &Command, said: &str) -> Box<dyn std::error::Error> {
    said.lines().take(40).for_each(|line| eprintln!("{line:.200}"));
    format!("{command:?} failed").into()
}

pub fn output_of(command: &mut Command) -> Fallible<String> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(failure(command, &String::from_utf8_lossy(&output.stderr)));
    }
    Ok(String::from_utf8(output.stdout)?)
}

pub fn cost_of(command: &mut Command) -> Fallible<Cost> {
    let mut child = command.stderr(Stdio::piped()).spawn()?;
    let mut said = String::new();
    child.stderr.take().ok_or("no pipe")?.read_to_string(&mut said)?;
    let ended = child.wait4()?;
    if !ended.status.success() {
        return Err(failure(command, &said));
    }
    let passes = said
        .lines()
        .filter_map(|line| serde_json::from_str::<Value>(line.strip_prefix("time: ")?).ok());
    let expansion =
        passes.filter(|pass| pass["pass"] == "expand_crate").find_map(|pass| pass["time"].as_f64());
    Ok(Cost {
        cpu: (ended.rusage.utime + ended.rusage.stime).as_secs_f64(),
        expansion: expansion.unwrap_or(f64::NAN),
        mebibytes: ended.rusage.maxrss as f64 / (1 << 20) as f64,
    })
}
