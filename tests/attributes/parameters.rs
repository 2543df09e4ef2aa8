//! The patterns of parameters, where a template wraps the body.
#![deny(warnings)]

use crate::support::{log, logged, logged_lines};
use extend_syntax::{apply, extend_syntax};

extend_syntax! {
    attribute wrapped { (fn name(arg: Type, ...) -> Ret body) => { fn name(arg: Type, ...) -> Ret { let _before = (); body } } }
}

#[derive(Debug)]
struct Loud(u8);

impl Drop for Loud {
    fn drop(&mut self) {
        log(self.0)
    }
}

#[test]
fn they_are_dropped_as_without_the_attribute() {
    macro_rules! dropped {
        ($(#[$attribute:meta])?) => {{
            $(#[$attribute])?
            #[allow(clippy::toplevel_ref_arg)]
            fn take(mut a: Loud, _b: Loud, _: Loud, (_c, _): (Loud, Loud), ref mut d: Loud, _e: Loud) { a.0 += d.0 }
            take(Loud(1), Loud(2), Loud(3), (Loud(4), Loud(5)), Loud(6), Loud(8));
            logged_lines()
        }};
    }
    assert_eq!(dropped!(#[apply(wrapped)]), dropped!());
}

#[test]
fn each_run_of_the_body_starts_from_the_argument() {
    extend_syntax! {
        attribute twice {
            ((0) fn name(a: T) -> R body) => { fn name(a: T) -> R { let _ = body; body } };
            ((1) fn name(a: T) -> R body) => { fn name(a: T) -> R { let mut last = 0; for _ in 0..2 { last = body; } last } };
            ((2) fn name(a: T) -> R body) => { fn name(a: T) -> R { let run = || body; run(); run() } };
        }
    }
    macro_rules! each {
        ($($way:tt)*) => {
            [$({
                #[apply(twice($way))]
                fn double(mut n: u8) -> u8 { n *= 2; n }
                double(1)
            }),*]
        };
    }
    assert_eq!(each!(0 1 2), [2; 3]);
}

#[test]
fn a_pattern_borrows_an_argument_that_the_template_reads() {
    #[apply(logged)]
    #[allow(clippy::toplevel_ref_arg)]
    fn sum(ref mut a: u8, (ref mut b, ref c): (u8, u8)) -> u8 {
        (*a, *b) = (*a + 1, *b + 1);
        *a + *b + c
    }
    assert_eq!((sum(1, (2, 3)), logged_lines().join("")), (8, "sum(1, (2, 3))".into()));
}

#[test]
#[rustfmt::skip]
fn a_body_of_one_line_draws_no_lint() {
    #[apply(wrapped)]
    const fn sum((a, b): (u8, u8), [c]: [u8; 1]) -> u8 { a + b + c }
    assert_eq!((const { sum((1, 2), [3]) }), 6);
}

#[test]
fn a_body_may_be_taken_apart() {
    extend_syntax! {
        class doubled { (1) => { 2 } }
        attribute spliced { (fn name(a: T) -> R { code ... }) => { fn name(a: T) -> R { log("in"); code ... } } }
        attribute rewritten { (fn name(a: T) -> R body) => { fn name(a: T) -> R { log("in"); ${rewrite(body, doubled)} } } }
    }
    #[apply(spliced)]
    fn first((a, _): (u8, u8)) -> u8 {
        a + 1
    }
    #[apply(rewritten)]
    fn second(mut a: u8) -> u8 {
        a += 1;
        a
    }
    assert_eq!((first((1, 0)), second(1), logged_lines().len()), (2, 3, 2));
}

#[test]
fn a_receiver_has_own_attributes_where_a_rule_reads_them() {
    extend_syntax! {
        attribute marked attributes(mark) {
            (fn name() -> Ret body) => { fn name() -> Ret { log(${or(option(receiver(name), #[mark]), 0)}); body } }
        }
    }
    struct Unit;
    #[rustfmt::skip]
    impl Unit {
        #[apply(marked)] fn shared(#[mark(1)] &self) {}
        #[apply(marked)] fn owned(#[allow(unused_mut)] #[mark(2)] mut self) {}
        #[apply(marked)] fn bare(&mut self) {}
    }
    Unit.shared();
    Unit.bare();
    Unit.owned();
    assert_eq!(logged_lines(), ["1", "0", "2"]);
}
