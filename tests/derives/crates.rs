//! Derives that are used from a crate which has only the exporting crate.

use crate::rustc::Scratch;

const LIBRARY: &str = r#"
    #![no_std]
    extern crate extend_syntax;
    pub use extend_syntax::{Mbe, apply};

    pub trait Describe { fn names(&self) -> &'static [&'static str]; }
    pub const UNKNOWN: &str = "?";

    extend_syntax::extend_syntax! {
        pub derive Describe {
            (struct Name { field: _Type, ... }) => {
                impl $crate::Describe for Name {
                    fn names(&self) -> &'static [&'static str] {
                        &[${docs(Name)}, ${or(option(field, rename), string(field))}, ...]
                    }
                }
            };
            (enum Name { Variant { _field: _Type, ... }, ... }) => {
                impl $crate::Describe for Name {
                    fn names(&self) -> &'static [&'static str] {
                        match self { Self::Variant { .. } => &[${string(Variant)}, $crate::UNKNOWN], ... }
                    }
                }
            };
        }
        pub macro unchanged { (token ...) => { token ... } }
    }

    pub mod inner {
        extend_syntax::extend_syntax! {
            pub derive Getters {
                (struct Name { field: Type, ... }) => {
                    unsafe impl Sync for Name {}
                    impl Name { <pub fn ${concat(get_, field)}(&self) -> &Type { &self.field }> ... }
                }
            }
        }
    }
"#;

#[test]
fn an_exported_derive_works_in_every_edition() {
    let program = r#"
        extern crate upstream;
        use upstream::{Describe, Mbe, apply};

        #[doc = concat!("a", "b")]
        #[derive(Mbe)]
        #[mbe(Describe, upstream::inner::Getters)]
        pub struct Link<'a, T: 'a + ?Sized> where T: Send {
            #[mbe(Describe(rename = "z"))]
            item: &'a T,
            r#try: Option<Box<Self>>,
        }
        #[derive(Mbe)]
        #[mbe(::upstream::Describe)]
        pub enum Never {}
        #[derive(Mbe)]
        #[mbe(Describe)]
        pub enum Maybe<T> { Yes(T), No }

        #[apply(upstream::unchanged)]
        fn main() {
            let link = Link { item: "text", r#try: None };
            print!("{:?} {} {:?}", link.names(), link.get_item(), Maybe::Yes(1).names());
        }
    "#;
    for edition in [2015, 2018, 2021, 2024] {
        let printed = Scratch::new("exported_derive", edition).run_downstream(LIBRARY, program);
        assert_eq!(printed.unwrap(), r#"["ab", "z", "try"] text ["Yes", "?"]"#, "in {edition}");
    }
}

#[test]
fn edition_2015_may_use_its_own_names_and_types() {
    let program = r#"
        #![allow(bare_trait_objects, non_camel_case_types)]
        #[macro_use] extern crate upstream;

        #[derive(Mbe)]
        #[mbe(Describe, upstream::inner::Getters)]
        pub struct Old<async> { async: async, dyn: Box<Fn(u8) -> u8 + Send>, gen: Option<Box<::std::fmt::Debug>> }

        fn main() {
            let old = Old { async: 1, dyn: Box::new(|n| n + 1), gen: None };
            print!("{:?} {}", upstream::Describe::names(&old), old.get_dyn()(*old.get_async()));
        }
    "#;
    let printed = Scratch::new("old_names", 2015).run_downstream(LIBRARY, program);
    assert_eq!(printed.unwrap(), r#"["", "async", "dyn", "gen"] 2"#);
}
