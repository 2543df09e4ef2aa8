//! Runs rustc and rustdoc on the fixtures, with warnings denied.

use crate::rustc::{DEPENDENCIES, FACADE};
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn messages(lines: &[u8]) -> impl Iterator<Item = Value> {
    lines.split(|&byte| byte == b'\n').filter_map(|line| serde_json::from_slice(line).ok())
}

#[track_caller]
fn succeed(command: &mut Command) -> Output {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}\n{}", String::from_utf8_lossy(&output.stderr));
    output
}

/// A folder for what one test builds.
pub struct Workshop(PathBuf);

impl Workshop {
    pub fn new(name: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        if folder.exists() {
            std::fs::remove_dir_all(&folder).unwrap();
        }
        std::fs::create_dir_all(&folder).unwrap();
        Workshop(folder)
    }

    /// A run of `tool` on a fixture, which cannot name this library.
    fn command(&self, tool: &str, fixture: &str, edition: &str) -> Command {
        let mut command = Command::new(tool);
        command.current_dir(ROOT).arg(format!("tests/crates/fixtures/{fixture}.rs"));
        command.args(["--edition", edition, "-Dwarnings", "--out-dir"]).arg(&self.0);
        command.arg(format!("-Ldependency={}", DEPENDENCIES.display()));
        command
    }

    fn with_facade(&self, tool: &str, fixture: &str, edition: &str) -> Command {
        let mut command = self.command(tool, fixture, edition);
        command.arg("--crate-type=lib").arg(format!("--extern=renamed={}", FACADE.display()));
        command
    }

    /// Builds a library that depends on this one, as `renamed`, and gives its name.
    pub fn library(&self, fixture: &str, edition: &str) -> String {
        let name = format!("{fixture}_{edition}");
        succeed(self.with_facade("rustc", fixture, edition).args(["--crate-name", &name]));
        name
    }

    /// Builds and runs a program that depends on `libraries` alone.
    pub fn run(&self, fixture: &str, edition: &str, libraries: &[&str]) {
        let mut rustc = self.command("rustc", fixture, edition);
        rustc.arg("-L").arg(&self.0).args(libraries.iter().map(|name| format!("--extern={name}")));
        succeed(&mut rustc);
        succeed(&mut Command::new(self.0.join(fixture)));
    }

    /// The messages of a library that does not build.
    pub fn errors(&self, fixture: &str, edition: &str) -> Vec<String> {
        let mut rustc = self.with_facade("rustc", fixture, edition);
        let output = rustc.args(["--emit=metadata", "--error-format=json"]).output().unwrap();
        messages(&output.stderr)
            .filter(|message| message["spans"][0].is_object())
            .map(|message| message["message"].to_string())
            .collect()
    }

    /// Documents a library, and gives the folder of its pages.
    pub fn document(&self, fixture: &str) -> PathBuf {
        succeed(&mut self.with_facade("rustdoc", fixture, "2024"));
        self.0.join(fixture)
    }
}
