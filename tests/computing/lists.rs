use extend_syntax::{Mbe, expand, extend_syntax};

#[test]
fn a_repeated_variable_is_a_list_and_is_used_up() {
    extend_syntax! {
        macro summary { (n, ...) => { [${sum(n)}, ${min(n)}, ${max(n)}, ${first(n)}, ${last(n)}] } }
        macro shares { (n, ...) => { [${100 * n / sum(n)}, ...] } }
        macro rows { ([n ...] ...) => { (${sum(n)}, [${sum(n)}, ...], ${max(count(n))}) } }
    }
    assert_eq!(summary!(4, 0x10, 1, 7u8), [28, 1, 16, 4, 7]);
    assert_eq!(shares!(1, 3), [25, 75]);
    assert_eq!(rows!([1 2] [] [3 4 5]), (15, [3, 0, 12], 3));
}

#[test]
fn of_no_items_the_sum_is_zero_and_the_rest_are_absent() {
    extend_syntax! {
        macro safe { (n, ...) => { (${sum(n)}, ${or(max(n), -1)}, ${present(first(n))}, ${or(last(n), "none")}) } }
    }
    assert_eq!(safe!(), (0, -1, false, "none"));
    assert_eq!(safe!(5), (5, 5, true, 5));
}

#[test]
fn a_list_may_be_written_in_several_ways() {
    extend_syntax! {
        macro ways { (k; n, ...) => { [${sum(n * k)}, ${sum(n, ...)}, ${max(k, n, ...)}, ${min(k, 1)}, ${sum([k, n, ...])}, ${count(n ...)}] } }
        macro given { (list) => { ${sum(list)} } }
        macro some { (_name $(= n)?, ...) => { ${sum(n)} } }
    }
    assert_eq!(ways!(10; 1, 2), [30, 3, 10, 1, 13, 2]);
    assert_eq!((given!([1, 2]), some!(a = 1, b, c = 4), expand!(${sum(1..=100)})), (3, 5, 5050));
}

#[test]
fn lists_go_to_loops_and_to_each_other() {
    extend_syntax! {
        macro tidy where x: literal { (x, ...) => { [${for y in sorted(distinct(x)) { y, }}] } }
        macro names { (x ...) => { (${join(sorted(x), " ")}, ${join(reversed(distinct(x)), "")}, ${count(distinct(x))}) } }
        macro stable { (x ...) => { stringify!(${for y in sorted(x) { y }}) } }
    }
    assert_eq!(tidy!(10, -2, 9, 0xA, -11), [-11, -2, 9, 10]);
    assert_eq!(tidy!("b", "a", "b", "ab", "B"), ["B", "a", "ab", "b"]);
    assert_eq!(names!(r#type b "c" b a), ("a b b c type", "acbtype", 4));
    assert_eq!(stable!(2 0x1 1u8 0 1), "0 0x1 1u8 1 2");
    assert_eq!(
        expand!([${unique(chars("aba"))}, ${all([true, true])}, ${any([])}]),
        [false, true, false]
    );
}

#[test]
fn an_item_stays_one_unit() {
    extend_syntax! { macro ends where e: expr { (e, ...) => { ${first(e)} * ${last(reversed(reversed(e)))} } } }
    assert_eq!(ends!(1 + 1, 0, 2 + 3), 10);
}

#[test]
fn before_gives_the_earlier_rounds() {
    extend_syntax! {
        macro layout {
            (name: width, ...) if sum(width) <= 32 => { [(${string(name)}, ${sum(before(width))}), ...] };
            (_name: _width, ...) => { "too wide" };
        }
        macro so_far { (n ...) => { [(${or(last(before(n)), 0)}, ${or(max(before(n)), 0)}), ...] } }
        macro rising { (n ...) => { ${all(n > or(max(before(n)), -1))} } }
    }
    assert_eq!(layout!(a: 3, b: 5, c: 1), [("a", 0), ("b", 3), ("c", 8)]);
    assert_eq!(layout!(a: 30, b: 5), "too wide");
    assert_eq!(so_far!(3 9 4 1), [(0, 0), (3, 3), (9, 9), (4, 9)]);
    assert_eq!((rising!(1 2 5), rising!(1 5 2)), (true, false));
}

#[test]
fn before_follows_the_repetition_of_its_own_variable() {
    extend_syntax! {
        macro nested { (k [v ...], ...) => { [vec![(${sum(before(k))}, ${sum(before(v))}), ...], ...] } }
        macro optional { (_name $(: w)?, ...) => { [${sum(before(w))}, ...] } }
        macro skipping { (w ...) => { [${if w > 1 { ${sum(before(w))} }}, ...] } }
        class doubled { (n) => { ${2 * n} } }
        macro classed where w: doubled { (w ...) => { [${sum(before(w))}, ...] } }
        class row where w: literal { ([w ...]) => { [${sum(before(w))}, ...] } }
        macro rows where r: row { (r ...) => { [r, ...] } }
    }
    assert_eq!(
        nested!(10 [1 2], 5 [], 1 [3 4]),
        [vec![(0, 0), (0, 1)], vec![], vec![(15, 0), (15, 3)]]
    );
    assert_eq!(optional!(a: 2, b, c: 3, d), [0, 2, 2, 5]);
    assert_eq!(skipping!(1 2 1 3), [1, 4]);
    assert_eq!(classed!(1 2 3), [0, 2, 6]);
    assert_eq!(rows!([1 2] [7 8]), [[0, 1], [0, 7]]);
}

#[test]
fn a_derive_can_lay_out_its_options() {
    extend_syntax! {
        derive Packed {
            (struct Name { field: _Type, ... }) let (bits ...) = { ${or(option(field, bits), 1)} ... } => {
                impl Name { const OFFSETS: [u8; ${count(field)}] = [${sum(before(bits))}, ...]; }
            }
        }
    }
    #[derive(Mbe)]
    #[mbe(Packed)]
    struct Flags {
        #[mbe(Packed(bits = 3))]
        _a: u8,
        _b: u8,
        _c: u8,
    }
    assert_eq!(Flags::OFFSETS, [0, 3, 4]);
}

#[test]
fn lists_work_in_a_macro_rules() {
    extend_syntax! {
        macro_rules! offsets { ($($w:literal),*) => { ([$(${sum(before($w))}),*], ${max($($w),*)}, ${first(sorted($w))}) }; }
    }
    assert_eq!(offsets!(3, 5, 1), ([0, 3, 8], 5, 1));
}

#[test]
fn lists_can_be_compared_and_searched() {
    extend_syntax! {
        macro ordered { (x ...) => { ${sorted(x) == [x, ...]} } }
        macro is_pair { (t) => { ${t == [u8; 2]} } }
        macro known { (x) => { ${contains([get, put, 1], x)} } }
    }
    assert_eq!(
        [ordered!(a b), ordered!(b a), is_pair!([u8; 2]), is_pair!(u8)],
        [true, false, true, false]
    );
    assert_eq!([known!(put), known!(0x1), known!(pu)], [true, true, false]);
}

#[test]
fn presence_is_asked_of_each_round() {
    extend_syntax! {
        macro given where host, port: keyword {
            ($($(host = h)? $(port = _p)? $(mut)?), ...) => {
                [${any(present(h))}, ${all(present(h))}, ${any(!present(h))}, ${any(present(mut))}]
            }
        }
    }
    assert_eq!(given!(port = 1, host = 2), [true, false, true, false]);
    assert_eq!(given!(host = 2 mut), [true, true, false, true]);
}
