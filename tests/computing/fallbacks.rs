use extend_syntax::extend_syntax;
use std::collections::HashMap;

#[test]
fn a_fallback_may_be_any_tokens() {
    extend_syntax! {
        macro given { ($(v)?) => { ${or(v, Default::default())} } }
        macro needed { ($(v)?) => { ${or(v, return Err(0))} } }
        macro method { (name $(body)?) => { fn name(&self) -> u8 ${or(body, ;)} } }
        macro made where t: ty { ($(t)?) => { ${or(t, HashMap<u8, Vec<u8>>)}::new().len() } }
        macro several {
            ($(v)?) => { (${or(v, (1, 2))}, ${or(v, [0u8; 2])}, ${or(v, -1.5)}, ${or(v, !0u8)}, ${or(v, |a, b| a + b)}(1, 2), ${or(v, Some("a"),)}) }
        }
    }
    trait Two {
        method!(one { 1 });
        method!(two);
    }
    impl Two for () {
        fn two(&self) -> u8 {
            2
        }
    }
    fn fallible() -> Result<u8, u8> {
        let _: u8 = needed!(1);
        needed!()
    }
    let zero: u8 = given!();
    assert_eq!((zero, fallible(), ().one(), ().two(), made!()), (0, Err(0), 1, 2, 0));
    assert_eq!(several!(), ((1, 2), [0, 0], -1.5, 255, 3, Some("a")));
}

#[test]
fn a_rust_expression_stays_one_unit() {
    const BASE: u8 = 4;
    fn origin() -> u8 {
        2
    }
    extend_syntax! {
        macro doubled { ($(v)?) => { [${or(v, u8::MIN + 3)} * 2, ${or(v, BASE + 1)} * 2, ${or(v, origin() + 1)} * 2] } }
        macro numbered { (_x $(= v)?, ...) => { [${or(v, BASE + ${index()})} * 2, ...] } }
        macro tested { ($(v)?) => { (${or(v, BASE == 4)}, ${or(v, if BASE > 1 { 7 } else { 8 })}) } }
    }
    assert_eq!((doubled!(), numbered!(a, b = 9, c)), ([6, 10, 6], [8, 18, 12]));
    assert_eq!(tested!(), (true, 7));
}

#[test]
fn an_expression_of_the_language_is_computed() {
    extend_syntax! {
        macro flags where v: expr { (_f $(= v)?, ...) => { [${or(v, 1 << index())}, ...] } }
        macro chosen { (n $(v)?) => { ${or(v, 1 + (if n == a { 1 } else if is(n, literal) { n } else { 0 }))} } }
        macro named { (x $(y)? $(; z)?) => { ${or(z, or(y, string(snake(x))))} } }
    }
    assert_eq!([chosen!(a), chosen!(7), chosen!(b)], [2, 8, 1]);
    assert_eq!(flags!(a, b, c = 9, d), [1, 2, 9, 8]);
    assert_eq!([named!(AbC), named!(a "y"), named!(a "y"; "z")], ["ab_c", "y", "z"]);
}

#[test]
fn arithmetic_on_what_is_no_integer_is_left_to_rust() {
    extend_syntax! { macro height where w, h: expr { (w $(; h)?) => { 100 - ${or(h, w * 2 + 1)} } } }
    let n = 4;
    assert_eq!([height!(3), height!(n + 1), height!(n; n)], [93, 89, 96]);
}

#[test]
fn a_fallback_works_in_a_macro_rules() {
    const W: u8 = 3;
    extend_syntax! {
        macro_rules! m { ($w:expr $(; $v:expr)?) => { [${or($v, W + $w)} * 2, ${or($v, $w + 1)} * 2, ${or($v, $w.pow(2))}] }; }
    }
    assert_eq!((m!(W), m!(1u8; 5)), ([12, 8, 9], [10, 10, 5]));
}

#[test]
fn a_shifted_literal_keeps_its_type() {
    extend_syntax! { macro size { ($(v)?) => { ${or(v, 1u64 << 20)} } } }
    assert_eq!(size_of_val(&size!()), 8);
}
