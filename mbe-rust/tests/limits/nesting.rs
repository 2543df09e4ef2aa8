//! Everything that nests: at the limit, one past it, and far past it.

use crate::Case;

const LIMIT: Option<&str> = Some("256 levels of nesting");

/// What opens a level, what stands innermost, and what closes a level.
type Nest = [&'static str; 3];

/// A class, the text around the nest, the nest, and how many levels of it fit.
const FRAGMENTS: &[(&str, &str, Nest, usize)] = &[
    ("tt", "NEST", ["(", "", ")"], 256),
    ("expr", "NEST", ["(", "1", ")"], 256),
    ("expr", "NEST", ["[", "1", "]"], 256),
    ("expr", "NEST", ["(1 - ", "1", ")"], 256),
    ("block", "NEST", ["{", "1", "}"], 256),
    ("expr", "NEST", ["! ", "a", ""], 256),
    ("expr", "NEST", ["&mut ", "a", ""], 256),
    ("expr", "NEST", ["&&", "a", ""], 128),
    ("expr", "NEST", ["-(", "a", ")"], 128),
    ("expr", "NEST", ["|| ", "a", ""], 256),
    ("expr", "NEST", ["move |a| ", "a", ""], 256),
    ("expr", "NEST", ["return ", "a", ""], 256),
    ("expr", "NEST", ["if ", "a", " {}"], 256),
    ("expr", "NEST", ["match ", "a", " {}"], 256),
    ("expr", "f(NEST)", ["- ", "a", ""], 255),
    ("expr", "f(NEST)", ["|a, b| ", "a", ""], 255),
    ("expr", "f(a as NEST)", ["V<", "a", ">"], 255),
    ("stmt", "let a = NEST", ["* ", "a", ""], 256),
    ("meta", "a = NEST", ["- ", "1", ""], 256),
    ("ty", "NEST", ["V<", "a", ">"], 256),
    ("ty", "NEST", ["Map<K, ", "a", ", S>"], 256),
    ("ty", "NEST", ["<", "a", " as T>::A"], 256),
    ("ty", "NEST", ["& ", "a", ""], 256),
    ("ty", "NEST", ["*const ", "a", ""], 256),
    ("ty", "NEST", ["fn() -> ", "a", ""], 256),
    ("ty", "NEST", ["(", "a", ",)"], 256),
    ("ty", "NEST", ["[", "a", "; 1]"], 256),
    ("ty", "NEST", ["Box<dyn T<", "a", ">>"], 128),
    ("ty", "NEST", ["for<T = ", "a", "> A"], 256),
    ("path", "NEST", ["V<", "a", ">"], 256),
    ("bounds", "NEST", ["V<", "a", ">"], 256),
    ("generics", "<T: NEST>", ["V<", "a", ">"], 255),
    ("where_clause", "where T: NEST", ["V<", "a", ">"], 256),
    ("pat", "NEST", ["S(", "a", ")"], 256),
    ("pat", "NEST", ["S { a: ", "a", "}"], 256),
    ("pat", "NEST", ["& ", "a", ""], 256),
    ("pat", "NEST", ["a @ ", "a", ""], 256),
    ("item", "NEST", ["mod a {", "", "}"], 256),
    ("item", "type A = NEST;", ["V<", "a", ">"], 256),
    ("item", "type A = NEST;", ["& ", "a", ""], 256),
    ("item", "type A = NEST;", ["<", "a", " as T>::A"], 256),
    ("item", "fn f() -> NEST {}", ["impl T<A = ", "a", ">"], 256),
    ("item", "const A: u8 = NEST;", ["! ", "a", ""], 256),
];

/// A name, the definitions and the input, of which one or both hold the nest, and as above.
const OTHERS: &[(&str, &str, &str, Nest, usize)] = &[
    ("pattern", "macro m { (NEST) => {} }", "NEST", ["(", "", ")"], 256),
    ("template", "macro m { () => { sink!(NEST); } }", "", ["[", "", "]"], 255),
    ("macro_rules", "macro_rules! m { (NEST) => {} }", "NEST", ["(", "", ")"], 256),
    ("ellipses", "macro m { (NEST) => {} }", "", ["[", "_x", "] ..."], 256),
    ("angle groups", "macro m { (NEST) => {} }", "", ["<1 ", "_x", "> ..."], 256),
    ("optional groups", "macro m { (NEST) => {} }", "", ["<1 ", "_x", ">?"], 256),
    ("dollar groups", "macro_rules! m { (NEST) => {} }", "", ["$(1 ", "$x:tt", ")*"], 256),
    ("any order", "macro m { (NEST) => {} }", "", ["${any_order { $(1 ", "_x", ")? }}"], 85),
    ("inline class", "macro m where _x: (NEST) { (_x) => {} }", "NEST", ["[", "", "]"], 256),
    ("flattening", "macro m { (NEST) => {} }", "", ["", "_x", " ..."], 256),
    ("computed parentheses", "macro m { () => { ${NEST}; } }", "", ["(", "1", ")"], 254),
    ("computed negation", "macro m { () => { ${NEST}; } }", "", ["- ", "1", ""], 254),
    ("computed sum", "macro m { () => { ${NEST}; } }", "", ["1 + ", "1", ""], 255),
    ("computed calls", "macro m { () => { ${NEST}; } }", "", ["upper(", "\"a\"", ")"], 254),
    ("computed choices", "macro m { () => { NEST } }", "", ["${if true {", "", "}}"], 127),
    ("computed else", "macro m { () => { ${NEST} } }", "", ["if false {} else ", "{}", ""], 254),
    ("computed loops", "macro m { () => { NEST } }", "", ["${for _i in 0..1 {", "", "}}"], 127),
    ("guard", "macro m { () if NEST => {} }", "", ["! ! ", "true", ""], 127),
    (
        "class",
        "macro m where _v: c { (_v) => {} } class c where v: c { ([v]); (1) }",
        "NEST",
        ["[", "1", "]"],
        256,
    ),
    ("self-calls", "macro m { ([x]) => { m! { x } }; (1) => {} }", "NEST", ["[", "1", "]"], 256),
    (
        "derive field",
        "derive m { (struct _N(_T)) => {} }",
        "struct S(NEST);",
        ["Option<", "u8", ">"],
        255,
    ),
    (
        "derive tuple",
        "derive m { (struct _N(_T)) => {} }",
        "struct S(NEST);",
        ["((", "u8", ",),)"],
        127,
    ),
    (
        "derive bound",
        "derive m { (struct N(_T)) => { impl N {} } }",
        "struct S<T: From<NEST>>(T);",
        ["Option<", "u8", ">"],
        254,
    ),
    (
        "derive discriminant",
        "derive m { (enum _N { _V }) => {} }",
        "enum E { A = NEST }",
        ["! ", "1", ""],
        255,
    ),
];

pub fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    let mut add = |name: &str, definitions: &str, input: &str, nest: Nest, most: usize| {
        for (levels, limit) in [(most, None), (most + 1, LIMIT), (most * 5, LIMIT)] {
            let text = format!("{}{}{}", nest[0].repeat(levels), nest[1], nest[2].repeat(levels));
            let [definitions, input] = [definitions, input].map(|t| t.replace("NEST", &text));
            cases.push(Case::new(&format!("{name}, {levels} deep"), &definitions, &input, limit));
        }
    };
    for &(class, input, nest, most) in FRAGMENTS {
        let name = format!("{class} {}", input.replace("NEST", &nest.concat()));
        let definition = format!("macro m where x: {class} {{ (x) => {{ sink!({{ x }}); }} }}");
        add(&name, &definition, input, nest, most);
    }
    for &(name, definitions, input, nest, most) in OTHERS {
        add(name, definitions, input, nest, most);
    }
    cases
}
