//! Lists and their separators.

use extend_syntax::extend_syntax;
use std::collections::BTreeMap;

extend_syntax! {
    macro tree_map where key, value: expr {
        (key => value, ...) => {{
            let mut map = BTreeMap::new();
            map.insert(key, value); ...
            map
        }}
    }
    macro tuple { (x, ...) where x: expr => { (x, ...) } }
    macro sum { (x, ...) where x: expr => { 0 + x + ... } }
    macro rotate { (x, ..., last) => { [last, x, ...] } }
    macro matrix { (cell, ...; ...) where cell: expr => { [[cell, ...], ...] } }
    macro record {
        (Name { field: Type, ... }) where Type: ty => {
            #[derive(Default)]
            struct Name {
                field: Option<Type>, ...
                version: u8,
            }
        }
    }
}

record!(Row { id: u32, tags: BTreeMap<u8, Vec<u8>>, });

#[test]
fn lists_keep_their_separators() {
    let map = 10;
    assert_eq!(tree_map! { 1 + 1 => map, 3 => i32::max(1, 2), }, BTreeMap::from([(2, 10), (3, 2)]));
    assert_eq!((tuple!(), tuple!(1), tuple!(1, 2)), ((), (1,), (1, 2)));
    assert_eq!((sum!(), sum!(1, 1 << 2)), (0, 5));
    assert_eq!((rotate!(1), rotate!(1, 2, 3)), ([1], [3, 1, 2]));
    assert_eq!(matrix![1, 2; 3, 4;], [[1, 2], [3, 4]]);
    let row = Row::default();
    assert_eq!((row.id, row.tags, row.version), (None, None, 0));
}

#[test]
fn a_section_keeps_what_a_wider_one_after_it_would_take() {
    extend_syntax! {
        macro lifetimes where l: lifetime { (l, ..., t, ...) => { (${count(l)}, ${count(t)}) } }
        macro names where n: ident, e: expr { (n, ..., e, ...) => { (${count(n)}, ${count(e)}) } }
        macro pairs where e: expr { (k = _v, ..., e, ...) => { (${count(k)}, ${count(e)}) } }
        macro flags where f: (on) | (off) { (f, ..., t, ...) => { (${count(f)}, ${count(t)}) } }
        macro named_last where e: expr { (e, ..., k = _v, ...) => { (${count(e)}, ${count(k)}) } }
        macro names_last where n: ident, e: expr { (e, ..., n, ...) => { (${count(e)}, ${count(n)}) } }
    }
    assert_eq!([lifetimes!('a, 'b, T), names!(a, b, c + 1), pairs!(a = 1, b = 2, c)], [(2, 1); 3]);
    assert_eq!([flags!(on, off, x), named_last!(1, 2, a = 3), names_last!(1, 2, a)], [(2, 1); 3]);
    assert_eq!([lifetimes!(), lifetimes!('a,), lifetimes!(T, 'a)], [(0, 0), (1, 0), (0, 2)]);
}
