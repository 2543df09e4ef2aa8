//! An attribute that remembers a function's results, by its receiver and its arguments.

use extend_syntax::{apply, extend_syntax};
use std::any::{Any, TypeId};
use std::collections::{BTreeMap, HashMap};
use std::hash::Hash;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::task::{Context, Poll, Waker};

extend_syntax! {
    attribute memoized {
        (fn name(arg: Type, ...) -> Ret body) => {
            fn name(arg: Type, ...) -> Ret {
                // Unlike a `static`, a closure's type differs for each use of a generic function.
                let function = Any::type_id(&|| ());
                let key = (${if present(receiver(name)) { self.to_owned(), }} $(arg.to_owned(),) ...);
                if let Some(known) = with_entry(function, key.clone(), |known| known.clone()) {
                    return known;
                }
                // The body may call itself, so the cache is not locked meanwhile.
                let result = body;
                with_entry(function, key, |known| known.replace(result.clone()));
                result
            }
        }
    }
}

fn with_entry<K, V>(
    function: TypeId,
    key: K,
    act: impl FnOnce(&mut Option<V>) -> Option<V>,
) -> Option<V>
where
    K: Eq + Hash + Send + 'static,
    V: Send + 'static,
{
    static CACHES: Mutex<BTreeMap<TypeId, Box<dyn Any + Send>>> = Mutex::new(BTreeMap::new());
    let mut caches = CACHES.lock().unwrap();
    let cache = caches.entry(function).or_insert_with(|| Box::new(HashMap::<K, Option<V>>::new()));
    act(cache.downcast_mut::<HashMap<K, _>>()?.entry(key).or_default())
}

static RUNS: AtomicU32 = AtomicU32::new(0);

#[apply(memoized)]
fn fibonacci(n: u8) -> u64 {
    RUNS.fetch_add(1, Relaxed);
    if n < 2 {
        return n.into();
    }
    fibonacci(n - 1) + fibonacci(n - 2)
}

#[apply(memoized)]
fn fits<T: std::str::FromStr + 'static>(text: &str) -> Option<usize> {
    RUNS.fetch_add(1, Relaxed);
    text.parse::<T>().ok()?;
    Some(size_of::<T>())
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Scale(u32);

impl Scale {
    #[apply(memoized)]
    async fn area(&self, (width, height): (u32, u32)) -> u32 {
        RUNS.fetch_add(1, Relaxed);
        self.0 * width * height
    }
}

fn main() {
    assert_eq!((fibonacci(80), RUNS.swap(0, Relaxed)), (23_416_728_348_467_685, 81));

    let sizes = [fits::<u8>("300"), fits::<u16>("300"), fits::<u8>("300")];
    assert_eq!((sizes, RUNS.swap(0, Relaxed)), ([None, Some(2), None], 2));

    let context = &mut Context::from_waker(Waker::noop());
    let areas = [1, 2, 1].map(|n| std::pin::pin!(Scale(n).area((3, 4))).poll(context));
    assert_eq!((areas, RUNS.swap(0, Relaxed)), ([12, 24, 12].map(Poll::Ready), 2));
}

#[test]
fn runs() {
    main();
}
