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
