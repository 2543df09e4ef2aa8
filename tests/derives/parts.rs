#![allow(dead_code)]

use extend_syntax::{Mbe, extend_syntax};

#[test]
fn vis_gives_each_visibility() {
    extend_syntax! {
        derive Getters {
            (struct Name { field: Type, ... }) => {
                impl Name {
                    ${vis(Name)} const VIS: [&'static str; ${count(field)}] = [${string(vis(field))}, ...];
                    <${docs(field)} ${vis(field)} fn field(&self) -> &Type { &self.field }> ...
                }
            }
        }
    }
    #[derive(Mbe, Default)]
    #[mbe(Getters)]
    pub struct Port {
        /// Its number.
        pub id: u8,
        pub(crate) r#type: u8,
        own: u8,
    }
    assert_eq!(Port::VIS, ["pub", "pub(crate)", ""]);
    assert_eq!(Port::default().r#type(), &0);
}

#[test]
fn attrs_carries_attributes_over() {
    extend_syntax! {
        derive Mirror {
            (struct Name { field: Type, ... }) => {
                #[derive(serde::Serialize)]
                ${attrs(Name)}
                struct ${concat(Name, Mirror)} { ${attrs(field)} field: Type, ... }
            }
        }
    }
    #[derive(serde::Serialize, Mbe)]
    #[serde(rename_all = "UPPERCASE")]
    #[mbe(Mirror)]
    struct Row {
        /// Renamed.
        #[serde(rename = "n")]
        number: u8,
        other: u8,
    }
    let json = serde_json::to_string(&RowMirror { number: 1, other: 2 }).unwrap();
    assert_eq!(json, r#"{"n":1,"OTHER":2}"#);
}

#[test]
fn docs_are_a_string_where_no_attribute_can_stand() {
    extend_syntax! {
        derive Help {
            (enum Name { Variant, ... }) => {
                impl Name {
                    const ABOUT: &'static str = ${docs(Name)};
                    const LINES: &'static [&'static str] = &[${string(kebab(Variant), ": ", docs(Variant))}, ...];
                    const BARE: &'static [bool] = &[${docs(Variant) == ""}, ...];
                    fn help(&self) -> &'static str { match self { Self::Variant => ${docs(Variant)}.trim(), ... } }
                }
            }
        }
    }
    /// Two "lines",
    /// with a \ in them.
    #[derive(Mbe)]
    #[mbe(Help)]
    enum Flag {
        /** Says more. */
        VeryLoud,
        #[doc(alias = "hush")]
        Quiet,
    }
    assert_eq!(Flag::ABOUT, "Two \"lines\",\nwith a \\ in them.");
    assert_eq!(Flag::LINES, ["very-loud: Says more. ", "quiet: "]);
    assert_eq!((Flag::BARE, Flag::VeryLoud.help()), (&[false, true][..], "Says more."));
}

#[test]
fn docs_that_a_macro_makes_are_a_string_too() {
    extend_syntax! { derive About { (struct Name) => { impl Name { const ABOUT: &'static str = ${docs(Name)}; } } } }
    /// One,
    #[doc = concat!("and ", 2, ".")]
    #[derive(Mbe)]
    #[mbe(About)]
    struct Made;
    assert_eq!(Made::ABOUT, "One,\nand 2.");
}

#[test]
fn shape_tells_what_braces_hide() {
    extend_syntax! {
        derive Shapes {
            (struct Name { _field: _Type, ... }) => { impl Name { const IS_TUPLE: bool = ${shape(Name) == tuple}; } };
            (enum Name { Variant { _field: _Type, ... }, ... }) => {
                impl Name { const SHAPES: &'static [&'static str] = &[${string(shape(Variant))}, ...]; }
            };
        }
    }
    #[derive(Mbe)]
    #[mbe(Shapes)]
    enum Mixed {
        A,
        B(),
        C {},
        D(u8),
    }
    #[derive(Mbe)]
    #[mbe(Shapes)]
    struct Pair(u8, u8);
    assert_eq!((Mixed::SHAPES, Pair::IS_TUPLE), (&["unit", "tuple", "named", "tuple"][..], true));
}

#[test]
fn a_discriminant_may_be_absent_and_stays_one_unit() {
    extend_syntax! {
        derive Codes {
            (enum Name { Variant, ... }) => {
                impl Name {
                    const DOUBLED: &'static [isize] = &[${or(discriminant(Variant), -2)} * 2, ...];
                    const GIVEN: &'static [isize] = &[${if present(discriminant(Variant)) { -${discriminant(Variant)} }}, ...];
                }
            }
        }
    }
    #[derive(Mbe)]
    #[mbe(Codes)]
    enum Code {
        A = 1 + 2,
        B,
        C = -7,
    }
    assert_eq!((Code::DOUBLED, Code::GIVEN), (&[6, -4, -14][..], &[-3, 7][..]));
}

#[test]
fn parts_are_reached_through_loops_lets_and_types() {
    extend_syntax! {
        derive Public {
            (struct Name { field: Type, ... }) let (kept, ...) = { ${if vis(field) == { pub } { field }}, ... } => {
                impl Name {
                    const KEPT: &'static [&'static str] = &[${string(kept, docs(kept))}, ...];
                    const LOOPED: &'static [&'static str] = &[${for f in field { ${docs(f)}, }}];
                    const BY_TYPE: &'static [&'static str] = &[${docs(Type)}, ...];
                }
            }
        }
    }
    #[derive(Mbe)]
    #[mbe(Public)]
    struct Pair(#[doc = "a"] u8, #[doc = "b"] pub Vec<u8>);
    assert_eq!([Pair::KEPT, Pair::LOOPED, Pair::BY_TYPE], [&["1b"][..], &["a", "b"], &["a", "b"]]);
}
