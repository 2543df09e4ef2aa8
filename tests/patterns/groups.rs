//! Groups that repeat or are optional.

use extend_syntax::extend_syntax;

extend_syntax! {
    macro flat_let { ((<name value> ...) body) => {{ let name = value; ... body }} }
    macro doublet { (((a b x y) ...) body) => {{ <let a = x; let b = y;> ... body }} }
    macro widths { (t, ...) where t: ty => { <impl Width for t { const BYTES: usize = size_of::<t>(); }> ... } }
    macro function {
        (name $(-> Ret)? body) where Ret: ty, body: block => { fn name() $(-> Ret)? body }
    }
    macro first_below {
        (limit: <x>, ...) => { $(if x < limit { Some(x) }) else ... else { None } }
    }
}

trait Width {
    const BYTES: usize;
}
widths!(u16, [u8; 3], Option<bool>);
function!(seven -> Vec<u8> { vec![7] });
function!(nothing {});

#[test]
fn groups_repeat_as_one() {
    assert_eq!(flat_let!((a 1 b 2) [a, b]), [1, 2]);
    assert_eq!(doublet!(((a b 1 2) (c d 3 4)) [a, b, c, d]), [1, 2, 3, 4]);
    assert_eq!((u16::BYTES, <[u8; 3]>::BYTES), (2, 3));
    nothing();
    assert_eq!(seven(), [7]);
    assert_eq!(first_below!(5: 9, 4, 1), Some(4));
}
