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
    /// The most that ours may cost, as a multiple of the peer.
    pub bars: &'static [(Measure, f64)],
}

pub fn all() -> Vec<Workload> {
    vec![map(), last_rule(), json(), names(), names_textual(), getters(), long_list()]
}

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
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
fn map_literal(name: &'static str, rules: usize, bars: &'static [(Measure, f64)]) -> Workload {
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
        bars,
    }
}

fn map() -> Workload {
    map_literal("map", 1, &[(Measure::CheckCpu, 1.25)])
}

fn last_rule() -> Workload {
    map_literal("last_rule", 30, &[(Measure::CheckCpu, 1.5)])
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
        bars: &[(Measure::Expansion, 0.1)],
    }
}

fn names() -> Workload {
    accessors(
        "names",
        "macro accessors { (Name, n) where Name: ident, n: literal => {
        fn ${concat(get_, snake(Name))}() -> usize { n }
        fn ${concat(snake(Name), _twice)}() -> usize { 2 * n }
        fn ${concat(is_, snake(Name))}(other: usize) -> bool { other == n }
    } }",
    )
}

/// The same with textual scope, which spares rustc a search for the macro's name at each call.
fn names_textual() -> Workload {
    accessors(
        "names_textual",
        "macro_rules! accessors { ($Name:ident, $n:literal) => {
        fn ${concat(get_, snake($Name))}() -> usize { $n }
        fn ${concat(snake($Name), _twice)}() -> usize { 2 * $n }
        fn ${concat(is_, snake($Name))}(other: usize) -> bool { other == $n }
    } }",
    )
}

fn accessors(name: &'static str, definition: &str) -> Workload {
    let calls = joined(1500, "\n", |n| format!("accessors!(HttpField{n}, {n});"));
    let main = digest(1500, |n| {
        format!("get_http_field{n}() + http_field{n}_twice() + is_http_field{n}({n}) as usize")
    });
    let peer = "macro_rules! accessors { ($name:ident, $n:literal) => { pastey::paste! {
        fn [<get_ $name:snake>]() -> usize { $n }
        fn [<$name:snake _twice>]() -> usize { 2 * $n }
        fn [<is_ $name:snake>](other: usize) -> bool { other == $n }
    } } }";
    Workload {
        name,
        ours: format!("extend_syntax::extend_syntax! {{ {definition} }}\n{calls}\n{main}"),
        peer: format!("{peer}\n{calls}\n{main}"),
        bars: &[(Measure::Expansion, 1.0)],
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
        bars: &[(Measure::Expansion, 0.75)],
    }
}

/// Both sides are ours. The long list is the short one ten times over, so their means are equal.
fn long_list() -> Workload {
    let program = |count: usize| {
        let list = joined(count, ",\n", |n| format!("{} + 2 * ({} - 1)", n % 3000, 1 + n % 10));
        format!(
            "extend_syntax::extend_syntax! {{ macro list {{ (e, ...) where e: expr => {{ [1u64 * e, ...] }} }} }}
            static ALL: [u64; {count}] = list!({list});
            fn main() {{ println!(\"{{}}\", ALL.iter().sum::<u64>() as f64 / {count}.0); }}"
        )
    };
    Workload {
        name: "long_list",
        ours: program(30_000),
        peer: program(3_000),
        bars: &[(Measure::Expansion, 12.0), (Measure::Memory, 12.0)],
    }
}
