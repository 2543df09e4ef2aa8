//! A name of the user's means what it did, and so does one of the template's.
#![deny(warnings)]

use crate::rustc::Scratch;
use extend_syntax::{apply, extend_syntax};

const N: usize = 7;
type T = u64;

#[test]
fn a_templates_generic_captures_no_name_of_the_users() {
    extend_syntax! {
        attribute tagged {
            ($((more))? fn name() -> Ret body) => {
                fn name<T, const N: usize>(_tag: [T; N]) -> Ret { body + ${or(more, 0)} }
            }
        }
    }
    #[apply(tagged)]
    fn range() -> usize {
        (0..N).count()
    }
    #[apply(tagged)]
    fn annotation() -> usize {
        let x: T = Default::default();
        size_of_val(&x)
    }
    #[apply(tagged)]
    fn text() -> usize {
        format!("{N}").parse::<usize>().unwrap()
    }
    #[apply(tagged(N))]
    fn argument() -> usize {
        0
    }
    assert_eq!(
        [range([0u8; 2]), annotation([0u8; 2]), text([0; 2]), argument([0; 2])],
        [7, 8, 7, 7]
    );
}

#[test]
fn a_renamed_generic_is_still_the_templates_in_ranges_and_strings() {
    extend_syntax! {
        attribute arrays {
            (trait Name { fn method() -> Ret _body }) => {
                ${item()}
                impl<T: Name, const N: usize> Name for [T; N] {
                    fn method() -> Ret {
                        let all: String = (0..N).map(|i| self[i].method()).collect();
                        format!("{all}{N}{:N$}{}{}", "", stringify!(N), "{N}")
                    }
                }
            }
        }
    }
    #[apply(arrays)]
    trait Show<const N: usize> {
        fn show(&self) -> String;
    }
    impl Show<1> for u8 {
        fn show(&self) -> String {
            self.to_string()
        }
    }
    assert_eq!([7u8, 8].show(), "782  N{N}");
}

#[test]
fn stacked_attributes_get_a_generic_each() {
    extend_syntax! {
        attribute context {
            (fn name(arg: Type, ...) -> Ret body) => { fn name<T>(arg: Type, ..., _context: T) -> Ret { body } }
        }
    }
    #[apply(context)]
    #[apply(context)]
    fn same<T>(x: T) -> T {
        x
    }
    assert_eq!(same(1u8, "a", 'b'), 1);
}

#[test]
fn a_format_string_captures_the_receiver() {
    extend_syntax! {
        attribute shown {
            (fn name() -> Ret body) => { fn name() -> Ret { let own = body; format!("{self:?} {own} {{self}}") } }
        }
    }
    #[derive(Debug)]
    struct Unit;
    impl Unit {
        #[apply(shown)]
        fn text(&self) -> String {
            format!("{self:?}")
        }
    }
    assert_eq!(Unit.text(), "Unit Unit {self}");
}

#[test]
fn self_in_a_companion_is_the_type_of_the_impl() {
    extend_syntax! {
        attribute with_info {
            (impl Trait for Ty { fn name(arg: Type, ...) -> Ret _body }) => {
                ${item()}
                struct Info;
                impl Info { const BYTES: usize = 0 + <size_of::<Type>()> + ...; }
                fn ${concat(free_, name)}(arg: Type, ...) -> Ret { <Ty as Trait>::name(arg, ...) }
                // The trait asks for its own type here.
                impl Trait for Info { type Unit = (); fn name(arg: Type, ...) -> Ret { let _ = (arg, ...); Info } }
            }
        }
    }
    trait Grow {
        type Unit;
        fn grow(from: Self, by: Self::Unit) -> Self;
    }
    struct Point(u32);
    #[apply(with_info)]
    impl Grow for Point {
        type Unit = u8;
        fn grow(from: Self, by: Self::Unit) -> Self {
            Self(from.0 + u32::from(by))
        }
    }
    let Info = Info::grow(Info, ());
    assert_eq!((free_grow(Point(1), 2).0, Info::BYTES), (3, 5));
}

#[test]
fn self_of_an_impl_that_is_out_of_sight_is_refused_in_a_companion() {
    let program = "
        extend_syntax::extend_syntax! {
            attribute sized { (fn name(arg: Type) -> R body) => {
                fn name(arg: Type) -> R { struct Info; impl Info { const N: R = size_of::<Type>(); } body + Info::N }
            } }
        }
        struct S(u8);
        impl S { #[extend_syntax::apply(sized)]
            fn get(other: Self) -> usize { other.0.into() } }
        fn main() { S::get(S(1)); }
    ";
    let refusals = Scratch::new("companion", 2024).check(program);
    assert!(matches!(&refusals[..], [one] if one.message.contains("this `Self`")), "{refusals:?}");
}
