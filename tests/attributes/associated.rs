//! The types and constants of an `impl` or a trait, and calls of its generic functions.
#![deny(warnings)]

use extend_syntax::{apply, extend_syntax};

extend_syntax! {
    attribute described {
        (trait Name { $(const C: Type;) ... $(fn f(_a: _A, ...) -> _R _body) ... $(type A;) ... }) => {
            trait Name { $(fn f(_a: _A, ...) -> _R _body) ... }
            const OF_TRAIT: &[&str] = &[${string(C, ":", Type)}, ..., ${string(f)}, ..., ${string(A, type_generics(A))}, ...];
        };
        (impl _Trait for _Type { $(type A = Given;) ... $(const _C: _T = value;) ... _function ... }) => {
            ${item()}
            const OF_IMPL: (&[&str], &[usize]) = (&[${string(A, "=", Given)}, ...], &[2 * value, ...]);
        };
    }
}

#[test]
fn a_pattern_sees_those_that_it_names_in_its_own_order_and_they_stay() {
    #[apply(described)]
    trait Source {
        /// Docs are not seen.
        type Item<'a>: Into<Option<u8>>
        where
            Self: 'a;
        const SIZE: usize = 1;
        fn get(&self) -> Self::Item<'_>;
        #[cfg(any())]
        type Gone;
        type Rest: Iterator<Item = u8>;
        const LIMIT: usize;
    }
    #[apply(described)]
    impl Source for u8 {
        const LIMIT: usize = 1 + 2;
        type Rest = std::iter::Empty<u8>;
        fn get(&self) -> u8 {
            *self
        }
        type Item<'a>
            = u8
        where
            Self: 'a;
    }
    assert_eq!(OF_TRAIT, ["SIZE:usize", "LIMIT:usize", "get", "Item<'a>", "Rest"]);
    assert_eq!(OF_IMPL, (&["Rest=std::iter::Empty<u8>", "Item=u8"][..], &[6][..]));
    assert_eq!((7.get(), <u8 as Source>::SIZE, <u8 as Source>::LIMIT), (7, 1, 3));
}

#[test]
fn a_turbofish_passes_on_types_and_constants() {
    extend_syntax! {
        attribute nested {
            (fn name(arg: Type, ...) -> Ret body) => {
                fn name(arg: Type, ...) -> Ret {
                    fn name(arg: Type, ...) -> Ret body
                    1 + name ${turbofish(name)} (arg, ...)
                }
            }
        }
    }
    #[apply(nested)]
    fn size<'a, const N: usize, T>(a: &'a str, b: &'a str, more: impl Into<usize>) -> usize {
        N * size_of::<T>() + a.max(b).len() + more.into()
    }
    #[apply(nested)]
    fn plain<'a>(a: &'a str, b: &'a str) -> usize {
        a.max(b).len()
    }
    assert_eq!((size::<3, u16>("a", "b", 2u8), plain("", "ab")), (10, 3));
}

#[test]
fn a_generic_parameter_does_not_take_over_a_type_of_the_users() {
    extend_syntax! {
        attribute boxed {
            (trait Name { $(fn f(arg: Type, ...) -> Ret _body) ... }) => {
                ${item()}
                impl<T: Name> Name for Box<T> { $(fn f(arg: Type, ...) -> Ret { (**self).f(arg, ...) }) ... }
            }
        }
        derive Sizes {
            (struct Name(Type)) => {
                impl Name { fn sizes<T>(&self) -> [usize; 3] { [size_of::<T>(), size_of::<Type>(), size_of_val(&self.0)] } }
            }
        }
    }
    type T = u16;
    #[apply(boxed)]
    trait Widen {
        fn widen(&self) -> T;
    }
    impl Widen for u8 {
        fn widen(&self) -> T {
            (*self).into()
        }
    }
    #[apply(Sizes)]
    struct Wrap(T);
    assert_eq!((Widen::widen(&Box::new(3)), Wrap(0).sizes::<u8>()), (3, [1, 2, 2]));
}
