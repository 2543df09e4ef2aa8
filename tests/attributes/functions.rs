//! What a function with the user's name gets back.
#![deny(warnings)]

use crate::support::{log, logged, logged_lines, ready, same};
use extend_syntax::{apply, extend_syntax};
use std::cell::RefCell;
use std::fmt::Debug;
use std::pin::Pin;
use std::rc::Rc;

#[test]
fn every_receiver() {
    struct Cell(u8);
    #[allow(clippy::needless_arbitrary_self_type, clippy::needless_lifetimes, clippy::boxed_local)]
    #[rustfmt::skip]
    impl Cell {
        #[apply(logged)] fn none() -> Self { Self(1) }
        #[apply(logged)] fn shared(&self) -> u8 { self.0 }
        #[apply(logged)] fn named<'a>(&'a mut self, by: u8,) -> &'a mut Self { self.0 += by; self }
        #[apply(logged)] fn owned(mut self) -> Self { self.0 += 1; self }
        #[apply(logged)] fn typed(self: &Self) -> u8 { self.0 }
        #[apply(logged)] fn boxed(mut self: Box<Self>) -> u8 { self.0 += 1; self.0 }
        #[apply(logged)] fn counted(#[allow(unused)] self: Rc<Self>) {}
        #[apply(logged)] fn pinned(self: Pin<&mut Self>) -> u8 { self.0 }
    }
    let mut cell = Cell::none().owned();
    assert_eq!((cell.named(3).shared(), cell.typed(), Pin::new(&mut cell).pinned()), (5, 5, 5));
    assert_eq!(Box::new(cell).boxed(), 6);
    Rc::new(Cell(0)).counted();
    let lines = "none() owned() named(3) shared() typed() pinned() boxed() counted()";
    assert_eq!(logged_lines().join(" "), lines);
}

#[test]
fn qualifiers_generics_and_bounds() {
    #[apply(same)]
    const fn double(n: u8) -> u8 {
        n * 2
    }
    #[apply(logged)]
    extern "C" fn foreign(n: u8) -> u8 {
        n
    }
    #[apply(logged)]
    async fn r#match<'a, T, F: Fn(&T) -> Vec<Vec<u8>>, const N: usize>(
        r#in: &'a [T; N],
        #[skip] f: F,
        more: impl Debug + Copy,
    ) -> impl Iterator<Item = &'a T> + Clone
    where
        T: Debug,
        for<'x> &'x T: Sized,
    {
        log(format!("{:?} {more:?}", f(&r#in[0])));
        std::future::ready(r#in.iter()).await
    }
    #[apply(logged)]
    fn never() -> ! {
        std::panic::resume_unwind(Box::new(()))
    }
    const FOUR: u8 = double(2);
    let pointer: extern "C" fn(u8) -> u8 = foreign;
    assert_eq!((pointer(FOUR), ready(r#match(&[7], |_| vec![], 'c')).count()), (4, 1));
    assert!(std::panic::catch_unwind(|| never()).is_err());
    assert_eq!(logged_lines(), ["foreign(4)", "match([7], 'c')", "[] 'c'", "never()"]);
}

#[test]
fn a_pattern_gets_a_name() {
    #[derive(Debug)]
    struct Pair<A, B> {
        left: A,
        right: B,
    }
    #[apply(logged)]
    fn sum(
        mut total: u8,
        (a, _): (u8, u8),
        &[b, ..]: &[u8; 2],
        _: char,
        Pair::<u8, u8> { left, right: mut c }: Pair<u8, u8>,
        ref d @ (0 | _): u8,
        #[expect(unused_variables)] (idle,): (u8,),
    ) -> u8 {
        c += left;
        total += a + b + c + *d;
        total
    }
    assert_eq!(sum(1, (2, 0), &[3, 0], 'x', Pair { left: 4, right: 5 }, 6, (0,)), 21);
    assert_eq!(
        logged_lines(),
        ["sum(1, (2, 0), [3, 0], 'x', Pair { left: 4, right: 5 }, 6, (0,))"]
    );
}

#[test]
fn the_template_sees_an_argument_as_it_was_passed() {
    extend_syntax! {
        attribute after {
            (fn name(arg: Type) -> Ret body) => { fn name(arg: Type) -> Ret { let result = body; log(arg); result } }
        }
    }
    #[apply(after)]
    fn next(mut n: u8) -> u8 {
        n += 1;
        n
    }
    assert_eq!((next(1), logged_lines()), (2, vec!["1".to_owned()]));
}

#[test]
fn a_plain_body_drops_its_parameters_as_it_did() {
    struct Loud(&'static str);
    impl Drop for Loud {
        fn drop(&mut self) {
            log(self.0)
        }
    }
    #[apply(same)]
    fn take(_a: Loud, (_b, _): (Loud, Loud), _: Loud, mut e: RefCell<Loud>) -> usize {
        e.get_mut().0 = "e";
        e.borrow().0.len()
    }
    take(Loud("a"), (Loud("b"), Loud("c")), Loud("d"), RefCell::new(Loud("")));
    assert_eq!(logged_lines(), ["e", "d", "b", "c", "a"]);
}

#[test]
fn inner_attributes_stay_with_the_function() {
    extend_syntax! {
        attribute plus { (fn name() -> Ret body) => { fn name() -> Ret { ${count(chars(docs(name)))} + body } } }
    }
    /// a
    #[apply(plus)]
    #[allow(clippy::mixed_attributes_style)]
    fn Odd() -> usize {
        //! b
        #![allow(non_snake_case, unused_variables)]
        let idle = 0;
        10
    }
    assert_eq!(Odd(), 13);
}

#[test]
fn the_templates_self_is_the_receiver() {
    extend_syntax! {
        attribute counted {
            (fn name(arg: Type, ...) -> Ret body) => {
                fn name(arg: Type, ...) -> Ret { self.calls += 1; self::log(self.calls); self.${concat(name, _inner)}(arg, ...) }
                fn ${concat(name, _inner)}(${receiver(name)}, arg: Type, ...) -> Ret { self.calls += 10; body }
            }
        }
        attribute mutable { (fn name() -> Ret body) => { fn name(&mut self) -> Ret { self.calls = 0; body } } }
    }
    struct Counter {
        calls: u8,
    }
    impl Counter {
        #[apply(counted)]
        fn get(&mut self, more: u8) -> u8 {
            self.calls + more
        }
        #[apply(mutable)]
        fn reset(&self) -> u8 {
            self.calls
        }
    }
    let mut counter = Counter { calls: 0 };
    assert_eq!((counter.get(100), counter.reset(), logged_lines().join("")), (111, 0, "1".into()));
}

#[test]
fn what_the_template_writes_is_merged() {
    mod inner {
        extend_syntax::extend_syntax! {
            attribute tagged {
                (fn name(arg: Type, ...) -> Ret body) => {
                    ${attrs(name)} #[inline(always)]
                    pub async fn name<'a, T: ToString>(tag: &'a T, arg: Type, ...) -> (String, Ret) where T: Sync {
                        (tag.to_string(), body)
                    }
                }
            }
        }
        #[extend_syntax::apply(tagged)]
        #[must_use]
        const fn first<'a, T>(items: &'a [T]) -> &'a T
        where
            T: Send,
        {
            #![allow(clippy::needless_lifetimes)]
            &items[0]
        }
    }
    assert_eq!(ready(inner::first(&'t', &[1u8])), ("t".to_owned(), &1));
}

#[test]
fn a_qualifier_in_the_pattern_is_the_templates_to_keep() {
    extend_syntax! {
        attribute blocking {
            (async fn name(arg: Type, ...) -> Ret body) => { fn name(arg: Type, ...) -> Ret { ready(async move body) } };
            (fn name() -> Ret _body) => { fn name() -> Ret { 0 } };
        }
    }
    #[apply(blocking)]
    async fn get(n: u8) -> u8 {
        std::future::ready(n).await
    }
    #[apply(blocking)]
    fn plain() -> u8 {
        1
    }
    assert_eq!((get(3), plain()), (3, 0));
}

#[test]
fn a_rule_is_tried_as_written_first() {
    extend_syntax! {
        attribute kind {
            (fn name(&self) _body) => { fn name() -> &'static str { "method" } };
            (fn name() _body) => { fn name() -> &'static str { "no result" } };
            (fn name(_arg: _Type, ...) -> Ret _body) => { fn name() -> &'static str { ${string(Ret)} } };
        }
    }
    struct Unit;
    #[rustfmt::skip]
    impl Unit {
        #[apply(kind)] fn a(&self) {}
        #[apply(kind)] fn b() {}
        #[apply(kind)] fn c(x: u8) {}
        #[apply(kind)] fn d() -> Vec<u8> {}
    }
    assert_eq!(
        [Unit.a(), Unit::b(), Unit::c(), Unit::d()],
        ["method", "no result", "()", "Vec<u8>"]
    );
}

#[test]
fn stacked_attributes_apply_from_the_top_and_once_each() {
    extend_syntax! {
        attribute nested {
            (fn name(arg: Type, ...) -> Ret body) => {
                fn name(arg: Type, ...) -> Ret { fn name(arg: Type, ...) -> Ret body log("nested"); name(arg, ...) }
            }
        }
    }
    #[apply(nested)]
    #[apply(logged)]
    #[inline]
    #[apply(same)]
    fn pick<T: Debug>(#[skip] _skipped: u8, (item, _): (T, u8)) -> T {
        item
    }
    assert_eq!(pick(0, ('a', 1)), 'a');
    assert_eq!(logged_lines(), ["pick(('a', 1))", "nested"]);
}

#[test]
fn a_body_is_an_operand_if_it_has_a_result() {
    extend_syntax! {
        attribute adjusted {
            (fn name(arg: Type) body) => { fn name(arg: Type) { body *arg += 1; } };
            (fn name(arg: Type) -> Ret body) => { fn name(arg: Type) -> Ret { match arg { 0 => body as Ret - 1, _ => { body * 2 } } } };
        }
    }
    #[apply(adjusted)]
    fn next(mut n: u8) -> u8 {
        n += 5;
        n
    }
    #[apply(adjusted)]
    fn reset(n: &mut u8) {
        *n = 0;
    }
    let mut n = 9;
    reset(&mut n);
    assert_eq!((next(0), next(1), n), (4, 12, 1));
}

#[test]
fn the_braces_of_a_short_body_are_never_unused() {
    extend_syntax! {
        attribute placed {
            ((0) fn name() -> Ret body) => { fn name() -> Ret { if line!() == 0 { return 0; } body } };
            ((1) fn name() -> Ret body) => { fn name() -> Ret { let result = body; std::convert::identity(body) + result } };
            ((2) fn name() -> Ret body) => { fn name() -> Ret { body } };
        }
    }
    #[rustfmt::skip]
    impl Short {
        #[apply(placed(0))] fn a() -> u8 { 1 }
        #[apply(placed(1))] fn b() -> u8 { 1 }
        #[apply(placed(2))] fn c() -> u8 { 1 }
        #[apply(placed(0))] fn d() -> u8 { #![inline] 1 }
        #[apply(placed(1))] fn e() -> u8 { #![inline] 1 }
        #[apply(placed(2))] fn f() -> u8 { #![inline] 1 }
    }
    struct Short;
    assert_eq!(
        [Short::a(), Short::b(), Short::c(), Short::d(), Short::e(), Short::f()],
        [1, 2, 1, 1, 2, 1]
    );
}

#[test]
fn the_body_ends_its_function_before_one_that_repeats() {
    extend_syntax! {
        attribute with_cases {
            ((label = value, ...) fn name(arg: Type, ...) -> Ret body) => {
                fn name(arg: Type, ...) -> Ret body
                fn ${concat(name, _, label)}() -> Ret { name(value) } ...
            }
        }
    }
    #[apply(with_cases(one = 1, two = 2))]
    fn double(n: u8) -> u8 {
        2 * n
    }
    assert_eq!([double(3), double_one(), double_two()], [6, 2, 4]);
}

#[test]
#[rustfmt::skip]
fn a_function_is_restored_in_any_delimiters_of_a_macro() {
    macro_rules! pass { ($($t:tt)*) => { $($t)* } }
    extend_syntax! {
        attribute passed {
            ((0) fn name() -> Ret body) => { pass! { fn name() -> Ret body } };
            ((1) fn name() -> Ret body) => { pass!(fn name() -> Ret body); };
            ((2) fn name() -> Ret body) => { pass![fn name() -> Ret body]; };
        }
    }
    #[apply(passed(0))] #[track_caller] fn a() -> u32 { std::panic::Location::caller().line() }
    #[apply(passed(1))] #[track_caller] fn b() -> u32 { std::panic::Location::caller().line() }
    #[apply(passed(2))] #[track_caller] fn c() -> u32 { std::panic::Location::caller().line() }
    assert_eq!([a(), b(), c()], [line!(); 3]);
}

#[test]
fn stacked_attributes_share_an_attribute_of_their_own() {
    #[apply(logged)]
    #[apply(same)]
    #[apply(logged)]
    fn open(_door: u8, #[skip] _code: u32, #[cfg_attr(test, skip)] _key: u32) {}
    open(1, 1234, 5678);
    assert_eq!(logged_lines(), ["open(1)", "open(1)"]);
}
