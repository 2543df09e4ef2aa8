//! An attribute that writes back what it matched, or that only runs its `body`, changes nothing in this workspace's own source.

use crate::rustc::{DEPENDENCIES, Scratch};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use std::path::{Path, PathBuf};
use std::{env, fs, process::Command};
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, parse_quote};

const RULES: &str = "
    pub attribute same {
        (fn name(arg: Arg, ...) -> Ret body) => { fn name(arg: Arg, ...) -> Ret body };
        (impl Trait for Type { $(fn name(arg: Arg, ...) -> Ret body) ... }) => {
            impl Trait for Type { $(fn name(arg: Arg, ...) -> Ret body) ... }
        };
        (impl Type { $(fn name(arg: Arg, ...) -> Ret body) ... }) => {
            impl Type { $(fn name(arg: Arg, ...) -> Ret body) ... }
        };
        (trait Name { $(fn name(arg: Arg, ...) -> Ret body) ... }) => {
            trait Name { $(fn name(arg: Arg, ...) -> Ret body) ... }
        };
    }
    pub attribute wrapped {
        (fn name(arg: Arg, ...) -> Ret body) => { fn name(arg: Arg, ...) -> Ret { let _ = (&arg, ...); let out = body; out } }
    }
";

/// Visits each function, `impl` and trait: its tokens, its attributes, and whether it is a function.
struct Items<F>(F);

macro_rules! visits {
    ($($visit:ident($node:ident, $is_function:literal))*) => {
        impl<F: FnMut(TokenStream, &mut Vec<Attribute>, bool)> VisitMut for Items<F> {
            $(fn $visit(&mut self, node: &mut syn::$node) {
                visit_mut::$visit(self, node);
                self.0(node.to_token_stream(), &mut node.attrs, $is_function)
            })*
        }
    };
}
visits! {
    visit_item_fn_mut(ItemFn, true)
    visit_impl_item_fn_mut(ImplItemFn, true)
    visit_trait_item_fn_mut(TraitItemFn, true)
    visit_item_impl_mut(ItemImpl, false)
    visit_item_trait_mut(ItemTrait, false)
}

fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Every file of the workspace, from its root.
fn files(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(workspace().join(folder)).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        match folder.join(&name) {
            _ if name.starts_with('.') || ["target", "ui", "fuzz"].contains(&&*name) => {}
            path if workspace().join(&path).is_dir() => found.extend(files(&path)),
            path => found.push(path),
        }
    }
    found
}

fn parsed(path: &Path) -> Option<syn::File> {
    path.extension().filter(|extension| *extension == "rs")?;
    syn::parse_file(&fs::read_to_string(workspace().join(path)).unwrap()).ok()
}

/// The tokens as text, less what may differ: last commas, and whether an attribute is inner.
fn spelling(tokens: TokenStream) -> String {
    let mut text = String::new();
    for tree in tokens {
        match tree {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                text += &spelling(group.stream())
            }
            TokenTree::Group(group) => {
                let inside = spelling(group.stream());
                text += &format!("{:?}( {}) ", group.delimiter(), inside.trim_end_matches(", "))
            }
            other => text += &format!("{other} "),
        }
    }
    text.replace(", > ", "> ")
}

#[test]
fn every_item_comes_back_token_for_token() {
    let same = mbe_rust::Engine::new().read(RULES.parse().unwrap()).unwrap().remove(0);
    let mut count = 0;
    for path in files(Path::new("")) {
        let Some(mut file) = parsed(&path) else { continue };
        let mut to_outer = Items(|_, attributes: &mut Vec<Attribute>, _| {
            attributes.iter_mut().for_each(|attribute| attribute.style = syn::AttrStyle::Outer)
        });
        to_outer.visit_file_mut(&mut file);
        let mut compare = Items(|item: TokenStream, _: &mut Vec<Attribute>, _| {
            let written =
                same.expand(item.clone()).unwrap_or_else(|error| panic!("{error}: {item}"));
            assert_eq!(spelling(written), spelling(item), "in {}", path.display());
            count += 1;
        });
        compare.visit_file_mut(&mut file);
    }
    assert!(count > 1000, "only {count} items were found");
}

#[test]
fn the_workspace_builds_with_it_on_every_item() {
    let library =
        format!("pub use extend_syntax::apply; extend_syntax::extend_syntax! {{ {RULES} }}");
    Scratch::new("identity", 2024).run_downstream(&library, "fn main() {}").unwrap();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("identity_2024");
    let copy = folder.join("workspace");
    let _ = fs::remove_dir_all(&copy);
    for path in files(Path::new("")) {
        fs::create_dir_all(copy.join(&path).parent().unwrap()).unwrap();
        let Some(mut file) = parsed(&path) else {
            fs::copy(workspace().join(&path), copy.join(&path)).unwrap();
            continue;
        };
        let mut mark = Items(|_, attributes: &mut Vec<Attribute>, is_function| {
            attributes.insert(0, parse_quote!(#[::upstream::apply(::upstream::same)]));
            if is_function {
                attributes.insert(1, parse_quote!(#[::upstream::apply(::upstream::wrapped)]));
            }
        });
        mark.visit_file_mut(&mut file);
        fs::write(copy.join(&path), file.to_token_stream().to_string()).unwrap();
    }
    let flags = [
        format!("--extern=upstream={}", folder.join("libupstream.rlib").display()),
        format!("-Ldependency={}", DEPENDENCIES.display()),
        format!("-Ldependency={}", folder.display()),
        "-Dwarnings".to_owned(),
    ];
    let done = Command::new(env!("CARGO"))
        .args([
            "check",
            "--quiet",
            "--offline",
            "-pmbe-core",
            "-pmbe-rust",
            "-pmbe-lisp",
            "-pmbe-cli",
        ])
        .current_dir(&copy)
        .env("CARGO_TARGET_DIR", folder.join("target"))
        .env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"))
        .output()
        .unwrap();
    let said = String::from_utf8_lossy(&done.stderr);
    let errors: Vec<&str> = said.lines().filter(|line| line.len() < 300).take(60).collect();
    assert!(done.status.success(), "{}", errors.join("\n"));
}
