//! Runs the command, and rustc.

use crate::facade::{DEPENDENCIES, FACADE};
use std::path::Path;
use std::process::{Child, Command, Stdio};

pub struct Done {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub fn command(arguments: &[&str], folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_mbe"));
    command.args(arguments).current_dir(folder).env_remove("CLICOLOR_FORCE");
    for_test_projects(&mut command);
    command
}

/// The projects of all tests share one build of the library, so no two may have a package of
/// the same name.
pub fn for_test_projects(command: &mut Command) -> &mut Command {
    command.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("projects"));
    command.env("CARGO_NET_OFFLINE", "true").env("CARGO_TERM_COLOR", "never")
}

/// A package's manifest, which ends among its dependencies on this library and `more`.
pub fn manifest(name: &str, more: &str) -> String {
    let library = format!("extend-syntax = {{ path = '{}' }}", workspace().display());
    format!("[package]\nname = '{name}'\nedition = '2024'\n[dependencies]\n{library}\n{more}")
}

/// For a project that is built: it names the versions that have been fetched.
pub fn lock_file() -> String {
    std::fs::read_to_string(workspace().join("Cargo.lock")).unwrap()
}

/// Runs the command, given as words, in this folder.
pub fn mbe_in(folder: &Path, words: &str) -> Done {
    finish(start(&words.split(' ').collect::<Vec<_>>(), folder))
}

pub fn start(arguments: &[&str], folder: &Path) -> Child {
    let mut command = command(arguments, folder);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

pub fn finish(child: Child) -> Done {
    let done = child.wait_with_output().unwrap();
    let [stdout, stderr] =
        [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Done { status: done.status.code(), stdout, stderr }
}

/// A folder that holds these files.
pub fn folder(files: &[(&str, impl AsRef<[u8]>)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    }
    folder
}

/// Runs the command, given as words, in a folder that holds these files.
pub fn mbe(words: &str, files: &[(&str, impl AsRef<[u8]>)]) -> Done {
    mbe_in(folder(files).path(), words)
}

impl Done {
    /// The output of a run that went well.
    #[track_caller]
    pub fn output(self) -> String {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self.stdout
    }

    #[track_caller]
    pub fn fails_with(self, words: &[&str]) {
        assert_eq!((self.status, &*self.stdout), (Some(1), ""), "{}", self.stderr);
        assert!(words.iter().all(|word| self.stderr.contains(word)), "{}", self.stderr);
    }
}

pub fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

pub fn run(command: &mut Command) -> Done {
    finish(command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap())
}

/// Builds `file` in `folder`, with the library under each of `names`, and runs it. Gives what the
/// program printed, and what rustc did.
#[track_caller]
pub fn build_and_run(folder: &Path, file: &Path, names: &[&str]) -> (String, String) {
    let mut rustc = Command::new("rustc");
    rustc.current_dir(folder).arg(file).args([
        "--edition=2024",
        "--cap-lints=allow",
        "-o",
        "built",
    ]);
    for name in names {
        rustc.arg(format!("--extern={name}={}", FACADE.display()));
        rustc.arg(format!("-Ldependency={}", DEPENDENCIES.display()));
    }
    let built = run(&mut rustc);
    assert_eq!(built.status, Some(0), "{}", built.stderr);
    (run(&mut Command::new(folder.join("built"))).output(), built.stderr)
}
