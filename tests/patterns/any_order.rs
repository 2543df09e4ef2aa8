//! Arguments in any order.

use extend_syntax::extend_syntax;

extend_syntax! {
    macro window where title, width, height, tag: keyword, t, w, h, x: expr {
        (${any_order { title = t, $(width = w)?, $(height = h)?, $(tag = x) ... }}) => {
            (t, ${or(w, 640)}, ${or(h, 480)}, <[u8]>::to_vec(&[x, ...]))
        }
    }
    macro span where from, to, by: keyword, a, b, n: expr {
        (${any_order { from a to b $(by n)? }}) => { Vec::from_iter((a..b).step_by(${or(n, 1)})) }
    }
}

#[test]
fn named_arguments_have_defaults_and_may_repeat() {
    assert_eq!(window!(title = "a"), ("a", 640, 480, vec![]));
    assert_eq!(window!(tag = 1, height = 2 * 3, title = "b", tag = 2,), ("b", 640, 6, vec![1, 2]));
}

#[test]
fn they_can_be_forwarded() {
    macro_rules! titled {
        ($title:expr, $($rest:tt)*) => { window!($($rest)*, title = $title) };
    }
    assert_eq!(titled!(1 + 1, width = 3), (2, 3, 480, vec![]));
}

#[test]
fn words_are_enough_to_separate_them() {
    assert_eq!(span!(to 2 + 3 by 2 from 1), [1, 3]);
}
