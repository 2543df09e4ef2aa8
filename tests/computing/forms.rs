use extend_syntax::{expand, extend_syntax};

#[test]
fn if_expands_only_the_branch_taken() {
    extend_syntax! {
        macro share {
            (n) => { ${if n == 0 { 0 } else if n > 100 { ${error(n, "too many")} } else { ${100 / n} }} }
        }
        macro evens { (n, ...) => { [${if n % 2 == 0 { n }}, ...] } }
        macro plus_sign { (n) where n: literal => { ${1 + if n < 0 { -1 } else { 1 }} } }
    }
    assert_eq!([share!(0), share!(4)], [0, 25]);
    assert_eq!(evens!(1, 2, 3, 4, 5), [2, 4]);
    assert_eq!([plus_sign!(-5), plus_sign!(5)], [0, 2]);
}

#[test]
fn for_steps_through_a_variable_and_those_matched_with_it() {
    extend_syntax! {
        macro pairs { (k = v, ...; b, ...) => { [${for k { ${for b { (k, v, b), }} }}] } }
        macro nested { (k: [v, ...], ...) => { [${for k { ${for v { (k, v), }} }}] } }
        macro sums { (k: [v, ...], ...) => { [${for k { k + v + ..., }}] } }
        macro maybe { ($(x)?) => { 1 ${for x { + x }} } }
    }
    assert_eq!(pairs!(1 = 2, 3 = 4; 8, 9), [(1, 2, 8), (1, 2, 9), (3, 4, 8), (3, 4, 9)]);
    assert_eq!(nested!(1: [5, 6], 2: [], 3: [7]), [(1, 5), (1, 6), (3, 7)]);
    assert_eq!(sums!(1: [5, 6], 2: []), [12, 2]);
    assert_eq!([maybe!(), maybe!(2)], [1, 3]);
}

#[test]
fn for_in_steps_through_a_repeated_variable() {
    extend_syntax! {
        macro products { (x, ...) where x: expr => { [${for a in x { ${for b in x { a * b, }} }}] } }
        macro rows { ([x, ...], ...) => { [<0 ${for a in x { + a }}>, ...] } }
        macro swapped { (pair, ...) => { [${for (a, b) in pair { (b, a), }}] } }
        macro others { (x, ...) => { [<x ${for y in x { + y }}>, ...] } }
    }
    assert_eq!(products!(1 + 1, 3), [4, 6, 6, 9]);
    assert_eq!(rows!([1, 2], [4]), [3, 4]);
    assert_eq!(swapped!((1, 'a'), (2, 'b')), [('a', 1), ('b', 2)]);
    assert_eq!(others!(1, 2), [4, 5]);
}

#[test]
fn a_list_splits_at_commas_outside_generics() {
    assert_eq!(
        expand!([${for t in [u8, Result<u8, Vec<u8>>, fn(u8, u8) -> u8, <u8 as A<B, C>>::D,] { stringify!(t), }}]),
        ["u8", "Result<u8, Vec<u8>>", "fn(u8, u8) -> u8", "<u8 as A<B, C>>::D"]
    );
    let (a, b) = (1, 2);
    assert_eq!(expand!([${for c in [a < b, a > b] { !c, }}]), [false, true]);
    assert_eq!(expand!([${for f in [|x, y| x + y] { f(a, b), }}]), [3]);
    assert_eq!(expand!(0 ${for n in [] { + n }}), 0);
}

#[test]
fn list_elements_stay_one_unit() {
    assert_eq!(expand!([${for e in [1 + 1, -3i32] { e * 2, }}]), [4, -6]);
    assert_eq!(expand!([${for t in [Vec<u8>, [u8; 2]] { t::default().len(), }}]), [0, 2]);
}

#[test]
fn tuples_are_taken_apart() {
    expand! {
        ${for (name, t, value) in [(small, u8, 1 + 1), (pair, Result<u8, ()>, Ok(3))] {
            fn name() -> t { value }
        }}
    }
    assert_eq!((small(), pair()), (2, Ok(3)));
}

#[test]
fn a_list_may_hold_a_template() {
    extend_syntax! {
        macro framed { (x, ...) => { [${for n in [0, x, ..., 9] { ${n + 1}, }}] } }
        macro given { (list) => { [${for n in list { n * 2, }}] } }
    }
    assert_eq!(framed!(4, 5), [1, 5, 6, 10]);
    assert_eq!(given!([1 + 1, 3]), [4, 6]);
}

#[test]
fn a_loop_may_stand_under_an_ellipsis() {
    extend_syntax! { macro runs { (n, ...) => { [vec![${for i in 0..n { i, }}], ...] } } }
    assert_eq!(runs!(2, 0, 1), [vec![0, 1], vec![], vec![0]]);
}

#[test]
fn present_and_or_use_up_an_optional() {
    extend_syntax! {
        macro defaults { (name $(= value)?, ...) where value: expr => { [(stringify!(name), 2 * ${or(value, { 2 + 3 })}), ...] } }
        macro given { ($(x)?) => { ${present(x)} } }
        macro first { ($(= a)? $(: b)?) => { ${or(a, or(b, 0))} } }
        macro typed { ($(t)?) where t: ty => { ${or(t, { Vec<u8> })}::default() } }
        macro both { ($(a = b)?) => { ${if present(a) && a < b { a + b } else { 0 }} } }
        macro unless { ($(x)?) => { ${if !present(x) { 0 } else { x }} } }
        macro list { ($(: $(x), ...)?) => { ${if present(x) { 1 + x + ... } else { 0 }} } }
    }
    assert_eq!(defaults!(a = 1 + 1, b), [("a", 4), ("b", 10)]);
    assert_eq!([given!(), given!(a)], [false, true]);
    assert_eq!([first!(= 1 : 2), first!(: 2), first!()], [1, 2, 0]);
    assert_eq!((typed!(), typed!(u8)), (vec![], 0));
    assert_eq!([both!(1 = 2), both!(2 = 1), both!()], [3, 0, 0]);
    assert_eq!([unless!(), unless!(4)], [0, 4]);
    assert_eq!([list!(), list!(:), list!(: 2, 3)], [0, 1, 6]);
}

#[test]
fn is_and_matches_say_whether_tokens_fit() {
    extend_syntax! {
        class small { (n) where n: literal if n < 10 }
        macro fits { (x) where x: expr => { [${is(x, ident)}, ${is(x, literal)}, ${is(x, ty)}, ${is(x, small)}] } }
        macro is_option { (t) where t, _inner: ty, Option: keyword => { ${matches(t, (Option<_inner>))} } }
        macro is_pair { (x) => { ${matches(x, ((_a, _b)))} } }
        macro is_sum { (x ...) => { ${matches({ x ... }, (_a + _b))} } }
    }
    assert_eq!(fits!(a), [true, false, true, false]);
    assert_eq!([fits!(-3), fits!(30)], [[false, true, false, true], [false, true, false, false]]);
    assert_eq!(fits!(a * b), [false; 4]);
    assert_eq!([is_option!(Option<Vec<u8>>), is_option!(Vec<u8>)], [true, false]);
    assert_eq!([is_pair!((1, 2)), is_pair!((1, 2, 3)), is_pair!([1, 2])], [true, false, false]);
    assert_eq!([is_sum!(1 + 2), is_sum!(1 + 2 + 3)], [true, false]);
}

expand! { ${for n in 0..3 { const ${concat(BIT, n)}: u8 = 1 << n; }} }

#[test]
fn expand_stands_anywhere() {
    struct Unit;
    impl Unit {
        expand! { ${for (name, n) in [(one, 1), (two, 2)] { fn name() -> u8 { n } }} }
    }
    let expand!((${for n in 0..2 { ${concat(v, n)}, }})): expand!((${for _ in 0..2 { u8, }})) =
        (3, 4);
    expand! { let total = v0 + v1; }
    assert_eq!([BIT0, BIT1, BIT2, Unit::one(), Unit::two(), total], [1, 2, 4, 1, 2, 7]);
}
