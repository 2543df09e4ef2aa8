//! Derives and attributes, by example and as real procedural macros.

use crate::buffer::{Buffer, with_items, with_statements};

const DEFINITIONS: &str = "
derive Getters attributes(reader) { (struct Name { field: Type, ... }) => {
    impl Name { ${if !has(field, #[reader(skip)]) { fn field(&self) -> &Type { &self.field } }} ... }
} }
derive Plain { (struct Name { field: Type, ... }) => {
    impl Name { <fn field(&self) -> &Type { &self.field }> ... }
} }
derive Count { (enum Name { Variant { _field: _Type, ... }, ... }) => {
    impl Name { const COUNT: usize = ${count(Variant)}; }
} }
derive Marked { (struct Name { _field: _Type, ... }) => { impl Name { const MARK: char = 'c'; } } }
derive Table { (struct Name { field: _Type, ... }) => {
    impl Name {
        const TABLE: &str = ${option(Name, name)};
        fn parts(&self) { let Self { field, ... } = self; ${if !has(field, skip) { let _ = field; }} ... }
    }
} }
derive Kinds { (enum Name { Variant, ... }) => {
    impl Name { const ALL: &[Name] = &[Self::Variant, ...]; <fn ${concat(is_, Variant)}() {}> ... }
} }
attribute shown {
    (fn name(arg: Type, ...) -> Ret body) => { fn name(arg: Type, ...) -> Ret { let _ = (&arg, ...); let out = body; out } }
}
attribute some {
    (fn name(arg: Type, ...) -> Ret body) => { fn name(arg: Type, ...) -> Option<Ret> { Some(body) } }
}";
const DERIVES: [&str; 4] = [
    "#[derive(Mbe)] #[mbe(Plain)]",
    "#[apply(Getters)]",
    "#[apply(Marked, Getters)]",
    "#[derive(real::Readers)]",
];
const ATTRIBUTES: [&str; 2] = ["#[apply(some)]", "#[real::some]"];

fn open(items: &str) -> Buffer {
    Buffer::new(&with_items(DEFINITIONS, items))
}

#[track_caller]
fn has_type(items: &str, ty: &str) {
    let mut buffer = open(items);
    assert_eq!((buffer.problems(), buffer.type_of()), (vec![], ty.to_owned()), "{items}");
}

#[track_caller]
fn offers(items: &str, name: &str) {
    let offered = open(items).completions();
    assert!(offered.iter().any(|item| item == name), "no `{name}` for {items}: {offered:?}");
}

#[test]
fn derived_methods_have_types_and_lead_to_their_fields() {
    for derive in DERIVES {
        for other in ["", "#[cfg(any())] age: char,"] {
            let item = format!("{derive}\nstruct S<T> {{ {other}\nage: T }}");
            has_type(&format!("{item} fn f(s: S<u8>) {{ let §v = s.age(); }}"), "&u8");
            let targets = open(&format!("{item} fn f(s: S<u8>) {{ s.a§ge(); }}")).definitions();
            assert!(
                matches!(&targets[..], [only] if only.starts_with("age: T")),
                "{derive}: {targets:?}"
            );
        }
    }
}

#[test]
fn a_derives_own_attributes_are_no_errors() {
    for derive in &DERIVES[1..] {
        let item = format!("{derive} struct S {{ age: u8, #[reader(skip)] secret: u8 }}");
        has_type(&format!("{item} fn f(s: S) {{ let §v = s.age(); }}"), "&u8");
        let offered = open(&format!("{item} fn f() {{ S::§ }}")).completions();
        assert!(
            offered.contains(&"age".into()) && !offered.contains(&"secret".into()),
            "{offered:?}"
        );
    }
}

#[test]
fn a_half_typed_field_spares_the_derived_methods() {
    for derive in DERIVES {
        for half in ["b", "pub b", "b:", "b: Vec<", "b\nc: u8", "b: u8\nc: u8"] {
            offers(&format!("{derive} struct S {{ age: u8,\n{half} }} fn f() {{ S::§ }}"), "age");
        }
        offers(&format!("{derive} struct S {{ b\nage: u8 }} fn f() {{ S::§ }}"), "age");
        offers(&format!("{derive} struct S {{ age: Str§ }}"), "String");
    }
    offers("#[derive(Mbe)] #[mbe(Count)] enum E { A, B { b } } fn f() { E::§ }", "COUNT");
}

#[test]
fn an_attribute_keeps_its_function_working() {
    for attribute in ATTRIBUTES {
        let function = "pub fn g<T: Copy>((a, _): (T, T), #[cfg(any())] b: u8) -> T { a }";
        has_type(
            &format!("{attribute} {function} fn f() {{ let §v = g((1u8, 2)); }}"),
            "Option<u8>",
        );
        let source =
            with_items(DEFINITIONS, &format!("{attribute} fn g(local: u8) -> u8 {{ lo§cal + 1 }}"));
        assert_eq!(
            Buffer::new(&source).renamed("x"),
            source.replace('§', "").replace("local", "x")
        );
    }
}

#[test]
fn completion_in_a_half_typed_function() {
    let functions = [
        ("fn g(name: String) { name.§ }", "len"),
        ("fn g(name: String) { let x = name.le§ }", "len"),
        ("fn g(name: String) { let x = § }", "name"),
        ("fn g(name: String) { if na§ }", "name"),
        ("fn g(name: Str§) {}", "String"),
        ("fn g(name: §) {}", "String"),
        ("fn g() -> Str§ {}", "String"),
        ("fn g(n: u8, name: Vec<Str§) {}", "String"),
    ];
    for attribute in ATTRIBUTES {
        for (function, name) in functions {
            offers(&format!("{attribute}\n{function}"), name);
        }
        offers(&format!("{attribute} fn given(n: u8, b) {{}} fn f() {{ giv§ }}"), "given");
    }
}

#[test]
fn a_real_function_like_macro() {
    has_type("fn f() { let §v = real::both!(1u8 and 'c'); }", "(u8, char)");
    let open = |statements| Buffer::new(&with_statements("", statements));
    assert!(open("real::bo§th!(1 and 2);").hover().contains("both!(a and b)"));
    assert!(open("real::both!(name.§);").completions().contains(&"len".into()));
    assert_eq!(open("real::both!(n a§);").completions(), ["and"]);
    let problems = open("real::both!(n and);").problems();
    assert!(
        matches!(&problems[..], [only] if only.contains("expected an expression")),
        "{problems:?}"
    );
}

/// Renaming `old` at the cursor changes each `old`, and nothing else.
#[track_caller]
fn renames(items: &str, old: &str, new: &str) {
    let source = with_items(DEFINITIONS, items);
    let mut buffer = Buffer::new(&source);
    assert_eq!(buffer.problems(), [""; 0], "{items}");
    let (renamed, wanted) = (buffer.renamed(new), source.replace('§', "").replace(old, new));
    assert!(renamed == wanted, "{items} became {}", renamed.lines().last().unwrap());
}

#[test]
fn renaming_a_field_or_a_variant_leaves_its_derive_alone() {
    for derive in DERIVES {
        renames(
            &format!("{derive} struct S {{ wei§ght: u8 }} fn f(s: S) {{ s.weight; }}"),
            "weight",
            "mass",
        );
    }
    renames(
        r#"#[apply(Table(name = "t"))] struct S { wei§ght: u8 } fn f(s: S) { s.weight; }"#,
        "weight",
        "mass",
    );
    renames("#[apply(Kinds)] enum E { Le§ft } fn f() { E::Left; }", "Left", "Up");
}

#[test]
fn renaming_a_derive_reaches_its_options() {
    let item = "struct S { #[mbe(Table(skip))] age: u8 }";
    renames(&format!(r#"#[derive(Mbe)] #[mbe(Ta§ble(name = "t"))] {item}"#), "Table", "Sheet");
    renames(&format!(r#"#[apply(Marked, self::Ta§ble(name = "t"))] {item}"#), "Table", "Sheet");
}

#[test]
fn renaming_a_parameter_reaches_its_uses() {
    for parameter in
        ["mut te§xt: String", "te§xt: String", "ref te§xt: String", "(te§xt, _): (String, u8)"]
    {
        for body in ["text.len()", "if text.is_empty() { return 0; } text.len()"] {
            renames(
                &format!("#[apply(shown)] fn f({parameter}) -> usize {{ {body} }}"),
                "text",
                "words",
            );
        }
    }
}

#[test]
fn renaming_a_binding_keeps_its_mut() {
    for attribute in ATTRIBUTES {
        renames(
            &format!("{attribute} fn f(mut te§xt: String) {{ text.clear() }}"),
            "text",
            "words",
        );
        let local = "fn f() { if true { let mut te§xt = 1; text += 1; } }";
        renames(&format!("{attribute} {local}"), "text", "words");
    }
}

#[test]
fn a_half_typed_option_spares_the_derived_methods() {
    for (on_type, on_field) in [
        (r#"name = "t""#, "#[mbe(Table(sk))]"),
        (r#"name = "t""#, "#[mbe(Table(skip = ))]"),
        (r#"name = "t""#, "#[mbe(Table)]"),
        (r#"name = "t""#, "#[mbe(Tab)]"),
        ("na", ""),
        ("name = ", ""),
    ] {
        for derive in [
            format!("#[derive(Mbe)] #[mbe(Table({on_type}))]"),
            format!("#[apply(Table({on_type}))]"),
        ] {
            let item = format!("{derive} struct S {{ {on_field} age: u8 }}");
            offers(&format!("{item} fn f() {{ S::§ }}"), "parts");
            let is_for_another = on_field.contains("Tab)") && derive.contains("apply");
            assert!(is_for_another || !open(&item).problems().is_empty(), "{item}");
        }
    }
    for derive in &DERIVES[1..] {
        offers(&format!("{derive} struct S {{ #[reader(sk)] age: u8 }} fn f() {{ S::§ }}"), "age");
    }
}
