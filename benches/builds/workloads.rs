//! Pairs of programs that print the same thing.

#[derive(Clone, Copy)]
pub enum Measure {
    CheckCpu,
    BuildCpu,
    Expansion,
    Memory,
}

pub struct Workload {
    pub name: &'static str,
    pub ours: String,
    pub peer: String,
    pub measures: &'static [Measure],
}

pub fn all() -> Vec<Workload> {
    vec![map(), last_rule(), json(), names(), getters(), errors(), attribute()]
}

pub fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

/// A `main` that prints a digest of the values of `count` expressions, each a `usize`.
fn digest(count: usize, expression: impl Fn(usize) -> String) -> String {
    let functions = joined(count, "\n", |n| format!("fn f{n}() -> usize {{ {} }}", expression(n)));
    let names = joined(count, ", ", |n| format!("f{n}"));
    format!(
        "{functions}\nstatic ALL: [fn() -> usize; {count}] = [{names}];
        fn main() {{ println!(\"{{}}\", ALL.iter().fold(0usize, |sum, f| sum.wrapping_mul(31).wrapping_add(f()))); }}"
    )
}

/// A map literal as the last of `rules` rules. The earlier ones each start with their own tag.
fn map_literal(name: &'static str, rules: usize) -> Workload {
    let tag = |rule: usize| if rule + 1 < rules { format!("@{rule} ") } else { String::new() };
    let start = "let mut map = ::std::collections::HashMap::<usize, usize>::new();";
    let ours = joined(rules, "\n", |rule| {
        format!(
            "({}$(key => value), ...) => {{{{ {start} map.insert(key, value); ... map }}}};",
            tag(rule)
        )
    });
    let peer = joined(rules, "\n", |rule| {
        format!(
            "({}$($key:expr => $value:expr),* $(,)?) => {{{{ {start} $(map.insert($key, $value);)* map }}}};",
            tag(rule)
        )
    });
    let calls = digest(2000, |n| {
        format!("map!(1 => {n}, 2 => {n} + 1, 3 => usize::max({n}, 7))[&{}]", 1 + n % 3)
    });
    Workload {
        name,
        ours: format!(
            "extend_syntax::extend_syntax! {{ macro map where key, value: expr {{ {ours} }} }}\n{calls}"
        ),
        peer: format!("macro_rules! map {{ {peer} }}\n{calls}"),
        measures: &[Measure::CheckCpu],
    }
}

pub fn map() -> Workload {
    map_literal("map", 1)
}

fn last_rule() -> Workload {
    map_literal("last_rule", 30)
}

fn json() -> Workload {
    let values = ["null", "true", "count + 1", "\"text\"", "[1, 2, null]", "{ \"inner\": -1.5 }"];
    let entries = joined(1600, ",\n", |n| format!("\"key{n}\": {}", values[n % values.len()]));
    let main =
        format!("fn main() {{ let count = 3; println!(\"{{}}\", json!({{ {entries} }})); }}");
    let ours = "use serde_json::{Map, Value};
    extend_syntax::extend_syntax! {
        class value: expr where null: keyword, v: value, key: literal, e: expr {
            (null) => { Value::Null };
            ([v, ...]) => { Value::Array(vec![v, ...]) };
            ({ key: v, ... }) => { Value::Object({ let mut map = Map::new(); map.insert(key.into(), v); ... map }) };
            (e) => { serde_json::to_value(&e).unwrap() };
        }
        macro json { (v) where v: value => { v } }
    }";
    Workload {
        name: "json",
        ours: format!("{ours}\n{main}"),
        peer: format!("#![recursion_limit = \"16384\"]\nuse serde_json::json;\n{main}"),
        measures: &[Measure::Expansion],
    }
}

fn names() -> Workload {
    let definition = "macro accessors { (Name, n) where Name: ident, n: literal => {
        pub fn ${concat(get_, snake(Name))}() -> usize { n }
        pub fn ${concat(snake(Name), _twice)}() -> usize { 2 * n }
        pub fn ${concat(is_, snake(Name))}(other: usize) -> bool { other == n }
    } }";
    let modules = |import: &str| {
        joined(15, "\n", |module| {
            let calls =
                joined(100, "\n", |n| format!("accessors!(HttpField{0}, {0});", 100 * module + n));
            format!("mod m{module} {{ {import} {calls} }} use m{module}::*;")
        })
    };
    let main = digest(1500, |n| {
        format!("get_http_field{n}() + http_field{n}_twice() + is_http_field{n}({n}) as usize")
    });
    let peer = "macro_rules! accessors { ($name:ident, $n:literal) => { pastey::paste! {
        pub fn [<get_ $name:snake>]() -> usize { $n }
        pub fn [<$name:snake _twice>]() -> usize { 2 * $n }
        pub fn [<is_ $name:snake>](other: usize) -> bool { other == $n }
    } } }";
    Workload {
        name: "names",
        ours: format!(
            "extend_syntax::extend_syntax! {{ {definition} }}\n{}\n{main}",
            modules("use crate::accessors;")
        ),
        peer: format!("{peer}\n{}\n{main}", modules("")),
        measures: &[Measure::Expansion],
    }
}

fn getters() -> Workload {
    let structs = |attributes: &str| {
        joined(500, "\n", |n| {
            format!(
                "{attributes} pub struct S{n}<'a, T: Clone, const N: usize> where T: Default {{ id: usize, name: &'a str, items: Vec<T>, fixed: [T; N] }}"
            )
        })
    };
    let main = digest(500, |n| {
        format!(
            "let s = S{n} {{ id: {n}, name: \"ab\", items: vec![1u8], fixed: [2; 3] }}; s.id() + s.name().len() + s.items().len() + s.fixed().len()"
        )
    });
    let ours =
        "extend_syntax::extend_syntax! { derive Getters { (struct Name { field: Type, ... }) => {
        impl Name { <pub fn field(&self) -> &Type { &self.field }> ... }
    } } }";
    let peer = "derive_deftly::define_derive_deftly! { Getters for struct:
        impl<$tgens> $ttype where $twheres { $( pub fn $fname(&self) -> &$ftype { &self.$fname } ) }
    }";
    Workload {
        name: "getters",
        ours: format!(
            "{ours}\n{}\n{main}",
            structs("#[derive(extend_syntax::Mbe)] #[mbe(Getters)]")
        ),
        peer: format!(
            "{peer}\n{}\n{main}",
            structs("#[derive(derive_deftly::Deftly)] #[derive_deftly(Getters)]")
        ),
        measures: &[Measure::Expansion],
    }
}

fn errors() -> Workload {
    let types = joined(500, "\n", |n| {
        format!(
            "#[derive(Debug, Error)] pub enum E{n} {{
                #[error(\"cannot read\")] Io(#[from] std::io::Error),
                #[error(\"no key {{0}} in table {n}\")] Missing(String),
                #[error(\"expected {{expected:?}}, found {{found}}\")] Wrong {{ expected: u8, found: u8 }},
                #[error(transparent)] Other(std::fmt::Error),
            }}"
        )
    });
    let main = digest(500, |n| {
        format!(
            "format!(\"{{}}{{}}\", E{n}::Missing(\"k\".into()), E{n}::Wrong {{ expected: 1, found: 2 }}).len()"
        )
    });
    Workload {
        name: "errors",
        ours: format!("use error_derive::Error;\n{types}\n{main}"),
        peer: format!("use thiserror::Error;\n{types}\n{main}"),
        measures: &[Measure::Expansion],
    }
}

fn attribute() -> Workload {
    let functions = |attribute: &str| {
        joined(500, "\n", |n| {
            format!(
                "/// Adds.\n#[{attribute}] pub fn g{n}<T: Into<usize> + std::fmt::Debug>(first: T, rest: &[usize]) -> usize {{
                    let mut sum = first.into() + {n};
                    for item in rest {{ if *item > 1 {{ sum += item * 2 }} }}
                    sum
                }}"
            )
        })
    };
    let log =
        "fn log(name: &str, values: &[&dyn std::fmt::Debug]) { println!(\"{name} {values:?}\") }";
    let ours = "extend_syntax::extend_syntax! { attribute logged { (fn name(arg: Type, ...) -> Ret body) => {
        fn name(arg: Type, ...) -> Ret { crate::log(${string(name)}, &[&arg, ...]); body }
    } } }";
    let main = digest(500, |n| format!("g{n}(1u8, &[1, 2])"));
    Workload {
        name: "attribute",
        ours: format!("{ours}\n{log}\n{}\n{main}", functions("extend_syntax::apply(logged)")),
        peer: format!("{log}\n{}\n{main}", functions("syn_attribute::logged")),
        measures: &[Measure::Expansion],
    }
}
