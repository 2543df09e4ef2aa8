//! `body` is the function's result: the cases that `differential` does not generate.
#![deny(warnings)]
#![allow(clippy::manual_async_fn)]

use crate::rustc::Scratch;
use crate::support::{log, logged_lines, ready};
use extend_syntax::{apply, extend_syntax};
use std::cell::Cell;
use std::fmt::Display;
use std::ops::ControlFlow;
use std::panic::Location;
use std::sync::Mutex;

extend_syntax! {
    attribute after {
        (fn name(arg: Type, ...) -> Ret body) => { fn name(arg: Type, ...) -> Ret { let out = body; log("after"); out } }
    }
    attribute at_most {
        ((limit) fn name(arg: Type, ...) -> Ret body) => {
            fn name(arg: Type, ...) -> Ret { let out = body; if out > limit { limit } else { out } }
        }
    }
    attribute desugared {
        (async fn name(arg: Type, ...) -> Ret body) => {
            fn name(arg: Type, ...) -> impl Future<Output = Ret> { async move body }
        }
    }
}

macro_rules! leave {
    ($e:expr) => {
        return $e
    };
}

#[derive(Debug, PartialEq)]
struct Loud(&'static str);

impl Drop for Loud {
    fn drop(&mut self) {
        log(self.0)
    }
}

#[test]
fn a_retry_runs_again_after_a_question_mark() {
    extend_syntax! {
        attribute retry {
            (fn name(arg: Type, ...) -> Ret body) => {
                fn name(arg: Type, ...) -> Ret { loop { if let done @ Ok(_) = body { return done; } } }
            }
        }
    }
    #[apply(retry)]
    fn first(texts: &mut Vec<&str>, prefix: String) -> Result<u8, std::num::ParseIntError> {
        let number = format!("{prefix}{}", texts.remove(0)).parse::<u8>()?;
        Ok(number + 1)
    }
    assert_eq!(first(&mut vec!["x", "y", "4"], "1".into()), Ok(15));
}

#[test]
fn a_postcondition_sees_each_result_and_the_arguments() {
    extend_syntax! {
        attribute ensures where test: expr {
            ((out, test) fn name(arg: Type, ...) -> Ret body) => {
                fn name(arg: Type, ...) -> Ret { let out = body; log(test); out }
            }
        }
    }
    #[apply(ensures(length, length == text.len() + low))]
    fn length(text: String, (low, _): (usize, Loud)) -> usize {
        if text.is_empty() {
            return 9;
        }
        text.len() + low
    }
    assert_eq!([length("".into(), (1, Loud("a"))), length("b".into(), (1, Loud("b")))], [9, 2]);
    assert_eq!(logged_lines(), ["false", "a", "true", "b"]);
}

#[test]
fn a_future_holds_the_arguments_that_its_body_ignores() {
    struct Host(#[allow(dead_code)] Loud);
    impl Host {
        #[apply(desugared)]
        async fn run(self, _: Loud, _permit: Loud, (_kept, _): (Loud, Loud)) {
            log("body")
        }
    }
    let future = Host(Loud("self")).run(Loud("a"), Loud("b"), (Loud("c"), Loud("d")));
    assert_eq!(logged_lines(), [""; 0]);
    ready(future);
    assert_eq!(logged_lines(), ["body", "c", "d", "b", "a", "self"]);
}

#[test]
fn so_does_a_move_closure_which_may_run_twice() {
    extend_syntax! {
        attribute deferred {
            (fn name(arg: Type, ...) -> Ret body) => { fn name(arg: Type, ...) -> impl Fn() -> Ret { move || body } }
        }
    }
    #[apply(deferred)]
    fn run(_first: Loud, _: Loud) -> u8 {
        log("body");
        1
    }
    let closure = run(Loud("a"), Loud("b"));
    assert_eq!(closure() + closure(), 2);
    drop(closure);
    assert_eq!(logged_lines(), ["body", "body", "b", "a"]);
}

/// clippy calls a closure redundant unless it holds the `return`.
#[test]
fn a_templates_own_closure_is_the_one_that_the_body_ends() {
    extend_syntax! {
        attribute called {
            (fn name(arg: Type) -> Ret body) => { fn name(arg: Type) -> Ret { let out = (|| body)(); log("after"); out } }
        }
    }
    #[apply(called)]
    fn label(short: bool) -> Box<dyn Display> {
        if short {
            return Box::new(1);
        }
        Box::new("one")
    }
    assert_eq!(format!("{}{}", label(true), label(false)), "1one");
    assert_eq!(logged_lines(), ["after"; 2]);
}

#[test]
fn an_async_block_coerces_to_the_declared_result() {
    #[apply(desugared)]
    async fn label(short: bool) -> Box<dyn Display> {
        if short {
            return Box::new(1);
        }
        Box::new("one")
    }
    assert_eq!(format!("{}{}", ready(label(true)), ready(label(false))), "1one");
}

#[test]
fn a_future_stays_send_where_its_receiver_is_not_sync() {
    struct Counter(Cell<u8>);
    impl Counter {
        #[apply(after)]
        async fn get(&mut self, more: Cell<u8>) -> Option<u8> {
            let sum = self.0.get().checked_add(more.get())?;
            std::future::ready(Some(sum)).await
        }
    }
    fn sent<F: Future + Send>(future: F) -> F::Output {
        ready(future)
    }
    assert_eq!(sent(Counter(Cell::new(1)).get(Cell::new(2))), Some(3));
    assert_eq!(logged_lines(), ["after"]);
}

#[test]
fn what_the_template_borrows_or_takes_stays_with_the_function() {
    extend_syntax! {
        attribute locked {
            (fn name(lock: Lock, gift: Gift) -> Ret body) => {
                fn name(lock: Lock, gift: Gift) -> Ret { let _guard = lock.lock(); drop(gift); body }
            }
        }
        attribute listed {
            (fn name(arg: Type, ...) -> Ret body) => {
                fn name(arg: Type, ...) -> Ret {
                    let mut seen = Vec::new();
                    seen.extend([&arg]); ...
                    let out = body;
                    log(seen.len());
                    out
                }
            }
        }
    }
    #[apply(locked)]
    fn is_locked(lock: Mutex<()>, gift: Loud) -> bool {
        lock.try_lock().is_err()
    }
    #[apply(listed)]
    fn total(a: String, b: String) -> Option<usize> {
        Some(a.find('a')? + b.len())
    }
    assert!(is_locked(Mutex::new(()), Loud("gift")));
    assert_eq!(total("b".into(), "".into()), None);
    assert_eq!(logged_lines(), ["gift", "2"]);
}

#[test]
fn what_the_template_only_shows_is_dropped_with_the_body() {
    extend_syntax! {
        attribute shown {
            (fn name(arg: Type, ...) -> Ret body) => {
                fn name(arg: Type, ...) -> Ret {
                    let line = format!("{:?}", (&arg.0, ...));
                    assert_eq!(arg, arg); ...
                    let out = body;
                    log(line);
                    out
                }
            }
        }
    }
    #[apply(shown)]
    fn idle(first: Loud, #[expect(unused_variables)] second: Loud) {}
    idle(Loud("a"), Loud("bc"));
    assert_eq!(logged_lines(), ["bc", "a", r#"("a", "bc")"#]);
}

#[test]
fn a_closure_takes_its_signature_from_the_declared_result() {
    #[apply(after)]
    fn longer<const N: usize>(than: usize) -> impl Fn(&str) -> bool {
        move |text| text.len() > than + N
    }
    #[apply(after)]
    #[track_caller]
    fn trimmer() -> impl Fn(&str) -> &str {
        |text| text.trim()
    }
    struct Store<Item>(Vec<Item>);
    impl<Item> Store<Item> {
        #[apply(after)]
        fn counter(self) -> impl Sized + for<'a> FnOnce(&'a [Item]) -> usize {
            assert!(self.0.len() < 9);
            move |more| more.len() + self.0.len()
        }
    }
    assert!(longer::<1>(1)("abc"));
    assert_eq!((trimmer()(" a "), Store(vec![1]).counter()(&[2])), ("a", 2));
    assert_eq!(logged_lines(), ["after"; 3]);
}

#[test]
fn a_body_that_never_ends_leaves_the_templates_code_reachable() {
    #[apply(after)]
    fn unfinished() -> u8 {
        todo!()
    }
    #[apply(after)]
    fn never() -> ! {
        std::panic::resume_unwind(Box::new(()))
    }
    assert!(std::panic::catch_unwind(unfinished).is_err());
    assert!(std::panic::catch_unwind(|| never()).is_err());
    assert_eq!(logged_lines(), [""; 0]);
}

#[test]
fn a_constant_function_stays_constant() {
    struct Range<Bound>(Bound);
    macro_rules! twice {
        ($e:expr) => {
            2 * $e
        };
    }
    impl<Bound> Range<Bound> {
        #[apply(at_most(100))]
        const fn size(&self, n: usize) -> usize {
            assert!(n > 0);
            if n > 1 {
                return twice!(n * 1000);
            }
            size_of::<Bound>()
        }
    }
    #[apply(at_most(100))]
    #[apply(at_most(200))]
    const fn hidden<T>(n: usize) -> usize {
        if n > 1 {
            leave!(n * 1000)
        }
        size_of::<T>()
    }
    const SIZES: [usize; 4] =
        [Range(0u16).size(1), Range(()).size(2), hidden::<u8>(1), hidden::<u8>(2)];
    assert_eq!(SIZES, [2, 100, 1, 100]);
}

#[test]
fn a_constant_function_may_move_what_it_cannot_drop() {
    extend_syntax! {
        attribute bound { (fn name(arg: Type, ...) -> Ret body) => { fn name(arg: Type, ...) -> Ret { let out = body; assert!(size_of::<Ret>() > 0); out } } }
    }
    struct Builder(Vec<u8>, u8);
    impl Builder {
        #[apply(bound)]
        const fn size(mut self, size: u8) -> Self {
            self.1 = size;
            self
        }
    }
    #[apply(bound)]
    const fn pair<T>(value: T, is_first: bool) -> (Option<T>, Option<T>) {
        if is_first {
            return (Some(value), None);
        }
        assert!(size_of::<T>() > 0);
        (None, Some(value))
    }
    const BUILT: (Option<Builder>, Option<Builder>) = pair(Builder(Vec::new(), 0).size(3), true);
    assert_eq!(BUILT.0.map(|built| (built.0, built.1)), Some((vec![], 3)));
}

#[test]
fn a_macro_that_logs_leaves_the_generics_of_an_impl_in_reach() {
    macro_rules! debug {
        ($text:expr) => {
            log($text)
        };
    }
    struct Buffer<const LEN: usize>;
    impl<const LEN: usize> Buffer<LEN> {
        #[apply(after)]
        #[track_caller]
        fn end(start: usize) -> usize {
            debug!("end");
            start + LEN
        }
    }
    assert_eq!(Buffer::<2>::end(1), 3);
    assert_eq!(logged_lines(), ["end", "after"]);
}

#[test]
fn an_assertion_shows_its_question_mark_as_written() {
    #[apply(after)]
    #[track_caller]
    fn large(n: Option<u8>) -> Option<u8> {
        assert!(n? != 0, "zero");
        assert!(1 != n?);
        assert!(n? > 2,);
        n
    }
    let message =
        |n| *std::panic::catch_unwind(|| large(Some(n))).unwrap_err().downcast::<&str>().unwrap();
    assert_eq!(
        [0, 1, 2].map(message),
        ["zero", "assertion failed: 1 != n?", "assertion failed: n? > 2"]
    );
    assert_eq!((large(None), logged_lines().len()), (None, 1));
}

#[test]
fn a_template_may_make_a_constant_of_the_body() {
    extend_syntax! {
        attribute folded { (fn name() -> Ret body) => { fn name() -> Ret { const VALUE: Ret = body; VALUE + const { body } } } }
    }
    #[apply(folded)]
    fn answer() -> u8 {
        if u8::MAX.is_power_of_two() {
            return 0;
        }
        21
    }
    assert_eq!(answer(), 42);
}

#[test]
fn a_question_mark_still_tracks_the_caller() {
    struct Line(u32);
    impl From<()> for Line {
        #[track_caller]
        fn from((): ()) -> Line {
            Line(Location::caller().line())
        }
    }
    impl Line {
        #[apply(after)]
        #[track_caller]
        fn chain(&self, nested: Result<Result<u8, ()>, ()>) -> Result<u8, Line> {
            Ok(-(nested?? as i8) as u8 + [Ok::<u8, ()>(1)][0]?)
        }
        #[apply(after)]
        #[track_caller]
        fn flow(&self, step: ControlFlow<u8>) -> ControlFlow<u8, u8> {
            step?;
            ControlFlow::Continue((|| Some(Some(1)? + 1))().unwrap())
        }
    }
    assert_eq!(Line(0).chain(Ok(Err(()))).err().map(|line| line.0), Some(line!()));
    assert_eq!(Line(0).chain(Ok(Ok(0))).ok(), Some(1));
    assert_eq!(Line(0).flow(ControlFlow::Break(3)), ControlFlow::Break(3));
    assert_eq!(logged_lines().len(), 3);
}

#[test]
fn a_hidden_exit_that_nothing_can_stop_is_refused() {
    for (front, call) in [("const", "leave!(1)"), ("#[track_caller]", "pass!(return 1)")] {
        let program = format!(
            "extend_syntax::extend_syntax! {{ attribute plus {{ (fn name() -> R body) => {{ fn name() -> R {{ body + 1 }} }} }} }}
            #[allow(unused)] macro_rules! leave {{ ($e:expr) => {{ if true {{ return $e }} }} }}
            #[allow(unused)] macro_rules! pass {{ ($e:expr) => {{ if true {{ $e }} }} }}
            struct S; impl S {{ #[extend_syntax::apply(plus)] {front} fn get(&self) -> u8 {{
                {call};
                2
            }} }}
            fn main() {{ S.get(); }}"
        );
        let refusals = Scratch::new("hidden_exit", 2024).check(&program);
        let [only] = &refusals[..] else { panic!("{refusals:?}") };
        assert!(only.message.contains("stable Rust cannot stop that"), "{only:?}");
    }
}

#[test]
fn a_question_mark_that_the_declared_result_cannot_take_is_the_templates() {
    extend_syntax! {
        attribute throws {
            (fn name(arg: Type, ...) -> Ret body) => { fn name(arg: Type, ...) -> Option<Ret> { Some(body) } }
        }
    }
    #[apply(throws)]
    fn less((n, by): (u8, u8)) -> u8 {
        n.checked_sub(by)?
    }
    #[apply(throws)]
    fn nested(n: u8) -> Option<u8> {
        Some(n.checked_sub(1)?)
    }
    struct Port(u16);
    #[apply(throws)]
    fn port(text: &str) -> Port {
        Port(text.parse().ok()?)
    }
    assert_eq!(["1", "x"].map(|text| port(text).map(|port| port.0)), [Some(1), None]);
    assert_eq!((less((1, 2)), less((2, 1)), nested(0)), (None, Some(1), Some(None)));
}

#[test]
fn a_macro_that_reads_the_statements_gets_them_as_written() {
    macro_rules! names {
        ($({ $($name:ident;)* })?) => { [$($(stringify!($name)),*)?].len() };
        ($($name:ident;)*) => { [$(stringify!($name)),*].len() };
    }
    extend_syntax! {
        attribute counted {
            (fn name() -> Ret body) => { fn name() -> Ret { names!(body) + names! body + stringify!(body).len() } }
        }
    }
    #[apply(counted)]
    #[rustfmt::skip]
    fn count() -> usize { a; b; }
    assert_eq!(count(), 2 + 2 + "{ a; b; }".len());
}
