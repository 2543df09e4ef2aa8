//! What a package's dependencies have to do with `extend-syntax`.

use cargo_metadata::{Metadata, Package};
use std::collections::{BTreeMap, BTreeSet};
use toml::de::{DeTable, DeValue};

const FACADE: &str = "extend-syntax";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kinship {
    /// None of its macros can be ours.
    Stranger,
    /// Cargo has not yet found what it depends on.
    Unknown,
    /// It depends on the library, directly or not.
    User,
    /// It is the library.
    Facade,
}

/// Each dependency, by the name that the source knows it by.
#[derive(Clone)]
pub struct Dependencies(pub BTreeMap<String, Kinship>);

/// The names of the packages that each package depends on.
type Graph = BTreeMap<String, Vec<String>>;

impl Dependencies {
    pub fn of(package: &Package, metadata: &Metadata) -> Dependencies {
        let lock = std::fs::read_to_string(metadata.workspace_root.join("Cargo.lock"));
        let mut graph = locked(&lock.unwrap_or_default()).unwrap_or_default();
        for member in &metadata.packages {
            let names = member.dependencies.iter().map(|each| each.name.clone());
            graph.insert(member.name.to_string(), names.collect());
        }
        let crate_name = |name: &str| {
            let member = metadata.packages.iter().find(|each| each.name == name);
            let library = member.and_then(|member| {
                member.targets.iter().find(|target| target.is_lib() || target.is_proc_macro())
            });
            library.map_or(name, |library| &library.name).replace('-', "_")
        };
        // Binaries and tests depend on their package's library.
        let mut found =
            BTreeMap::from([(crate_name(&package.name), kinship(&package.name, &graph))]);
        for each in &package.dependencies {
            let name = each.rename.as_ref().map(|name| name.replace('-', "_"));
            found.insert(
                name.unwrap_or_else(|| crate_name(&each.name)),
                kinship(&each.name, &graph),
            );
        }
        Dependencies(found)
    }
}

fn kinship(package: &str, graph: &Graph) -> Kinship {
    if package == FACADE {
        return Kinship::Facade;
    }
    let (mut pending, mut seen, mut found) = (vec![package], BTreeSet::new(), Kinship::Stranger);
    while let Some(name) = pending.pop() {
        match graph.get(name) {
            _ if name == FACADE => return Kinship::User,
            Some(next) if seen.insert(name) => pending.extend(next.iter().map(String::as_str)),
            Some(_) => {}
            None => found = Kinship::Unknown,
        }
    }
    found
}

/// The graph in a Cargo.lock, which unlike `cargo metadata` needs nothing fetched.
fn locked(text: &str) -> Option<Graph> {
    let (lock, mut graph) = (DeValue::Table(DeTable::parse(text).ok()?.into_inner()), Graph::new());
    for package in lock.get("package")?.get_ref().as_array()?.iter() {
        let field = |name: &str| Some(package.get_ref().get(name)?.get_ref());
        let next = graph.entry(field("name")?.as_str()?.to_owned()).or_default();
        for entry in
            field("dependencies").and_then(DeValue::as_array).into_iter().flat_map(|all| all.iter())
        {
            // A version may follow the name.
            next.extend(entry.get_ref().as_str()?.split(' ').next().map(str::to_owned));
        }
    }
    Some(graph)
}
