//! Optional words, inline classes and words as separators.

use extend_syntax::extend_syntax;

extend_syntax! {
    macro borrow { (&$(mut)? x) => { &$(mut)? x } }
    macro locals where value: expr { ($(mut)? name = value, ...) => { let $(mut)? name = value; ... } }
    macro both where a, b: (mut) { ($(a)? x, $(b)? y) => { (&$(a)? x, &$(b)? y, ${present(b)}) } }
    macro step where op: (+=) | (-=), level: (debug) | (info) {
        (level: x op n) => {{ x op n; ${string(level)} }}
    }
    macro filter where AND: keyword { ($(k = v) AND ...) => { [(${string(k)}, v), ...] } }
}

#[test]
fn an_optional_word_is_passed_on() {
    locals!(mut p = 1, q = 2 + 3);
    *borrow!(&mut p) += *borrow!(&q);
    let (left, right, is_mut) = both!(mut p, q);
    *left += *right;
    assert_eq!((p, is_mut), (11, false));
}

#[test]
fn an_inline_class_stands_for_what_it_matched() {
    let mut p = 3;
    assert_eq!((step!(info: p -= 1), p), ("info", 2));
}

#[test]
fn a_declared_keyword_joins_groups() {
    assert_eq!(filter!(a = 1 AND b = 2), [("a", 1), ("b", 2)]);
}
