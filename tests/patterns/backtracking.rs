//! Rules that `macro_rules!` would refuse or choose otherwise.

use extend_syntax::extend_syntax;

extend_syntax! {
    macro ports where inputs, outputs: keyword, a, b: ident {
        (inputs: a ... outputs: b ...) => { ([stringify!(a), ...], [stringify!(b), ...]) }
    }
    macro kind {
        (_t; _n) where _t: ty, _n: expr => { "array" };
        (_n) where _n: literal => { "literal" };
        (_e) where _e: expr => { "expr" };
    }
    macro unless { (test { body ... }) where test: expr => { if !test { body ... } } }
    macro inner { (Option<_t>) where Option: keyword, _t: ty => { true }; (_t) where _t: ty => { false } }
    macro arrow { (->) => { 1 }; (- >) => { 2 }; (_one) => { 3 } }
    macro visible { (_name [_v]) where _v: vis => { true } }
}
macro_rules! forward {
    ($t:ty) => {
        inner!($t)
    };
}

#[test]
fn the_first_rule_that_can_match_wins() {
    assert_eq!(ports!(inputs: p q outputs: r), (["p", "q"], ["r"]));
    assert_eq!(
        [kind!(u8; 3), kind!(Some(7)), kind!(-3), kind!(-width)],
        ["array", "expr", "literal", "expr"]
    );
    let (ready, idle, mut hits) = (false, (), 0);
    unless!(ready { idle });
    unless!(ready && hits > 0 { hits += 1; });
    assert_eq!(hits, 1);
    assert_eq!([inner!(Option<Vec<u8>>), forward!(Option<u8>), forward!(u8)], [true, true, false]);
    assert_eq!([arrow!(->), arrow!(- >), arrow!(+=), arrow!('a)], [1, 2, 3, 3]);
    assert_eq!([visible!(a []), visible!(a [pub(crate)])], [true; 2]);
}

#[test]
fn a_block_ends_an_ellipsis_as_braces_do() {
    extend_syntax! {
        macro raised where body: block {
            ($(fn name signature ... body) ...) => { $(fn name signature ... { 100 + body }) ... }
        }
        macro optional where a, b: block { ($(a)? $(b)?) => { (${present(a)}, ${present(b)}) } }
        macro repeated where a, b: block { (a ... b ...) => { (${count(a)}, ${count(b)}) } }
    }
    raised! { fn one() -> u8 { 1 } fn two() -> u8 { 2 } }
    assert_eq!((one(), two()), (101, 102));
    assert_eq!(optional!({}), (true, false));
    assert_eq!(repeated!({} {}), (2, 0));
}

#[test]
fn any_attribute_gets_only_what_particular_ones_leave() {
    extend_syntax! {
        macro sorted where inline: keyword {
            (#[doc = line] ... $(#[inline(how)])? #[other] ...) => { (${count(line)}, ${present(how)}, ${count(other)}) }
        }
        macro after_head { (head ... #[other] ...) => { (${count(head)}, ${count(other)}) } }
        macro before_last where last: keyword { (#[other] ... $(#[last = n])?) => { (${count(other)}, ${present(n)}) } }
    }
    assert_eq!(sorted!(#[doc = "a"] #[doc = "b"] #[inline(always)] #[cold]), (2, true, 1));
    assert_eq!(sorted!(#[doc(hidden)] #[inline]), (0, false, 2));
    assert_eq!((after_head!(a b #[c]), before_last!(#[a] #[last = 1])), ((2, 1), (1, true)));
}
