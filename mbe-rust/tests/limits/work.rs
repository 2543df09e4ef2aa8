//! Calls that are large but must pass, and each way to use up the output or the steps.

use crate::Case;

const OUTPUT: Option<&str> = Some("4,000,000 tokens of output");
const STEPS: Option<&str> = Some("40,000,000 steps");
/// Which limit comes first is of no interest.
const ANY: Option<&str> = Some("");

/// `item` for each number below `count`, which stands for `#`.
fn numbered(item: &str, count: usize) -> String {
    crate::repeated(item, '#', count)
}

pub fn cases() -> Vec<Case> {
    [large(), output(), matching(), computing(), self_calls(), definitions()]
        .into_iter()
        .flatten()
        .collect()
}

fn large() -> Vec<Case> {
    let muncher =
        "macro_rules! m { () => {}; ($e:expr $(, $rest:expr)*) => { m! { $($rest),* } } }";
    let list = "macro m where e: expr { (e, ...) => { sink!([e, ...]); } }";
    let class = "macro m where v: c { (v) => { sink!([v]); } } class c where v: c { (x v) => { x v }; (x) }";
    let tested = "macro m { (x) if is(x, c) => {} } class c { ([x]) if is(x, c); (1) }";
    vec![
        Case::new(
            "large: 30,000 strings on one line",
            "macro m where e: expr { (e, ...) => { sink!([stringify!(e), ...]); ${for e { stringify!(e); }} } }",
            &numbered("f(#).a, ", 30_000),
            None,
        ),
        Case::new(
            "large: tests in tests",
            tested,
            &("[".repeat(128) + "1" + &"]".repeat(128)),
            None,
        ),
        Case::new("large: muncher of literals", muncher, &(numbered("#, ", 1999) + "0"), None),
        Case::new("large: muncher of calls", muncher, &(numbered("f(#).b, ", 1999) + "0"), None),
        Case::new("large: muncher of sums", muncher, &(numbered("a + #, ", 1999) + "0"), None),
        Case::new(
            "large: muncher of terms",
            "macro m { () => {}; (_x rest ...) => { m! { rest ... } } }",
            &numbered("# ", 10_000),
            None,
        ),
        Case::new("large: 30,000 expressions", list, &numbered("f(#).a + b * 2, ", 30_000), None),
        Case::new(
            "large: 5,000 items",
            "macro m where i: item { (i ...) => { sink!([i ...]); } }",
            &numbered("pub fn f#<T: Clone>(a: T) -> Vec<T> {} ", 5_000),
            None,
        ),
        Case::new(
            "large: 50,000 arguments in any order",
            "macro m where x: expr { (${any_order { 0 = t, $(1 = x) ... }}) => { sink!([t, x, ...]); } }",
            &(numbered("1 = # + 1, ", 50_000) + "0 = 0"),
            None,
        ),
        Case::new(
            "large: 500 kinds of argument",
            &format!("macro m {{ (${{any_order {{ {} }}}}) => {{}} }}", numbered("# = _x, ", 500)),
            &String::from_iter((0..500).rev().map(|number| format!("{number} = a, "))),
            None,
        ),
        Case::new(
            "large: 30,000 optional words",
            "macro m where op: (+) | (-) { ($($(mut)? op) OR ...) where OR: keyword => { sink!([$($(mut)? op) ...]); } }",
            &("mut - OR + OR ".repeat(15_000) + "+"),
            None,
        ),
        Case::new("large: recursive class", class, &numbered("# ", 3_000), None),
        Case::new(
            "large: 100,000 names",
            "macro m { () => { sink!([${for i in 0..100000 { ${concat(a, i)} }}]); } }",
            "",
            None,
        ),
    ]
}

fn output() -> Vec<Case> {
    // The sink, its two groups and its `;` are 7 tokens.
    let product = "macro m { ([x ...] [y ...] z ...) => { sink!([${for x { y ... }} z ...]); } }";
    let input = |extra: usize| {
        format!("[{}] [{}] {}", "1 ".repeat(1999), "a ".repeat(2000), "b ".repeat(extra))
    };
    let wrapping =
        "macro m { (0 x) => { let _ = { { x } }; }; (n x) => { m! { ${n - 1} { x } } } }";
    let protected = "macro m where e: expr { ([x ...]; e, ...) => { #[cfg(false)] { ${for x { <2 * e>; ... }} } } }";
    let looped = |body: &str, count: usize| {
        format!("macro m {{ () => {{ sink!([${{for i in 0..{count} {{ {body} }}}}]); }} }}")
    };
    vec![
        Case::new("output: 4,000,000 tokens", product, &input(1993), None),
        Case::new("output: 4,000,001 tokens", product, &input(1994), OUTPUT),
        Case::new("output: list of zeros", &looped("0,", 1_999_000), "", None),
        Case::new("output: list of numbers", &looped("i,", 1_000_000), "", None),
        Case::new("output: small groups", &looped("f(a),", 799_000), "", None),
        Case::new("output: 512 levels", wrapping, "510 1", None),
        Case::new("output: 513 levels", wrapping, "511 1", Some("512 levels of nesting")),
        Case::new(
            "output: protected expressions",
            protected,
            &format!("[{}]; {}", "1 ".repeat(499), "a + 1, ".repeat(1000)),
            None,
        ),
        Case::new(
            "output: longest range",
            "macro m { () => { sink!([${0..1400000}]); } }",
            "",
            None,
        ),
        Case::new("output: loop of numbers", &looped("i", 3_999_000), "", ANY),
        Case::new("output: long range", "macro m { () => { sink!([${0..4000001}]); } }", "", ANY),
        Case::new(
            "output: cube",
            "macro m { (x ...) => { ${for a in x { ${for b in x { ${for c in x { a; b; c; }} }} }} } }",
            &"1 ".repeat(300),
            ANY,
        ),
        Case::new("output: doubling", "macro m { (x ...) => { m! { x ... x ... } } }", "1", ANY),
        Case::new("output: doubling groups", "macro m { (x) => { m! { (x x) } } }", "1", ANY),
        Case::new(
            "output: doubling class",
            "macro m where v: c { (v) => { v } } class c where v: c { ([v]) => { v v }; (1) }",
            &format!("{}1{}", "[".repeat(60), "]".repeat(60)),
            ANY,
        ),
    ]
}

fn matching() -> Vec<Case> {
    let refused = |name: &str, definitions: &str, input: String| {
        Case::new(&format!("matching: {name}"), definitions, &input, ANY)
    };
    let rescans = |class: &str| format!("macro m where _x: {class} {{ (_a ... _x ~) => {{}} }}");
    vec![
        refused(
            "ambiguous class",
            "macro m where _v: c { (_v ~) => {} } class c where a: c, b: c { (1 a b); (1 a); (1) }",
            "1 ".repeat(3000),
        ),
        refused(
            "guarded class",
            "macro m where _v: c { (_v ... ~) => {} } class c { (_x y ...) if count(y) > 0 }",
            "1 ".repeat(20_000),
        ),
        refused(
            "many ellipses",
            &format!("macro m {{ ({} ~) => {{}} }}", numbered("_a# ... ", 300)),
            "1 ".repeat(100_000),
        ),
        refused(
            "alike items in any order",
            &format!("macro m {{ (${{any_order {{ {} }}}} ~) => {{}} }}", "$(_x)? ".repeat(40)),
            "1 ".repeat(40),
        ),
        refused("expressions", &rescans("expr"), "-a.b() + ".repeat(10_000) + "a"),
        refused("sums", &rescans("expr"), "a + ".repeat(20_000) + "a"),
        refused("types", &rescans("ty"), "A<B> + ".repeat(10_000) + "A"),
        refused("patterns", &rescans("pat"), "A(b) | ".repeat(10_000) + "A"),
        refused("items", &rescans("item"), "#[a] ".repeat(20_000) + "struct A;"),
        refused(
            "small items",
            &format!("macro m where _i: item {{ {} }}", numbered("(_i ... #) => {};", 500)),
            "struct A;".repeat(5_000),
        ),
        refused(
            "literals",
            &format!("macro m {{ {} }}", numbered("(_a ... \"#\" _b ...) => {};", 1000)),
            "1 ".repeat(50_000),
        ),
        refused(
            "rests",
            "macro m where _v: c { (_v ... ~) => {} } class c { (_x ...) if false; (_x) }",
            "1 ".repeat(50_000),
        ),
        refused(
            "endless test",
            "macro m { (x) if is(x, c) => {} } class c { (x) if is(x, c) }",
            "1".into(),
        ),
        refused(
            "doubling test",
            "macro m { (x) if is(x, c) => {} } class c { ([x]) if is(x, c) && is(x, c); (1) }",
            format!("{}1{}", "[".repeat(60), "]".repeat(60)),
        ),
    ]
}

fn computing() -> Vec<Case> {
    let long = format!("\"{}\"", "aB\n".repeat(30_000));
    let wide = format!("[{}]", "a + 1, ".repeat(1000));
    let repeated = |(name, body, input): (&str, &str, &str)| {
        let template = format!("${{for i in 0..3000 {{ ${{for j in 0..3000 {{ {body} }}}} }}}}");
        Case::new(
            &format!("computing: {name}"),
            &format!("macro m {{ (_x) => {{ {template} }} }}"),
            input,
            ANY,
        )
    };
    let mut cases = Vec::from(
        [
            ("empty loops", "${for k in 0..2 {}}", "1"),
            ("arithmetic", "${if i * j + _x < 0 { a }}", "1"),
            ("equality", "${if _x == b { a }}", "a"),
            ("long equality", "${if _x == b { a }}", &long),
            ("wide equality", "${if _x == b { a }}", &wide),
            ("long number", "${if _x < 0 { a }}", &format!("{}1", "0".repeat(50_000))),
            ("names", "${concat(a, i, _, j)}", "1"),
            ("fresh names", "${fresh(a)}", "1"),
            ("cases", "${snake(_x)}", "SomeLongTypeName"),
            ("long cases", "${snake(_x)}", &long),
            ("strings", "${string(_x)}", "a"),
            ("long strings", "${string(_x)}", &long),
            ("wide strings", "${string(_x)}", &wide),
            ("tests", "${if is(_x, ty) { a }}", "1"),
            ("lists", "${for k in _x {}}", &wide),
            ("comparisons in lists", "${for k in _x {}}", &format!("[{}]", "a < b, ".repeat(1000))),
            (
                "wide loop names",
                "${for k in [_x] { ${for l in 0..1000 { ${if k == 1 {}} }} }}",
                &wide,
            ),
            ("small lists", "${for k in [a, b] {}}", "1"),
        ]
        .map(repeated),
    );
    let doubled = |step: &str| {
        let lets: String = (0..60)
            .map(|n| format!("let s{} = {{ {} }} ", n + 1, step.replace('#', &n.to_string())))
            .collect();
        format!("macro m {{ (s0) {lets} => {{ s60 }} }}")
    };
    cases.extend([
        Case::new(
            "computing: huge range",
            "macro m { (n) => { ${for _i in 0..n {}} } }",
            "1000000000000",
            STEPS,
        ),
        Case::new("computing: doubling strings", &doubled("${string(s#, s#)}"), "a", STEPS),
        Case::new("computing: doubling names", &doubled("${concat(s#, s#)}"), "a", STEPS),
        Case::new("computing: doubling groups", &doubled("(s# s#)"), "a", ANY),
        Case::new(
            "computing: long copies",
            "macro m { (x) => { ${string({ ${for _i in 0..100000 { x }} })} } }",
            &long,
            ANY,
        ),
        Case::new(
            "computing: long stringify",
            "macro m where x: ty { (x) => { ${for _i in 0..100000 { stringify!(x); }} } }",
            &format!("A<{long}>"),
            ANY,
        ),
    ]);
    cases
}

fn self_calls() -> Vec<Case> {
    [
        ("empty", "macro m { () => { m! {} } }", String::new()),
        ("counting", "macro m { (n) => { m! { ${n + 1} } } }", "0".into()),
        ("growing", "macro m { (x ...) => { m! { x ... a } } }", String::new()),
        (
            "growing list",
            "macro m where e: expr { (e, ...) => { m! { e, ..., 1 + 1 } } }",
            "1".into(),
        ),
        ("wrapping", "macro m { (x) => { m! { (x) } } }", "1".into()),
        ("growing expression", "macro m where e: expr { (e) => { m! { e + 1 } } }", "1".into()),
        (
            "rotating",
            "macro_rules! m { ($a:tt $($b:tt)*) => { m! { $($b)* $a } } }",
            "1 ".repeat(1000),
        ),
        ("with locals", "macro m { (x ...) => { m! { x ... let a = 1; } } }", String::new()),
    ]
    .map(|(name, definition, input)| {
        Case::new(&format!("self-calls: {name}"), definition, &input, ANY)
    })
    .into()
}

fn definitions() -> Vec<Case> {
    let passes = |name: &str, definitions: String, input: &str| {
        Case::new(&format!("definitions: {name}"), &definitions, input, None)
    };
    let variables = numbered("v# ", 5_000);
    let chain: String =
        (0..2_000).map(|n| format!("class c{n} where v: c{} {{ (v) }} ", n + 1)).collect();
    vec![
        passes("5,000 rules", format!("macro m {{ {} }}", numbered("(# x) => { x; };", 5_000)), "4999 1"),
        passes("5,000 classic rules", format!("macro_rules! m {{ {} }}", numbered("(k# $x:tt) => { $x; };", 5_000)), "k4999 1"),
        passes("2,000 macros", format!("macro m {{ () => {{}} }} {}", numbered("macro m# { (x) => { x } }", 2_000)), ""),
        passes("5,000 variables", format!("macro m {{ ({variables}) => {{ sink!([{variables}]); }} }}"), &variables),
        passes("2,000 repetitions", format!("macro m {{ ({0}) => {{ sink!([{0}]); }} }}", numbered("[v#, ...] ", 2_000)), &"[1]".repeat(2_000)),
        passes("2,000 optionals", format!("macro m {{ ({}) => {{}} }}", numbered("$(#)? ", 2_000)), "5"),
        passes("2,000 classes", format!("macro m where _v: c0 {{ (_v) => {{}} }} {chain} class c2000 {{ (1) }}"), "1"),
        passes("2,000 lets", format!("macro m {{ () {} => {{}} }}", numbered("let _v# = { 1 } ", 2_000)), ""),
        passes("100,000 tokens", format!("macro m {{ () => {{ sink!([{}]); }} }}", numbered("f(a#);", 20_000)), ""),
        passes("10,000 comparisons", format!("macro m {{ (x ...) => {{ sink!([{} x, ...]); }} }}", "a < b, ".repeat(10_000)), ""),
        passes("5,000 ellipses", format!("macro m {{ (x ...) => {{ sink!([{}]); }} }}", "f(x), ..., ".repeat(5_000)), "1"),
        passes("derive on 5,000 fields", "derive m { (struct N { f: T, ... }) => { sink!([impl N { <fn f(&self) -> &T { &self.f }> ... }]); } }".into(), &format!("struct S {{ {} }}", numbered("f#: Vec<u8>,", 5_000))),
    ]
}
