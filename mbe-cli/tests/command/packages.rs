//! `mbe expand` and `mbe explain` in Cargo's projects.

use crate::support::{command, folder, manifest, mbe, mbe_in, run, workspace};
use tempfile::TempDir;

const LIBRARY: &str = r#"
extend_syntax::extend_syntax! { pub(crate) macro one { () => { 1 } } }
#[cfg(feature = "usual")] const USUAL: u8 = one!();
#[cfg(feature = "implied")] const IMPLIED: u8 = one!();
#[cfg(feature = "extra")] const EXTRA: u8 = one!();
#[cfg(feature = "asked")] const ASKED: u8 = one!();
#[cfg(custom)] const CUSTOM: u8 = one!();
mod inner;
#[cfg(test)] mod tests;
#[cfg(feature = "extra")] mod more;
"#;

/// A crate whose expansion holds `const NAME: u8 = 2`.
fn marked(name: &str) -> String {
    format!(
        "extend_syntax::extend_syntax! {{ macro two {{ () => {{ 2 }} }} }} const {name}: u8 = two!();"
    )
}

fn project() -> TempDir {
    let features = "[features]\ndefault = ['usual']\nusual = ['implied']\nimplied = []\nextra = []\nasked = []";
    let app = "base = { path = '../base', features = ['asked'] }
        [features]\nall = ['base/extra']\n[[bin]]\nname = 'gated'\nrequired-features = ['all']";
    folder(&[
        ("Cargo.toml", "[workspace]\nmembers = ['base', 'app']\nresolver = '3'".into()),
        ("base/Cargo.toml", manifest("base", features)),
        ("base/src/lib.rs", LIBRARY.into()),
        (
            "base/src/inner.rs",
            "//! Inner.\nuse crate::one;\nconst INNER: u8 = one!();\nmod leaf;".into(),
        ),
        ("base/src/inner/leaf.rs", "const LEAF: u8 = super::one!();".into()),
        ("base/src/tests.rs", "const TESTS: u8 = crate::one!();".into()),
        ("base/src/more.rs", "const MORE: u8 = crate::one!();".into()),
        ("app/Cargo.toml", manifest("app", app)),
        ("app/src/main.rs", marked("MAIN")),
        ("app/src/bin/gated.rs", marked("GATED")),
        ("app/examples/shown.rs", marked("SHOWN")),
        ("app/tests/whole.rs", format!("#[cfg(test)] mod m {{ {} }}", marked("WHOLE"))),
        ("app/benches/fast.rs", marked("FAST")),
    ])
}

/// The constants whose calls were expanded.
fn expanded(text: &str) -> String {
    let lines = text.lines().filter(|line| line.ends_with(" = 1;") || line.ends_with(" = 2;"));
    Vec::from_iter(lines.map(|line| line.trim().split([' ', ':']).nth(1).unwrap())).join(" ")
}

#[test]
fn cargos_flags_choose_crates_and_features() {
    let project = project();
    for (place, flags, expected) in [
        ("", "", "USUAL IMPLIED ASKED INNER LEAF MAIN"),
        ("", " -p base", "USUAL IMPLIED INNER LEAF"),
        ("", " base", "USUAL IMPLIED INNER LEAF"),
        ("", " app/Cargo.toml", "MAIN"),
        ("", " --manifest-path app/Cargo.toml", "MAIN"),
        ("", " --lib -F app/all", "USUAL IMPLIED EXTRA ASKED INNER LEAF MORE"),
        ("base/src", "", "USUAL IMPLIED INNER LEAF"),
        (
            "base",
            " --no-default-features --features extra,implied",
            "IMPLIED EXTRA INNER LEAF MORE",
        ),
        (
            "base",
            " --all-features --cfg custom",
            "USUAL IMPLIED EXTRA ASKED CUSTOM INNER LEAF MORE",
        ),
        ("base", " --no-default-features --tests", "INNER LEAF TESTS"),
        ("app", " --features all", "GATED MAIN"),
        ("app", " --bin app", "MAIN"),
        ("app", " --example shown --test whole --bench fast", "SHOWN WHOLE FAST"),
        ("app", " --workspace --lib", "USUAL IMPLIED ASKED INNER LEAF"),
    ] {
        let text = mbe_in(&project.path().join(place), &format!("expand{flags}")).output();
        let sorted = |names: &str| {
            std::collections::BTreeSet::from_iter(names.split(' ').map(str::to_owned))
        };
        assert_eq!(sorted(&expanded(&text)), sorted(expected), "{place}{flags}");
    }
    assert!(!project.path().join("Cargo.lock").exists());
}

#[test]
fn several_crates_have_headings() {
    let project = project();
    let text = mbe_in(project.path(), "expand").output();
    assert!(
        text.starts_with("// base/src/lib.rs\n") && text.contains("\n\n// app/src/main.rs\n"),
        "{text}"
    );
    assert_eq!(mbe_in(project.path(), "expand -p app").output(), "const MAIN: u8 = 2;\n");
    assert_eq!(
        mbe_in(project.path(), "explain").output(),
        "// base/src/lib.rs\nmacro one\n  rule 1: () => { 1 }\n\n// app/src/main.rs\nmacro two\n  rule 1: () => { 2 }\n"
    );
    assert_eq!(expanded(&mbe_in(project.path(), "expand --macro two").output()), "MAIN");
}

#[test]
fn what_is_not_there_is_refused() {
    let project = project();
    for (flags, words) in [
        ("-p bsae", &["no workspace member named `bsae`", "did you mean `base`?"][..]),
        ("--example showm", &["no example target named `showm`", "`shown`"]),
        ("-p base --bin app", &["there are no bin targets"]),
        ("-p app --lib", &["no library"]),
        ("-p base -F extar", &["no feature named `extar`", "`extra`"]),
        ("--bin gated", &["needs the feature `all`"]),
        ("--manifest-path gone/Cargo.toml", &["cannot read `gone/Cargo.toml`"]),
    ] {
        mbe_in(project.path(), &format!("expand {flags}")).fails_with(words);
    }
    for command in ["expand", "explain", "trace"] {
        mbe(command, &[("main.rs", "")]).fails_with(&["there is no Cargo.toml"]);
        mbe(command, &[("Cargo.toml", "[package")])
            .fails_with(&["Cargo cannot tell", "Cargo.toml:1"]);
    }
}

#[test]
fn a_modules_file_is_expanded_in_its_crate() {
    let project = project();
    let expand = |words: &str| mbe_in(project.path(), &format!("expand base/src/{words}"));
    let done = expand("inner.rs");
    assert_eq!(done.stderr, "");
    assert_eq!(
        done.output(),
        "//! Inner.\nuse crate::one;\nconst INNER: u8 = 1;\nmod leaf {\n    const LEAF: u8 = 1;\n}\n"
    );
    assert_eq!(expand("tests.rs").output(), "const TESTS: u8 = 1;\n");
    assert_eq!(expand("more.rs -F extra").output(), "const MORE: u8 = 1;\n");
    assert!(expand("more.rs").stderr.contains("is no module of its package's crates"));
    assert_eq!(expand("inner/leaf.rs --trace").stderr.matches("trace:").count(), 1);
    assert_eq!(expanded(&expand("lib.rs").output()), "USUAL IMPLIED INNER LEAF");

    let write = |file: &str, text: &str| std::fs::write(project.path().join(file), text).unwrap();
    write("base/src/lib.rs", &format!("{LIBRARY} const BAD: u8 = one!(2); mod gone;"));
    let done = expand("inner/leaf.rs");
    assert!(done.stderr.starts_with("warning: macros may be missing"), "{}", done.stderr);
    assert_eq!(done.output(), "const LEAF: u8 = 1;\n");
    write("base/src/inner/leaf.rs", "const LEAF: u8 = super::one!(3);");
    expand("inner/leaf.rs").fails_with(&["base/src/inner/leaf.rs:1:30"]);
    write("base/src/inner/leaf.rs", "const");
    expand("inner/leaf.rs").fails_with(&["base/src/inner/leaf.rs:1:6"]);
}

#[test]
fn cargo_gives_the_edition_and_the_name_of_the_library() {
    let root = format!(
        "[workspace]\n[workspace.package]\nedition = '2018'\n[package]\nname = 'old'\nedition.workspace = true
        [dependencies]\nmy-rules = {{ package = 'extend-syntax', path = '{}' }}
        [[example]]\nname = 'newer'\nedition = '2021'",
        workspace().display()
    );
    let program = "use my_rules::*;
        extend_syntax! { macro_rules! m { ($p:pat) => { 2021 }; ($($all:tt)*) => { 2018 }; } }
        const N: T = (m!(a | b), expand!(${1 + 1}), other::expand!(${1}));";
    let files = [("Cargo.toml", &*root), ("src/lib.rs", program), ("examples/newer.rs", program)];
    for words in ["expand", "expand src/lib.rs"] {
        assert!(mbe(words, &files).output().ends_with("= (2018, 2, other::expand!(${1}));\n"));
    }
    for words in ["expand --edition 2021", "expand examples/newer.rs"] {
        assert!(mbe(words, &files).output().contains("(2021, 2,"));
    }
}

#[test]
fn cargos_configuration_gives_the_platform_and_its_flags() {
    let program = "extend_syntax::extend_syntax! { macro one { () => { 1 } } }
        #[cfg(target_os = \"none\")] const BARE: u8 = one!();
        #[cfg(configured)] const CONFIGURED: u8 = one!();
        #[cfg(given)] const GIVEN: u8 = one!();";
    let config = "[build]\ntarget = 'thumbv7m-none-eabi'\nrustflags = ['--cfg', 'configured']";
    let project = folder(&[
        ("Cargo.toml", &*manifest("bare", "")),
        ("src/lib.rs", program),
        (".cargo/config.toml", config),
    ]);
    let mut mbe = command(&["expand"], project.path());
    mbe.env_remove("RUSTFLAGS").env_remove("CARGO_ENCODED_RUSTFLAGS");
    assert_eq!(expanded(&run(&mut mbe).output()), "BARE CONFIGURED");
    assert_eq!(expanded(&run(mbe.env("RUSTFLAGS", "--cfg given")).output()), "BARE GIVEN");
}

#[test]
fn a_file_does_without_a_broken_manifest_or_a_toolchain() {
    let project = folder(&[("Cargo.toml", "[package"), ("main.rs", &marked("MAIN"))]);
    let done = mbe_in(project.path(), "expand main.rs");
    assert!(done.stderr.starts_with("warning: Cargo cannot tell"), "{}", done.stderr);
    assert_eq!(done.output(), "const MAIN: u8 = 2;\n");

    let done = run(command(&["expand", "main.rs"], project.path())
        .env("CARGO", "./none")
        .env("RUSTC", "./none"));
    assert!(done.stderr.contains("warning: rustc cannot tell"), "{}", done.stderr);
    assert_eq!(done.output(), "const MAIN: u8 = 2;\n");
}
