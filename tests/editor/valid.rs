//! A program that rustc accepts has no error in the editor, and the same types.

use crate::buffer::{Buffer, CURSOR, with_items, with_statements};
use crate::macros::*;
use crate::rustc::Scratch;
use crate::server::CHECKOUT;
use std::path::Path;

/// Checks the type of `expression`, in rustc too.
#[track_caller]
fn has_type(definitions: &str, expression: &str, ty: &str) {
    let source = with_statements(definitions, &format!("let {CURSOR}v = {expression};"));
    let mut buffer = Buffer::new(&source);
    assert_eq!((buffer.problems(), buffer.type_of()), (vec![], ty.to_owned()), "{source}");
    let program =
        source.replace("§v", &format!("v: {ty}")) + "use std::collections::HashMap; fn main() {}";
    let refusals = Scratch::new("editor_types", 2024).check(&program);
    assert!(refusals.is_empty(), "{refusals:?} in {program}");
}

#[test]
fn both_notations_and_classes() {
    has_type(MAP, "map!('k' => n + 1)", "HashMap<char, u8>");
    has_type(WRAPPED_MAP, "map!('k' => n + 1)", "HashMap<char, u8>");
    has_type(TREE, "tree!([n + 1, ['c']])", "(Option<u8>, (Option<char>,))");
    has_type("macro r#fn() { (r#\"a\"#, b'b', 'r#l: { 1.5f32 }) }", "r#fn!()", "(&str, u8, f32)");
}

#[test]
fn hygiene_and_fresh_names() {
    has_type("macro shadow(e) where e: expr {{ let n = 'c'; (n, e) }}", "shadow!(n)", "(char, u8)");
    let bind = "macro bind(x) { let ${fresh(t)} = x; struct ${fresh(S)}; }";
    has_type(bind, "{ bind!(1); bind!(1); n }", "u8");
    // The two `x` of this template have different authors.
    let define = "macro_rules! define { ($y:ident) => { extend_syntax! {
        macro both() {{ let x = 1u8; let $y = 'c'; (x, $y) }}
    } } }";
    has_type("", &format!("{{ {define} define!(x); both!() }}"), "(u8, char)");
}

#[test]
fn steps_that_are_handed_back() {
    let steps = "macro steps {
        ([(id x) ...]) => {{ <let id = x>; ... (id, ...) }};
        ([done ...] x rest ...) => { steps!([done ... (t x)] rest ...) };
    }";
    has_type(steps, "steps!([] 1u8 'c' true)", "(u8, char, bool)");
}

#[test]
fn tail_calls_by_path_pass_the_recursion_limit() {
    let many = "n ".repeat(200);
    let down = "macro down { () => { 'c' }; (_x rest ...) => { self::down!(rest ...) } }";
    has_type(down, &format!("down!({many})"), "char");
    let source = with_statements("", &format!("let §v = upstream::lists::last!({many} 'c');"));
    assert_eq!(Buffer::new(&source).type_of(), "char");
}

#[test]
fn another_macro_of_the_same_name_is_not_skipped() {
    let definitions = "pub(crate) macro nest { () => { 'c' }; (_x rest ...) => { crate::other::nest!(rest ...) } } }
        mod other { extend_syntax::extend_syntax! { pub(crate) macro nest(t ...) { (crate::nest!(t ...),) } }";
    has_type(definitions, "nest!(a b c)", "(((char,),),)");
}

#[test]
fn a_fragment_reaches_another_macro_whole() {
    let count = "macro count { ((_t ...)) => { \"group\" }; (_t) => { 1u8 }; (_t ...) => { 'c' } }";
    for (class, argument) in
        [("ty", "Vec<u8>"), ("expr", "n + 1"), ("literal", "-3"), ("path", "a::b")]
    {
        let pass = format!("macro pass(x) where x: {class} {{ count!(x) }}");
        has_type(&format!("{count} {pass}"), &format!("pass!({argument})"), "u8");
    }
    let pass = "macro pass(e) where e: expr { count!(e) }";
    has_type(&format!("{count} {NEXT_BLOCK} {pass}"), "pass!(n + 1)", "u8");
    has_type(count, "count!(((n + 1)))", "&str");
    let each = "macro each(t, ...) { (<t>::default(), ...) }";
    let pass = "macro pass(t) where t: ty { each!(t, t) }";
    has_type(&format!("{each} {NEXT_BLOCK} {pass}"), "pass!(Vec<u8>)", "(Vec<u8>, Vec<u8>)");
}

#[test]
fn a_wrapped_macro_has_its_edition() {
    has_type("macro_rules! kind { ($e:expr) => { 1u8 }; (_) => { 'c' } }", "kind!(_)", "u8");
}

#[test]
fn calls_follow_their_definition_through_edits() {
    let mut buffer = Buffer::new("");
    for (template, ty) in [("1u8", "u8"), ("'c'", "char"), ("1u8", "u8"), ("1i64", "i64")] {
        buffer.set(&with_statements(&format!("macro one() {{ {template} }}"), "let §v = one!();"));
        assert_eq!(buffer.type_of(), ty);
    }
}

#[test]
fn a_fresh_name_is_the_same_after_an_undo() {
    let source = with_items("macro anon(e) { const ${fresh(K)}: u8 = e; }", "an§on!(1);");
    let mut buffer = Buffer::new(&source);
    let before = buffer.expansion();
    buffer.set(&source.replace("(1)", "(12)"));
    assert!(buffer.expansion().ends_with("= 12;"));
    buffer.set(&source);
    assert_eq!(buffer.expansion(), before);
}

#[test]
fn the_examples_have_no_errors() {
    let mut seen = 0;
    for entry in std::fs::read_dir(Path::new(CHECKOUT).join("examples")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "rs") {
            // This one shows that the file is checked.
            let source = std::fs::read_to_string(&path).unwrap() + "compile_error!(\"canary\");";
            let problems = Buffer::at(path.clone(), &source).problems();
            assert!(
                matches!(&problems[..], [only] if only.starts_with("canary")),
                "{path:?}: {problems:?}"
            );
            seen += 1;
        }
    }
    assert!(seen > 10);
}
