//! A call stands wherever that of a `macro_rules!` may, with any delimiter.

use extend_syntax::extend_syntax;

extend_syntax! {
    macro nothing { () => {} }
    macro method { (name $(= value)?) => { fn name(&self) -> u8 { ${or(value, 0)} } } }
    macro required { (name) => { fn name(&self) -> u8; } }
    macro bind { (name = e) where e: expr => { let name = e; } }
    macro successor { (e) where e: expr => { let value = e; value + 1 } }
    macro any_of { (p, ...) where p: pat => { p | ... } }
    macro nested where x, rest: ty {
        () => { () };
        (x, rest, ...) => { (x, nested!(rest, ...)) };
    }
}

nothing!();

trait Parts {
    required!(first);
    method!(second = 2);
    nothing!();
}

struct Whole;

impl Parts for Whole {
    method![first = 1];
}

impl Whole {
    method! { third }
}

#[test]
fn items_of_traits_and_impls() {
    assert_eq!([Whole.first(), Whole.second(), Whole.third()], [1, 2, 0]);
}

#[test]
fn statements() {
    bind!(one = 1);
    nothing!();
    let two = {
        successor! { one }
    };
    assert_eq!(two, 2);
}

#[test]
fn types_and_patterns() {
    let nested!(a, b): nested!(u8, Vec<u8>) = (1, (vec![2], ()));
    assert_eq!((a, b), (1, vec![2]));
    assert_eq!([3, 4, 6].map(|n| matches!(n, any_of!(1, 3 | 9, 5..=7))), [true, false, true]);
}
