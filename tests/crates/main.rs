//! Macros across crates and editions. Each test compiles files of `fixtures/` with rustc.

mod compiler;
mod lints;
mod resolution;
#[path = "../support/rustc.rs"]
mod rustc;
mod spacing;

use compiler::Workshop;

const EDITIONS: [&str; 4] = ["2015", "2018", "2021", "2024"];

#[test]
fn every_edition_calls_every_edition_without_this_library() {
    let workshop = Workshop::new("editions");
    let definers = EDITIONS.map(|edition| workshop.library("definer", edition));
    let definers = definers.each_ref().map(String::as_str);
    for edition in EDITIONS {
        workshop.run("caller", edition, &definers);
    }
}

#[test]
fn a_broken_definition_gives_one_error_in_every_edition() {
    let workshop = Workshop::new("broken");
    for edition in EDITIONS {
        let errors = workshop.errors("broken", edition);
        assert_eq!(errors.len(), 2, "one for each definition: {errors:#?}");
        assert!(errors.iter().all(|error| error.contains("is never used")), "{errors:#?}");
    }
}

#[test]
fn visibility_limits_a_macro() {
    let errors = Workshop::new("private").errors("private", "2024");
    assert_eq!(errors.len(), 2, "{errors:#?}");
    assert!(errors.iter().all(|error| error.contains("is private")), "{errors:#?}");
}

#[test]
fn a_macro_is_documented_at_its_path_with_its_patterns() {
    let docs = Workshop::new("docs").document("definer");
    let page = std::fs::read_to_string(docs.join("math/macro.shifted.html")).unwrap();
    for wanted in ["Adds the base.", "shifted!(e) where e: expr", "shifted!(e, by step, ...)"] {
        assert!(page.contains(wanted), "no `{wanted}` in {page}");
    }
    let all = std::fs::read_to_string(docs.join("all.html")).unwrap();
    assert!(all.contains("math::shifted") && all.contains("text::twice"), "{all}");
    assert!(!all.contains("__") && !all.contains("secret"), "{all}");
}

#[test]
fn a_half_typed_head_gives_one_error_and_spares_the_next_definition() {
    let heads = [
        "mac",
        "macro",
        "pub macro half",
        "macro half where",
        "macro half where e: expr",
        "macro half(e)",
        "macro half(e) where e:",
        "macro_rules! half",
        "class half:",
        "derive",
    ];
    let scratch = rustc::Scratch::new("half_typed", 2024);
    for (head, before) in heads.iter().flat_map(|head| [(head, ""), (head, "/** Docs. */ pub")]) {
        // A neighbour that works is seen by the error that it gives.
        let program = format!(
            "extend_syntax::extend_syntax! {{ {head} {before} macro next {{ (m) => {{ compile_error!(m); }} }} }}
            next!(\"it works\");
            fn main() {{}}"
        );
        let refusals = scratch.check(&program);
        let messages: Vec<&str> = refusals.iter().map(|refusal| &*refusal.message).collect();
        assert!(matches!(messages[..], [_, "it works"]), "{head} {before}: {messages:?}");
    }
}

#[test]
fn a_derive_and_what_applies_it_are_documented_where_they_are_exported() {
    let docs = Workshop::new("derive_docs").document("deriver");
    let pages = [
        ("macro.Getters", "Makes getters."),
        ("macro.Getters", "<code>#[derive(Mbe)] #[mbe(Getters)]</code>"),
        ("macro.Getters", "#[mbe(Getters(skip))] on a field"),
        ("macro.Titled", "<code>#[apply(Titled)]</code>"),
        ("macro.Titled", "#[title(text = …)] on the item"),
        ("derive.Mbe", "Put <code>#[derive(Mbe)]</code> on a struct"),
        ("attr.apply", "Name a macro by example"),
    ];
    for (name, wanted) in pages {
        let page = std::fs::read_to_string(docs.join(format!("{name}.html"))).unwrap();
        assert!(page.contains(wanted), "no `{wanted}` in {name}");
    }
}
