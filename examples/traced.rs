//! An attribute that records each call with its arguments, but for those marked `#[skip]`.

use extend_syntax::{apply, extend_syntax};
use std::cell::RefCell;
use std::fmt::Debug;
use std::task::{Context, Poll, Waker};

extend_syntax! {
    attribute traced attributes(skip) {
        (fn name(arg: Type, ...) -> Ret body) => {
            fn name(arg: Type, ...) -> Ret {
                record(${string(name)}, &[
                    ${if present(receiver(name)) && !has(receiver(name), #[skip]) { ("self", &self), }}
                    ${if !has(arg, #[skip]) { (${string(arg)}, &arg), }} ...
                ]);
                body
            }
        }
    }
}

thread_local! {
    static CALLS: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

fn record(function: &str, arguments: &[(&str, &dyn Debug)]) {
    let shown: Vec<_> = arguments.iter().map(|(name, value)| format!("{name}={value:?}")).collect();
    CALLS.with_borrow_mut(|calls| calls.push(format!("{function}({})", shown.join(", "))));
}

#[derive(Debug)]
struct Door {
    tries: u8,
}

impl Door {
    #[apply(traced)]
    fn open<U: Debug + ?Sized>(&mut self, user: &U, #[skip] password: &str) -> bool {
        self.tries += 1;
        password == "sesame"
    }

    #[apply(traced)]
    fn remove(#[skip] self, mut r#for: u8) -> u8 {
        r#for += self.tries;
        r#for
    }
}

/// It is recorded when it is first polled.
#[apply(traced)]
async fn twice(start: u8, #[skip] step: impl Fn(u8) -> u8) -> u8 {
    step(step(start))
}

fn main() {
    let mut door = Door { tries: 0 };
    assert!(door.open("ali", "sesame"));
    let future = std::pin::pin!(twice(1, |n| 3 * n));
    assert_eq!(door.remove(4), 5);
    assert_eq!(future.poll(&mut Context::from_waker(Waker::noop())), Poll::Ready(9));

    let open = r#"open(self=Door { tries: 0 }, user="ali")"#;
    assert_eq!(CALLS.take(), [open, "remove(for=4)", "twice(start=1)"]);
}

#[test]
fn runs() {
    main();
}
