//! The functions of lists and strings, and `rewrite`: large calls that only fit the budget at the
//! promised cost, and each way to use it up.

use crate::Case;

const STEPS: Option<&str> = Some("40,000,000 steps");
const NESTING: Option<&str> = Some("256 levels of nesting");
const ANY: Option<&str> = Some("");

const CLASSES: &str = "class word { (async) => {}; (.await) => {} }
    class double { (1) => { 1 1 } }
    class endless { (x) => { ${rewrite(x, endless)} } }
    class far { (_x ... ~) => {} }";

fn case(name: &str, template: &str, input: &str, limit: Option<&'static str>) -> Case {
    let definitions = format!("macro m {{ (x ...) => {{ sink!([{template}]); }} }} {CLASSES}");
    Case::new(&format!("functions: {name}"), &definitions, input, limit)
}

/// A quadratic cost would pass the limit many times over.
pub fn linear() -> Vec<Case> {
    let numbers: String = (0..30_000).map(|n| format!("{} ", n * 7919 % 10_007)).collect();
    let words = format!("\"{}\"", "ab ".repeat(30_000));
    let nested = format!("{}{}{}", "(".repeat(200), "a.await ".repeat(20_000), ")".repeat(200));
    [
        ("sums so far", "${sum(before(x))} ...", &numbers),
        ("extremes so far", "${or(max(before(x)), 0) - or(min(before(x)), 0)} ...", &numbers),
        ("previous items", "${or(last(before(x)), count(before(x)))} ...", &numbers),
        ("sorted and distinct", "${for y in reversed(sorted(distinct(x))) { y }}", &numbers),
        ("folds", "${x + ...} ${string(x, ...)}", &numbers),
        ("split", "${join(split(replace(x, \"a\", \"cc\"), \" \"), \",\")} ...", &words),
        ("chars", "${count(chars(x))} ...", &words),
        ("tokens", "${tokens(x)} ...", &words),
        ("rewrite", "${rewrite(x ..., word)}", &nested),
    ]
    .map(|(name, template, input)| case(name, template, input, None))
    .into()
}

/// These are refused before the work is done.
pub fn quickly_refused() -> Vec<Case> {
    let nested = |levels| format!("\"{}{}\"", "(".repeat(levels), ")".repeat(levels));
    let long = format!("\"{}\"", "a".repeat(100_000));
    let disguised = format!("r#\"{}\"#", "( \")\" ".repeat(100_000));
    let fallbacks = format!("{}0{}", "${or(first(x), ".repeat(40), " as u8)}".repeat(40));
    vec![
        case("tokens at the limit", "${tokens(x)} ...", &nested(256), None),
        case("tokens past the limit", "${tokens(x)} ...", &nested(257), NESTING),
        case("tokens far past the limit", "${tokens(x)} ...", &nested(100_000), NESTING),
        case("tokens with closers in strings", "${tokens(x)} ...", &disguised, NESTING),
        case("fallbacks in fallbacks", &fallbacks, "", None),
        case("sum of a huge range", "${sum(0..x)} ...", "1000000000000", STEPS),
        case("squared string", "${replace(x, \"a\", x)} ...", &long, STEPS),
        case("squared join", "${join(chars(x), x)} ...", &long, STEPS),
        case("endless rewrite", "${rewrite(x ..., endless)}", "1", NESTING),
    ]
}

pub fn slowly_refused() -> Vec<Case> {
    let numbers = "1 ".repeat(20_000);
    let long = format!("\"{}\"", "a ".repeat(30_000));
    let doubling = format!("${{{}x ...{}}}", "rewrite(".repeat(40), ", double)".repeat(40));
    let looped = |body: &str| format!("${{for _i in 0..3000000 {{ ${{if {body} {{}}}} }}}}");
    [
        ("sum in each round", "${x + sum(x)} ...", &*numbers),
        ("sorted in each round", "${first(sorted(before(x))) == 0} ...", &numbers),
        ("distinct in each round", "${count(distinct(before(x)))} ...", &numbers),
        ("reversed in each round", "${count(reversed(before(x)))} ...", &numbers),
        ("loop over each before", "${for _y in before(x) {}} ...", &numbers),
        ("many chars", &looped("count(chars(first(x))) == 0"), &long),
        ("many splits", &looped("count(split(first(x), \" \")) == 0"), &long),
        ("many searches", &looped("contains(trim(first(x)), \"ab\")"), &long),
        ("many small tokens", &looped("tokens(first(x)) == b"), "a"),
        ("many long tokens", &looped("tokens(first(x)) == b"), &long),
        (
            "long loop names",
            &format!("${{for s in split(first(x), \"b\") {{ {} }}}}", looped("s == b")),
            &long,
        ),
        ("doubling rewrite", &doubling, "1"),
        ("rewrite that looks far", "${rewrite(x ..., far)}", &numbers),
    ]
    .map(|(name, template, input)| case(name, template, input, ANY))
    .into()
}
