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
