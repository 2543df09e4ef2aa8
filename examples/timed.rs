//! An attribute that times any function: generic, `async`, or a method.

use extend_syntax::{apply, extend_syntax};
use std::cell::RefCell;
use std::task::{Context, Poll, Waker};
use std::time::{Duration, Instant};

extend_syntax! {
    /// `#[apply(timed)]` records under the function's name, `#[apply(timed("label"))]` under a label.
    attribute timed where label: literal {
        ($((label))? fn name(arg: Type, ...) -> Ret body) => {
            fn name(arg: Type, ...) -> Ret {
                let _timer = Timer { title: ${or(label, string(name))}, start: Instant::now() };
                body
            }
        }
    }
}

thread_local! {
    static TIMINGS: RefCell<Vec<(&'static str, Duration)>> = const { RefCell::new(Vec::new()) };
}

/// Records when it is dropped, so a panic is timed too.
struct Timer {
    title: &'static str,
    start: Instant,
}

impl Drop for Timer {
    fn drop(&mut self) {
        TIMINGS.with_borrow_mut(|timings| timings.push((self.title, self.start.elapsed())));
    }
}

/// The first item that passes the test.
#[apply(timed)]
#[inline]
pub(crate) fn first<'a, T, const N: usize>(items: &'a [T; N], test: fn(&T) -> bool) -> Option<&'a T>
where
    T: 'a + Sized,
{
    let place = items.iter().position(test)?;
    Some(&items[place])
}

#[apply(timed("download"))]
async fn fetch((start, end): (u8, u8)) -> impl Iterator<Item = u8> {
    std::future::ready(start..end).await
}

struct Counter(u8);

impl Counter {
    #[apply(timed)]
    fn add(&mut self, mut amount: u8) -> &mut Self {
        #![allow(clippy::assign_op_pattern)]
        amount = amount + first(&[0, 1], |&n| n > 0).unwrap();
        self.0 += amount;
        self
    }
}

fn main() {
    assert_eq!(first(&[1, 2], |&n| n > 2), None);
    assert_eq!(Counter(1).add(2).0, 4);

    let future = std::pin::pin!(fetch((1, 4)));
    let sum = future.poll(&mut Context::from_waker(Waker::noop())).map(Iterator::sum);
    assert_eq!(sum, Poll::Ready(6u8));

    let (names, times): (Vec<_>, Vec<_>) = TIMINGS.take().into_iter().unzip();
    assert_eq!(names, ["first", "first", "add", "download"]);
    println!("{names:?} took {times:?}");
}

#[test]
fn runs() {
    main();
}
