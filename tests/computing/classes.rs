use extend_syntax::{expand, extend_syntax};

#[derive(Debug, PartialEq)]
enum Json {
    Null,
    Number(i32),
    Array(Vec<Json>),
    Object(Vec<(String, Json)>),
}

#[test]
fn a_class_may_be_recursive() {
    extend_syntax! {
        class value: expr where null: keyword, v: value, key: literal, e: expr {
            (null) => { Json::Null };
            ([v, ...]) => { Json::Array(vec![v, ...]) };
            ({ key: v, ... }) => { Json::Object(vec![(key.to_string(), v), ...]) };
            (e) => { Json::Number(e) };
        }
        macro json { (v) where v: value => { v } }
    }
    use Json::*;
    assert_eq!(
        json!({ "a": [null, 1 + 1, [5, 6][1]], "b": {} }),
        Object(vec![
            ("a".into(), Array(vec![Null, Number(2), Number(6)])),
            ("b".into(), Object(vec![]))
        ])
    );
}

#[test]
fn alternatives_are_tried_in_order_with_backtracking() {
    extend_syntax! {
        class piece { (_a) => { 1 }; (_a _b) => { 2 }; (_a _b _c) => { 3 } }
        macro split where p, q: piece { (p q) => { (p, q) } }
    }
    assert_eq!(
        [split!(a b), split!(a b c), split!(a b c d e), split!(a b c d e f)],
        [(1, 1), (1, 2), (2, 3), (3, 3)]
    );
}

#[test]
fn classes_may_call_each_other() {
    extend_syntax! {
        class sum: expr where a: product, b: sum, plus: keyword { (a plus b) => { a + b }; (a) => { a } }
        class product: expr where a: atom, b: product, times: keyword { (a times b) => { a * b }; (a) => { a } }
        class atom: expr where s: sum, n: literal { ([s]) => { s }; (n) }
        macro calculate { (s) where s: sum => { 2 * s } }
    }
    assert_eq!(calculate!(2 plus 3 times [4 plus 1] times 2), 64);
}

#[test]
fn a_rule_without_a_template_gives_what_it_matched() {
    extend_syntax! {
        class sign { (+); (-) }
        class wrapped where s: sign { ([s _x ...]) }
        macro apply { (a s b) where s: sign => { a s b }; (w) where w: wrapped => { stringify!(w) } }
    }
    assert_eq!((apply!(5 + 2), apply!(5 - 2), apply!([-a])), (7, 3, "[-a]"));
}

#[test]
fn a_class_may_have_clauses() {
    extend_syntax! {
        class size where n: literal {
            (n) if n < 256 => { u8 };
            (n) let bits = { ${n / 65536} } if bits == 0 => { u16 };
            (_n) => { u64 };
        }
        class number { (n) if n >= 0 => { ${n * 2} }; (_other) => { 0 } }
        macro widths { (t, ...) where t: size => { [size_of::<t>(), ...] } }
        macro large { (n) where n: number if n > 10 => { true }; (_n) => { false } }
    }
    assert_eq!(widths!(1, 300, 70000, x), [1, 2, 8, 8]);
    assert_eq!([large!(5), large!(6), large!(x)], [false, true, false]);
}

#[test]
fn a_guard_judges_only_the_first_way_that_its_pattern_matches() {
    extend_syntax! {
        class piece { (_a) => { 1 }; (_a _b) => { 2 } }
        macro falling where p, q: piece { (p q) if p >= q => { (p, q) }; (_x ...) => { (0, 0) } }
    }
    assert_eq!([falling!(a b), falling!(a b c)], [(1, 1), (0, 0)]);
}

#[test]
fn the_kind_protects_the_result() {
    extend_syntax! {
        class list: ty where t: list, name: ident { ([t]) => { Vec<t> }; (name) }
        class either: pat { (a / b) => { a | b } }
        macro empty { (t) where t: list => { t::new() } }
        macro pick { (e, p) where p: either => { match e { n @ p => n, _ => 0 } } }
    }
    assert_eq!(empty!([[u8]]), Vec::<Vec<u8>>::new());
    assert_eq!([pick!(5, 1 / 5), pick!(3, 1 / 5)], [5, 0]);
}

#[test]
fn one_call_is_one_hygiene_scope() {
    extend_syntax! {
        class step where e: expr, add, double: keyword { (add e) => { total += e }; (double) => { total *= 2 } }
        macro run { (s; ...) where s: step => {{ let mut total = 1; s; ... total }} }
    }
    let total = 10;
    assert_eq!(run!(add total; double; add run!(double)), 24);
}

#[test]
fn each_use_of_a_class_has_its_own_fresh_names() {
    extend_syntax! {
        class named { (_x) => { ${string(fresh(tmp))} } }
        macro two { (a b) where a, b: named => { [a, a, b] } }
    }
    let [first, again, second] = two!(x x);
    assert!(first == again && first != second);
}

#[test]
fn right_recursion_takes_thousands_of_items() {
    extend_syntax! {
        class backwards where n: literal, rest: backwards { (n rest) => { rest n, }; () => {} }
        class length where rest: length { (_x, rest) => { ${rest + 1} }; (_x) => { 1 } }
        macro reversed { (list) where list: backwards => { [list] } }
        class difference: expr where n: literal, rest: difference { (n rest) => { rest - n }; (n) }
        macro subtracted { (d) where d: difference => { -d } }
        macro counted { (n) where n: length => { n } }
    }
    assert!(expand!(reversed!(${0..1500})).into_iter().eq((0..1500).rev()));
    assert_eq!(expand!(subtracted!(${1..=1000} 0)), 500_500);
    assert_eq!(expand!(counted!(${for n in 0..5000 { n, }} end)), 5001);
}

#[test]
fn nesting_costs_none_of_the_recursion_limit() {
    extend_syntax! {
        class depth where inner: depth { ([inner]) => { ${inner + 1} }; (_x) => { 0 } }
        macro nest {
            (0 x) where x: depth => { x };
            (n x) => { nest!(${n - 1} [x]) };
        }
    }
    assert_eq!(nest!(200 core), 200);
}

#[test]
fn a_class_may_match_nothing_or_a_list() {
    extend_syntax! {
        class bonus { (+) => { 10 }; () => { 0 } }
        class row where e: expr { (e, ...) => { [e, ...] } }
        macro scores { (b n, ...) where b: bonus => { [(b, n), ...] } }
        macro grid { (r; ...) where r: row => { [r, ...] } }
    }
    assert_eq!(scores!(+ 1, 2), [(10, 1), (0, 2)]);
    assert_eq!(grid!(1, 2; 3, 4), [[1, 2], [3, 4]]);
}

#[test]
fn a_class_may_yield_statements_and_names() {
    extend_syntax! {
        class name: ident { (a b) => { ${concat(a, _, b)} } }
        class step: stmt where n: name, e: expr { (n is e) where is: keyword => { let n = e } }
        macro run { (s; ...) where s: step => { s ... } }
    }
    run!(top left is 1; top right is top_left + 1);
    assert_eq!(top_right, 2);
}
