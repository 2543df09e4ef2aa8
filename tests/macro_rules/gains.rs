//! What a `macro_rules!` can do once it is wrapped. The values of `count`, `index`, `len` and
//! `concat` are those that nightly gives.

use extend_syntax::extend_syntax;

#[test]
fn backtracks_in_place_of_local_ambiguity() {
    extend_syntax! {
        macro_rules! last { ($($_init:tt)* $end:tt) => { $end }; }
        macro_rules! halves { ($($a:tt)* ; $($b:tt)*) => { ($($a)*, $($b)*) }; }
    }
    assert_eq!(last!(1 2 3), 3);
    assert_eq!(halves!(1 + 2; 3 * 4), (3, 12));
}

#[test]
fn has_no_follow_sets() {
    extend_syntax! {
        macro_rules! when {
            ($test:expr { $value:expr }) => { $test.then_some($value) };
            ($v:vis { $value:expr } !) => { Some(-$value) };
            ($($_other:tt)*) => { Some(0) };
        }
    }
    let ready = true;
    assert_eq!(when!(ready { 7 }), Some(7));
    assert_eq!(when!({ 7 }!), Some(-7));
    assert_eq!(when!(ready), Some(0));
}

#[test]
fn tries_the_next_rule_after_a_fragment_that_does_not_parse() {
    extend_syntax! {
        macro_rules! sort { ($e:expr) => { "expression" }; ($($t:tt)*) => { "tokens" }; }
    }
    assert_eq!((sort!(1 + 1), sort!(1 +)), ("expression", "tokens"));
}

#[test]
fn nests_unrelated_lists() {
    extend_syntax! {
        macro_rules! table {
            ($($r:expr),*; $($c:expr),*) => { [$(${ignore($r)} [$($r * $c),*]),*] };
        }
    }
    assert_eq!(table!(1, 1 + 1; 3, 4, 5), [[3, 4, 5], [6, 8, 10]]);
}

#[test]
fn counts_at_each_depth() {
    extend_syntax! {
        macro_rules! counts {
            ($($([$($c:tt)*])*;)*) => {
                ([${count($c)}, ${count($c, 1)}, ${count($c, 2)}], [$((${count($c)}, ${count($c, 1)})),*])
            };
        }
        macro_rules! places {
            ($($($b:literal),*);*) => {
                [$($((${ignore($b)} ${index()}, ${index(1)}, ${len()}, ${len(1)})),*),*]
            };
        }
    }
    assert_eq!(counts!([a b] [c]; [d];), ([4, 3, 2], [(3, 2), (1, 1)]));
    assert_eq!(places!(7; 8, 9), [(0, 0, 1, 2), (0, 1, 2, 2), (1, 1, 2, 2)]);
}

#[test]
fn makes_names() {
    extend_syntax! {
        macro_rules! numbered {
            ($($name:ident),* $(,)?) => {
                $(const ${concat(ID_, shouty($name))}: usize = ${index()};)*
                const TOTAL: usize = ${count($name)};
            };
        }
        macro_rules! joined { ($s:literal, $t:tt) => { stringify!(${concat(x, $s, "y", $t)}) }; }
    }
    numbered!(red, green,);
    assert_eq!((ID_RED, ID_GREEN, TOTAL), (0, 1, 2));
    assert_eq!(joined!("s", t), "xsyt");
}

#[test]
fn defines_macros_with_a_double_dollar() {
    extend_syntax! {
        macro_rules! scaler {
            ($name:ident, $by:expr) => {
                macro_rules! $name { ($$($$x:expr),*) => { [$$($$x * $by),*] }; }
            };
        }
        macro_rules! wrapped_scaler {
            ($name:ident, $by:expr) => {
                extend_syntax! {
                    macro_rules! $name { ($$($$x:expr),*) => { [$$($$x * $by + $${index()}),*] }; }
                }
            };
        }
    }
    scaler!(doubled, 1 + 1);
    wrapped_scaler!(tripled, 1 + 2);
    assert_eq!(doubled!(1, 2 + 3), [2, 10]);
    assert_eq!(tripled!(1, 2 + 3), [3, 16]);
}

#[test]
fn takes_clauses_and_forms() {
    extend_syntax! {
        macro_rules! evens {
            ($n:literal) if $n > 4 => { "too many" };
            ($n:literal) let $end = { ${$n * 2} } => {
                [${for $i in 0..$end { ${if $i % 2 == 0 { $i, }} }}]
            };
        }
    }
    assert_eq!((evens!(5), evens!(3)), ("too many", [0, 2, 4]));
}
