//! Each template gives what its `macro_rules!` twin gives, also when the argument was forwarded.

use extend_syntax::extend_syntax;

/// Checks a template, in which `$x` is the variable, on each argument. The template is made into
/// a `macro_rules!` of its own, which writes it once with a variable for each notation.
macro_rules! agree {
    ($d:tt $x:ident: $class:ident => { $($template:tt)* } $($argument:tt)+) => {{
        macro_rules! twin { ($d $x:$class) => { { $($template)* } } }
        macro_rules! define {
            ($d $x:ident) => {
                extend_syntax! {
                    macro classed { ($d $x) where $d $x: $class => { { $($template)* } } }
                    macro plain { ($d $x) => { { $($template)* } } }
                }
            };
        }
        define!(variable);
        macro_rules! forward { ($d $x:$class) => { (classed!($d $x), plain!($d $x)) } }
        $(
            assert_eq!(classed!$argument, twin!$argument);
            assert_eq!(forward!$argument, (twin!$argument, twin!$argument));
        )+
    }};
}

#[derive(Debug, Default, PartialEq)]
struct Point<T> {
    x: T,
}

impl Point<u8> {
    const MAX: u8 = 9;
}

#[test]
fn numbers() {
    let (a, b, pair): (i32, i32, (i32, i32)) = (4, 3, (2, 5));
    agree! {
        $e: expr => {
            [10 - $e, $e - 1, 60 / $e, $e % 3, $e << 1, 64 >> $e.abs(), -$e, !$e, $e.pow(2), $e & 6,
             ($e as u8).into(), ($e < 3).into(), (3 == $e).into(), ($e..9).sum(), *[&$e][0]]
        }
        (a - b) (a + b) (a * 2) (a | b) (a ^ b) (a >> 1) (-a) (-3i32) (pair.1) (2u8 as i32)
        (if a > b { b } else { a }) (match a { 4 => b, _ => a } - 1)
    }
}

#[test]
fn conditions() {
    let (yes, no, p) = (true, false, Point { x: 1 });
    agree! {
        $e: expr => {
            let (Some(2), true) = (Some(2), $e || yes) else { panic!() };
            [!$e, no && $e, $e && no, $e & no, if $e { no } else { yes }, if let true = $e { no } else { yes }]
        }
        (yes || no) (no && yes) (p.x > 0) (p == Point { x: 1 })
    }
}

#[test]
fn callables_and_jumps() {
    let holder = Point { x: |n: u8| n + 1 };
    agree! { $e: expr => { $e(1) } (holder.x) (|n: u8| n * 3) (u8::reverse_bits) }
    agree! { $e: expr => { let mut n = 0; for round in 1..5 { n += if round < 3 { 1 } else { $e }; } n } (break) (continue) }
}

#[test]
fn literals() {
    agree! { $n: literal => { [$n.pow(2), 1 - $n, -$n] } (-3i32) (3i32) }
}

#[test]
fn types() {
    agree! { $t: ty => { 300u32 as $t < 50 } (u8) (core::primitive::u16) }
    agree! { $t: ty => { size_of::<&$t>() } (dyn Send + Sync) ([u8]) (u8) }
}

#[test]
fn patterns() {
    agree! {
        $p: pat => { [1, 2, 3].map(|n| (if let m @ $p = n { m } else { 0 }, matches!(&n, &$p))) }
        (1 | 3) (1..=2) (2)
    }
}

/// `macro_rules!` has no twin for these: it takes no `::` after a type or a path.
#[test]
fn types_and_paths_before_more_segments() {
    extend_syntax! {
        macro default { (t) where t: ty => { t::default() } }
        macro largest { (p) where p: path => { p { x: p::MAX } } }
    }
    assert_eq!((default!((u8, bool)), default!(&str), default!(Point<u8>).x), ((0, false), "", 0));
    assert_eq!(u8::pow(default!(_), 2), 0);
    assert_eq!(largest!(Point<u8>), Point { x: 9 });
}
