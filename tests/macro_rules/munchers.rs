//! Munchers of 2,000 steps need no `recursion_limit`.

use crate::rustc::Scratch;
use extend_syntax::extend_syntax;

extend_syntax! {
    /// Calls `callee` with `start` and then 2,000 names, or as many sums.
    macro many where names, sums: keyword {
        (callee [start ...] names) => { callee! { start ... ${for n in 0..2000 { ${concat(N, n)} }} } };
        (callee [start ...] sums) => { callee! { start ... 0 ${for n in 1..2000 { , n + 1 }} } };
    }
}

#[test]
fn of_token_trees() {
    extend_syntax! {
        macro_rules! count {
            ([$($ones:tt)*]) => { [$($ones),*].len() };
            ([$($ones:tt)*] $_head:tt $($rest:tt)*) => { count!([$($ones)* 1] $($rest)*) };
        }
        macro tally {
            ([ones ...]) => { [ones, ...].len() };
            ([ones ...] _head rest ...) => { tally!([ones ... 1] rest ...) };
        }
    }
    assert_eq!((many!(count [[]] names), many!(tally [[]] names)), (2000, 2000));
}

#[test]
fn of_names() {
    extend_syntax! {
        macro_rules! last {
            ($only:ident) => { stringify!($only) };
            ($_head:ident $($rest:ident)*) => { last!($($rest)*) };
        }
    }
    assert_eq!(many!(last [] names), "N1999");
}

#[test]
fn of_expressions_into_a_list() {
    extend_syntax! {
        macro_rules! reversed {
            ([$($done:expr),*]) => { [$($done),*] };
            ([$($done:expr),*] $head:expr $(, $rest:expr)*) => { reversed!([$head $(, $done)*] $($rest),*) };
        }
    }
    let list: [u16; 2000] = many!(reversed [[]] sums);
    assert_eq!((list[0], list[1998], list[1999]), (2000, 2, 0));
}

#[test]
fn with_a_growing_expression() {
    extend_syntax! {
        macro_rules! count {
            ($total:expr;) => { $total * 2 };
            ($total:expr; $_head:tt $($rest:tt)*) => { count!($total + 1; $($rest)*) };
        }
    }
    assert_eq!(many!(count [0u32;] names), 4000);
}

extend_syntax! {
    macro_rules! variants {
        (@munch [$($done:tt)*]) => { #[allow(dead_code)] enum Numbered { $($done)* } };
        (@munch [$($done:tt)*] $head:ident $($rest:tt)*) => { variants!(@munch [$($done)* $head,] $($rest)*); };
        ($($names:tt)*) => { variants! { @munch [] $($names)* } };
    }
}

many!(variants [] names);

#[test]
fn giving_items() {
    assert_eq!(Numbered::N1999 as usize, 1999);
}

#[test]
fn giving_statements() {
    extend_syntax! {
        macro_rules! bump {
            ($n:ident [$($done:tt)*]) => { $($done)* $n += 1 };
            ($n:ident [$($done:tt)*] $_head:tt $($rest:tt)*) => { bump!($n [$($done)* $n += 1;] $($rest)*); };
        }
    }
    let mut n = 0u32;
    many!(bump [n []] names);
    assert_eq!(n, 2001);
}

#[test]
fn giving_something_at_each_step() {
    extend_syntax! {
        macro_rules! functions {
            () => {};
            ($head:ident $($rest:ident)*) => {
                #[allow(dead_code, non_snake_case)]
                fn $head(x: u8) -> u8 { x + 1 }
                functions!($($rest)*);
            };
        }
        macro bump { (_n) => {}; (n _head rest ...) => { n += 1; bump!(n rest ...) } }
    }
    many!(functions [] names);
    let mut n = 0u32;
    many!(bump [n] names);
    assert_eq!((N1999(1), n), (2, 2000));
}

#[test]
fn giving_a_call_under_cfg_at_each_step() {
    extend_syntax! {
        macro_rules! branches {
            (@same $($tokens:tt)*) => { $($tokens)* };
            ($n:ident) => {};
            ($n:ident $_head:tt $($rest:tt)*) => {
                #[cfg(not(test))]
                branches! { @same $n += 1000; }
                #[cfg(any(test, not(unix)))]
                branches! { @same $n += 1; }
                branches! { $n $($rest)* }
            };
        }
    }
    let mut n = 0u32;
    many!(branches [n] names);
    assert_eq!(n, 2000);
}

#[test]
fn a_cfg_hides_no_local() {
    macro_rules! bind {
        (#[cfg($name:ident)] $value:literal) => {
            let $name = $value;
        };
    }
    extend_syntax! {
        macro_rules! after {
            ($out:ident [$($x:ident)*]) => { $out = [$($x),*]; };
            ($out:ident [$($x:ident)*] $n:literal $($r:tt)*) => { #[cfg(test)] let x = $n; after!($out [$($x)* x] $($r)*); };
        }
        macro_rules! inside {
            ($out:ident [$($x:ident)*]) => { $out = [$($x),*]; };
            ($out:ident [$($x:ident)*] $n:literal $($r:tt)*) => { bind!(#[cfg(x)] $n); inside!($out [$($x)* x] $($r)*); };
        }
    }
    let (first, second);
    after!(first [] 1 2 3);
    inside!(second [] 1 2 3);
    assert_eq!([first, second], [[1, 2, 3]; 2]);
}

#[test]
fn each_step_keeps_its_own_locals() {
    macro_rules! bind {
        ($name:ident $value:literal) => {
            let $name = $value;
        };
    }
    extend_syntax! {
        macro_rules! direct {
            ($out:ident [$($x:ident)*]) => { $out = [$($x),*]; };
            ($out:ident [$($x:ident)*] $n:literal $($r:tt)*) => { let x = $n; direct!($out [$($x)* x] $($r)*); };
        }
        macro_rules! indirect {
            ($out:ident [$($x:ident)*]) => { $out = [$($x),*]; };
            ($out:ident [$($x:ident)*] $n:literal $($r:tt)*) => { bind!(x $n); indirect!($out [$($x)* x] $($r)*); };
        }
    }
    let (first, second);
    direct!(first [] 1 2 3);
    indirect!(second [] 1 2 3);
    assert_eq!([first, second], [[1, 2, 3]; 2]);
}

#[test]
fn by_path_in_another_crate() {
    let library = "
        extend_syntax::extend_syntax! {
            #[macro_export]
            macro_rules! rooted { ($x:tt) => { $x }; ($x:tt $($r:tt)*) => { $crate::rooted!($($r)*) } }
            #[macro_export(local_inner_macros)]
            macro_rules! inner { ($x:tt) => { $x }; ($x:tt $($r:tt)*) => { inner!($($r)*) } }
        }
        pub mod nested {
            extend_syntax::extend_syntax! {
                pub macro last where x, _y, r: expr {
                    (x) => { x };
                    (_y, r, ...) => { $crate::nested::last!(r, ...) };
                }
            }
        }
    ";
    let numbers: Vec<String> = (1..=2000).map(|number| number.to_string()).collect();
    let (spaced, listed) = (numbers.join(" "), numbers.join(", "));
    let program = format!(
        "fn main() {{ print!(\"{{:?}}\", [
            upstream::rooted!({spaced}), upstream::inner!({spaced}), upstream::nested::last!({listed})
        ]) }}"
    );
    let printed = Scratch::new("munchers", 2024).run_downstream(library, &program);
    assert_eq!(printed.unwrap(), "[2000, 2000, 2000]");
}

extend_syntax! {
    macro_rules! imported {
        ($only:tt) => { stringify!($only) };
        ($_head:tt $($rest:tt)*) => { crate::munchers::imported!($($rest)*) };
    }
}
pub(crate) use imported;

#[test]
fn by_the_path_of_an_import() {
    assert_eq!(many!(imported [] names), "N1999");
}

#[test]
fn an_endless_one_that_gives_something_at_each_step_is_stopped() {
    let program = "extend_syntax::extend_syntax! { macro twice { () => { twice!(); twice!(); } } }
        twice!();
        fn main() {}";
    let refusals = Scratch::new("branching", 2024).check(program);
    let [only] = &refusals[..] else { panic!("{refusals:?}") };
    assert!(only.message.starts_with("`twice!` passes the limit"), "{only:?}");
}

#[test]
fn endless_ones_are_stopped_and_named() {
    let program = "
        extend_syntax::extend_syntax! {
            macro_rules! spin { ($($t:tt)*) => { spin!($($t)*); } }
            pub(crate) macro grow { (t ...) => { crate::grow!(t ... t ...); } }
        }
        spin!(a);
        grow!(a);
        fn main() {}
    ";
    let refusals = Scratch::new("endless", 2024).check(program);
    let [spin, grow] = &refusals[..] else { panic!("{refusals:?}") };
    assert!(spin.line == 6 && spin.message.starts_with("`spin!` passes the limit"), "{spin:?}");
    assert!(grow.line == 7 && grow.message.starts_with("`grow!` passes the limit"), "{grow:?}");
}
