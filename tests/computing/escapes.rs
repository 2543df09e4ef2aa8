use extend_syntax::extend_syntax;

#[test]
fn dollar_escapes_are_literal_tokens() {
    extend_syntax! {
        macro kind { ($... x) => { ("dots", x) }; ($$ x) => { ("dollar", x) } }
        macro both { (x) => { [kind!($... x), kind!($$ x)] } }
        macro summer { (name) => { macro_rules! name { ($$($$n:expr),*) => { 0 $$(+ $$n)* }; } } }
        macro lister { (name) => { extend_syntax! { macro name { (x, $...) => { [x, $...] } } } } }
        macro doubler { (name) => { extend_syntax! { macro name { (x) => { $${x * 2} } } } } }
    }
    summer!(sum);
    lister!(list);
    doubler!(double);
    assert_eq!(both!(1), [("dots", 1), ("dollar", 1)]);
    assert_eq!((sum!(1, 2), list!(3, 4), double!(4)), (3, [3, 4], 8));
}

#[test]
fn raw_replaces_variables_and_nothing_else() {
    extend_syntax! {
        macro folder {
            (name, op, unit) => { ${raw {
                extend_syntax! { macro name { (x, ...) where x: expr => { unit op x op ... } } }
            }} }
        }
        macro classic { (name) => { ${raw { macro_rules! name { ($($n:expr),*) => { 0 $(+ $n)* }; } }} } }
        macro scalers {
            (name = by, ...) where by: expr => {
                ${raw { extend_syntax! { macro name { (x, ...) => { [(${index()}, x * by), ...] } } } }} ...
            }
        }
    }
    folder!(product, *, 1);
    classic!(total);
    scalers!(double = 1 + 1, triple = 3);
    assert_eq!((product!(), product!(2, 1 + 2), total!(1, 2, 3)), (1, 6, 6));
    assert_eq!((double!(4, 5), triple!(4)), ([(0, 8), (1, 10)], [(0, 12)]));
}

#[test]
fn three_levels_by_example() {
    extend_syntax! {
        macro first { (second, a) => { ${raw {
            extend_syntax! { macro second { (third, b) => { ${raw {
                extend_syntax! { macro third { (fourth, c) => { ${raw {
                    extend_syntax! { macro fourth { (d, ...) => { [${a * 1000 + b * 100 + c * 10 + d}, ...] } } }
                }} } } }
            }} } } }
        }} } }
    }
    first!(two, 1);
    two!(three, 2);
    three!(four, 3);
    assert_eq!(four!(4, 5), [1234, 1235]);
}

#[test]
fn three_levels_of_mixed_kinds() {
    extend_syntax! {
        macro first { (second, a) where a: expr => { ${raw {
            extend_syntax! { macro_rules! second { ($third:ident, $b:expr) => { ${raw {
                extend_syntax! { macro $third { (fourth, c) where c: expr => { ${raw {
                    macro_rules! fourth { ($($d:expr),*) => { [$(a * $b * c * $d),*] }; }
                }} } } }
            }} }; } }
        }} } }
    }
    first!(two, 1 + 1);
    two!(three, 1 + 2);
    three!(four, 2 + 3);
    assert_eq!(four!(1, 3 + 4), [30, 210]);
}

#[test]
fn plain_macro_rules_in_the_middle() {
    extend_syntax! {
        macro first { (second, a) => { ${raw {
            macro_rules! second { ($third:ident, $b:expr) => {
                extend_syntax! { macro $third { (c, ...) => { [a * $b * c, ...] } } }
            }; }
        }} } }
    }
    first!(two, 2);
    two!(three, 1 + 2);
    assert_eq!(three!(1, 5), [6, 30]);
}

#[test]
fn a_callers_name_is_not_a_variable_of_the_inner_macro() {
    extend_syntax! {
        macro adder { (name, e) where e: expr => { ${raw {
            extend_syntax! { macro name { (x) => { x + e } } }
        }} } }
    }
    let x = 10;
    adder!(plus_x, x);
    adder!(plus_twice, x * 2);
    assert_eq!((plus_x!(1), plus_twice!(1)), (11, 21));
}

#[test]
fn locals_of_each_level_are_apart() {
    extend_syntax! {
        macro outer { (name) => { let v = 1; ${raw {
            extend_syntax! { macro name { (e) => {{ let w = 10; v + w + e }} } }
        }} } }
    }
    outer!(inner);
    let (v, w) = (100, 1000);
    assert_eq!((inner!(v), inner!(w)), (111, 1011));
}
