//! An attribute that implements a trait for pointers to its implementors, such as `&T` and `Box<T>`.

use extend_syntax::{apply, extend_syntax};
use std::rc::Rc;

extend_syntax! {
    class pointer {
        (&mut) => { &mut T };
        (&) => { &T };
        (Smart) => { Smart<T> };
    }

    attribute forward where Pointer: pointer {
        ((Pointer, ...) trait Name {
            $(type Assoc;) ...
            $(const CONST: ConstType;) ...
            $(fn method(arg: Type, ...) -> Ret _body) ...
        })
        let needs_size = { ${any(
            matches(receiver(method), ($(mut)? self)) || contains(string(where_clause(method)), "Sized")
        )} } => {
            ${item()}
            ${for Pointer {
                ${qualifiers(Name)} impl<T: Name ${if !needs_size { + ?Sized }}> Name for Pointer {
                    ${for Assoc {
                        type Assoc ${generics(Assoc)} = T::Assoc ${type_generics(Assoc)} ${where_clause(Assoc)};
                    }}
                    ${for CONST { const CONST: ConstType = T::CONST; }}
                    ${for method {
                        #[allow(unsafe_op_in_unsafe_fn)]
                        fn method(arg: Type, ...) -> Ret {
                            T::method ${turbofish(method)} (${if present(receiver(method)) {
                                ${if matches(receiver(method), ($(mut)? self)) { * }} self,
                            }} $(arg), ...) ${if is_async(method) { .await }}
                        }
                    }}
                }
            }}
        }
    }
}

#[apply(forward(&, Box, Rc))]
trait Table<K> {
    type Row<'a>
    where
        Self: 'a;
    const NAME: &'static str = "table";

    fn row(&self, key: K) -> Option<Self::Row<'_>>;
    fn capacity<T, const BYTES: usize>() -> usize {
        BYTES / size_of::<T>()
    }
}

impl Table<usize> for str {
    type Row<'a> = &'a str;
    const NAME: &'static str = "lines";

    fn row(&self, key: usize) -> Option<&str> {
        self.lines().nth(key)
    }
}

#[apply(forward(Box))]
trait Sink {
    fn put(&mut self, byte: u8);
    fn finish(self) -> usize;
}

impl Sink for Vec<u8> {
    fn put(&mut self, byte: u8) {
        self.push(byte);
    }
    fn finish(self) -> usize {
        self.len()
    }
}

fn describe<T: Table<usize>>(table: &T) -> (&str, Option<T::Row<'_>>, usize) {
    (T::NAME, table.row(1), T::capacity::<u16, 8>())
}

fn fill(mut sink: impl Sink) -> usize {
    sink.put(7);
    sink.finish()
}

fn main() {
    assert_eq!(describe(&"a\nb"), ("lines", Some("b"), 4));
    assert_eq!(describe(&Rc::new(Box::<str>::from("a"))), ("lines", None, 4));
    assert_eq!(fill(Box::new(vec![1])), 2);
}

#[test]
fn runs() {
    main();
}
