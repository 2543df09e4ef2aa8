//! A user's project with default profiles, and the cost of compiling programs in it.

use crate::Fallible;
use crate::command::{Cost, cargo, cost_of, output_of};
use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub const CHECKOUT: &str = env!("CARGO_MANIFEST_DIR");
/// What a user adds to have procedural macros optimised a little.
pub const OPTIMISED: &str = "[profile.dev.build-override]\nopt-level = 1";

const PEERS: &str =
    "serde_json = \"1\"\npastey = \"0.2\"\nderive-deftly = \"1\"\nthiserror = \"2\"";
const CRATES: &str =
    "extend_syntax serde_json pastey derive_deftly thiserror error_derive syn_attribute";
const SYN: &str =
    "syn = { version = \"2\", features = [\"full\"] }\nquote = \"1\"\nproc-macro2 = \"1\"";
const ONE_MACRO: &str =
    "extend_syntax::extend_syntax! { macro sum { (x, ...) where x: expr => { 0 + x + ... } } }
fn main() { println!(\"{}\", sum!(1, 2)); }";
const ONE_ERROR: &str =
    "#[derive(Debug, thiserror::Error)] #[error(\"no {0}\")] struct Missing(u8);
fn main() { println!(\"{}\", Missing(1)); }";
/// The peer of the workload `attribute`.
const SYN_ATTRIBUTE: &str = "use proc_macro::TokenStream;
#[proc_macro_attribute]
pub fn logged(_: TokenStream, item: TokenStream) -> TokenStream {
    let syn::ItemFn { attrs, vis, sig, block } = syn::parse_macro_input!(item);
    let name = sig.ident.to_string();
    let arguments = sig.inputs.iter().filter_map(|input| match input {
        syn::FnArg::Typed(typed) => Some(&typed.pat),
        syn::FnArg::Receiver(_) => None,
    });
    quote::quote!(#(#attrs)* #vis #sig { crate::log(#name, &[#(&#arguments),*]); #block }).into()
}";

/// A package that is built from nothing.
pub struct ColdBuild {
    pub manifest: String,
    pub main: &'static str,
}

/// Each comparison of cold builds: its name, ours and the peer.
pub fn cold_builds() -> Vec<(&'static str, ColdBuild, ColdBuild)> {
    let build = |dependencies: &str, main| ColdBuild {
        manifest: format!("[dependencies]\n{dependencies}"),
        main,
    };
    let errors = format!(
        "thiserror = {{ package = \"error-derive\", path = \"{CHECKOUT}/examples/error_derive\" }}"
    );
    let thiserror = "thiserror = \"2\"";
    vec![
        ("cold", build(&ourselves(), ONE_MACRO), build(SYN, "fn main() {}")),
        ("cold_errors", build(&errors, ONE_ERROR), build(thiserror, ONE_ERROR)),
        (
            "cold_optimised",
            build(&format!("{}\n{OPTIMISED}", ourselves()), ONE_MACRO),
            build(&ourselves(), ONE_MACRO),
        ),
    ]
}

pub struct Project {
    pub root: PathBuf,
    /// The flags that give rustc the dependencies.
    flags: Vec<String>,
}

fn ourselves() -> String {
    format!("extend-syntax = {{ path = {CHECKOUT:?} }}")
}

/// Writes a package that is a workspace of its own, so that no profile of ours applies.
pub fn package(folder: &Path, dependencies: &str, main: &str) -> Fallible<()> {
    fs::create_dir_all(folder.join("src"))?;
    fs::write(folder.join("src/main.rs"), main)?;
    let head = "[package]\nname = \"user\"\nedition = \"2024\"\n[workspace]";
    Ok(fs::write(folder.join("Cargo.toml"), format!("{head}\n{dependencies}\n"))?)
}

impl Project {
    /// Builds this library and its peers as `cargo build` would for a user.
    pub fn build(name: &str, profile: &str) -> Fallible<Self> {
        let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        let (folder, attribute) = (root.join("dependencies"), root.join("syn_attribute"));
        fs::create_dir_all(attribute.join("src"))?;
        fs::write(attribute.join("src/lib.rs"), SYN_ATTRIBUTE)?;
        let head =
            "[package]\nname = \"syn-attribute\"\nedition = \"2024\"\n[lib]\nproc-macro = true";
        fs::write(
            attribute.join("Cargo.toml"),
            format!("{head}\n[workspace]\n[dependencies]\n{SYN}"),
        )?;
        let manifest = format!(
            "[dependencies]\n{}\n{PEERS}\nsyn-attribute = {{ path = {attribute:?} }}\n\
             error-derive = {{ path = \"{CHECKOUT}/examples/error_derive\" }}\n{profile}",
            ourselves()
        );
        package(&folder, &manifest, "fn main() {}")?;
        let mut flags =
            vec!["-L".to_owned(), folder.join("target/debug/deps").display().to_string()];
        for line in output_of(&mut cargo(&folder, &["build", "--message-format=json"]))?.lines() {
            let message: Value = serde_json::from_str(line)?;
            if let (Some(name), Some(file)) = (message["target"]["name"].as_str(), message["filenames"][0].as_str())
                && CRATES.split(' ').any(|wanted| wanted == name)
                // The facade is built twice, since `error_derive` needs it with a feature.
                && (name != "extend_syntax" || message["features"][0].is_null())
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

    pub fn cold_build(&self, build: &ColdBuild) -> Fallible<Cost> {
        let folder = self.root.join("cold");
        package(&folder, &build.manifest, build.main)?;
        output_of(&mut cargo(&folder, &["fetch"]))?;
        output_of(&mut cargo(&folder, &["clean"]))?;
        cost_of(&mut cargo(&folder, &["build", "--offline"]))
    }
}
