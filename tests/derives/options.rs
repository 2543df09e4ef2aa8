#![allow(dead_code)]

use extend_syntax::{Mbe, extend_syntax};

mod derives {
    extend_syntax::extend_syntax! {
        pub(crate) derive Names {
            (struct Name { field: _Type, ... }) => {
                impl Name {
                    const NAMES: &'static [&'static str] = &[${if !has(field, skip) {
                        ${string(or(option(Name, prefix), ""), or(option(field, rename), field))}
                    }}, ...];
                }
            };
            (enum Name { Variant { field: _Type, ... }, ... }) => {
                impl Name {
                    const NAMES: &'static [&'static str] = &[
                        <${string(or(option(Variant, rename), Variant))}, ${if !has(field, skip) { ${string(field)} }}, ...>, ...
                    ];
                }
            };
        }
    }
}

extend_syntax! {
    derive New {
        (struct Name { field: _Type, ... }) => {
            impl Name { fn new() -> Self { Self { field: ${or(option(field, value), { Default::default() })}, ... } } }
        }
    }
}

#[test]
fn options_stand_on_the_type_a_variant_or_a_field() {
    #[derive(Mbe)]
    #[mbe(derives::Names(prefix = "p."))]
    struct Row {
        a: u8,
        #[mbe(Names(skip))]
        b: u8,
        #[mbe(Names(rename = "\"c\"",))]
        c: u8,
    }
    #[derive(Mbe)]
    #[mbe(crate::options::derives::Names)]
    enum Choice {
        #[mbe(Names(rename = "first"))]
        A(#[mbe(Names(skip))] u8, u8),
        B,
    }
    assert_eq!([Row::NAMES, Choice::NAMES], [&["p.a", "p.\"c\""][..], &["first", "1", "B"]]);
}

#[test]
fn each_derive_sees_its_own_options() {
    use derives::Names as Labels;
    #[derive(Mbe, Debug, PartialEq, serde::Serialize)]
    #[mbe(New)]
    #[serde(deny_unknown_fields)]
    #[mbe(Labels)]
    struct Row {
        #[mbe(New(value = 1 + 2), Labels(skip))]
        #[serde(skip)]
        a: u8,
        #[mbe(Labels(rename = "z"))]
        #[mbe(New(value = Result::<u8, u8>::Ok(4).is_ok()))]
        b: bool,
        #[mbe(New(value = 1 < 2), Labels(rename = "y", skip))]
        c: bool,
        #[cfg_attr(test, mbe(New(value = Self::START)))]
        d: u8,
    }
    impl Row {
        const START: u8 = 9;
    }
    assert_eq!((Row::new(), Row::NAMES), (Row { a: 3, b: true, c: true, d: 9 }, &["z", "d"][..]));
}

#[test]
fn a_key_is_never_a_variable_and_may_be_a_keyword() {
    extend_syntax! {
        derive Convert {
            (struct Name { field: _Type, ... }) => {
                impl Name {
                    const MARKED: &'static [bool] = &[${has(field, field)}, ...];
                    fn empty() -> ${option(Name, type)} { ${option(Name, type)}::new() }
                    fn call() -> u8 { ${option(Name, with)}(1, 2) }
                    const SIZE: usize = ${or(option(Name, size), 1) * 2};
                }
            }
        }
    }
    #[derive(Mbe)]
    #[mbe(Convert(type = std::collections::BTreeMap<u8, u8>, with = |a: u8, b| a + b, size = 4))]
    struct Row(#[mbe(Convert(field))] u8, u8);
    assert_eq!(
        (Row::MARKED, Row::empty().len(), Row::call(), Row::SIZE),
        (&[true, false][..], 0, 3, 8)
    );
}

#[test]
fn guards_and_classes_read_options() {
    extend_syntax! {
        class column { (field: _Type) if has(field, key) => { ${upper(string(field))} }; (field: _Type) => { ${string(field)} } }
        derive Table {
            (struct Name { _field: _Type, ... }) if has(Name, hidden) => { impl Name { const COLUMNS: &'static [&'static str] = &[]; } };
            (struct Name { c, ... }) where c: column => { impl Name { const COLUMNS: &'static [&'static str] = &[c, ...]; } };
        }
    }
    #[derive(Mbe)]
    #[mbe(Table)]
    struct User {
        #[mbe(Table(key))]
        id: u8,
        name: u8,
    }
    #[derive(Mbe)]
    #[mbe(Table(hidden))]
    struct Secret(u8);
    assert_eq!([User::COLUMNS, Secret::COLUMNS], [&["ID", "name"][..], &[]]);
}

#[test]
fn an_option_means_the_users_constant_and_the_templates_locals_for_fields() {
    extend_syntax! {
        derive Load {
            (struct Name { field: Type, ... }) => {
                #[allow(non_camel_case_types)]
                enum Key { field, ... }
                impl Name {
                    fn load<const N: usize>() -> Self {
                        let mut field: Type = ${option(field, default)}; ...
                        for key in [Key::field, ...] { match key { Key::field => field += N, ... } }
                        Self { field, ... }
                    }
                }
            }
        }
    }
    const N: usize = 5;
    #[derive(Mbe)]
    #[mbe(Load)]
    struct Config {
        #[mbe(Load(default = N))]
        a: usize,
        #[mbe(Load(default = a * 2))]
        b: usize,
    }
    let config = Config::load::<1>();
    assert_eq!((config.a, config.b), (6, 11));
}
