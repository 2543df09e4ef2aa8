//! Variables under more ellipses than they were matched under.

use extend_syntax::extend_syntax;

extend_syntax! {
    macro keyed { (k: [v, ...], ...) => { [vec![(k, v), ...], ...] } }
    macro flat { (k: [v, ...], ...) => { [(k, v), ..., ...] } }
    macro table { (r, ...; c, ...) => { [(r, [r * c, ...]), ...] } }
    macro among { (x, ...) => { [(x, [x, ...]), ...] } }
}

#[test]
fn variables_follow_their_ellipses() {
    assert_eq!(keyed!(1: [5, 6], 2: [7]), [vec![(1, 5), (1, 6)], vec![(2, 7)]]);
    assert_eq!(flat!(1: [5, 6], 3: [], 2: [7]), [(1, 5), (1, 6), (2, 7)]);
    assert_eq!(table!(1, 2; 7, 8, 9), [(1, [7, 8, 9]), (2, [14, 16, 18])]);
    assert_eq!(among!(1, 2), [(1, [1, 2]), (2, [1, 2])]);
}
