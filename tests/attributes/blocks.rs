//! Attributes on an `impl` or a trait.
#![deny(warnings)]

use crate::support::{logged, logged_lines, ready};
use extend_syntax::{apply, extend_syntax};
use std::fmt::Debug;

macro_rules! constant {
    ($name:ident) => {
        const $name: u8 = 3;
    };
}

#[test]
fn a_block_keeps_its_head_and_its_other_members() {
    #[apply(logged)]
    trait Source<'a, T: Debug = u8>: Sized + 'a
    where
        T: Copy,
    {
        #![allow(non_upper_case_globals)]
        type Item<'b>
        where
            Self: 'b;
        const size: usize = { 1 + 1 };
        #[must_use]
        fn required(&self, _: T) -> Self::Item<'_>;
        constant! { BRACED }
        fn provided(&self, seed: T) -> usize {
            let _ = self.required(seed);
            Self::size
        }
        constant!(ROUND);
    }
    struct Wrap<T>(T);
    #[apply(logged)]
    impl<'a, T> Source<'a> for Wrap<T>
    where
        T: 'a + Fn() -> u8,
    {
        type Item<'b>
            = &'b T
        where
            T: 'b;
        fn required(&self, _seed: u8) -> &T {
            &self.0
        }
    }
    #[apply(logged)]
    impl dyn for<'x> Logged<'x> {
        fn on_object(&self) {}
    }
    trait Logged<'x> {}
    impl Logged<'_> for () {}
    type Plain = Wrap<fn() -> u8>;
    assert_eq!((Wrap(|| 0).provided(5), Plain::BRACED + Plain::ROUND), (2, 6));
    <dyn for<'x> Logged<'x>>::on_object(&());
    assert_eq!(logged_lines(), ["provided(5)", "required(5)", "on_object()"]);
}

#[test]
fn a_method_with_no_body_stays_required() {
    let program = "
        extend_syntax::extend_syntax! {
            attribute noisy { (fn name() -> Ret body) => { fn name() -> Ret { println!(); body } } }
        }
        trait Run { #[extend_syntax::apply(noisy)] fn run(&self); }
        impl Run for () {}
        fn main() {}
    ";
    let refusals = crate::rustc::Scratch::new("required", 2024).check(program);
    assert!(
        matches!(&refusals[..], [one] if one.message.contains("missing: `run`")),
        "{refusals:?}"
    );
}

#[test]
fn a_trait_is_forwarded() {
    extend_syntax! {
        attribute forwarded {
            (trait Name { $(fn method(arg: Type, ...) -> Ret _body) ... }) => {
                ${item()}
                impl<'a, T: Name + ?Sized> Name for &'a T {
                    $(fn method(arg: Type, ...) -> Ret { (**self).method(arg, ...) ${if is_async(method) { .await }} }) ...
                }
            }
        }
    }
    #[apply(forwarded)]
    trait Show<U = u8> {
        #[must_use]
        fn show<'a, T: Debug>(&'a self, (tag, _): (&'a T, U)) -> String {
            format!("default {tag:?}")
        }
        #[deprecated]
        #[allow(dead_code)]
        fn old(&self) {}
        #[expect(non_snake_case)]
        async fn Later(&self) -> U;
    }
    impl Show for char {
        fn show<'a, T: Debug>(&'a self, (tag, n): (&'a T, u8)) -> String {
            format!("{self} {tag:?} {n}")
        }
        async fn Later(&self) -> u8 {
            9
        }
    }
    assert_eq!((Show::show(&&'c', (&1, 2)), ready(Show::Later(&&'c'))), ("c 1 2".to_owned(), 9));
}

#[test]
fn another_impl_gets_the_generics_that_it_can_have() {
    extend_syntax! {
        attribute listed {
            (impl _Trait for Type { $(fn name(_arg: _Arg, ...) -> _Ret _body) ... }) => {
                ${item()}
                impl Type { const NAMES: &'static [&'static str] = &[${string(name)}, ...]; }
                impl Debug for Type {
                    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result { f.write_str("listed") }
                }
            }
        }
    }
    trait Take<U> {
        fn fmt<V>(self, other: U, third: V) -> usize;
    }
    struct Lazy<F>(F);
    #[apply(listed)]
    impl<U: Copy, R, F> Take<U> for Lazy<F>
    where
        F: Fn() -> R,
        U: Send,
    {
        fn fmt<V>(self, _: U, _: V) -> usize {
            size_of_val(&self.0())
        }
    }
    assert_eq!((Lazy::<fn()>::NAMES, Take::fmt(Lazy(|| 0u16), 0, 0)), (&["fmt"][..], 2));
    assert_eq!(format!("{:?}", Lazy(|| ())), "listed");
}

#[test]
fn a_function_gets_only_what_rust_allows_where_it_stands() {
    extend_syntax! {
        attribute extension {
            ((Name) impl Type { $(fn name(arg: Arg, ...) -> Ret body) ... }) => {
                trait Name { $(fn name(arg: Arg, ...) -> Ret;) ... }
                impl Name for Type { $(fn name(arg: Arg, ...) -> Ret body) ... }
            }
        }
    }
    #[apply(extension(Stack))]
    impl<T> Vec<T> {
        #[inline]
        #[must_use]
        pub fn grown(mut self, mut by: usize) -> usize {
            by += self.len();
            self.clear();
            by
        }
        pub(crate) const fn zero() -> u8 {
            0
        }
    }
    assert_eq!((vec!['a'].grown(2), Vec::<()>::zero()), (3, 0));
}

#[test]
fn a_template_adds_to_the_head_and_the_members() {
    extend_syntax! {
        attribute shown {
            (trait Name { function ... }) => { trait Name: Debug { function ... fn shown(&self) -> String { format!("{self:?}") } } };
            (impl Type { function ... }) => { impl Type { const FIRST: u8 = 1; } impl Type { function ... } };
        }
    }
    #[apply(shown)]
    trait Small: Copy {
        fn twice(self) -> [Self; 2] {
            [self; 2]
        }
    }
    impl Small for u8 {}
    struct Unit<const N: usize>;
    #[apply(shown)]
    #[apply(logged)]
    impl Unit<1> {
        const SECOND: u8 = 2;
        fn sum() -> u8 {
            Self::FIRST + Self::SECOND
        }
    }
    assert_eq!(
        (Unit::sum().twice()[1].shown(), logged_lines().join("")),
        ("3".into(), "sum()".into())
    );
}

#[test]
fn unsafe_and_foreign_items_and_old_editions() {
    let program = r#"
        #![allow(anonymous_parameters)]
        #[macro_use] extern crate extend_syntax;
        use std::cell::RefCell;
        extend_syntax! {
            attribute wrapped {
                (fn name(arg: Type, ...) -> Ret body) => { fn name(arg: Type, ...) -> Ret { print!("."); body } };
                (trait Name { part ... }) => { trait Name { part ... } };
                (impl Name for Type { part ... }) => { impl Name for Type { part ... } };
            }
        }
        unsafe extern "C" {
            #[apply(wrapped)] pub safe fn abs(n: i32) -> i32;
            #[apply(wrapped)] fn snprintf(to: *mut u8, size: usize, format: *const u8, ...) -> i32;
        }
        #[apply(wrapped)] unsafe trait Raw { unsafe fn read(&self, PARAMETER Result<u8, u8>) -> u8; }
        #[apply(wrapped)] unsafe impl Raw for *const u8 {
            #[apply(wrapped)] unsafe fn read(&self, _: Result<u8, u8>) -> u8 { unsafe { **self } }
        }
        #[apply(wrapped)] fn last(mut cell: RefCell<u8>) -> u8 { *cell.get_mut() += 1; *cell.borrow() }
        fn main() {
            let (pointer, mut text): (*const u8, _) = (&4, [0; 8]);
            let length = unsafe { snprintf(text.as_mut_ptr(), 8, b"%d\0".as_ptr(), 123) };
            print!("{} {} {} {}", abs(-2), length, unsafe { Raw::read(&pointer, Ok(0)) }, last(RefCell::new(4)));
        }
    "#;
    for (edition, parameter) in [(2015, ""), (2021, "_:"), (2024, "_:")] {
        let program = program.replace("PARAMETER", parameter);
        assert_eq!(
            crate::rustc::Scratch::new("foreign", edition).run(&program).unwrap(),
            "..2 3 4 5"
        );
    }
}

#[test]
fn the_replacement_may_stand_anywhere() {
    extend_syntax! {
        attribute moved {
            ((0) impl Type { function ... }) let all = { impl Type { function ... } } => { all };
            ((1) impl Type { function ... }) => {
                const _: &str = stringify! { ${item()} };
                const _: () = { impl Type { function ... } };
            };
            (fn name(arg: Type) body) => { mod name { use super::*; pub fn name(arg: Type) body } };
        }
    }
    struct Unit<T>(T);
    #[apply(moved(0))]
    impl<T> Unit<T> {
        const A: u8 = 1;
        fn a(&self) -> u8 {
            Self::A
        }
    }
    #[apply(moved(1))]
    impl<T> Unit<T> {
        const B: u8 = 2;
        fn b(&self) -> u8 {
            Self::B
        }
    }
    #[apply(moved)]
    #[apply(logged)]
    fn inner(_n: u8) {}
    inner::inner(Unit(()).a() + Unit(()).b());
    assert_eq!(logged_lines(), ["inner(3)"]);
}

#[test]
fn each_alternative_of_a_block_gets_its_other_members() {
    extend_syntax! {
        attribute checked {
            ((kept) impl Trait for Type { f ... }) where kept: keyword => {
                #[cfg(not(test))] ${item()}
                #[cfg(test)] impl Trait for Type { const OWN: u8 = 3; f ... }
            };
            (impl Trait for Type { f ... }) => {
                #[cfg(not(test))] impl Trait for Type { f ... }
                #[cfg(test)] impl Trait for Type { f ... }
            };
            (impl Type { f ... }) => { #[cfg(not(test))] impl Type { f ... } #[cfg(test)] impl Type { f ... } };
        }
    }
    trait Limit {
        const TOP: u8 = 0;
        const OWN: u8 = 0;
        fn top() -> u8;
    }
    #[apply(checked)]
    impl Limit for u8 {
        const TOP: u8 = 1;
        fn top() -> u8 {
            Self::TOP
        }
    }
    #[apply(checked(kept))]
    impl Limit for i8 {
        const TOP: u8 = 2;
        const OWN: u8 = 9;
        fn top() -> u8 {
            Self::TOP
        }
    }
    struct Unit;
    #[apply(checked)]
    impl Unit {
        const TOP: u8 = 4;
        fn top() -> u8 {
            Self::TOP
        }
    }
    assert_eq!([u8::top(), i8::top(), i8::OWN, Unit::top()], [1, 2, 3, 4]);
}

extend_syntax! {
    attribute by_ref {
        (trait Name { $(fn method(arg: Type, ...) -> Ret _body) ... }) => {
            ${item()}
            impl<T: Name + ?Sized> Name for &T {
                $(fn method(arg: Type, ...) -> Ret { T::method ${turbofish(method)} (self, arg, ...) }) ...
            }
        }
    }
}

#[test]
#[rustfmt::skip]
fn a_forwarded_method_gets_no_attribute_that_is_wrong_there() {
    #[apply(by_ref)]
    trait Meter {
        #[inline(always)] #[doc(alias = "one")] fn a(&self) -> u8 { 1 }
        #[expect(unused_variables)] fn b(&self, spare: u8) -> u8 { 2 }
        fn c(&self, #[expect(unused_variables)] spare: u8) -> u8 { 3 }
        #[track_caller] fn line(&self) -> u32 { std::panic::Location::caller().line() }
    }
    impl Meter for () {}
    let meter = &&();
    assert_eq!((Meter::a(meter), Meter::b(meter, 0), Meter::c(meter, 0)), (1, 2, 3));
    assert_eq!(Meter::line(meter), line!());
}

#[test]
#[rustfmt::skip]
fn a_generic_that_cfg_removes_is_not_forwarded() {
    #[apply(by_ref)]
    trait Gauge<#[cfg(not(test))] Unit> {
        fn read<#[cfg(not(test))] Probe, #[cfg(test)] const N: u8>(&self, #[cfg(not(test))] probe: Probe, by: u8) -> u8 { N + by }
    }
    impl Gauge for () {}
    assert_eq!(Gauge::read::<2>(&&(), 3), 5);
}

#[test]
fn a_function_that_the_pattern_names_by_a_keyword_gets_its_receiver() {
    extend_syntax! {
        attribute real where Fake, get: keyword {
            (impl Fake for Type { fn get() -> Ret body }) => { impl Real for Type { fn get() -> Ret body } }
        }
    }
    trait Real {
        fn get(&self) -> u8;
    }
    #[apply(real)]
    impl Fake for u8 {
        fn get(&self) -> u8 {
            *self
        }
    }
    assert_eq!(2.get(), 2);
}
