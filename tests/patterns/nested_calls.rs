//! Fragments on their way into other macros, and out of them.

use extend_syntax::extend_syntax;

macro_rules! terms {
    () => { 0 };
    ($first:tt $($rest:tt)*) => { 1 + terms!($($rest)*) };
}

macro_rules! doubled {
    ([$($t:tt)*]) => { $($t)* * 2 };
    ($($t:tt)*) => { $($t)* * 2 };
}

#[test]
fn each_class_is_one_term_for_a_macro_rules() {
    extend_syntax! {
        macro pass where e: expr, t: ty, p: pat, s: stmt, m: meta, q: path, v: vis, i: item {
            (e; t; p; s; m; q; v; i) => { terms!(e t p s m q v i) }
        }
    }
    assert_eq!(pass!(1 + 1; Vec<u8>; 1 | 2; let a = 1; a = "b"; a::b; pub(crate); fn f() {}), 8);
}

#[test]
fn an_expression_stays_whole_at_any_depth() {
    extend_syntax! {
        macro pass { (e) where e: expr => { [doubled!(e), doubled!([e]), doubled!(10 - e), own!([e])] } }
        macro own { ([t ...]) => { t ... * 2 } }
    }
    assert_eq!(pass!(4 - 1), [6, 6, 4, 6]);
}

#[test]
fn this_expander_sees_no_added_parentheses() {
    extend_syntax! {
        macro pass { (e) where e: expr => { is_parenthesised!(e) } }
        macro is_parenthesised { ((_t ...)) => { true }; (_t) => { false } }
    }
    assert_eq!([pass!(1 + 1), pass!((1 + 1)), pass!(f(1))], [false, true, false]);
}

#[test]
fn the_standard_macros_get_it_bare() {
    extend_syntax! {
        macro text { (e) where e: expr => { concat!(stringify!(e), "!") } }
        macro type_text { (t) where t: ty => { stringify!(t) } }
        macro joined { (e) where e: expr => { concat!(e, "x") } }
        macro formatted { (e, ...) where e: expr => { format!(e, ...) } }
        macro checked { (e) where e: expr => { assert!(e) } }
        macro documented { (e) where e: expr => {{ #[doc = e] struct Unit; size_of::<Unit>() }} }
    }
    let n = 1;
    assert_eq!([text!(i32::abs(1) + 1), type_text!(Vec<u8>)], ["i32::abs(1) + 1!", "Vec<u8>"]);
    assert_eq!([joined!(-1), joined!(concat!("a", "b"))], ["-1x", "abx"]);
    assert_eq!(formatted!("{n}{}", n + 1), "12");
    assert_eq!(documented!(concat!("a", "b")), 0);
    let panic = std::panic::catch_unwind(|| checked!(n + 1 == 3)).unwrap_err();
    assert_eq!(panic.downcast_ref(), Some(&"assertion failed: n + 1 == 3"));
}

#[test]
fn a_forwarded_fragment_is_classified_by_parsing() {
    extend_syntax! {
        macro class_of {
            (_x) where _x: ident => { "ident" };
            (_x) where _x: lifetime => { "lifetime" };
            (_x) where _x: literal => { "literal" };
            (_x) where _x: block => { "block" };
            (_x) where _x: expr => { "expr" };
            (_x) where _x: ty => { "ty" };
            (_x) where _x: pat => { "pat" };
            (_x) where _x: item => { "item" };
            (_x) where _x: stmt => { "stmt" };
            (_x) where _x: vis => { "vis" };
        }
    }
    macro_rules! check {
        ($($class:ident $input:tt)*) => {$({
            macro_rules! forward { ($x:$class) => { class_of!($x) } }
            assert_eq!(forward!$input, stringify!($class));
        })*};
    }
    check! {
        ident(a) lifetime('a) literal(-1) block({ 1 }) expr(1 + 1) ty(Vec<u8>) pat(a @ 1)
        item(struct A;) stmt(let a = 1) vis(pub(crate))
    }
}

#[test]
fn forwarded_fragments_stay_whole_in_plain_variables() {
    extend_syntax! {
        macro block { (t ...) => {{ t ... }} }
        macro onward { (t) => { constructed!(t) } }
    }
    macro_rules! constructed {
        ($p:path) => {
            $p(1)
        };
    }
    macro_rules! forward {
        ($p:pat, $path:path; $($s:stmt);*) => {
            block!(let $p = Ok::<_, i32>(onward!($path).0); $($s)*)
        };
    }
    let mut log = Vec::new();
    let last = forward!(Ok(n) | Err(n), std::num::Wrapping; log.push(n); log.push(2); n + 2);
    assert_eq!((log, last), (vec![1, 2], 3));
}
