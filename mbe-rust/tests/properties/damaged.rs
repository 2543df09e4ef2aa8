//! A rule with a few wrong tokens is read or refused. Wording the advice never panics.

use crate::code::{self, Choices};
use crate::seeds;
use mbe_rust::Engine;

const RULES: &[&str] = &[
    "( ${ any_order { a = x , $( b = y ) ? , $( mut ) ? , $( op z ) ... } } ) => { x ${ or ( y , 1 ) } $( mut ) ? $( op z ) ... }",
    "( ${ any_order { a x b y $( op ) ? } } , z , ... ) => { ${ present ( op ) } [ x y z , ... ] }",
    "( $( $( a = x ) ? $( b = y ) ? ) , ... ) => { f ( x , y ) ; ... }",
    "( n : $( k = v ) a ... ) if count ( k ) > 0 => { let n = S { k : v , ... } ; }",
    "( $( $ k : expr => $ v : ty ) , * ) => { $( $ k as $ v ) + * }",
    "( x : expr , < & > ? y ; ... ) => { < & > ? < x . y > + ... ; ... }",
    "( N { V $( = d ) ? , ... } ) let ( t ... ) = { N } => { enum ${ concat ( N , V ) } { V $( = d ) ? , ... } t ... }",
];
const MARKS: &[&str] = &[
    "...",
    "?",
    ",",
    ";",
    "<",
    ">",
    ">>",
    "$",
    "x",
    "a",
    "mut",
    "*",
    "=>",
    "[ ]",
    "{ }",
    "⟦ x ⟧",
    "⟦ ⟧",
    "/** a */",
];
const CALLS: [&str; 4] = ["", "a = 1, mut, + 2", "b 1 a 2 + , 3", "a = 1, a = 2, /** a */"];

#[test]
fn wrong_tokens_in_a_rule_never_panic() {
    let (mut read, mut refused) = (0, 0);
    for mut choices in seeds(3000) {
        let mut words = Vec::from_iter(choices.pick(RULES).split(' '));
        for _ in 0..=choices.below(3) {
            let at = choices.below(words.len());
            match choices.below(3) {
                0 => words.insert(at, choices.pick(MARKS)),
                _ if words[at].contains(['(', ')', '[', ']', '{', '}']) => {}
                1 => drop(words.remove(at)),
                _ => words[at] = choices.pick(MARKS),
            }
        }
        let head = choices.pick(&[
            "macro m where a, b: keyword, op: (+) | (- -)",
            "macro m",
            "macro_rules! m",
        ]);
        let definition = format!("{head} {{ {} }}", words.join(" "));
        let outcome = std::panic::catch_unwind(|| {
            let tokens = |text| code::tokens(text).expect("balanced text");
            let macros = Engine::new().read(tokens(&definition));
            macros.map(|macros| CALLS.map(|call| macros[0].expand(tokens(call)).is_ok())).is_ok()
        });
        *if outcome.expect(&definition) { &mut read } else { &mut refused } += 1;
    }
    assert!(read > 50 && refused > 1000, "{read} read, {refused} refused");
}
