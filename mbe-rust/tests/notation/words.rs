//! Fixed tokens: groups of them, inline classes, and separators.

use crate::support::{gives, refusal, says};

#[test]
fn a_group_with_no_variable_follows_the_one_of_the_same_text() {
    gives("(&$(mut)? x) => { &<mut>? x }", &[("&mut a", "&mut a"), ("&a", "&a")]);
    gives("($(mut)? x, ...) => { let $(mut)? x; ... }", &[("mut a, b", "let mut a; let b;")]);
    gives("($(mut)?: $(x), ...) => { &$(mut)? x, ... }", &[("mut: a, b", "&mut a, &mut b")]);
    gives("($(*) ... x) => { $(*) ... x }", &[("* * a", "* * a"), ("a", "a")]);
    gives(
        "($(#[cold])? $((1, 2))?) => { $((1, 2))? $(#[cold])? }",
        &[("#[cold] (1, 2)", "(1, 2) #[cold]")],
    );
    let nested = "($(pub $((crate))?)? x) => { x $(pub $((crate))?)? }";
    gives(nested, &[("pub(crate) a", "a pub(crate)"), ("pub a", "a pub"), ("a", "a")]);
    gives(
        "(t ...) let ($(mut)? x) = { t ... } => { x $(mut)? $(mut)? }",
        &[("mut a", "a mut mut")],
    );
}

#[test]
fn a_group_that_could_follow_two_or_none_is_refused() {
    let message = refusal("($(mut)? x, $(mut)? y) => { $(mut)? x y }");
    assert!(message.contains("`where a, b: (mut)`"), "{message}");
    for (group, words) in
        [("<mut>?", "mut"), ("$(& &) ...", "& &"), ("<a> + ...", "a"), ("$(<) $$ ...", "<")]
    {
        let message = refusal(&format!("([{group}] [{group}]) where a: keyword => {{ {group} }}"));
        assert!(message.contains(&format!("`where a, b: ({words})`")), "{message}");
    }
    gives("($(mut)? x, $(mut)? y) => { x y }", &[("mut a, b", "a b")]);
    assert!(refusal("($(mut)? x) => { $(ref)? x }").contains("no variable in `$(ref)?`"));
    assert!(refusal("($(mut)? x, ...) => { $(mut)? [x, ...] }").contains("too few"));
}

#[test]
fn an_inline_class_is_a_choice_of_fixed_tokens() {
    let step = "(level: x op n) where op: (+=) | (-=), level: (debug) | (info) => { level x op n }";
    gives(step, &[("info: a -= 1", "info a -= 1")]);
    says(step, "inof: a -= 1", "inof", "expected `debug` or `info`, found `inof`");
    says(step, "inof: a -= 1", "inof", "did you mean `info`?");
    let several = "(v x) where v: (pub) | (pub(crate)) | () => { x v }";
    gives(several, &[("pub(crate) a", "a pub(crate)"), ("pub a", "a pub"), ("a", "a")]);
    says("(_o) where _o: (order by) => {}", "order with", "with", "expected `by`, found `with`");
    gives("(x o) where o: (x) => { o x }", &[("1 x", "x 1")]);
    gives("(o) where o: («+» [«1»]) => { o }", &[("+ [1]", "+ [1]")]);
    gives("($(a)? $(b)?) where a, b: (mut) => { [$(a)?] [$(b)?] }", &[("mut", "[mut] []")]);
    assert!(refusal("(o) where o: (+) | - => { o }").contains("fixed tokens in parentheses"));
}

#[test]
fn an_inline_class_ends_an_ellipsis_and_an_expression_as_its_tokens_would() {
    let runs = "(a ... op b ...) where op: (<) | (==) => { [a ...] op [b ...] }";
    gives(runs, &[("1 2 == 3 < 4", "[1 2] == [3 < 4]")]);
    let compared = "(a op b) where a, b: expr, op: (<) | (==) => { [a] op [b] }";
    gives(compared, &[("1 + 2 == 3", "[1 + 2] == [3]")]);
}

#[test]
fn any_fixed_token_joins_groups() {
    for separator in ["AND", "!", "#", "0", "'static", "_", "~", "..", "true", ">>", "$$"] {
        let list = format!("$(k = v) {separator} ...");
        let call = format!("a = 1 {} b = 2", separator.replace("$$", "$"));
        gives(&format!("({list}) where AND: keyword => {{ {list} }}"), &[(&call, &call), ("", "")]);
    }
    gives("(x ...) => { $(x) or ... }", &[("a b", "a or b")]);
}

#[test]
fn a_variable_joins_nothing() {
    assert!(refusal("($(x) AND ...) => { x ... }").contains("`where AND: keyword`"));
    assert!(refusal("(op, x ...) => { $(x) op ... }").contains("`op` is a variable"));
    for list in ["k = v AND ...", "<k = v> AND ..."] {
        let message = refusal(&format!("(where {list}) where AND: keyword => {{ k v }}"));
        assert!(message.contains("`$(k = v) AND ...`"), "{message}");
    }
}

#[test]
fn present_asks_about_an_optional_word() {
    let flags = "(${any_order { $(quiet)?, $(mut)? }}) where quiet: keyword
        => { ${present(quiet)} ${if present(mut) { 1 } else { 2 }} }";
    gives(flags, &[("mut", "false 1"), ("quiet", "true 2")]);
    gives("($(&)? x, ...) => { (${present(&)} x) ... }", &[("&a, b", "(true a) (false b)")]);
    assert!(refusal("($(mut)? 1 $(mut)?) => { ${present(mut)} }").contains("`$(a)?`"));
}
