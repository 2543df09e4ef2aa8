//! The options that say how a Rust program is built.

use clap::Args;
use std::path::PathBuf;

/// For the commands that build nothing.
#[derive(Args)]
#[command(next_help_heading = "Options for Rust")]
pub struct Build {
    /// Set a `cfg` option, such as one that a build script would; may be repeated
    #[arg(long, value_name = "NAME[=VALUE]")]
    pub cfg: Vec<String>,
    /// The edition [default: that of the Cargo target, or 2024]
    #[arg(long, value_parser = ["2015", "2018", "2021", "2024"])]
    pub edition: Option<String>,
    #[command(flatten)]
    pub cargo: CargoFlags,
}

/// Each means what it does to `cargo check`.
#[derive(Args)]
#[command(next_help_heading = "Options of Cargo's")]
pub struct CargoFlags {
    /// Only this package; may be repeated
    #[arg(short, long, value_name = "NAME")]
    pub package: Vec<String>,
    /// Every package of the workspace
    #[arg(long, conflicts_with = "package")]
    pub workspace: bool,
    /// The library
    #[arg(long)]
    pub lib: bool,
    /// This binary
    #[arg(long, value_name = "NAME")]
    pub bin: Vec<String>,
    /// This example
    #[arg(long, value_name = "NAME")]
    pub example: Vec<String>,
    /// This integration test
    #[arg(long, value_name = "NAME")]
    pub test: Vec<String>,
    /// This benchmark
    #[arg(long, value_name = "NAME")]
    pub bench: Vec<String>,
    /// Every target that has tests, with `cfg(test)`
    #[arg(long)]
    pub tests: bool,
    /// Turn on these features, separated by commas or spaces
    #[arg(short = 'F', long)]
    pub features: Vec<String>,
    /// Turn on every feature
    #[arg(long)]
    pub all_features: bool,
    /// Leave the feature `default` off
    #[arg(long)]
    pub no_default_features: bool,
    /// For this platform
    #[arg(long, value_name = "TRIPLE")]
    pub target: Option<String>,
    /// Without `debug_assertions`
    #[arg(short, long)]
    pub release: bool,
    /// The package's Cargo.toml [default: the nearest]
    #[arg(long, value_name = "PATH")]
    pub manifest_path: Option<PathBuf>,
    /// Do not use the network, which only `mbe trace` would
    #[arg(long)]
    pub offline: bool,
    /// Do not change Cargo.lock, which only `mbe trace` would
    #[arg(long)]
    pub locked: bool,
}

impl CargoFlags {
    /// The kinds of target that are asked for by name, with those names.
    pub fn named_targets(&self) -> [(&'static str, &[String]); 4] {
        [
            ("bin", &self.bin),
            ("example", &self.example),
            ("test", &self.test),
            ("bench", &self.bench),
        ]
    }

    pub fn chooses_targets(&self) -> bool {
        self.lib || self.tests || self.named_targets().iter().any(|(_, names)| !names.is_empty())
    }

    pub fn chooses_packages(&self) -> bool {
        self.workspace || !self.package.is_empty()
    }

    /// Whether one is given that means nothing without a package.
    pub fn needs_package(&self) -> bool {
        self.chooses_packages()
            || self.manifest_path.is_some()
            || self.lib
            || self.named_targets().iter().any(|(_, names)| !names.is_empty())
            || !self.features.is_empty()
            || self.all_features
    }

    pub fn feature_names(&self) -> impl Iterator<Item = &str> {
        self.features.iter().flat_map(|list| list.split([',', ' '])).filter(|name| !name.is_empty())
    }

    /// All but `--manifest-path`, as Cargo takes them.
    pub fn arguments(&self) -> Vec<String> {
        let switches = [
            ("workspace", self.workspace),
            ("lib", self.lib),
            ("tests", self.tests),
            ("all-features", self.all_features),
            ("no-default-features", self.no_default_features),
            ("release", self.release),
            ("offline", self.offline),
            ("locked", self.locked),
        ];
        let given = switches.iter().filter(|(_, is_given)| *is_given);
        let mut arguments: Vec<String> = given.map(|(name, _)| format!("--{name}")).collect();
        let lists = [
            ("package", &*self.package),
            ("features", &self.features),
            ("target", self.target.as_slice()),
        ];
        for (name, values) in lists.into_iter().chain(self.named_targets()) {
            arguments.extend(values.iter().map(|value| format!("--{name}={value}")));
        }
        arguments
    }
}
