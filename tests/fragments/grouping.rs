//! What a fragment means beside neighbours that could take it apart.

#![allow(dead_code)]

use extend_syntax::extend_syntax;

#[test]
fn a_class_does_not_dissolve_a_forwarded_expression() {
    extend_syntax! {
        class piece { (1) => { 1 }; (-) => { - }; (x) => { x } }
        macro same where p: piece { (p ...) => { p ... } }
        macro tenfold where p: piece { (p ...) => { p ... * 10 } }
        macro flat { (1 rest ...) => { 1 rest ... }; (t ...) => { t ... } }
        macro own where e: expr { (e) => { same!(e * 10) } }
    }
    macro_rules! forward {
        ($e:expr, $n:expr) => {
            [same!($e * 10), flat!($e * 10), tenfold!($e), same!($n.pow(2) * 30)]
        };
    }
    assert_eq!(forward!(1 + 2, -1i32), [30; 4]);
    assert_eq!(own!(1 + 2), 30);
}

#[test]
fn a_pattern_opens_no_fragment_that_an_operator_would_tear() {
    extend_syntax! {
        macro shape { (1 + _b * _c) => { "torn" }; (1 + _b) => { "sum" }; (_t ...) => { "whole" } }
    }
    macro_rules! forward {
        ($e:expr) => {
            [shape!($e * 3), shape!($e)]
        };
    }
    assert_eq!(forward!(1 + 2), ["whole", "sum"]);
}

#[test]
fn a_constant_among_generics_gets_braces() {
    struct Array<T, const N: usize>([T; N]);
    #[allow(non_camel_case_types)]
    struct bytes<const N: usize>([u8; N]);
    extend_syntax! {
        macro sizes where e: expr { (e) => {{
            struct Defaulted<const N: usize = e>([u8; N]);
            [size_of::<Array<&&u8, e>>() / size_of::<&u8>(), size_of::<bytes<e>>(), size_of::<Defaulted>()]
        }} }
    }
    assert_eq!(sizes!(1 + 2), [3; 3]);
}

#[test]
fn rustc_starts_and_ends_an_expression_where_we_do() {
    macro_rules! both {
        ($($rules:tt)*) => {
            macro_rules! native { $($rules)* }
            extend_syntax! { macro_rules! wrapped { $($rules)* } }
        };
    }
    both! { ($e:expr) => { 1 }; (become $e:expr) => { 2 }; ($($t:tt)*) => { 3 } }
    macro_rules! check {
        ($($input:tt)*) => { assert_eq!([$(wrapped!$input),*], [$(native!$input),*]) };
    }
    check! { (become f()) (t.0. len()) (t.0. 1. 2) (1. a) }
}

#[test]
fn a_raw_variable_is_the_plain_one() {
    extend_syntax! {
        macro_rules! size { ($r#type:ty, $n:expr) => { size_of::<$type>() * $r#n } }
    }
    assert_eq!(size!(u16, 2), 4);
}

#[test]
fn an_item_may_have_each_qualifier_that_rustc_parses() {
    macro_rules! theirs {
        ($i:item) => {
            true
        };
    }
    extend_syntax::extend_syntax! { macro ours where _i: item { (_i) => { true }; (_x ...) => { false } } }
    macro_rules! both { ($({ $($t:tt)* })*) => { [$(theirs!($($t)*) == ours!($($t)*)),*] } }
    let agree = both!(
        { default async fn f() {} } { default extern "C" fn f() {} } { async safe fn f(); }
        { safe extern "C" fn f(); } { const safe: u8 = 1; } { safe static S: u8; }
    );
    assert_eq!(agree, [true; 6]);
}
