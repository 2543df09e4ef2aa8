//! Asks Cargo for the library, for the tests of any package that run rustc themselves.

use serde_json::Value;
use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

/// The library file of `extend-syntax`, unoptimised and with its default features.
pub static FACADE: LazyLock<PathBuf> = LazyLock::new(|| {
    // The tests' own target folder may have it built, and Cargo does not lock that while tests run.
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    let done = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
        .args(["build", "--frozen", "--package=extend-syntax"])
        .args(["--message-format=json-render-diagnostics", "--target-dir"])
        .arg(target)
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .expect("cargo runs");
    assert!(done.status.success(), "{}", String::from_utf8_lossy(&done.stderr));
    let artifact = serde_json::Deserializer::from_slice(&done.stdout)
        .into_iter::<Value>()
        .map(Result::unwrap)
        .find(|message| message["target"]["name"] == "extend_syntax")
        .expect("cargo reports the library");
    artifact["filenames"][0].as_str().unwrap().into()
});

/// The folder in which rustc finds the library's own dependencies.
pub static DEPENDENCIES: LazyLock<PathBuf> = LazyLock::new(|| FACADE.with_file_name("deps"));
