//! Published crates, as they are and with every `macro_rules!` in an `extend_syntax!` block.

use crate::Fallible;
use crate::command::{Cost, cargo, cost_of, output_of};
use crate::project::{CHECKOUT, package};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use serde_json::Value;
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

pub struct Published {
    pub name: &'static str,
    version: &'static str,
    features: &'static str,
}

pub const ALL: [Published; 6] = [
    Published { name: "wide", version: "0.7.30", features: "" },
    Published { name: "libc", version: "0.2.169", features: "" },
    Published { name: "serde", version: "1.0.200", features: "" },
    Published { name: "syn", version: "2.0.90", features: "full" },
    Published { name: "portable-atomic", version: "1.10.0", features: "" },
    Published { name: "conv", version: "0.3.3", features: "" },
];

impl Published {
    /// Fetches the crate and writes two copies under `root`, of which the first is wrapped.
    pub fn copies(&self, root: &Path) -> Fallible<[PathBuf; 2]> {
        let (Published { name, version, .. }, probe) = (self, root.join("probe"));
        package(&probe, &format!("[dependencies]\n{name} = \"={version}\""), "fn main() {}")?;
        let metadata = output_of(&mut cargo(&probe, &["metadata", "--format-version=1"]))?;
        let metadata: Value = serde_json::from_str(&metadata)?;
        let packages = metadata["packages"].as_array().into_iter().flatten();
        let mut found =
            packages.filter(|found| found["name"] == *name && found["version"] == *version);
        let manifest = found.next().and_then(|found| found["manifest_path"].as_str());
        let source = Path::new(manifest.ok_or("the crate was not fetched")?).with_file_name("");
        let copies = ["wrapped", "plain"].map(|kind| root.join(format!("{name}_{kind}")));
        for (folder, wraps) in copies.iter().zip([true, false]) {
            if copy(&source, folder, wraps)? == 0 && wraps {
                return Err(format!("{name} has no macro to wrap").into());
            }
            let manifest = fs::read_to_string(folder.join("Cargo.toml"))?;
            let ours = format!("[dependencies.extend-syntax]\npath = {CHECKOUT:?}\n");
            let ours = if wraps { &ours } else { "" };
            fs::write(folder.join("Cargo.toml"), format!("{manifest}\n{ours}[workspace]\n"))?;
            self.check(folder)?;
        }
        Ok(copies)
    }

    /// What `cargo check` takes for the crate alone.
    pub fn check(&self, folder: &Path) -> Fallible<Cost> {
        fs::File::options()
            .append(true)
            .open(folder.join("src/lib.rs"))?
            .set_modified(SystemTime::now())?;
        cost_of(&mut cargo(folder, &["check", "--features", self.features]))
    }
}

/// Copies a folder, and says how many macros were wrapped.
fn copy(from: &Path, to: &Path, wraps: bool) -> Fallible<usize> {
    fs::create_dir_all(to)?;
    let mut wrapped = 0;
    for entry in fs::read_dir(from)? {
        let (source, name) = entry.map(|entry| (entry.path(), entry.file_name()))?;
        if source.is_dir() {
            wrapped += copy(&source, &to.join(name), wraps)?;
        } else if wraps && name != "build.rs" && source.extension().is_some_and(|kind| kind == "rs")
        {
            let (mut text, mut places) = (fs::read_to_string(&source)?, Vec::new());
            find_definitions(text.parse()?, &mut places);
            for place in places.iter().rev() {
                text.insert(place.end, '}');
                text.insert_str(place.start, "extend_syntax::extend_syntax! { ");
            }
            wrapped += places.len();
            fs::write(to.join(name), text)?;
        } else if name != "Cargo.lock" {
            fs::write(to.join(name), fs::read(source)?)?;
        }
    }
    Ok(wrapped)
}

/// Where each definition that is in no other lies, with its attributes.
fn find_definitions(tokens: TokenStream, found: &mut Vec<Range<usize>>) {
    let trees: Vec<TokenTree> = tokens.into_iter().collect();
    let (mut rest, mut attributes) = (&trees[..], None);
    while let [first, more @ ..] = rest {
        let start = attributes.take().unwrap_or(first.span().byte_range().start);
        rest = match (first, more) {
            (TokenTree::Punct(pound), [TokenTree::Group(_), more @ ..])
                if pound.as_char() == '#' =>
            {
                attributes = Some(start);
                more
            }
            (
                TokenTree::Ident(word),
                [_, TokenTree::Ident(_), TokenTree::Group(body), more @ ..],
            ) if word == "macro_rules" => {
                let semicolon = more.first().filter(|_| body.delimiter() != Delimiter::Brace);
                found.push(start..semicolon.map_or(body.span(), TokenTree::span).byte_range().end);
                more
            }
            (TokenTree::Group(group), _) => {
                find_definitions(group.stream(), found);
                more
            }
            _ => more,
        };
    }
}
