//! Mistakes in Rust programs, and files as people save them.

use crate::support::{Done, finish, mbe, start};
use std::io::Write;

fn expand(program: impl AsRef<[u8]>) -> Done {
    mbe("expand main.rs", &[("main.rs", program)])
}

fn with_rules(rules: &str, rest: &str) -> Done {
    expand(format!("extend_syntax::extend_syntax! {{ {rules} }}\n{rest}"))
}

#[test]
fn a_mistake_is_shown_in_its_own_file() {
    let main = "extend_syntax::extend_syntax! { macro pair { (a, b) => { (a, b) } } }\nmod part;";
    let files = [("main.rs", main), ("part.rs", "\nconst É: u8 = crate::pair!(é; 2);")];
    let expected = "\
error: no rule of `pair!` matches this call: expected `,`, found `;`
 --> part.rs:2:29
  |
2 | const É: u8 = crate::pair!(é; 2);
  |                             ^
";
    mbe("expand main.rs", &files).fails_with(&[expected]);
}

#[test]
fn a_mistake_in_a_template_names_the_call() {
    let rules = "extend_syntax::extend_syntax! { macro two { () => { 1 2 } } }\nmod part;";
    let files = [("main.rs", rules), ("part.rs", "const N: u8 = crate::two!();")];
    mbe("expand main.rs", &files).fails_with(&[
        "an expression",
        "main.rs:1:55",
        "in the call at part.rs:1:22",
    ]);
    with_rules("macro one { (1) => { 1 } }", "const N: u8 = one!();\nconst M: u8 = one!(2);")
        .fails_with(&["main.rs:2:15", "main.rs:3:20"]);
    with_rules("macro m { (x) => { x ... } }", "").fails_with(&["main.rs:1:"]);
}

#[test]
fn text_that_is_no_rust() {
    for (text, words) in [
        ("fn f() {\n (1 }", ["`}` does not match", "main.rs:2:5"]),
        ("fn f() {", ["`{` is never closed", "main.rs:1:8"]),
        ("const É: &str = \"a;", ["string is never closed", "main.rs:1:17"]),
        ("/* a", ["comment is never closed", "main.rs:1:1"]),
        ("fn f() { “a” }", ["no Rust token starts with this `“`", "main.rs:1:10"]),
        ("fn f() { let = 1; }", ["expected", "main.rs:1:14"]),
        ("\nstruct\n", ["unexpected end of input", "main.rs:2:7"]),
    ] {
        expand(text).fails_with(&words);
    }
}

#[test]
fn modules_that_cannot_be_loaded() {
    expand("mod gone;").fails_with(&["no file for the module `gone`", "main.rs:1:5", "gone.rs"]);
    expand("#[path = \"main.rs\"] mod again;").fails_with(&["a module of itself"]);
    mbe("expand main.rs", &[("main.rs", "mod a;"), ("a.rs", ""), ("a/mod.rs", "")])
        .fails_with(&["in both"]);
    mbe("expand main.rs", &[("main.rs", &b"mod a;"[..]), ("a.rs", b"// caf\xE9")])
        .fails_with(&["not UTF-8", "a.rs:1:7"]);
}

#[test]
fn runaways_are_stopped() {
    for (rules, call) in [
        ("macro a { () => { 1 + a!() } }", "const N: u8 = a!();"),
        ("macro a { () => { b!() } } macro b { () => { a!() } }", "const N: u8 = a!();"),
        ("macro a { () => { a!(); a!(); } }", "a!();"),
        ("macro a { () => { mod m { crate::a!(); } } }", "a!();"),
        ("macro a { (x ...) => { [a!(x ... x ...)] } }", "const N: u8 = a!(1);"),
        (
            "derive A { (struct _N) => { #[derive(Mbe)] #[mbe(A)] struct S; } }",
            "#[derive(Mbe)] #[mbe(A)] struct S;",
        ),
    ] {
        with_rules(rules, call).fails_with(&["limit", "main.rs:"]);
    }
}

#[test]
fn recursion_limit_lets_calls_nest_deeper() {
    let rules = "macro down { (0) => {}; (n) => { down!(${n - 1}); const _: u16 = n; } }";
    let program = format!("extend_syntax! {{ {rules} }} down!(300);");
    expand(&program).fails_with(&["more than 256 deep", "recursion_limit"]);
    let text = expand(format!("#![recursion_limit = \"700\"] {program}")).output();
    assert_eq!(text.matches("const _").count(), 300);
}

#[test]
fn a_long_list_of_words_is_not_deep() {
    let text = with_rules(
        "macro size { (x ...) => { ${count(x)} } }",
        &format!("const N: u16 = size!({});", "a 1 ".repeat(10_000)),
    );
    assert_eq!(text.output(), "const N: u16 = 20000;\n");
}

#[test]
fn deep_nesting_is_printed_or_refused() {
    for (open, close) in
        [("(", ")"), ("{", "}"), ("-", ""), ("1 + ", ""), ("|a, b| ", ""), ("if a {} else ", "")]
    {
        let program =
            |depth| format!("const N: u8 = {}{{ 1 }}{};", open.repeat(depth), close.repeat(depth));
        assert!(expand(program(300)).output().starts_with("const N"));
        expand(program(50_000)).fails_with(&["nested too deeply"]);
    }
    expand(format!("type T = {}u8{};", "M<A, ".repeat(50_000), ">".repeat(50_000)))
        .fails_with(&["nested too deeply"]);
    assert!(
        expand(format!("const N: T = [{}];", "1 << 2, ".repeat(20_000)))
            .output()
            .starts_with("const N")
    );
}

#[test]
fn files_give_the_same_result_however_they_were_saved() {
    let program = "extend_syntax::extend_syntax! { macro café { (x) => { (x, \"é\n\") } } }\n/// Né.\nconst N: T = café!(1);\n";
    let utf16 = format!("\u{feff}{program}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let saved: [Vec<u8>; 5] = [
        program.into(),
        format!("\u{feff}{program}").into(),
        program.replace('\n', "\r\n").into(),
        format!("#!/usr/bin/env é\n{program}").into(),
        utf16,
    ];
    for bytes in saved {
        assert_eq!(expand(bytes).output(), "/// Né.\nconst N: T = (1, \"é\n\");\n");
    }
    assert_eq!(expand("#![no_std]").output(), "#![no_std]\n");
}

#[test]
fn a_closed_pipe_is_no_error() {
    for command in ["expand", "explain"] {
        let mut child = start(&[command, "-"], &std::env::temp_dir());
        drop(child.stdout.take());
        let program = b"extend_syntax! { macro m { () => { struct S; } } } m!();";
        child.stdin.take().unwrap().write_all(program).unwrap();
        let done = finish(child);
        assert_eq!((done.status, &*done.stderr), (Some(0), ""));
    }
}
