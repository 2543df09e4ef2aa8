//! `${any_order { … }}`.

use crate::support::{fails, gives, refusal, says, tokens};

const WINDOW: &str = "(${any_order { title = t, $(width = w)?, $(tag = x) ... }})
    where title, width, tag: keyword, t, w, x: expr => { t; ${or(w, 640)}; x ... }";

/// A rule in which `a`, `b` and `c` are words.
fn rule(pattern: &str, template: &str) -> String {
    format!("({pattern}) where a, b, c: keyword => {{ {template} }}")
}

#[test]
fn variables_have_the_depth_that_is_written() {
    let calls =
        [("title = 1", "1; 640;"), ("tag = 3, width = 2, title = 1, tag = 4,", "1; 2; 3 4")];
    gives(WINDOW, &calls);
}

#[test]
fn items_are_separated_as_they_are_written() {
    for (items, call) in [
        ("a = x, b = y", "b = 2, a = 1"),
        ("a = x, b = y,", "b = 2, a = 1"),
        ("a = x; b = y", "b = 2; a = 1;"),
        ("a x, 0; b y;", "b 2; a 1, 0"),
        ("a x b y", "b 2 a 1"),
        ("a(x) b(y)", "b(2) a(1)"),
        ("a x $(c)? b y", "c b 2 a 1"),
        ("a<x, 0> b y", "b 2 a<1, 0>"),
        ("a = x, b = y, $(c,)?", "c, b = 2, a = 1"),
        ("x, b = y", "b = 2, 1"),
    ] {
        gives(&rule(&format!("${{any_order {{ {items} }}}}"), "x y"), &[(call, "1 2")]);
    }
}

#[test]
fn an_item_may_repeat_or_hold_a_repetition() {
    for (items, call) in [
        ("a = x, ..., b = y", "a = 1, b = 3, a = 2"),
        ("b = y, $(a = x), ...", "a = 1, b = 3, a = 2"),
        ("a = $(x), ...; b = y", "b = 3; a = 1, 2"),
        ("a = $(x), ..., b = y", "a = 1, 2, b = 3"),
        ("a x ... b y", "a 1 2 b 3"),
        ("a: $(x) ... b y", "b 3 a: 1 2"),
    ] {
        gives(&rule(&format!("${{any_order {{ {items} }}}}"), "x ... y"), &[(call, "1 2 3")]);
    }
}

#[test]
fn it_shares_a_list_with_what_stands_around_it() {
    let items = "${any_order { $(a = x)?, $(b = y)? }}";
    let after = rule(&format!("n, {items}"), "n [$(x)?] [$(y)?]");
    gives(&after, &[("0", "0 [] []"), ("0,", "0 [] []"), ("0, b = 2", "0 [] [2]")]);
    let before =
        format!("({items}, e, ...) where a, b: keyword, e: expr => {{ $(x)? $(y)? [e ...] }}");
    gives(&before, &[("b = 2, a = 1, 3, 4", "1 2 [3 4]"), ("3", "[3]"), ("", "[]")]);
    let rows = rule(&format!("n {{ {items} }}, ..."), "(n ${or(x, 0)} ${or(y, 0)}) ...");
    gives(&rows, &[("p { b = 2, a = 1 }, q { a = 3 }, r {}", "(p 1 2) (q 3 0) (r 0 0)")]);
}

#[test]
fn an_item_may_be_a_word_or_an_inline_class() {
    let flags = "(${any_order { $(f)? $(async)? $(unsafe)? }} n) where f: (const) | (static)
        => { $(f)? $(async)? $(unsafe)? n }";
    gives(flags, &[("unsafe const async x", "const async unsafe x"), ("x", "x")]);
    says(flags, "const static x", "static", "`static` is given twice");
}

#[test]
fn macro_rules_has_it_too() {
    let definition = "macro_rules! m {
        (${any_order { a = $x:expr, $(b = $y:ty)?, $(c = $z:tt)+ }}) => { $x $($y)? $($z)* } }";
    let macros = mbe_rust::Engine::new().read(tokens(definition)).unwrap();
    let output = macros[0].expand(tokens("c = 3, b = u8, a = 1, c = 4")).unwrap();
    assert_eq!(crate::support::visible(output).to_string(), "1 u8 3 4");
    let error = macros[0].expand(tokens("a = 1")).unwrap_err();
    assert!(error.to_string().contains("`c` is missing"), "{error}");
}

#[test]
fn errors_name_the_word() {
    says(WINDOW, "width = 1, title = 2, width = 3", "width", "`width` is given twice");
    assert_eq!(fails(WINDOW, "width = 1, title = 2,\nwidth = 3, tag = 4").span().start().line, 2);
    says(WINDOW, "width = 1", "1", "`title` is missing");
    says(WINDOW, "width = 1,", ",", "`title` is missing");
    says(WINDOW, "title = 1, widht = 2", "widht", "did you mean `width`?");
    says(WINDOW, "titel = 1", "titel", "did you mean `title`?");
    says(WINDOW, "width = 1 title = 2", "title", "expected `,`");
    let two = rule("${any_order { a _x, --b-c _y, _z }}", "");
    says(&two, "0", "0", "`a` and `b-c` are missing");
    says(&two, "a 1, --b-c 2", "2", "`_z` is missing");
    says(&two, "--b-c 1, --b-c 2", "b", "`b-c` is given twice");
}

#[test]
fn what_is_unclear_is_refused() {
    for (pattern, template, words) in [
        ("${any_order {}}", "", "takes its items in braces"),
        ("${any_order(a, b)}", "", "takes its items in braces"),
        ("${any_order { a, $(b)? $(c)? }}", "", "`, $(c)?`"),
        ("${any_order { a; $(b), ... }}", "", "`$($(b), ...)?`"),
        ("", "${any_order { a }}", "belongs in a pattern"),
    ] {
        let message = refusal(&rule(pattern, template));
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn keys_that_nothing_declares_are_refused() {
    let cases = [
        ("width = w, height = h", "width w height h", "width, height"),
        ("title = t, width = w", "t width w", "width"),
        ("title (t), width (w)", "t width w", "width"),
        ("$(debug)?, $(quiet)?", "$(debug)? $(quiet)?", "debug, quiet"),
        ("$(tag = x) ..., $(key = v) ...", "<tag x> ... <key v> ...", "tag"),
    ];
    for (items, template, keys) in cases {
        let rule =
            format!("(${{any_order {{ {items} }}}}) where title: keyword => {{ {template} }}");
        assert!(refusal(&rule).contains(&format!("`where {keys}: keyword`")), "{rule}");
    }
}

#[test]
fn an_item_may_begin_with_a_variable_that_is_no_key() {
    gives(
        "(${any_order { title = t, $(key = v) ... }}) where title: keyword => { t <key v> ... }",
        &[("a = 1, title = 2, b = 3", "2 a 1 b 3")],
    );
    gives(
        "(${any_order { $(debug)?, name }}) where debug: keyword => { name $(debug)? }",
        &[("debug, a", "a debug")],
    );
    gives(
        "(${any_order { title = t, key = v }}) where title: keyword, key: tt => { t key v }",
        &[("a = 1, title = 2", "2 a 1")],
    );
}
