//! What a reader of the manual writes first.

use extend_syntax::extend_syntax;

extend_syntax! {
    macro attributes { (#[attr] ... name) => { (stringify!(name), [stringify!(attr), ...]) } }
    macro is_option where Option: keyword { (Option<_t ...>) => { true }; (_x ...) => { false } }
    macro function where R: ty { (name $(-> R)?) => { fn name() -> ${or(R, ())} { Default::default() } } }
    macro places { (_x $(= v)?, ...) => { [$((v, ${index(1)}, ${len(1)}))?, ...] } }
}

#[test]
fn a_plain_variable_takes_a_whole_attribute() {
    assert_eq!(
        attributes!(
            #[inline]
            #[cfg(all())]
            #[a = 1]
            f
        ),
        ("f", ["inline", "cfg(all())", "a = 1"])
    );
}

#[test]
fn a_run_of_terms_may_end_inside_a_shift() {
    assert_eq!(
        [is_option!(Option<Vec<u8>>), is_option!(Option<Vec<Vec<u8>>>), is_option!(Vec<u8>)],
        [true, true, false]
    );
}

#[test]
fn unit_is_a_fallback() {
    function!(nothing);
    function!(zero -> u8);
    let unit: fn() = nothing;
    unit();
    assert_eq!(zero(), 0);
}

#[test]
fn an_index_may_look_past_an_optional() {
    assert_eq!(places!(p, q = 7, r = 8), [(7, 1, 3), (8, 2, 3)]);
}

#[test]
fn an_ellipsis_after_a_statements_braces_repeats_the_statement() {
    trait Bits {
        const BITS: u32;
    }
    extend_syntax::extend_syntax! {
        macro items where v: vis, t: ty {
            (v name: t, ...) => {
                impl Bits for t { const BITS: u32 = t::BITS; } ...
                #[inline] v const fn name() -> u32 { <t as Bits>::BITS } ...
            }
        }
        macro logged {
            (log if flag: x ...) => {{
                if flag { log.push(x) } ...
                for _ in 0..2 { log.push(-x) } ...
                if x > 1 { log.push(9) } else { log.push(0) } ...
                { log.push(x) } ...
                log.len()
            }}
        }
    }
    items!(pub(crate) small: u8, large: u64);
    let mut log = Vec::new();
    assert_eq!((small(), large(), logged!(log if false: 1 2)), (8, 64, 8));
    assert_eq!(log, [-1, -1, -2, -2, 0, 9, 1, 2]);
}

#[test]
fn a_reserved_word_that_is_not_used_matches_itself() {
    extend_syntax::extend_syntax! {
        macro step { (yield x) => { Some(x) }; (_other _x) => { None::<u8> } }
        macro same { (final) => { final } }
    }
    assert_eq!([step!(yield 1), step!(other 1), same!(None)], [Some(1), None, None]);
}
