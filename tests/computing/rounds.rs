//! The values here are those that nightly's `macro_metavar_expr` gives.

use extend_syntax::extend_syntax;

#[test]
fn count_takes_a_depth_from_the_inside() {
    extend_syntax! {
        macro whole { ([(x ...) ...] ...) => { [${count(x)}, ${count(x, 0)}, ${count(x, 1)}, ${count(x, 2)}] } }
        macro each { ([(x ...) ...] ...) => { [(${count(x)}, ${count(x, 1)}, ${ignore(x)}), ...] } }
    }
    assert_eq!(whole!([(a b) (c)] [(d e f) () (g)] []), [7, 7, 5, 3]);
    assert_eq!(each!([(a b) (c)] [(d e f) () (g)] []), [(3, 2), (4, 3), (0, 0)]);
}

#[test]
fn count_alone_under_an_ellipsis_counts_each_row() {
    extend_syntax! {
        macro widths { ([x ...] ...) => { [${count(x)}, ...] } }
        macro named { (name [x ...], ...) => { [(stringify!(name), ${count(x)}, ${count(name)}), ...] } }
    }
    assert_eq!(widths!([a b] [] [c]), [2, 0, 1]);
    assert_eq!(named!(p [a b c], q []), [("p", 3, 2), ("q", 0, 2)]);
}

#[test]
fn count_is_a_constant() {
    extend_syntax! { macro list { (name: $(x), ...) => { const name: [u8; ${count(x)}] = [x, ...]; } } }
    list!(THREE: 1, 2, 3);
    list!(NONE:);
    assert_eq!((THREE, NONE), ([1, 2, 3], []));
}

#[test]
fn count_of_an_optional_is_zero_or_one() {
    extend_syntax! { macro given { ($(x)?) => { ${count(x)} } } }
    assert_eq!([given!(), given!(a)], [0, 1]);
}

#[test]
fn index_and_len_take_a_depth_from_the_inside() {
    extend_syntax! {
        macro places {
            ([x ...] ...) => { [(${index(1)}, ${len(1)}, ${index()}, ${len(0)} ${ignore(x)}), ..., ...] }
        }
    }
    assert_eq!(places!([a b] [] [c]), [(0, 3, 0, 2), (0, 3, 1, 2), (2, 3, 0, 1)]);
}

#[test]
fn ignore_drives_a_repetition_and_writes_nothing() {
    extend_syntax! {
        macro ones { (x ...) => { 0 + <1 ${ignore(x)}> + ... } }
        macro rows { ([x ...] ...) => { [<${ignore(x)} ${index()}>, ...] } }
    }
    assert_eq!(ones!(a b c), 3);
    assert_eq!(rows!([a b c] []), [0, 1]);
}

#[test]
fn loops_count_as_repetitions() {
    extend_syntax! {
        macro grid { (x, ...) => { [${for x { ${for _n in 5..7 { (x, ${index(1)}, ${index()}, ${len()}), }} }}] } }
    }
    assert_eq!(grid!('a', 'b'), [('a', 0, 0, 2), ('a', 0, 1, 2), ('b', 1, 0, 2), ('b', 1, 1, 2)]);
}

#[test]
fn the_branch_under_present_is_no_repetition() {
    extend_syntax! {
        macro places { (_name $(= v)?, ...) => { [${if present(v) { (${index()}, v) } else { (${index()}, 0) }}, ...] } }
    }
    assert_eq!(places!(a, b = 5, c), [(0, 0), (1, 5), (2, 0)]);
}

#[test]
fn all_any_and_unique_use_up_a_repetition() {
    extend_syntax! {
        macro facts { (n, ...) => { [${all(n > 0)}, ${any(n > 5)}, ${unique(n)}, ${unique(n % 2)}] } }
        macro rows { ([n, ...], ...) => { [${all(n > 0)}, ...] } }
        macro table { ([n, ...], ...) => { [${unique(n)}, ${any(all(n > 1))}] } }
        macro below { (top; $(n), ...) => { ${all(n < top)} } }
        macro is_counting { (n, ...) => { ${all(n == index())} } }
        macro is_top { (n, ...) => { [(n, ${all(n < 3)}), ...] } }
    }
    assert_eq!(facts!(), [true, false, true, true]);
    assert_eq!(facts!(1, 3, 9), [true, true, true, false]);
    assert_eq!(facts!(0, 0x0), [false, false, false, false]);
    assert_eq!(rows!([1, 2], [0, 3], []), [true, false, true]);
    assert_eq!([table!([1, 2], [2, 3]), table!([1, 2], [0])], [[false, true], [true, false]]);
    assert_eq!([below!(3; 1, 2), below!(3; 1, 3)], [true, false]);
    assert_eq!([is_counting!(0, 1, 2), is_counting!(0, 2)], [true, false]);
    assert_eq!(is_top!(1, 5), [(1, false), (5, false)]);
}
