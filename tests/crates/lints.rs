//! What a definition becomes draws no lint, and allows none, since a crate may forbid it.

use crate::rustc::Scratch;
use std::process::Command;

/// Every lint and group that rustc lists, but for those that only nightly knows.
fn every_lint(scratch: &Scratch) -> Vec<String> {
    let help = Command::new("rustc").args(["-W", "help"]).output().unwrap().stdout;
    let help = String::from_utf8(help).unwrap();
    let rows = help.lines().skip_while(|line| !line.starts_with("Lint checks provided"));
    let is_lint =
        |word: &&str| *word != "name" && word.starts_with(|first: char| first.is_ascii_lowercase());
    let names =
        rows.filter(|row| row.starts_with(' ')).flat_map(|row| row.split_whitespace().next());
    let mut lints: Vec<String> = names.filter(is_lint).map(|name| name.replace('-', "_")).collect();
    let each: String =
        lints.iter().map(|lint| format!("#[allow({lint})] const _: () = ();\n")).collect();
    let unknown = scratch.check(&format!("{each} extern crate extend_syntax as _; fn main() {{}}"));
    lints.retain(|lint| !unknown.iter().any(|said| said.message.contains(&format!("`{lint}`"))));
    // rustc refuses these in a library, which is not linked.
    lints.retain(|lint| !lint.starts_with("linker_"));
    lints
}

const EXPORTS: &str = r#"
    /// Holds what is exported.
    pub mod inner {
        ::extend_syntax::extend_syntax! {
            /// Has a module of its own.
            pub macro one { () => { 1_u8 } }
            /// Has none, for this link to [`one!`].
            pub macro sum { (e, ...) where e: expr => { u8::MIN + e + ... } }
            #[doc(hidden)]
            pub macro hidden { (e) where e: expr => {{ let twice = e + e; twice }} }
            /// A derive.
            pub derive Named { (struct Name { _field: _Type, ... }) => { impl Name {} } }
            /// A wrapped macro, which needs to know its edition.
            #[macro_export]
            macro_rules! classic { ($t:ty) => { <$t>::MAX }; }
            pub(crate) macro within { () => { 2_u8 } }
            macro never_called { () => {} }
        }
        /// Calls them.
        pub fn calls() -> u8 { sum!(one!(), within!(), hidden!(1_u8)).min(classic!(u8)) }
    }
"#;

#[test]
fn exported_macros_build_where_every_lint_is_forbidden() {
    let lints = every_lint(&Scratch::new("lint_names", 2024));
    for known in ["non_local_definitions", "missing_docs", "warnings", "future_incompatible"] {
        assert!(lints.iter().any(|lint| lint == known), "no `{known}` in {lints:?}");
    }
    for edition in [2018, 2024] {
        let library = format!("//! Docs.\n#![forbid({})]\n{EXPORTS}", lints.join(", "));
        let program =
            "fn main() { print!(\"{}\", upstream::inner::sum!(upstream::inner::one!())); }";
        let printed = Scratch::new("forbidden", edition).run_downstream(&library, program);
        assert_eq!(printed.unwrap(), "1", "in {edition}");
    }
}

#[test]
fn a_broken_definition_gives_one_error_where_lints_are_forbidden() {
    let program = "
        #![forbid(unused_macros, missing_docs, non_local_definitions)]
        //! Docs.
        fn main() { extend_syntax::extend_syntax! { #[macro_export] macro_rules! list { ($x:no) => {} } } }
    ";
    let refusals = Scratch::new("forbidden_broken", 2024).check(program);
    assert_eq!(refusals.len(), 1, "{refusals:?}");
}

#[test]
fn a_public_macro_in_a_function_is_quiet() {
    let program = r#"
        #![forbid(non_local_definitions)]
        fn main() {
            extend_syntax::extend_syntax! {
                /// Makes a list.
                pub macro list { (e, ...) where e: expr => {{
                    let mut all = std::vec::Vec::new();
                    all.push(e); ...
                    format!("{:?}", all)
                }} }
            }
            print!("{}", list!(1, 2));
        }
    "#;
    assert_eq!(Scratch::new("public_in_body", 2024).run(program).unwrap(), "[1, 2]");
}

#[test]
fn a_public_macro_in_a_function_sees_its_locals() {
    let program = r#"
        #![allow(non_local_definitions)]
        fn main() {
            let n = 1;
            'outer: {
                extend_syntax::extend_syntax! {
                    pub macro plain { () => { n } }
                    pub macro again { () => {{ let n = n + 1; n }} }
                    pub macro range { () => { 0..n } }
                    pub macro captured { () => { format!("{n}") } }
                    pub macro leave { () => { break 'outer } }
                }
                print!("{} {} {:?} {}", plain!(), again!(), range!(), captured!());
                leave!();
            }
        }
    "#;
    assert_eq!(Scratch::new("public_locals", 2024).run(program).unwrap(), "1 2 0..1 1");
}
