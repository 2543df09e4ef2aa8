//! A user's project with default profiles, and the cost of compiling programs in it.

use crate::Fallible;
use serde_json::Value;
use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use wait4::Wait4;

const PEERS: &str = "serde_json = \"1\"\npastey = \"0.2\"\nderive-deftly = \"1\"";
const SYN: &str =
    "syn = { version = \"2\", features = [\"full\"] }\nquote = \"1\"\nproc-macro2 = \"1\"";
const ONE_MACRO: &str =
    "extend_syntax::extend_syntax! { macro sum { (x, ...) where x: expr => { 0 + x + ... } } }
fn main() { println!(\"{}\", sum!(1, 2)); }";

/// What one run of the compiler took.
pub struct Cost {
    /// Seconds of user and system time.
    pub cpu: f64,
    /// Seconds that rustc reports for expanding macros.
    pub expansion: f64,
    pub mebibytes: f64,
}

pub struct Project {
    root: PathBuf,
    /// The flags that give rustc the dependencies.
    flags: Vec<String>,
}

fn ourselves() -> String {
    format!("extend-syntax = {{ path = {:?} }}", env!("CARGO_MANIFEST_DIR"))
}

/// Writes a package that is a workspace of its own, so that no profile of ours applies.
fn package(folder: &Path, dependencies: &str, main: &str) -> Fallible<()> {
    fs::create_dir_all(folder.join("src"))?;
    fs::write(folder.join("src/main.rs"), main)?;
    let head = "[package]\nname = \"user\"\nedition = \"2024\"\n[workspace]";
    Ok(fs::write(folder.join("Cargo.toml"), format!("{head}\n{dependencies}\n"))?)
}

fn cargo(folder: &Path, words: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args(words).current_dir(folder).env("CARGO_TARGET_DIR", folder.join("target"));
    command
}

fn failure(command: &Command, said: &str) -> Box<dyn std::error::Error> {
    said.lines().take(40).for_each(|line| eprintln!("{line:.200}"));
    format!("{command:?} failed").into()
}

fn output_of(command: &mut Command) -> Fallible<String> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(failure(command, &String::from_utf8_lossy(&output.stderr)));
    }
    Ok(String::from_utf8(output.stdout)?)
}

fn cost_of(command: &mut Command) -> Fallible<Cost> {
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

impl Project {
    /// Builds this library and its peers as `cargo build` would for a user.
    pub fn build() -> Fallible<Self> {
        let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("builds");
        let folder = root.join("dependencies");
        package(&folder, &format!("[dependencies]\n{}\n{PEERS}", ourselves()), "fn main() {}")?;
        let mut flags =
            vec!["-L".to_owned(), folder.join("target/debug/deps").display().to_string()];
        for line in output_of(&mut cargo(&folder, &["build", "--message-format=json"]))?.lines() {
            let message: Value = serde_json::from_str(line)?;
            if let (Some(name), Some(file)) =
                (message["target"]["name"].as_str(), message["filenames"][0].as_str())
                && ["extend_syntax", "serde_json", "pastey", "derive_deftly"].contains(&name)
            {
                flags.extend(["--extern".to_owned(), format!("{name}={file}")]);
            }
        }
        Ok(Project { root, flags })
    }

    pub fn write(&self, name: &str, program: &str) -> Fallible<PathBuf> {
        let path = self.root.join(format!("{name}.rs"));
        fs::write(&path, program)?;
        Ok(path)
    }

    fn rustc(&self, program: &Path) -> Command {
        let mut command = Command::new("rustc");
        command
            .args(["--edition=2024", "--out-dir"])
            .arg(&self.root)
            .args(&self.flags)
            .arg(program);
        // derive-deftly looks for itself in the manifest.
        command.env("CARGO_MANIFEST_DIR", self.root.join("dependencies"));
        command
    }

    /// Compiles and runs a program, and gives what it prints.
    pub fn run(&self, program: &Path) -> Fallible<String> {
        output_of(&mut self.rustc(program))?;
        output_of(&mut Command::new(program.with_extension(std::env::consts::EXE_EXTENSION)))
    }

    /// Does what `cargo check` does, without its incremental cache.
    pub fn check(&self, program: &Path) -> Fallible<Cost> {
        let timing = ["-Ztime-passes", "-Ztime-passes-format=json"];
        cost_of(self.rustc(program).arg("--emit=metadata").args(timing).env("RUSTC_BOOTSTRAP", "1"))
    }

    /// Builds from nothing a crate that uses one macro, and one that depends on syn.
    pub fn cold_builds(&self) -> Fallible<(Cost, Cost)> {
        let cold = |name: &str, dependencies: &str, main: &str| {
            let folder = self.root.join(name);
            package(&folder, dependencies, main)?;
            output_of(&mut cargo(&folder, &["fetch"]))?;
            output_of(&mut cargo(&folder, &["clean"]))?;
            cost_of(&mut cargo(&folder, &["build", "--offline"]))
        };
        let ours = cold("cold_ours", &format!("[dependencies]\n{}", ourselves()), ONE_MACRO)?;
        Ok((ours, cold("cold_peer", &format!("[dependencies]\n{SYN}"), "fn main() {}")?))
    }
}
