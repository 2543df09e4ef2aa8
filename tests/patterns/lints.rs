//! Neither what the expander adds nor what it passes on raises a lint.

use extend_syntax::extend_syntax;

extend_syntax! {
    macro in_braces { (b) where b: block => { { b } } }
    macro as_body { (name b) where b: block => { fn name() -> u8 { b } } }
    macro as_operands { (b) where b: block => {{ let x = b; if b == x { b } else { u8::pow(b, 2) } }} }
    macro everywhere { (e) where e: expr => {{
        let (x, y) = (e, -e);
        if e > x { e * y } else { match e { 0 => y, _ => i32::abs(e) } }
    }} }
    macro condition { (e) where e: expr => { if e { 1 } else { 2 } } }
    macro statements { (s ...) where s: stmt => {{ s ... }} }
    macro bound { (t ...) => {{ let x = t ...; x + 1 }} }
    macro constant { (e) where e: expr => { Count::<e>::N } }
}

as_body!(one { 1 });

struct Count<const N: usize>;

impl<const N: usize> Count<N> {
    const N: usize = N;
}

#[test]
fn blocks() {
    assert_eq!([in_braces!({ 1 }), one(), as_operands!({ 1 })], [1; 3]);
}

#[test]
fn expressions() {
    let n = 3;
    assert_eq!([everywhere!(n + 1), everywhere!((n + 1)), bound!((n + 1))], [4, 4, 5]);
    assert_eq!([condition!(n > 1 && n < 5), condition!({ n == 0 })], [1, 2]);
    assert_eq!([constant!(1 + 1), constant!({ 2 }), constant!(Count::<2>::N)], [2; 3]);
}

#[test]
fn statements() {
    let total = statements! {
        let mut sum = 0;
        fn two() -> u8 { 2 }
        for _ in 0..3 { sum += two() }
        if sum > 0 { sum += 1 }
        sum
    };
    assert_eq!(total, 7);
}
