//! Derives under `#[apply]`, and attributes of their own.
#![allow(dead_code)]
#![deny(unused_attributes)]

use extend_syntax::{Mbe, apply, extend_syntax};

extend_syntax! {
    derive Label attributes(label, hidden) {
        (enum Name { Variant { _field: _Type, ... }, ... }) => {
            impl Name {
                const LABELS: &'static [&'static str] = &[${if !has(Variant, #[hidden]) {
                    ${string(or(option(Name, prefix), ""), or(option(Variant, #[label]), Variant))}
                }}, ...];
            }
        }
    }
    derive Count attributes(hidden, weight) {
        (enum Name { $(#[hidden])? Variant { _field: _Type, ... }, ... }) => {
            impl Name { const COUNT: usize = 0 + ${or(option(Variant, #[weight]), or(option(Variant, weight), 1))} + ...; }
        }
    }
    derive Build attributes(build) {
        (struct Name { field: Type, ... }) => {
            struct Mirror { ${attrs(field)} field: Type, ... }
            impl Name {
                fn new(field: ${if has(field, #[build(setter(into))]) { impl Into<Type> } else { Type }}, ...) -> Self {
                    Self { field: field.into(), ... }
                }
                fn text(&self) -> String { format!(${option(Name, #[build(show)])}) }
            }
        }
    }
}

#[test]
fn the_type_stays_less_the_own_attributes() {
    #[apply(Build)]
    #[derive(Debug, Default, serde::Serialize)]
    #[build(show("{}-{}", 1 + 1, 3))]
    struct Server {
        /// Docs.
        #[build(setter(into))]
        host: String,
        #[cfg_attr(test, doc = "More.", build(setter(into)))]
        #[build()]
        port: u16,
    }
    let server = Server::new("a", 80u8);
    assert_eq!(serde_json::to_string(&server).unwrap(), r#"{"host":"a","port":80}"#);
    assert_eq!(server.text(), "2-3");
}

#[test]
fn several_see_the_type_after_cfg_and_may_share_attributes() {
    #[derive(Clone)]
    #[apply(Label(prefix = "p."), self::Count)]
    #[derive(Default)]
    enum Shape<T, #[cfg(not(test))] U> {
        #[label("dot")]
        #[default]
        Dot,
        #[cfg_attr(not(test), hidden)]
        #[weight = 10]
        Line(T, #[cfg(not(test))] U),
        #[cfg_attr(test, cfg_attr(test, hidden))]
        #[mbe(Count(weight = 100))]
        Secret,
        #[cfg(not(test))]
        #[label(this, is, never, read)]
        Gone,
    }
    assert_eq!((Shape::<u8>::LABELS, Shape::<u8>::COUNT), (&["p.dot", "p.Line"][..], 111));
    assert!(matches!(Shape::<u8>::default().clone(), Shape::Dot));
}

#[test]
fn they_may_be_stacked_and_stand_beside_mbe() {
    extend_syntax! {
        derive Flags { (enum Name { V, ... }) => { impl Name { const FLAGS: &'static [bool] = &[${has(V, on)}, ...]; } } }
    }
    macro_rules! forwarded {
        ($item:item) => {
            #[apply(Label)]
            #[apply(Count)]
            $item
        };
    }
    forwarded! {
        #[derive(Mbe)]
        #[mbe(Flags)]
        enum Side { #[label = "l"] #[mbe(Count(weight = 2), Flags(on))] Left, Right }
    }
    assert_eq!(
        (Side::LABELS, Side::COUNT, Side::FLAGS),
        (&["l", "Right"][..], 3, &[true, false][..])
    );
}

#[test]
fn stacked_derives_each_see_the_attributes_that_they_share() {
    extend_syntax! {
        derive First attributes(skip, note) {
            (struct Name { f: _T, ... }) => {
                impl Name { const FIRST: (&[u8], u8) = (&[${if !has(f, #[skip]) { ${index()} }}, ...], ${option(Name, #[note(first)])}); }
            }
        }
        derive Second attributes(skip, note) {
            (struct Name { f: _T, ... }) => {
                impl Name { const SECOND: (&[u8], bool) = (&[${if !has(f, #[skip]) { ${index()} }}, ...], ${has(Name, #[note])}); }
            }
        }
        derive Between {
            (struct Name { $(#[a] ... _f: _T), ... }) => { impl Name { const OTHERS: usize = ${count(a)}; } }
        }
    }
    #[apply(First)]
    #[apply(Between)]
    #[apply(Second)]
    #[derive(Debug)]
    #[note(first = 7)]
    struct User(#[cfg(not(test))] (), u8, #[skip] u8, #[cfg_attr(test, skip)] u8);
    assert_eq!((User::FIRST, User::SECOND, User::OTHERS), ((&[0][..], 7), (&[0][..], true), 0));

    #[apply(First)]
    #[derive(Mbe)]
    #[mbe(Second)]
    #[note(first = 1)]
    struct Mixed(#[skip] u8, u8);
    let Mixed(_first, _second) = Mixed(0, 0);
    assert_eq!((Mixed::FIRST.0, Mixed::SECOND), (&[1][..], (&[1][..], true)));

    macro_rules! plain {
        (struct $name:ident { $($field:ident: $ty:ty,)* }) => {
            struct $name { $($field: $ty,)* }
        };
    }
    #[apply(First)]
    #[apply(plain)]
    #[note(first = 1)]
    struct Row {
        #[skip]
        a: u8,
    }
    assert_eq!(Row::FIRST, (&[][..], 1));
}

#[test]
fn a_computed_format_string_captures_fields_where_the_type_has_no_option() {
    extend_syntax! {
        derive Doc {
            (enum Name { Variant { field: _Type, ... }, ... }) => {
                impl Name { fn text(&self) -> String { match self { Self::Variant { field, ... } => format!(${docs(Variant)}), ... } } }
            };
            (struct Name { field: _Type, ... }) => {
                impl Name { fn text(&self) -> String { let Self { field, ... } = self; format!(${string($("{", field, "};"), ...)}) } }
            };
        }
    }
    #[apply(Doc)]
    enum Error {
        /// bad code {code}
        Bad { code: u8 },
    }
    #[apply(Doc)]
    struct Point {
        x: u8,
        y: u8,
    }
    assert_eq!(
        [Error::Bad { code: 1 }.text(), Point { x: 1, y: 2 }.text()],
        ["bad code 1", "1;2;"]
    );
}
