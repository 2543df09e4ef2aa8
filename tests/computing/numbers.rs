use extend_syntax::{expand, extend_syntax};

#[test]
fn operators_have_rusts_precedence() {
    assert_eq!(expand!([${1 + 2 * 3}, ${(1 + 2) * 3}, ${10 - 3 - 2}]), [7, 9, 5]);
    assert_eq!(expand!([${-7 / 2}, ${-7 % 2}, ${2 - -3}, ${--4}]), [-3, -1, 5, 4]);
    assert_eq!(
        expand!([${1 < 2 && 2 <= 2}, ${1 > 2 || !(3 >= 4)}, ${true || false && false}, ${1 != 1}]),
        [true, true, true, false]
    );
}

#[test]
fn a_literal_counts_as_its_value() {
    extend_syntax! { macro next { (n) where n: literal => { ${n + 1} } } }
    assert_eq!(
        [next!(0xff), next!(0b11), next!(0o7), next!(1_000u16), next!(-5i8)],
        [256, 4, 8, 1001, -4]
    );
    let least: i128 = next!(-170141183460469231731687303715884105728);
    assert_eq!(least, i128::MIN + 1);
}

#[test]
fn forwarded_literals_count_too() {
    extend_syntax! { macro double { (n) => { ${n * 2} } } }
    macro_rules! forward {
        ($e:expr, $l:literal) => {
            [double!($e), double!($l)]
        };
    }
    assert_eq!(forward!(-3, -4), [-6, -8]);
    assert_eq!(forward!(3, 4), [6, 8]);
}

#[test]
fn integers_come_out_without_a_suffix() {
    extend_syntax! {
        macro same { (n) => { ${n} } }
        macro second { (tuple) => { tuple.${0 + 1} } }
    }
    let (wide, pair): (u64, _) = (same!(7u8), (1, 2));
    assert_eq!((wide, second!(pair)), (7, 2));
}

#[test]
fn a_negative_result_stays_one_unit() {
    assert_eq!(expand!(i32::pow(${1 - 4}, 2) - ${0 - 1}), 10);
    assert!(expand!(matches!(-2, ${0 - 3}..=${0 - 1})));
    assert_eq!(expand!(stringify!(${0 - 3})), "-3");
}

#[test]
fn equality_compares_integers_by_value_and_the_rest_by_tokens() {
    extend_syntax! {
        macro same { (a, b) => { ${a == b} } }
        macro same_type { (a, b) where a, b: ty => { ${a == b} } }
        macro is_bytes { (t) where t: ty => { ${t == { Vec<u8> }} } }
        macro is_left { (side) => { ${side == left} } }
    }
    assert_eq!([same!(0x10, 16u8), same!(a, a), same!("a", "a"), same!((a b), (a  b))], [true; 4]);
    assert_eq!(
        [same!(a, b), same!(a, "a"), same!(1, "1"), same!((a), [a]), same!(1.0, 1)],
        [false; 5]
    );
    assert_eq!([same!((+=), (+ =)), same!('a', 'b'), same!((a), (a,))], [false; 3]);
    assert_eq!([same_type!(Vec<Vec<u8>>, Vec<Vec<u8>>), same_type!(&&u8, &u8)], [true, false]);
    assert_eq!([is_bytes!(Vec<u8>), is_bytes!(Vec<i8>)], [true, false]);
    assert_eq!([is_left!(left), is_left!(right)], [true, false]);
}

#[test]
fn logic_stops_early() {
    extend_syntax! { macro divides { (d, n) => { ${d != 0 && n % d == 0} } } }
    assert_eq!([divides!(0, 6), divides!(3, 6), divides!(4, 6)], [false, true, false]);
}

#[test]
fn ranges_yield_their_integers() {
    extend_syntax! { macro list { (n ...) => { [n, ...] } } }
    assert_eq!(expand!(list!(${2..5})), [2, 3, 4]);
    assert_eq!(expand!(list!(${1 + 1..=2 * 2} ${5..5} ${9..0})), [2, 3, 4]);
    assert_eq!(expand!([${for n in -2..=1 { n, }}]), [-2, -1, 0, 1]);
}
