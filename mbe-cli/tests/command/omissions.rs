//! `mbe expand` says what it leaves alone that may be ours.

use crate::support::{manifest, mbe};

fn notes(stderr: &str) -> Vec<&str> {
    stderr.lines().filter_map(|line| line.trim().strip_prefix("= note: ")).collect()
}

#[test]
fn each_macro_is_named_once() {
    let program = "extend_syntax! { macro one { () => { 1 } } macro two { () => { 2 } } derive D { (struct _N) => {} } }
macro_rules! old { () => { one!() + one!() } }
#[cfg(test)] const N: u8 = two!();
#[cfg(test)] #[derive(Mbe)] #[mbe(D)] struct S;
include!(\"more.rs\");
fn main() { far::away!(); far::away!(); old!(); }";
    let done = mbe("expand main.rs", &[("main.rs", program)]);
    let unseen = "is under a false `cfg`, or inside another macro";
    assert_eq!(
        notes(&done.stderr),
        [
            "`far::away!` at main.rs:6:18 is not defined in this crate",
            &format!("`one!` at main.rs:2:28 {unseen}"),
            &format!("`two!` at main.rs:3:28 {unseen}"),
            &format!("`D` at main.rs:4:35 {unseen}"),
            "`include!` at main.rs:5:1 is not followed",
        ]
    );
    assert_eq!(
        (done.stderr.matches("warning").count(), done.stderr.matches("mbe trace").count()),
        (1, 1)
    );
    assert_eq!(notes(&mbe("expand main.rs --macro two", &[("main.rs", program)]).stderr).len(), 1);
    mbe("expand main.rs --macro away", &[("main.rs", program)]).fails_with(&["mbe trace away"]);
}

#[test]
fn nothing_is_said_if_all_is_expanded() {
    let program = "extend_syntax! { pub macro one { () => { two!() } } macro two { () => { 2 } } }
        mod namesakes { extend_syntax! { macro old { () => {} } macro println { () => {} } } }
        macro_rules! old { () => { 3 } }
        #[derive(Clone, serde::Serialize)] struct S;
        fn f() { println!(\"{}\", one!() + old!() + line!()); stringify!(one!()); std::file!(); }";
    let done = mbe("expand main.rs", &[("main.rs", program)]);
    assert_eq!((done.status, &*done.stderr), (Some(0), ""));
}

#[test]
fn only_crates_that_use_the_library_are_suspected() {
    let plain = |name: &str, more: &str| {
        format!("[package]\nname = '{name}'\nedition = '2024'\n[dependencies]\n{more}")
    };
    let app = plain(
        "app",
        "plain.path = 'plain'\nvia = { package = 'middle', path = 'middle' }\nfetched = '1'\n[workspace]",
    );
    let main = "use via::{Shown, Mbe};
#[derive(Mbe, plain::A, via::B, fetched::C)] #[mbe(Shown)] struct S;
fn main() { plain::a!(); via::b!(); fetched::c!(); }";
    let mut files = vec![
        ("Cargo.toml", app),
        ("src/main.rs", main.into()),
        ("plain/Cargo.toml", plain("plain", "")),
        ("plain/src/lib.rs", String::new()),
        ("middle/Cargo.toml", plain("middle", "user.path = '../user'")),
        ("middle/src/lib.rs", String::new()),
        ("user/Cargo.toml", manifest("user", "")),
        ("user/src/lib.rs", String::new()),
    ];
    let named = |files: &[(&str, String)]| {
        let stderr = mbe("expand", files).stderr;
        Vec::from_iter(notes(&stderr).iter().map(|note| note.split('`').nth(1).unwrap())).join(" ")
    };
    assert_eq!(named(&files), "via::B Shown via::b! fetched::c!");
    files.push((
        "Cargo.lock",
        "version = 4\n[[package]]\nname = 'fetched'\nversion = '1.0.0'".into(),
    ));
    assert_eq!(named(&files), "via::B Shown via::b!");
}
