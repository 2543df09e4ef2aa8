//! A pattern sees an item after `cfg`.
#![deny(warnings)]

use crate::support::{logged, logged_lines};
use extend_syntax::{apply, extend_syntax};

extend_syntax! {
    attribute listed attributes(hidden) {
        (impl Type { $(fn name(_arg: _Arg, ...) -> _Ret _body) ... }) => {
            ${item()}
            impl Type { const NAMES: &'static [&'static str] = &[${if !has(name, #[hidden]) { ${string(name)} }}, ...]; }
        }
    }
}

#[test]
fn parameters_in_any_place() {
    struct Unit;
    impl Unit {
        #[apply(logged)]
        fn add(
            #[cfg(not(test))] &self,
            #[cfg(not(test))] gone: Missing,
            #[cfg(test)] a: u8,
            #[cfg_attr(test, skip, allow(unused))] b: u8,
            #[cfg_attr(not(test), skip)] c: u8,
            #[cfg_attr(test, cfg_attr(test, cfg(not(test))))] nested: Missing,
        ) -> u8 {
            a + c
        }
    }
    assert_eq!((Unit::add(1, 2, 3), logged_lines().join("")), (4, "add(1, 3)".into()));
}

#[test]
fn more_predicates_than_are_asked_at_once() {
    struct Unit;
    #[apply(listed)]
    #[apply(logged)]
    #[allow(dead_code, clippy::non_minimal_cfg)]
    #[rustfmt::skip]
    impl Unit {
        #[cfg(test)] fn a() {}
        #[cfg(not(test))] fn a() { missing() }
        #[cfg(all(test))] fn b() {}
        #[cfg(any(test))] #[cfg(not(any(test)))] fn c() {}
        #[cfg(all(test, test))] #[cfg_attr(any(test, test), inline, hidden)] fn d() {}
        #[cfg_attr(not(all(test)), hidden)] fn e() {}
        fn f() { #![cfg(not(test))] }
        #[cfg(not(test))] const GONE: Missing = 0;
    }
    Unit::d();
    assert_eq!((Unit::NAMES, logged_lines().join("")), (&["a", "b", "e"][..], "d()".into()));
}
