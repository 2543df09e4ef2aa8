//! Reading any attribute, by its key or in a pattern.
#![allow(dead_code)]

use extend_syntax::{Mbe, extend_syntax};

#[test]
fn a_key_finds_its_entry_wherever_it_stands() {
    extend_syntax! {
        derive Facts {
            (struct Name { field: _Type, ... }) => {
                impl Name {
                    const REPR: &'static str = stringify!(${option(Name, #[repr])});
                    const FLAGS: [bool; 4] = [
                        ${has(Name, #[repr(align)])}, ${has(Name, #[rustfmt::skip])},
                        ${has(Name, #[allow(clippy::all)])}, ${has(Name, #[skip])},
                    ];
                    const FIELDS: &'static [(bool, &'static str, &'static [&'static str])] = &[(
                        ${has(field, #[serde(skip)])},
                        ${or(option(field, #[serde(rename(serialize))]), string(field))},
                        &[${for alias in options(field, #[serde(alias)]) { alias, }} ${for tag in options(field, tag) { tag, }}],
                    ), ...];
                }
            }
        }
    }
    #[derive(Mbe, serde::Serialize)]
    #[mbe(Facts)]
    #[repr(C)]
    #[rustfmt::skip]
    #[allow(unused, clippy::all)]
    #[repr(align(8))]
    struct Row {
        #[serde(default, skip)]
        a: u8,
        #[serde(alias = "x", rename(deserialize = "in", serialize = "out"), alias = "y")]
        #[cfg_attr(test, serde(alias = "z"))]
        #[cfg_attr(not(test), serde(skip))]
        b: u8,
        #[mbe(Facts(tag = "p", tag = "q"))]
        c: u8,
    }
    assert_eq!((Row::REPR, Row::FLAGS), ("C, align(8)", [true, true, true, false]));
    let fields =
        [(true, "a", &[][..]), (false, "out", &["x", "y", "z"]), (false, "c", &["p", "q"])];
    assert_eq!(Row::FIELDS, fields);
}

#[test]
fn a_pattern_sees_what_it_names_where_it_names_it() {
    extend_syntax! {
        class variant where default: keyword {
            (#[default] V) => { ${string("*", V)} };
            (V) => { ${string(V)} };
        }
        derive Seen where repr, non_exhaustive: keyword, v: vis, each: variant {
            (#[non_exhaustive] #[repr(I)] enum Name { each, ... }) => {
                impl Name { const SEEN: &'static str = ${string(I, each, ...)}; }
            };
            (#[a] ... struct Name(_Type)) => { impl Name { const SEEN: &'static str = concat!(stringify!(a), ...); } };
            (pub struct Name { #[doc = d] ... v _field: _Type, ... }) => {
                impl Name { const SEEN: &'static str = concat!($(d, ..., stringify!(v), ";"), ...); }
            };
        }
    }
    /// Not named.
    #[derive(Mbe, Default)]
    #[mbe(Seen)]
    #[repr(u8)]
    #[non_exhaustive]
    pub enum Level {
        /// Not named.
        Low,
        #[allow(unused)]
        #[default]
        High,
    }
    #[derive(Mbe)]
    #[must_use]
    #[mbe(Seen)]
    #[repr(transparent)]
    pub struct Wrapper(#[allow(unused)] pub u8);
    /// Not named.
    #[derive(Mbe)]
    #[mbe(Seen)]
    pub struct Row {
        /// a
        #[doc(hidden)]
        /// b
        pub(crate) x: u8,
        y: u8,
    }
    assert_eq!(
        [Level::SEEN, Wrapper::SEEN, Row::SEEN],
        ["u8Low*High", "must_userepr(transparent)", " a bpub(crate);;"]
    );
}
