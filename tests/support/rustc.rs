//! Compiles programs against the library, for what one test crate cannot show:
//! other editions, several crates, and code that rustc refuses.

#![allow(dead_code, reason = "each test uses a part")]

mod facade;

pub use facade::{DEPENDENCIES, FACADE};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{env, fs};

/// An error of rustc's, by its first line.
#[derive(Debug)]
pub struct Refusal {
    pub line: usize,
    pub message: String,
}

/// A folder of crates in one edition. Warnings are errors.
pub struct Scratch {
    folder: PathBuf,
    edition: u16,
}

impl Scratch {
    pub fn new(name: &str, edition: u16) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}_{edition}"));
        fs::create_dir_all(&folder).unwrap();
        Scratch { folder, edition }
    }

    /// The errors in a program, which is not built.
    pub fn check(&self, source: &str) -> Vec<Refusal> {
        self.compile("program", source, &[&facade(), "--emit=metadata"])
    }

    /// A library's syntax tree after expansion, as rustc prints it, or its errors.
    pub fn tree(&self, source: &str) -> Result<String, Vec<Refusal>> {
        let flags = [&facade(), "--crate-type=lib", "--cap-lints=allow", "-Zunpretty=hir"];
        let mut rustc = self.command("tree", source, &flags);
        let done = rustc.env("RUSTC_BOOTSTRAP", "1").output().unwrap();
        let refusals = refusals(&done);
        if refusals.is_empty() {
            Ok(String::from_utf8(done.stdout).unwrap())
        } else {
            Err(refusals)
        }
    }

    /// Builds and runs a program, and gives what it prints.
    pub fn run(&self, source: &str) -> Result<String, Vec<Refusal>> {
        self.run_named("program", source)
    }

    /// As `run`, for a crate of this name.
    pub fn run_named(&self, name: &str, source: &str) -> Result<String, Vec<Refusal>> {
        self.run_with(name, source, &[&facade()])
    }

    /// As `run`, for a program whose only dependency is `library`, under the name `upstream`.
    pub fn run_downstream(&self, library: &str, source: &str) -> Result<String, Vec<Refusal>> {
        let refusals = self.compile("upstream", library, &[&facade(), "--crate-type=lib"]);
        if !refusals.is_empty() {
            return Err(refusals);
        }
        let built = self.folder.join("libupstream.rlib");
        self.run_with("program", source, &[&format!("--extern=upstream={}", built.display())])
    }

    /// As `run`, with one more flag for rustc.
    pub fn run_with_flag(&self, source: &str, flag: &str) -> Result<String, Vec<Refusal>> {
        self.run_with("program", source, &[&facade(), flag])
    }

    fn run_with(&self, name: &str, source: &str, flags: &[&str]) -> Result<String, Vec<Refusal>> {
        let refusals = self.compile(name, source, flags);
        if !refusals.is_empty() {
            return Err(refusals);
        }
        let done = Command::new(self.folder.join(name)).output().unwrap();
        assert!(done.status.success(), "{}", String::from_utf8_lossy(&done.stderr));
        Ok(String::from_utf8(done.stdout).unwrap())
    }

    fn compile(&self, name: &str, source: &str, flags: &[&str]) -> Vec<Refusal> {
        refusals(&self.command(name, source, flags).output().unwrap())
    }

    fn command(&self, name: &str, source: &str, flags: &[&str]) -> Command {
        let file = self.folder.join(name).with_extension("rs");
        fs::write(&file, source).unwrap();
        let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
        rustc
            .args(["--error-format=json", "-Dwarnings", &format!("--edition={}", self.edition)])
            .arg(format!("-Ldependency={}", DEPENDENCIES.display()))
            .arg(format!("--out-dir={}", self.folder.display()))
            .args(flags)
            .arg(file);
        rustc
    }
}

fn refusals(done: &Output) -> Vec<Refusal> {
    let said = String::from_utf8_lossy(&done.stderr);
    let refusals: Vec<Refusal> = said.lines().filter_map(refusal).collect();
    assert_eq!(done.status.success(), refusals.is_empty(), "{said}");
    refusals
}

fn facade() -> String {
    format!("--extern=extend_syntax={}", FACADE.display())
}

fn refusal(line: &str) -> Option<Refusal> {
    let said: serde_json::Value = serde_json::from_str(line).ok()?;
    let message = said["message"].as_str()?.to_owned();
    if said["level"] != "error" || message.starts_with("aborting due to") {
        return None;
    }
    let mut span = said["spans"].as_array()?.iter().find(|span| span["is_primary"] == true);
    // The line is that of the outermost call.
    while let Some(call) = span.and_then(|span| span["expansion"].get("span")) {
        span = Some(call);
    }
    let line = span.and_then(|span| span["line_start"].as_u64()).unwrap_or(0) as usize;
    Some(Refusal { line, message })
}
