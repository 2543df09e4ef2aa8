//! One `async` module, and a blocking twin of it that `rewrite` makes.

use extend_syntax::{apply, extend_syntax};
use std::task::{Context, Poll, Waker};

extend_syntax! {
    class blocking where AsyncFn, Future, Output: keyword, T: ty {
        (async $(move)? { code ... }) => { { ${rewrite(code ..., blocking)} } };
        (async) => {};
        (.await) => {};
        (AsyncFn) => { Fn };
        (impl Future<Output = T>) => { ${rewrite(T, blocking)} };
    }

    /// Keeps a module, and adds a blocking one under the given name.
    macro twin where v: vis {
        ((other) #[attribute] ... v mod name { item ... }) => {
            #[attribute] ... v mod name { item ... }
            #[attribute] ... v mod other { ${rewrite(item ..., blocking)} }
        }
    }
}

#[apply(twin(blocking))]
mod client {
    pub trait Source {
        async fn get(&mut self, key: u8) -> Option<u32>;
    }

    impl Source for Vec<u32> {
        async fn get(&mut self, key: u8) -> Option<u32> {
            self.as_slice().get(usize::from(key)).copied()
        }
    }

    pub async fn total<S: Source>(mut source: S, scale: impl AsyncFn(u32) -> u32) -> Option<u32> {
        let first = async { source.get(0).await }.await?;
        Some(scale(first + source.get(1).await?).await)
    }

    pub fn describe(source: impl Source) -> impl Future<Output = String> {
        let double = async |n| 2 * n;
        async move { format!("async fn .await: {:?}", total(source, double).await) }
    }
}

fn main() {
    assert_eq!(blocking::total(vec![1, 2], |n| n + 1), Some(4));
    assert_eq!(blocking::total(vec![1], |n| n), None);
    assert_eq!(blocking::describe(vec![1, 2]), "async fn .await: Some(6)");

    let future = std::pin::pin!(client::describe(vec![1, 2]));
    let answer = future.poll(&mut Context::from_waker(Waker::noop()));
    assert_eq!(answer, Poll::Ready(blocking::describe(vec![1, 2])));
}

#[test]
fn runs() {
    main();
}
