//! An attribute that logs calls, for any function, `impl` or trait.

use std::cell::RefCell;
use std::task::{Context, Poll, Waker};

thread_local!(static LOG: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) });

pub fn log(line: impl ToString) {
    LOG.with_borrow_mut(|log| log.push(line.to_string()))
}

pub fn logged_lines() -> Vec<String> {
    LOG.take()
}

pub fn ready<T>(future: impl Future<Output = T>) -> T {
    match std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(value) => value,
        Poll::Pending => panic!("the future waits"),
    }
}

extend_syntax::extend_syntax! {
    class method {
        (fn name(arg: Type, ...) -> Ret body) => {
            fn name(arg: Type, ...) -> Ret {
                let shown: &[String] = &[${if !has(arg, #[skip]) { format!("{:?}", arg) }}, ...];
                crate::support::log(format!("{}({})", ${string(name)}, shown.join(", ")));
                body
            }
        }
    }
    pub(crate) attribute logged attributes(skip) where m: method {
        (impl Trait for Type { m ... }) => { impl Trait for Type { m ... } };
        (impl Type { m ... }) => { impl Type { m ... } };
        (trait Name { m ... }) => { trait Name { m ... } };
        (m) => { m };
    }
    pub(crate) attribute same {
        (fn name(arg: Type, ...) -> Ret body) => { fn name(arg: Type, ...) -> Ret body }
    }
}
