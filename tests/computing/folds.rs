//! The ellipsis inside `${…}` and guards, and loops over several variables.

use extend_syntax::{expand, extend_syntax};

#[test]
fn bit_operators_have_rusts_precedence() {
    assert_eq!(
        expand!([${1 << 2 + 1}, ${1 | 6 ^ 3 & 2}, ${-16 >> 2}, ${6 & 3 << 1}, ${-1 & 0xFF}]),
        [1 << (2 + 1), 1 | (6 ^ (3 & 2)), -16 >> 2, 6 & (3 << 1), 0xFF]
    );
    assert_eq!(expand!([${5 & 1 == 1}, ${1 << 3 < 9}]), [true, true]);
    assert_eq!(expand!(${1 << 126}), 1i128 << 126);
}

#[test]
fn an_operator_joins_the_rounds() {
    extend_syntax! {
        macro joined { (n ...) => { [${n + ...}, ${n * ...}, ${(1 << n) | ...}, ${100 - n - ...}, ${1 + 2 * n + ... + 5}, ${n & ...}] } }
        macro deep { ([n ...] ...) => { [${n + ... + ...}, ${(n + ...) * ...}, ${n * ... + ...}] } }
        macro flat { ([n ...] ...) => { ${n + ... + ...} } }
        macro difference { (n ...) => { ${n - ...} } }
    }
    assert_eq!(joined!(2 3), [5, 6, 12, 95, 16, 2]);
    assert_eq!(flat!([1 2] [] [3]), 6);
    assert_eq!(joined!(), [0, 1, 0, 100, 6, -1]);
    assert_eq!((deep!([1 2] [3 4]), difference!(9 2 3)), ([10, 21, 14], 4));
}

#[test]
fn a_guard_may_hold_an_ellipsis() {
    extend_syntax! {
        macro fits {
            (w ...) if w > 0 && ... && w + ... <= 8 => { "fits" };
            (w ...) if w == end || ... => { "ended" };
            (a ...; b ...) if unique([a, ..., b, ...]) => { "apart" };
            (_rest ...) => { "no" };
        }
        macro stops { (n ...) => { ${6 / n == 3 || ...} } }
    }
    assert_eq!(
        [fits!(3 5), fits!(), fits!(3 6), fits!(0 1), fits!(1 end)],
        ["fits", "fits", "no", "no", "ended"]
    );
    assert_eq!([fits!(a b; c), fits!(a b; b)], ["apart", "no"]);
    assert_eq!([stops!(2 0), stops!(1)], [true, false]);
}

#[test]
fn an_argument_may_be_repeated() {
    extend_syntax! {
        macro text { (part ...) => { ${string("<", part, ..., ">")} } }
        macro name { (part ...) => { stringify!(${concat(get, pascal(part), ...)} ${concat(part ...)}) } }
        macro pairs { (k = v, ...) => { ${string($(k, "=", v, ";"), ...)} } }
        macro flat { ([x ...] ...) => { ${string(x, ..., ...)} } }
        macro is_sum { (t ...) => { ${is(t ..., expr)} } }
    }
    assert_eq!([text!("a" b 3), text!(), name!(a b)], ["<ab3>", "<>", "getAB ab"]);
    assert_eq!([pairs!(a = 1, b = 2), flat!([a b] [] [c])], ["a=1;b=2;", "abc"]);
    assert_eq!((is_sum!(1 + 2), is_sum!(1 +)), (true, false));
}

#[test]
fn a_loop_steps_through_variables_together() {
    extend_syntax! {
        macro zipped { (x ...) let (y ...) = { ${x * 2} ... } => { [${for x, y { (${index()}, x, y), }}] } }
        macro grid { (a ...; b ...; c ...) => { [${for a, b { [${a + b + c}, ...], }}] } }
    }
    assert_eq!(zipped!(1 2), [(0, 1, 2), (1, 2, 4)]);
    assert_eq!(grid!(10 20; 100 200; 1 2 3), [[111, 112, 113], [221, 222, 223]]);
}

#[test]
fn these_work_in_a_macro_rules() {
    extend_syntax! {
        macro_rules! m {
            ($($x:tt)*; $($y:tt)*) if $x + ... < 10 => {
                (${(1 << $x) | ...}, ${string($x, ..., $($y),*)}, [${for $x, $y { $x * $y, }}])
            };
        }
    }
    assert_eq!(m!(1 2; 3 4), (6, "1234", [3, 8]));
}
