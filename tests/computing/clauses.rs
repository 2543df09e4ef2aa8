use extend_syntax::extend_syntax;

#[test]
fn a_guard_that_fails_tries_the_next_rule() {
    extend_syntax! {
        macro size {
            (n) where n: literal if n < 10 => { "small" };
            (x, ...) if count(x) > 2 && unique(x) => { "many" };
            (_x, ...) => { "other" };
        }
    }
    assert_eq!(
        [size!(3), size!(30), size!(a, b, c), size!(a, b, a)],
        ["small", "other", "many", "other"]
    );
}

#[test]
fn arithmetic_on_a_non_integer_is_a_mismatch() {
    extend_syntax! {
        macro kind {
            (n) if n + 1 < 10 => { "small" };
            (n) if !(n < 10) => { "large" };
            (_n) => { "no integer" };
        }
    }
    assert_eq!([kind!(1), kind!(10)], ["small", "large"]);
    assert_eq!([kind!(a), kind!("1"), kind!(1.5), kind!((1 + 1))], ["no integer"; 4]);
}

#[test]
fn let_binds_or_matches() {
    extend_syntax! {
        macro squares { (top) let (n ...) = { ${1..=top} } => { [${n * n}, ...] } }
        macro twice { (a, b) let sum = { a + b } => { sum * 2 } }
        macro getter { (name) let get = { ${concat(get_, name)} } => { fn get() -> &'static str { stringify!(get) } } }
        macro last { (x ...) let (_a ... z) = { x ... } => { z }; () => { 0 } }
        macro empty { (t) let list = { Vec<t> } => { list::new() } }
        macro chain { (a) let b = { ${a + 1} } if b > 2 let c = { ${b * b} } => { c }; (_a) => { 0 } }
    }
    getter!(x);
    assert_eq!(squares!(4), [1, 4, 9, 16]);
    assert_eq!((twice!(1, 2), get_x(), empty!(u8)), (6, "get_x", vec![]));
    assert_eq!([last!(1 2 3), last!(), chain!(1), chain!(2)], [3, 0, 0, 9]);
}

#[test]
fn a_let_pattern_takes_declared_classes_and_advances_with_other_lists() {
    extend_syntax! {
        macro numbered {
            (x, ...) where e: expr let (e, ...) = { x + ${index()}, ... } => { [(x, e * 2), ...] }
        }
    }
    assert_eq!(numbered!(5, 7), [(5, 10), (7, 16)]);
}

#[test]
fn guards_end_a_recursion() {
    extend_syntax! {
        macro factorial {
            (n) => { factorial!(n, 1) };
            (n, product) if n <= 1 => { product };
            (n, product) => { factorial!(${n - 1}, ${product * n}) };
        }
        macro fibonacci { (n) if n < 2 => { n }; (n) => { fibonacci!(${n - 1}) + fibonacci!(${n - 2}) } }
    }
    assert_eq!((factorial!(20), fibonacci!(7)), (2_432_902_008_176_640_000u64, 13));
}
