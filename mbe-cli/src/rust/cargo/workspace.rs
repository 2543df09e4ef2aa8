//! The packages of a workspace, and the crates that Cargo's flags choose among them.

use super::dependencies::Dependencies;
use super::features;
use crate::report::Failure;
use crate::rust::flags::CargoFlags;
use cargo_metadata::{Metadata, MetadataCommand, Package, Target};
use mbe_rust::tool::did_you_mean;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

pub const MANIFEST: &str = "Cargo.toml";

pub struct Workspace {
    metadata: Metadata,
    /// The manifest that Cargo was asked about.
    pub manifest: PathBuf,
}

/// One run of rustc.
pub struct Crate<'w> {
    pub package: &'w Package,
    pub target: &'w Target,
    /// Whether it has `cfg(test)`.
    pub is_test: bool,
    pub features: BTreeSet<String>,
}

/// The manifest in `folder` or the nearest one around it.
pub fn nearest_manifest(folder: &Path) -> Option<PathBuf> {
    let folder = Path::new(".").join(folder).canonicalize().ok()?;
    folder.ancestors().map(|folder| folder.join(MANIFEST)).find(|file| file.is_file())
}

impl Workspace {
    /// The workspace at a folder or a manifest, or else where the flags or the current folder say.
    pub fn at(path: Option<&Path>, flags: &CargoFlags) -> Result<Workspace, Failure> {
        if path.is_some() && flags.manifest_path.is_some() {
            return Err(Failure::message(
                "give a package's path or `--manifest-path`, not both".into(),
            ));
        }
        let path = path.or(flags.manifest_path.as_deref()).unwrap_or(Path::new("."));
        let found = path.canonicalize().map_err(|error| {
            Failure::message(format!("cannot read `{}`: {error}", path.display()))
        })?;
        let manifest = if found.is_dir() { nearest_manifest(&found) } else { Some(found.clone()) };
        let manifest = manifest.ok_or_else(|| {
            Failure::message(format!(
                "there is no {MANIFEST} in `{}` or around it\n\
                 help: run this in a package, or give a file to `mbe expand`",
                found.display()
            ))
        })?;
        Workspace::read(manifest).map_err(Failure::message)
    }

    pub fn read(manifest: PathBuf) -> Result<Workspace, String> {
        let mut command = MetadataCommand::new();
        command.manifest_path(&manifest).current_dir(folder_of(&manifest)).no_deps();
        let why = match command.env("CARGO_TERM_COLOR", "never").exec() {
            Ok(metadata) => return Ok(Workspace { metadata, manifest }),
            Err(cargo_metadata::Error::CargoMetadata { stderr }) => {
                stderr.trim().trim_start_matches("error: ").to_owned()
            }
            Err(other) => other.to_string(),
        };
        Err(format!("Cargo cannot tell what `{}` says\nnote: {why}", manifest.display()))
    }

    /// Where Cargo and rustc are run, so that they find the project's configuration and toolchain.
    pub fn folder(&self) -> &Path {
        folder_of(&self.manifest)
    }

    pub fn dependencies(&self, package: &Package) -> Dependencies {
        Dependencies::of(package, &self.metadata)
    }

    /// The crates that `cargo check` would be asked for, libraries first.
    pub fn chosen(&self, flags: &CargoFlags) -> Result<Vec<Crate<'_>>, Failure> {
        let mut crates = self.crates(self.packages(flags)?, flags)?;
        if flags.lib && !crates.iter().any(Crate::is_library) {
            return Err(Failure::message("there is no library to choose with `--lib`".into()));
        }
        for (kind, names) in flags.named_targets() {
            let of_kind = crates.iter().filter(|each| each.kind() == kind);
            let known = BTreeSet::from_iter(of_kind.map(|each| each.target.name.clone()));
            if let Some(name) = names.iter().find(|name| !known.contains(*name)) {
                return Err(unknown(&format!("{kind} target"), name, known));
            }
        }
        let mut lacking = None;
        crates.retain(|each| {
            let is_named = flags.named_targets().iter().any(|(kind, names)| {
                each.kind() == *kind && names.contains(&each.target.name) && each.is_usual()
            });
            let is_implied = if each.is_test {
                flags.tests && each.target.test
            } else if flags.chooses_targets() {
                flags.lib && each.is_library()
            } else {
                each.is_library() || each.kind() == "bin"
            };
            // A feature of a dependency is for Cargo to check.
            let mut required = each.target.required_features.iter();
            let missing = required.find(|name| !name.contains('/') && !each.features.contains(*name));
            if is_named && let Some(feature) = missing {
                lacking = Some(format!(
                    "the target `{}` needs the feature `{feature}`\nhelp: add `--features {feature}`",
                    each.target.name
                ));
            }
            is_named || (is_implied && missing.is_none())
        });
        match lacking {
            Some(text) => Err(Failure::message(text)),
            None if crates.is_empty() => Err(Failure::message(
                "no target is chosen\nhelp: name one with `--bin`, `--example` or `--test`, or add the `--features` that it needs".into(),
            )),
            None => Ok(crates),
        }
    }

    /// The crates that may hold a file beside the manifest, the likeliest first.
    pub fn holders(&self, flags: &CargoFlags) -> Result<Vec<Crate<'_>>, Failure> {
        if flags.chooses_targets() {
            return self.chosen(flags);
        }
        let own = self.metadata.packages.iter().find(|each| each.manifest_path == self.manifest);
        let packages = match own {
            _ if flags.chooses_packages() => self.packages(flags)?,
            Some(own) => vec![own],
            None => self.metadata.packages.iter().collect(),
        };
        let mut crates = self.crates(packages, flags)?;
        crates.sort_by_key(|each| !each.is_usual());
        Ok(crates)
    }

    fn packages(&self, flags: &CargoFlags) -> Result<Vec<&Package>, Failure> {
        let members = &self.metadata.packages;
        if flags.workspace {
            return Ok(members.iter().collect());
        }
        if flags.package.is_empty() && self.metadata.workspace_default_members.is_available() {
            return Ok(self.metadata.workspace_default_packages());
        }
        let is = |package: &Package, spec: &str| {
            package.name == spec || format!("{}@{}", package.name, package.version) == spec
        };
        if let Some(spec) =
            flags.package.iter().find(|spec| !members.iter().any(|each| is(each, spec)))
        {
            let known = members.iter().map(|each| each.name.to_string()).collect();
            return Err(unknown("workspace member", spec, known));
        }
        let is_chosen = |each: &&Package| {
            flags.package.is_empty() || flags.package.iter().any(|spec| is(each, spec))
        };
        Ok(members.iter().filter(is_chosen).collect())
    }

    /// Each target of these packages, without `cfg(test)` and with it.
    fn crates<'w>(
        &'w self,
        packages: Vec<&'w Package>,
        flags: &CargoFlags,
    ) -> Result<Vec<Crate<'w>>, Failure> {
        let mut enabled =
            features::enabled(&packages, &self.metadata.packages, flags).map_err(|name| {
                let known = packages.iter().flat_map(|each| each.features.keys().cloned());
                unknown("feature", name, known.collect())
            })?;
        let mut crates = Vec::new();
        for package in packages {
            let features = enabled.remove(package.name.as_str()).unwrap_or_default();
            for target in &package.targets {
                for is_test in [false, true] {
                    let made = Crate { package, target, is_test, features: features.clone() };
                    if made.is_usual() || (is_test && !target.is_custom_build()) {
                        crates.push(made);
                    }
                }
            }
        }
        crates.sort_by_key(|each| !each.is_library());
        Ok(crates)
    }
}

impl Crate<'_> {
    pub fn root(&self) -> &Path {
        self.target.src_path.as_std_path()
    }

    fn kind(&self) -> String {
        self.target.kind.first().map(ToString::to_string).unwrap_or_default()
    }

    pub fn is_library(&self) -> bool {
        !matches!(&*self.kind(), "bin" | "example" | "test" | "bench" | "custom-build")
    }

    /// Whether it is built as its kind of target usually is, and not for its unit tests.
    fn is_usual(&self) -> bool {
        self.is_test == (self.target.is_test() || self.target.is_bench())
    }
}

fn folder_of(manifest: &Path) -> &Path {
    manifest.parent().unwrap_or(manifest)
}

fn unknown(noun: &str, name: &str, known: BTreeSet<String>) -> Failure {
    let help = match Vec::from_iter(known) {
        known if known.is_empty() => format!("note: there are no {noun}s"),
        known => did_you_mean(name, &known, &format!("{noun}s")),
    };
    Failure::message(format!("there is no {noun} named `{name}`\n{help}"))
}
