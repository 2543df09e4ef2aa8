//! A wrapped `macro_rules!` keeps its meaning and its scope.

use extend_syntax::extend_syntax;

#[macro_use]
mod lender {
    extend_syntax::extend_syntax! {
        macro_rules! lent { ($e:expr) => { $e * $crate::meaning::TWO }; }
    }
}

const TWO: u8 = 2;

mod borrower {
    pub const SIX: u8 = lent!(1 + 2);
}

#[test]
fn scope_is_textual() {
    assert_eq!(borrower::SIX, 6);
}

#[test]
fn a_template_sees_the_locals_of_its_definition() {
    let x = 1;
    extend_syntax! {
        macro_rules! plus_x { ($e:expr) => {{ let y = 100; $e + x + y }}; }
    }
    let (x, y) = (10, 20);
    assert_eq!(plus_x!(x + y), 131);
}

#[test]
fn attributes_and_any_delimiters_are_kept() {
    extend_syntax! {
        #[cfg(any())]
        macro_rules! chosen { () => { 0 } }
        #[cfg(not(any()))]
        macro_rules! chosen ( () => (1); [a] => [2] );
        #[allow(unused_macros)]
        macro_rules! never_called { () => {} }
        macro_rules! r#fn { ($_:tt $type:ty, #[doc = $text:literal]) => { $text } }
    }
    assert_eq!((chosen!(), chosen!(a)), (1, 2));
    assert_eq!(r#fn!(a u8, /** a "b" */), " a \"b\" ");
}

#[test]
fn a_macro_defines_a_macro() {
    extend_syntax! {
        macro_rules! scaler {
            ($name:ident, $by:expr, $d:tt) => {
                macro_rules! $name {
                    ($x:expr) => { $x * $by };
                    ($d($d y:expr),*) => { [$d($d y * $by),*] };
                }
            };
        }
    }
    scaler!(twice, 1 + 1, $);
    assert_eq!((twice!(1 + 2), twice!(1, 2)), (6, [2, 4]));
}

#[test]
fn another_macro_gets_fragments_as_from_rustc() {
    macro_rules! describe {
        (0) => {
            "zero"
        };
        ($name:ident) => {
            "name"
        };
        ($e:expr) => {
            stringify!($e)
        };
    }
    extend_syntax! {
        macro_rules! forward { ($e:expr) => { describe!($e) }; }
    }
    assert_eq!([forward!(0), forward!(a), forward!(1 + 2)], ["0", "a", "1 + 2"]);
    assert_eq!([describe!(0), describe!(a)], ["zero", "name"]);
}

#[test]
fn a_fragment_that_keeps_the_follow_sets_does_not_give_back() {
    extend_syntax! {
        macro_rules! pairs { ($([$k:tt] $v:expr)*) => { "pairs" }; ($($t:tt)*) => { "other" }; }
    }
    // rustc reads `a[1]` as one expression.
    assert_eq!(pairs!([0] a [1] b), "other");
}

#[test]
fn a_repetition_that_is_too_deep_does_no_harm_until_it_has_a_round() {
    extend_syntax! {
        macro_rules! rows { (none) => { 0 }; ($($x:tt)*) => { 1 $(+ [$($x),*].len())* }; }
    }
    assert_eq!((rows!(none), rows!()), (0, 1));
}

#[test]
fn only_a_range_at_the_root_ends_an_expression() {
    extend_syntax! {
        macro_rules! whole { ($e:expr) => { true }; ($($t:tt)*) => { false }; }
    }
    assert_eq!([whole!(a..b += c), whole!(..b += c), whole!(a && ..b += c)], [false, false, true]);
}

#[test]
fn stringify_shows_no_protection() {
    extend_syntax! {
        macro_rules! shown { ($e:expr, $p:path) => { stringify!($e * 2, $p) }; }
    }
    assert_eq!(shown!(1 + 1, Vec<u8>).replace(' ', ""), "1+1*2,Vec<u8>");
}

#[test]
fn a_last_semicolon_is_ignored_where_an_expression_is_wanted() {
    extend_syntax! {
        macro_rules! pop { ($list:expr) => { $list.pop(); }; }
    }
    let mut list = vec![1, 2, 3, 4];
    pop! { list }
    pop!(list);
    assert_eq!(pop!(list), Some(2));
}

#[test]
fn a_call_with_a_semicolon_still_gives_items() {
    extend_syntax! {
        macro_rules! method { ($name:ident) => { fn $name() -> u8 { 1 } }; }
        macro_rules! methods { ($name:ident) => { method!($name); }; }
    }
    struct Unit;
    impl Unit {
        methods!(one);
    }
    assert_eq!(Unit::one(), 1);
}

#[test]
#[allow(non_snake_case)]
fn steps_do_not_share_a_capitalised_local() {
    extend_syntax::extend_syntax! {
        macro_rules! firsts {
            ([$($name:ident = $pair:expr;)*]) => {{ $(let ($name, _) = $pair;)* [$($name),*] }};
            ([$($done:tt)*] $next:tt $($rest:tt)*) => { firsts!([$($done)* Slot = $next;] $($rest)*) };
        }
    }
    assert_eq!(firsts!([](1, 0)(2, 0)(3, 0)), [1, 2, 3]);
}

#[test]
fn a_group_that_one_rule_opens_is_still_whole_for_the_next() {
    extend_syntax! {
        macro_rules! run {
            ({ twice { $e:expr } } $_tail:tt) => { 2 * $e };
            ({ $(#[doc = $text:literal])+ } $_tail:tt) => { concat!($($text),*).len() };
            (again $arguments:tt) => { run! $arguments };
            ($block:tt end) => { $block + { [1, 2].len() } };
        }
    }
    assert_eq!([run!({ twice { 1 + 2 } } end), run!({ #[doc = "abc"] } end)], [6, 3]);
    assert_eq!([run!({ 5 } end), run!(again { { 5 } end })], [7, 7]);
}

#[test]
fn a_constant_group_of_a_template_has_the_calls_hygiene() {
    extend_syntax! {
        macro_rules! define { ($e:expr) => { let (x, y) = (1, $e); assert_eq!((x, y), (1, 2)); }; }
    }
    let x = 2;
    define!(x);
    define!(x);
    assert_eq!(x, 2);
}
