//! No shape of type raises a lint, and no lint is allowed that the user did not allow.

use crate::rustc::Scratch;

const DERIVES: &str = r#"
    extend_syntax::extend_syntax! {
        pub derive Total {
            (enum Name { Variant { field: _Type, ... }, ... }) => {
                impl Name {
                    pub fn total(&self, scale: u8) -> u8 {
                        let mut total = 0;
                        ${for Variant {
                            if let Name::Variant { field: ${concat(f_, field)}, ... } = self {
                                total += scale * ${concat(f_, field)}; ...
                            }
                        }}
                        total
                    }
                    pub fn text(&self) -> String {
                        let text: String = match self {
                            Self::Variant { field: ${concat(_f, field)}, ... } => format!(${or(option(Variant, text), "")}), ...
                        };
                        text + "."
                    }
                    pub fn both(&self, other: &Self) -> bool {
                        match (self, other) { (Name::Variant { .. }, Name::Variant { .. }) => true, ... _ => false }
                    }
                    pub fn place(name: &str) -> Option<usize> {
                        Some(match name { ${string(Variant)} => ${index()}, ... _ => return None })
                    }
                    $(pub fn ${concat(is_, Variant)}() {}) ...
                }
            };
            (struct Name { field: _Type, ... }) => {
                impl Name {
                    pub fn total(&self, other: &Name) -> u8 { 0 + <self.field + other.field> + ... }
                    pub fn names(self) -> &'static [&'static str] { let Self { field: ${fresh(field)}, ... } = self; &[${string(field)}, ...] }
                    pub fn place(name: &str) -> Option<usize> {
                        Some(match name { ${string(field)} => ${index()}, ... _other => return None })
                    }
                }
            };
        }
        pub derive Show {
            (enum Name { Variant { field: _Type, ... }, ... }) => {
                impl Name {
                    pub fn show(&self) -> String {
                        let text = "!";
                        match self { Self::Variant { field, ... } => format!(${option(Variant, text)}) + text, ... }
                    }
                }
            }
        }
    }
"#;

const FORBID: &str = "#![forbid(deprecated, irrefutable_let_patterns, nonstandard_style, unreachable_code,
    unreachable_patterns, unused_mut, unused_variables, unused_parens, unused_braces, unused_attributes)]";

const TYPES: &str = r#"
    #[DERIVE(Total)] pub enum Never {}
    #[DERIVE(Total)] #[deprecated] pub enum Old { One(u8) }
    #[DERIVE(Total)] pub enum Only { One { _odd: u8 } }
    #[DERIVE(Total)] pub enum Partly { #[deprecated] Old(u8), #[mbe(Total(text = "{_f1}"))] New(u8, #[deprecated] u8) }
    #[DERIVE(Total)] pub struct Unit;
    #[DERIVE(Total)] pub struct Row { #[deprecated] pub old: u8, pub total: u8 }
    #[DERIVE(Show)] pub enum Message {
        #[mbe(Show(text = "{code}"))] Uses { code: u8, text: u8 },
        #[mbe(Show(text("none")))] Ignores { code: u8 },
    }
    fn main() {
        print!("{} {} {}", Only::One { _odd: 2 }.total(3), Message::Uses { code: 1, text: 2 }.show(), Never::place("").is_none());
    }
"#;

#[test]
fn a_derive_builds_where_every_lint_of_shape_is_forbidden() {
    for (edition, attribute) in
        [(2018, "derive(Mbe)] #[mbe"), (2024, "derive(Mbe)] #[mbe"), (2021, "apply")]
    {
        let types = TYPES.replace("DERIVE", attribute);
        let scratch = Scratch::new("forbidden", edition);
        let local = format!("{FORBID} use extend_syntax::*; {DERIVES} {types}");
        assert_eq!(scratch.run(&local).unwrap(), "6 1! true", "in {edition}");
        let library = format!("pub use extend_syntax::{{Mbe, apply}}; {DERIVES}");
        let printed =
            scratch.run_downstream(&library, &format!("{FORBID} use upstream::*; {types}"));
        assert_eq!(printed.unwrap(), "6 1! true", "in {edition}");
    }
}

#[test]
fn what_the_type_or_a_member_allows_reaches_the_output() {
    let program = "
        extend_syntax::extend_syntax! {
            derive Get {
                (struct Name { field: Type, ... }) => {
                    pub struct Twin ${generics(Name)} { pub field: Type, ... }
                    const _: () = { impl Name { $(pub fn field(&self) -> &Type { &self.field }) ... } };
                }
            }
        }
        #[deprecated] pub struct Old;
        #[derive(extend_syntax::Mbe)]
        #[mbe(Get)]
        #[allow(non_camel_case_types)]
        #[expect(non_upper_case_globals, reason = \"short\")]
        pub struct Row<t, const n: usize> { cells: [t; n], #[expect(deprecated)] old: Option<Old> }
        fn main() { print!(\"{:?}\", Row { cells: [1], old: None }.cells()); }
    ";
    assert_eq!(Scratch::new("allowed", 2024).run(program).unwrap(), "[1]");
}

#[test]
fn code_after_a_jump_is_not_unreachable_for_some_shapes() {
    let program = "
        extend_syntax::extend_syntax! {
            derive Pick attributes(first) {
                (enum Name { V, ... }) => {
                    impl Name {
                        fn first() -> Option<Self> { ${if has(V, #[first]) { return Some(Self::V); }} ... None }
                        fn refuse() -> u8 { ${if has(V, #[first]) { panic!(); }} ... return 0; }
                        fn rank(self) -> u8 {
                            let rank: u8 = match self { Self::V => ${if has(V, #[first]) { return 0 } else { 1 }}, ... };
                            rank + 1
                        }
                    }
                }
            }
        }
        #[extend_syntax::apply(Pick)] enum E { #[first] A }
        fn main() { let _ = E::refuse; print!(\"{}\", E::first().unwrap().rank()) }
    ";
    assert_eq!(Scratch::new("reachable", 2024).run(program).unwrap(), "0");
    let partial = program.replace(
        "Self::V => ${if has(V, #[first]) { return 0 } else { 1 }}",
        "${if has(V, #[first]) { Self::V => return 0 }}",
    );
    let refusals =
        Scratch::new("reachable", 2024).check(&partial.replace("#[first] A", "#[first] A, B"));
    assert!(refusals[0].message.contains("non-exhaustive"), "{refusals:?}");
}

#[test]
fn unsafe_code_of_a_crates_own_derive_is_that_crates() {
    let templates = [
        "unsafe impl Send for Name {}",
        "impl Name { pub fn get(&self) -> u8 { unsafe { *self.0 } } }",
        "impl Name { pub const unsafe fn get(&self) {} }",
        "pub unsafe trait Marker {}",
        "#[unsafe(no_mangle)] pub fn exported() {}",
    ];
    let scratch = Scratch::new("unsafe_derive", 2024);
    for template in templates {
        let derive = format!(
            "extend_syntax::extend_syntax! {{ pub derive D {{ (struct Name(_T)) => {{ {template} const _: Option<Name> = None; }} }} }}"
        );
        let user = "#[derive(Mbe)] #[mbe(D)] pub struct Raw(pub *const u8); fn main() {}";
        let own = format!("#![forbid(unsafe_code)] use extend_syntax::Mbe; {derive} {user}");
        let refusals = scratch.check(&own);
        assert!(
            matches!(&refusals[..], [one] if one.message.contains("unsafe") || one.message.contains("no_mangle")),
            "{template}: {refusals:?}"
        );
        let allowed = own
            .replace("forbid", "deny")
            .replace(template, &format!("#[allow(unsafe_code)] {template}"));
        assert!(scratch.check(&allowed).is_empty(), "{template}");
        let library = format!("#![forbid(unsafe_code)] pub use extend_syntax::Mbe; {derive}");
        let user = format!("#![forbid(unsafe_code)] use upstream::*; {user}");
        scratch.run_downstream(&library, &user).unwrap();
    }
}
