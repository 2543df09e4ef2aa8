//! The features that a build of some members of a workspace turns on in them.
//!
//! Cargo's own answer, in `cargo metadata`, is for a build of every member with all its tests, and
//! needs every dependency fetched.

use crate::rust::flags::CargoFlags;
use cargo_metadata::{Dependency, DependencyKind, Package};
use std::collections::{BTreeMap, BTreeSet};

/// The features of each package, or one of the flags' features that none of `chosen` has.
pub fn enabled<'f>(
    chosen: &[&Package],
    members: &[Package],
    flags: &'f CargoFlags,
) -> Result<BTreeMap<String, BTreeSet<String>>, &'f str> {
    let mut pending: Vec<(&Package, String)> = Vec::new();
    for name in flags.feature_names() {
        let count = pending.len();
        pending.extend(chosen.iter().filter_map(|&each| Some((each, entry_for(each, name)?))));
        if pending.len() == count {
            return Err(name);
        }
    }
    for &package in chosen {
        let is_on = |name: &&String| {
            flags.all_features || (*name == "default" && !flags.no_default_features)
        };
        pending.extend(package.features.keys().filter(is_on).map(|name| (package, name.clone())));
        pending.push((package, BUILT.into()));
    }
    let has_tests = flags.tests
        || [&flags.test, &flags.bench, &flags.example].iter().any(|names| !names.is_empty());

    let mut reached: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    while let Some((package, entry)) = pending.pop() {
        let own = reached.entry(package.name.to_string()).or_default();
        if !own.insert(entry.clone()) {
            continue;
        }
        let mut implied = package.features.get(&entry).cloned().unwrap_or_default();
        if let Some((name, _)) = entry.split_once('/')
            && package.dependencies.iter().any(|each| each.optional && key(each) == name)
        {
            implied.extend([format!("dep:{name}"), name.to_owned()]);
        }
        pending.extend(implied.into_iter().map(|entry| (package, entry)));

        for dependency in &package.dependencies {
            let is_linked = match dependency.kind {
                DependencyKind::Normal => true,
                DependencyKind::Development => {
                    has_tests && chosen.iter().any(|each| each.id == package.id)
                }
                _ => false,
            };
            let is_on = !dependency.optional || own.contains(&format!("dep:{}", key(dependency)));
            let member = members.iter().find(|each| each.name == dependency.name);
            if let Some(member) = member.filter(|_| is_linked && is_on && dependency.path.is_some())
            {
                pending.extend(asked_of(dependency, own).into_iter().map(|entry| (member, entry)));
            }
        }
    }
    for member in members {
        if let Some(entries) = reached.get_mut(member.name.as_str()) {
            entries.retain(|entry| member.features.contains_key(entry));
        }
    }
    Ok(reached)
}

/// An entry that no feature is called, which says only that a package is built.
const BUILT: &str = "";

/// What the manifest calls a dependency.
fn key(dependency: &Dependency) -> &str {
    dependency.rename.as_ref().unwrap_or(&dependency.name)
}

/// What a name in `--features` turns on in this package, if anything.
fn entry_for(package: &Package, name: &str) -> Option<String> {
    let own = match name.split_once('/') {
        Some((owner, own)) if package.name == owner => own,
        Some((owner, _)) => {
            let is_owner = |each: &Dependency| key(each) == owner.trim_end_matches('?');
            return package.dependencies.iter().any(is_owner).then(|| name.to_owned());
        }
        None => name,
    };
    package.features.contains_key(own).then(|| own.to_owned())
}

/// What a package with these entries turns on in a dependency.
fn asked_of(dependency: &Dependency, entries: &BTreeSet<String>) -> Vec<String> {
    let mut asked = dependency.features.clone();
    asked.push(if dependency.uses_default_features { "default" } else { BUILT }.into());
    for (owner, feature) in entries.iter().filter_map(|entry| entry.split_once('/')) {
        if owner.trim_end_matches('?') == key(dependency) {
            asked.push(feature.to_owned());
        }
    }
    asked
}
