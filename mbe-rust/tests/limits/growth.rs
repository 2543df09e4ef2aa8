//! Ten times the input must cost about ten times as much. The cost is the instructions that rustc
//! runs, as Valgrind counts them, so no work is missed and the machine's speed plays no part.

use crate::compiler::instructions;
use crate::{Case, repeated};

/// What may be left of noise and of sorting. Quadratic work gives up to 100.
const MOST_GROWTH: f64 = 13.0;

/// Definitions, what stands around the repeated item in the input, that item, and the lesser count.
const SHAPES: [(&str, &str, &str, usize); 8] = [
    (
        "attribute m { (impl Type { f ... }) => { sink!([impl Type { f ... }]); } }",
        "impl S { … }",
        r#"#[cfg(not(feature = "f@"))] fn m@(&self) -> u32 { @ }"#,
        80,
    ),
    (
        "attribute m { (impl Type { $(fn name(arg: A, ...) -> R body) ... }) => {
            sink!([impl Type { $(fn name<Context>(_: Context, arg: A, ...) -> R body) ... }]);
        } }",
        "impl S { fn first(_: Context) {} … }",
        "fn m@(&self, a: u32, b: u32) -> u32 { a + b + @ }",
        100,
    ),
    (
        "attribute m { (impl Type { $(fn name(arg: A, ...) -> R body) ... }) => {
            sink!([impl Type { $(fn name(arg: A, ...) -> R { let out = body; log(out) }) ... } const C: [Type; 0] = [];]);
        } }",
        "impl S { … }",
        "#[track_caller] fn m@(self, (a, _): Self) -> Option<u8> { Some(a? + @) }",
        20,
    ),
    (
        "attribute m { (fn name(arg: A, ...) -> R body) => {
            sink!([fn name(arg: A, ...) -> R { log(&arg); ... let out = body; out }]);
        } }",
        "fn f(…) -> u8 { return 0 }",
        "a@: String, (b@, _): (String, u8),",
        30,
    ),
    (
        "attribute m { (fn name() -> R body) => { sink!([fn name() -> R { let out = body; out }]); } }",
        "#[track_caller] fn f(&self) -> Option<u8> { … None }",
        "check!(self.get(@)?); self.get(@)?;",
        50,
    ),
    (
        r#"derive m { (enum Name { V { f: _T, ... }, ... }) => {
            sink!([impl Name { fn text(&self) -> Name { match self { Self::V { f, ... } => return format!(${option(V, text)}), ... } } }]);
        } }"#,
        "enum E<T> { … }",
        r#"#[mbe(m(text = "{a}"))] V@ { a: Box<Self>, b: T },"#,
        100,
    ),
    (
        "derive m { (enum Name { V, ... }) => { sink!([fn first() -> Option<Name> { return Some(Name::V); ... None }]); } }",
        "enum E { … }",
        "V@,",
        200,
    ),
    (
        "macro m where v: vis { (v ; n ...) => { m! { [] ${for n { v }} } }; ([] _v ... !) => {}; (_other ...) => {} }",
        "; …",
        "@ ",
        500,
    ),
];

#[test]
#[ignore = "needs Valgrind, which `.ci/run` installs"]
fn work_grows_with_the_input() {
    let mut faults = Vec::new();
    for (number, (definitions, around, item, count)) in SHAPES.into_iter().enumerate() {
        let cost = |count: usize| {
            let input = around.replace('…', &repeated(item, '@', count));
            instructions(&Case::new(&format!("growth {number}"), definitions, &input, None)) as f64
        };
        let (base, less, more) = (cost(1), cost(1 + count), cost(1 + 10 * count));
        let growth = (more - base) / (less - base);
        println!("{growth:5.1}  {item}");
        if !(1.0..=MOST_GROWTH).contains(&growth) {
            faults.push(format!("{growth:.1} times the work for ten times `{item}`"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
