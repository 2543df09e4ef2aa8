//! Completion of macros, in their arguments and of their keywords.

use crate::buffer::{Buffer, with_items, with_statements};
use crate::macros::*;

#[track_caller]
fn offers(definitions: &str, statements: &str, name: &str) {
    let offered = Buffer::new(&with_statements(definitions, statements)).completions();
    assert!(offered.iter().any(|item| item == name), "no `{name}` for {statements}: {offered:?}");
}

#[test]
fn macros_by_their_own_names() {
    offers(MAP, "ma§", "map!");
    let offered = Buffer::new(&with_statements("", "upstream::lists::§")).completions();
    assert_eq!(
        offered.iter().map(String::as_str).collect::<std::collections::BTreeSet<_>>(),
        ["last!", "wrap!"].into()
    );
}

#[test]
fn in_a_half_typed_call() {
    let calls = [
        ("map!(§)", "name"),
        ("map!(na§)", "name"),
        ("map!(1 => 2, §)", "name"),
        ("map!(name.§)", "len"),
        ("map!(1 => §)", "name"),
        ("map!(1 => 1 + §)", "name"),
        ("map!(1 => String::§)", "new"),
        ("map!(1 => name.§, 2 => 3)", "len"),
        ("map!(1 => 2, name.le§)", "len"),
        ("map!(1 => Some((1, name.§)))", "len"),
        ("map!(1 => if name.§)", "len"),
        ("map!(1 => map!(name.§))", "len"),
    ];
    for definitions in [MAP, WRAPPED_MAP] {
        for (call, name) in calls {
            offers(definitions, &format!("{call};"), name);
            offers(definitions, &format!("let v = {call};"), name);
        }
    }
    offers(NEW, "new!(Vec<Option<Str§);", "String");
    offers(TREE, "tree!([1, name.§]);", "len");
    offers(TREE, "tree!([1, [na§]]);", "name");
}

#[test]
fn in_what_is_passed_on_or_written_twice() {
    let pass = "macro pass(e) where e: expr { pair!(1 => e) }";
    let muncher = "macro go where e: expr, with: keyword { (@with e; _n) => { e }; (e; t ...) => { go!(@with e; t ...) } }";
    for typed in ["name.§", "name.le§"] {
        offers(&format!("{PAIR} {pass}"), &format!("pass!({typed});"), "len");
        offers(&format!("{PAIR} {NEXT_BLOCK} {pass}"), &format!("pass!({typed});"), "len");
        offers(muncher, &format!("go!({typed}; );"), "len");
        offers(
            "macro show(e) where e: expr { (stringify!(e), e) }",
            &format!("show!({typed});"),
            "len",
        );
        offers(
            "macro held(e) where e: expr {{ let ${fresh(t)} = e; }}",
            &format!("held!({typed});"),
            "len",
        );
    }
}

#[test]
fn the_macros_own_keywords() {
    let calls: [(&str, &[&str]); 5] = [
        ("select!(n §);", &["from"]),
        ("select!(n fr§);", &["from"]),
        ("let v = select!(n fr§ name);", &["from"]),
        ("select!(n from name o§);", &["limit", "order"]),
        ("select!(n from name order §);", &["by"]),
    ];
    for (call, keywords) in calls {
        let mut offered = Buffer::new(&with_statements(SELECT, call)).completions();
        offered.sort();
        assert_eq!(offered, keywords, "{call}");
    }
    offers(SELECT, "select!(n from name.§);", "len");
    let items = "macro both(A with B) where with: keyword { struct A; struct B; }";
    assert_eq!(Buffer::new(&with_items(items, "both!(A w§);")).completions(), ["with"]);
}
