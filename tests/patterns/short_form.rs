//! The forms that rustfmt gives a block in parentheses, and a macro of one rule.

use extend_syntax::extend_syntax;

extend_syntax!(
    macro two(a, b) {
        a + b
    }
    /// Has no `;` between its rules.
    pub(crate) macro first {
        () => {
            0
        }
        (a, _b, ...) => {{
            let x = a;
            x
        }}
    }
);

extend_syntax! {
    macro double(e) where e: expr { e * 2 }
    macro arrow(e) where e: expr => { e * 3 };
    macro small(n) if n < 10 { n }
    macro next(n) let m = { ${n + 1} } if m > 1 { m }
    macro kept(n) let m = { n } { m }
    class digit { (n) if n < 10 }
    macro digits(d ...) where d: digit { [d, ...] }
}

#[test]
fn what_rustfmt_writes() {
    assert_eq!([two!(1, 2), first!(), first!(4, 5, 6)], [3, 0, 4]);
}

#[test]
fn one_rule_takes_clauses() {
    assert_eq!([double!(1 + 1), arrow!(1 + 1), small!(9), next!(1), kept!(7)], [4, 6, 9, 2, 7]);
    assert_eq!(digits!(1 2), [1, 2]);
}
