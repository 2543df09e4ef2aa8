#![allow(dead_code)]

use extend_syntax::{Mbe, extend_syntax};

extend_syntax! {
    derive Describe {
        (struct Name { field: Type, ... }) => {
            impl Name {
                const LINES: &'static [&'static str] = &[${string(docs(field), "|", vis(field), "|", or(option(field, rename), field), "|", Type)}, ...];
                fn copy(&self) -> Self where Type: Clone, ... { Self { field: Type::clone(&self.field), ... } }
            }
        };
        (enum Name { Variant { _field: _Type, ... }, ... }) => {
            impl Name { const CODES: &'static [isize] = &[2 * ${or(discriminant(Variant), 0)}, ...]; }
        };
    }
}

#[test]
fn every_part_may_be_a_forwarded_fragment() {
    macro_rules! make {
        ($(#[$outer:meta])* $vis:vis $name:ident<$life:lifetime, $t:ident: $bound:path = $default:ty, $n:ident = $size:expr,> {
            $($(#[$meta:meta])* $field_vis:vis $field:ident: $ty:ty),*
        }) => {
            #[derive(Mbe)]
            $(#[$outer])*
            $vis struct $name<$life, $t: $bound = $default, const $n: usize = { $size }> where $default: $bound, $t: $life {
                $($(#[$meta])* $field_vis $field: $ty),*
            }
        };
    }
    make!(#[mbe(Describe)] Made<'a, T: Into<Vec<u8>> = Vec<u8>, N = 1 + 1,> {
        /// One.
        #[mbe(Describe(rename = "x"))]
        pub(crate) a: &'a [T; N],
        #[cfg(not(test))]
        gone: u8,
        b: Option<u8>
    });
    assert_eq!(<Made>::LINES, ["One.|pub(crate)|x|&'a [T; N]", "||b|Option<u8>"]);
    assert_eq!(Made { a: &["a"], b: Some(1) }.copy().b, Some(1));
}

#[test]
fn tuples_discriminants_and_options_may_be_forwarded() {
    macro_rules! tuple {
        ($derive:path, $option:meta, $key:ident = $value:expr; $($vis:vis $ty:ty),*) => {
            #[derive(Mbe)]
            #[mbe($derive)]
            struct Tuple(#[mbe(Describe($option))] u8, #[mbe(Describe($key = $value))] u8, $($vis $ty),*);
        };
    }
    macro_rules! codes {
        ($($vis:vis $variant:ident = $code:expr),*) => {
            #[derive(Mbe)]
            #[mbe(Describe)]
            enum Codes { $($vis $variant = $code),* }
        };
    }
    tuple!(self::Describe, rename = "a", rename = "b"; (u8, u8), pub Vec<u8>);
    codes!(A = 1 + 2, B = -2);
    assert_eq!(Tuple::LINES, ["||a|u8", "||b|u8", "||2|(u8, u8)", "|pub|3|Vec<u8>"]);
    assert_eq!(Codes::CODES, [6, -4]);
}

#[test]
fn a_whole_item_or_a_macro_in_a_field_will_do() {
    macro_rules! described {
        ($item:item) => {
            #[derive(Mbe)]
            #[mbe(Describe)]
            $item
        };
    }
    described!(
        pub struct Whole<T>(pub T);
    );
    assert_eq!((Whole::<u8>::LINES, Whole(3).copy().0), (&["|pub|0|T"][..], 3));
}

#[test]
fn a_macro_by_example_may_make_the_type_or_the_derive() {
    extend_syntax! {
        macro record {
            (Name { field: Type, ... }) where Type: ty => {
                #[derive(Mbe)]
                #[mbe(Describe)]
                struct Name<T> { #[mbe(Describe(rename = ${string(upper(field))}))] field: Type, ... own: T }
            }
        }
        macro constant_derive {
            (Derive, CONSTANT) => { ${raw {
                extend_syntax! {
                    derive Derive { (struct Name { field: _Type, ... }) => { impl Name { const CONSTANT: usize = ${count(field)}; } } }
                }
            }} }
        }
    }
    record!(Point { x: Vec<u8> });
    constant_derive!(Width, WIDTH);
    #[derive(Mbe)]
    #[mbe(Width)]
    struct Pair<T>(T, T);
    assert_eq!((Point::<u8>::LINES, Pair::<u8>::WIDTH), (&["||X|Vec<u8>", "||own|T"][..], 2));
}

#[test]
fn a_derive_may_make_a_type_that_has_a_derive() {
    extend_syntax! {
        derive Optional {
            (struct Name { field: Type, ... }) => {
                #[derive(Mbe)]
                #[mbe(Describe)]
                struct ${concat(Maybe, Name)} ${generics(Name)} { field: Option<Type>, ... }
            }
        }
    }
    #[derive(Mbe)]
    #[mbe(Optional)]
    struct Row<T> {
        a: Vec<T>,
    }
    assert_eq!(MaybeRow::<u8> { a: None }.copy().a, None);
}

extend_syntax! {
    derive Show {
        (struct Name { field: _Type, ... }) => {
            impl Name {
                fn show(&self) -> String {
                    let Self { field: ${concat(_, field)}, ... } = self;
                    format!(${option(Name, text)})
                }
            }
        }
    }
}

#[test]
fn a_tuple_index_is_in_the_scope_of_its_parentheses() {
    macro_rules! newtype {
        ($name:ident, $ty:ty) => {
            #[derive(Mbe)]
            #[mbe(Show(text = "<{_0}>"))]
            struct $name($ty);
        };
    }
    newtype!(Byte, u8);
    assert_eq!(Byte(1).show(), "<1>");
}

#[test]
fn a_name_for_a_tuples_field_is_in_the_scope_of_the_option_that_uses_it() {
    extend_syntax! {
        macro rebuilt { (given struct Name(t ...);) => { #[derive(Mbe)] #[mbe(Show(text = given))] struct Name(t ...); } }
    }
    rebuilt!("<{_0}>" struct Byte(u8););
    assert_eq!(Byte(1).show(), "<1>");
}
