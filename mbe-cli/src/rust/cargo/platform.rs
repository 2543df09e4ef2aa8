//! The `cfg` options that rustc sets for the platform and the flags that Cargo would give it.

use crate::rust::flags::CargoFlags;
use cargo_config2::Config;
use std::error::Error;
use std::path::Path;
use std::process::Command;

/// The lines of `rustc --print cfg`, for a build that is started in `folder`.
pub fn platform_options(folder: &Path, flags: &CargoFlags) -> Result<Vec<String>, Box<dyn Error>> {
    let config = Config::load_with_cwd(folder)?;
    let mut rustc = Command::from(config.rustc().clone());
    rustc.current_dir(folder).args(["--print", "cfg"]);
    if flags.release {
        rustc.arg("-Cdebug-assertions=off");
    }
    if let Some(target) = config.build_target_for_cli(&flags.target)?.first() {
        rustc.args(["--target", target]);
    }
    if let Some(target) = config.build_target_for_config(&flags.target)?.first() {
        rustc.args(config.rustflags(target)?.unwrap_or_default().flags);
    }
    let done = rustc.output()?;
    if !done.status.success() {
        return Err(String::from_utf8_lossy(&done.stderr)
            .trim()
            .trim_start_matches("error: ")
            .into());
    }
    Ok(String::from_utf8(done.stdout)?.lines().map(str::to_owned).collect())
}
