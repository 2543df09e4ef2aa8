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

#[test]
fn an_operator_is_not_torn_where_a_choice_or_a_rule_takes_it_whole() {
    extend_syntax! {
        macro which where op: (>) | (<) | (|) | (>=) | (>>) | (>>=) | (<<) | (<-) | (||) {
            (_left ... op _right ...) => { ${string(op)} }
        }
        macro rules { (_a > _b ...) => { "greater" }; (_other ...) => { "other" } }
        macro split where t: ty, Vec: keyword {
            (Vec<t> = _value) => { ${string(t)} };
            (|_parameter, ...| _body) => { "closure" };
            (_a || _b) => { "or" };
            (_a << _b) => { "shift" };
            (_other ...) => { "other" };
        }
    }
    let taken =
        [which!(a + 1 >= b), which!(a >> b), which!(a >>= b), which!(1 << 2), which!(a || b)];
    assert_eq!(taken, [">=", ">>", ">>=", "<<", "||"]);
    assert_eq!([which!(a <- b), rules!(a > b), rules!(a >= b)], ["<-", "greater", "other"]);
    assert_eq!([split!(Vec<Vec<u8>>= 1), split!(Vec<<T>::A> = 1)], ["Vec<u8>", "<T>::A"]);
    assert_eq!([split!(|| 1), split!(a || b)], ["closure", "or"]);
}
