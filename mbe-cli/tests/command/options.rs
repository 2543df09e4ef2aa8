//! What the options and the manifest change, for Rust.

use crate::support::{Done, finish, mbe, start};
use std::io::Write;

const PROGRAM: &str = "\
extend_syntax::extend_syntax! {
    macro inner { (x) => { x + 1 } }
    macro outer { (x) => { [x, inner!(2)] } }
    macro maker { (name) => { extend_syntax::extend_syntax! { macro name { () => { 7 } } } } }
    derive A { (struct Name { _all ... }) => { impl A for Name {} } }
    derive B { (struct Name { _all ... }) => { impl B for Name {} } }
}
maker!(seven);
#[derive(Mbe)] #[mbe(A, B)] struct S {}
const N: T = (outer!(inner!(1)), seven!());
";

fn on_program(words: &str) -> Done {
    mbe(
        &format!("{words} main.rs"),
        &[("main.rs", PROGRAM.replace("outer { (x)", "outer { (x) where x: expr"))],
    )
}

#[test]
fn one_macro_can_be_chosen() {
    for (name, parts) in [
        ("inner", &["(outer!((1 + 1)), seven!())", "macro outer"][..]),
        ("outer!", &["([inner!(1), inner!(2)], seven!())"]),
        ("seven", &["(outer!(inner!(1)), 7)"]),
        ("B", &["#[derive(Mbe)]\n#[mbe(A)]\nstruct S {}\nimpl B for S {}\nconst"]),
    ] {
        let text = on_program(&format!("expand --macro {name}")).output();
        assert!(parts.iter().all(|part| text.contains(part)), "{text}");
    }
    let trace = on_program("expand --trace --macro inner").stderr;
    assert_eq!(
        Vec::from_iter(trace.lines().filter(|line| line.contains("! {"))),
        ["inner! { 1 }", "inner! { 2 }"]
    );
    assert_eq!(
        on_program("explain --macro seven").output(),
        "macro seven\n  rule 1: () => { 7 }\n"
    );
}

#[test]
fn an_unknown_name_gets_the_nearest() {
    for command in ["expand", "explain"] {
        on_program(&format!("{command} --macro otuer"))
            .fails_with(&["no macro named `otuer`", "did you mean `outer`?"]);
    }
}

#[test]
fn items_in_any_order_and_fixed_words_are_explained() {
    let program = "extend_syntax! { macro m where op: (+=) | (-=) {
        (${any_order { in x op y, $(mut)? }}) => { $(mut)? x op y } } }";
    let output = mbe("explain main.rs", &[("main.rs", program)]).output();
    for line in [
        "in any order: `in` once, `mut` at most once",
        "op: (+=) | (-=), depth 0",
        "$(mut)?: tokens, depth 1",
    ] {
        assert!(output.contains(line), "{output}");
    }
}

#[test]
fn rules_are_explained_though_a_call_fails() {
    let program = "extend_syntax! { macro m { (x, ...) => { [x, ...] } } } m!(1 2);";
    assert!(mbe("explain main.rs", &[("main.rs", program)]).output().contains("x: tt, depth 1"));
}

#[test]
fn code_that_is_configured_out_stays_as_it_is() {
    let program = "extend_syntax! { macro one { () => { 1 } } }\n#[cfg(all(test, feature = \"a\"))] const N: u8 = one!();";
    let off = mbe("expand main.rs", &[("main.rs", program)]).output();
    assert!(off.contains("macro one") && off.ends_with("const N: u8 = one!();\n"), "{off}");
    let on = mbe("expand --cfg test --cfg feature=a main.rs", &[("main.rs", program)]).output();
    assert_eq!(on, "#[cfg(all(test, feature = \"a\"))]\nconst N: u8 = 1;\n");
}

#[test]
fn a_template_alone_is_explained() {
    let program = "const N: T = extend_syntax::expand!(${for n in 0..2 { [n] }});";
    let text = mbe("explain main.rs", &[("main.rs", program)]).output();
    assert!(text.starts_with("expand! at main.rs:1:29\n  { ${ for n in 0..2"), "{text}");
    mbe("explain main.rs", &[("main.rs", "struct S;")]).fails_with(&["defines no macro"]);
}

#[test]
fn a_file_alone_has_the_platforms_options() {
    let program = "extend_syntax! { macro one { () => { 1 } } }
        #[cfg(all(target_has_atomic = \"8\", target_env = \"msvc\", target_feature = \"sse2\"))] const A: u8 = one!();
        #[cfg(debug_assertions)] const B: u8 = one!();";
    let expand = |flags: &str| mbe(&format!("expand main.rs {flags}"), &[("main.rs", program)]);
    let windows = expand("--target x86_64-pc-windows-msvc").output();
    assert!(windows.contains("A: u8 = 1;") && windows.contains("B: u8 = 1;"), "{windows}");
    let linux = expand("--target x86_64-unknown-linux-gnu --release").output();
    assert!(linux.contains("A: u8 = one!();") && linux.contains("B: u8 = one!();"), "{linux}");
    expand("--target nowhere").fails_with(&["rustc cannot tell", "nowhere"]);
    expand("--features std").fails_with(&["need a package", "--cfg feature="]);
}

#[test]
fn a_module_that_removes_itself_is_printed_whole() {
    let files = [("main.rs", "mod off;"), ("off.rs", "#![cfg(any())]\nstruct S;")];
    assert_eq!(
        mbe("expand main.rs", &files).output(),
        "mod off {\n    #![cfg(any())]\n    struct S;\n}\n"
    );
}

#[test]
fn a_module_in_another_macros_call_keeps_its_lines() {
    let main = "extend_syntax! { macro one { () => { 1 } } }
        cfg_if! { if #[cfg(unix)] { mod part; } else { mod gone; } }";
    let part = "/// Two.\npub struct S { a: Vec<u8> }\nfn f() -> u8 { let x = crate::one!(); x }";
    let done = mbe("expand main.rs", &[("main.rs", main), ("part.rs", part)]);
    assert!(
        done.stderr.starts_with("warning: there is no file for the module `gone`"),
        "{}",
        done.stderr
    );
    let expected = "\
cfg_if! {
    if #[cfg(unix)] {
        mod part {
            #[doc = \" Two.\"]
            pub struct S { a: Vec<u8> }
            fn f() -> u8 { let x = 1; x }
        }
    } else {
        mod gone;
    }
}
";
    assert_eq!(done.output(), expected);
}

#[test]
fn a_call_that_another_macro_may_change_is_only_a_warning() {
    let program = "extend_syntax! { macro one { (1) => { 1 } } }\nconst N: u8 = other!(one!(#n));";
    let done = mbe("expand main.rs", &[("main.rs", program)]);
    assert!(done.stderr.starts_with("warning: no rule of `one!`"), "{}", done.stderr);
    assert!(done.output().ends_with("other!(one!(#n));\n"));
}

#[test]
fn a_fragment_that_text_cannot_keep_whole_is_a_warning() {
    let program = "extend_syntax! { macro m { (t) where t: ty => { other!(t); } } } m!(Vec<u8>);";
    let done = mbe("expand main.rs", &[("main.rs", program)]);
    assert!(
        done.stderr.starts_with("warning: `other!` is given `Vec<u8>` as one"),
        "{}",
        done.stderr
    );
    assert_eq!(done.output(), "other!(Vec<u8>);\n");
}

#[test]
fn the_language_of_standard_input_is_detected_or_given() {
    let piped = |arguments: &[&str], text: &str| {
        let mut child = start(arguments, &std::env::temp_dir());
        child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
        finish(child)
    };
    assert_eq!(piped(&["expand", "-"], "// (a)\nstruct  S;").output(), "struct S;\n");
    assert_eq!(piped(&["expand", "-"], "; a\n(car  1)").output(), "(car 1)\n");
    assert_eq!(piped(&["expand", "--language", "scheme", "-"], "car").output(), "car\n");
    piped(&["expand", "--language", "rust", "-"], "(car 1)").fails_with(&["<stdin>:1:1"]);
    piped(&["run", "-"], "fn main() {}").fails_with(&["is Rust"]);
    piped(&["explain", "-"], "(car 1)").fails_with(&["is Scheme"]);
}
