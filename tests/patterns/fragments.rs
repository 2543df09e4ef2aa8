//! A fragment stays one unit.

use extend_syntax::extend_syntax;

extend_syntax! {
    macro from_ten { (e) where e: expr => { 10 - e } }
    macro pass { (t ...) => { t ... } }
    macro doubled { (t ...) => { t ... * 2 } }
    macro relay { (e) where e: expr => { (doubled!(e), text!(e)) } }
    macro then_one { (s) where s: stmt => {{ s 1 }} }
    macro text { (e) where e: expr => { stringify!(e) } }
    macro squared { (n) where n: literal => { n.pow(2) } }
    macro fresh_value { (t) where t: ty => { t::default() } }
    macro takes { (name, t) where t: ty => { fn name(_: &t) {} } }
    macro build { (p) where p: path => { p { x: 1 } } }
    macro bound { (p, e) where p: pat, e: expr => { match e { n @ p => n, _ => 0 } } }
}
macro_rules! forward {
    ($e:expr) => {
        (from_ten!($e), pass!(10 - $e))
    };
}

struct Wrap<T> {
    x: T,
}
takes!(share, dyn Send + Sync);

#[test]
fn each_class_stays_whole() {
    assert_eq!(from_ten!(4 - 1), 7);
    assert_eq!(forward!(4 - 1), (7, 7));
    assert_eq!(text!(4 - 1), "4 - 1");
    assert_eq!(relay!(1 + 1), (4, "1 + 1"));
    assert_eq!(then_one!(let _c = 1), 1);
    assert_eq!(squared!(-3i32), 9);
    assert_eq!((fresh_value!(Vec<u8>), fresh_value!([u8; 2])), (vec![], [0, 0]));
    assert_eq!(build!(Wrap<u8>).x, 1);
    assert_eq!(bound!(1 | 2, 2), 2);
    share(&1);
}

#[test]
fn a_block_may_end_a_range_in_a_loops_head() {
    extend_syntax::extend_syntax! {
        macro_rules! wrapped { ($n:block $b:block) => { for _ in 0..$n $b for _ in 0..=$n $b } }
        macro times where n, b: block { (n b) => { for _ in 0..n b for _ in 0..n - 1 b } }
        macro endless where b: block { (b) => { for _ in 0.. b } }
    }
    let mut rounds = 0;
    wrapped!({ 1 + 2 } { rounds += 1; });
    times!({ 1 + 2 } { rounds += 10; });
    endless!({
        rounds += 100;
        if rounds > 200 {
            break;
        }
    });
    assert_eq!(rounds, 257);
}
