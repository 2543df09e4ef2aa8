use extend_syntax::{expand, extend_syntax};

#[test]
fn strings_come_apart() {
    extend_syntax! {
        macro letters { (x) => { [${for c in chars(x) { c, }}] } }
        macro parts { (s) => { [${for part in split(s, ',') { ${trim(part)}, }}] } }
        macro vowels { (x) => { 0 ${for c in chars(x) { ${if c == 'a' || c == "e" { + 1 }} }} } }
    }
    assert_eq!(
        (letters!(né), letters!("\"\n"), letters!(r#fn)),
        (["n", "é"], ["\"", "\n"], ["f", "n"])
    );
    assert_eq!(parts!(r" a, b\ ,,"), ["a", "b\\", "", ""]);
    assert_eq!((vowels!(teapot), expand!(${count(chars(""))})), (2, 0));
    assert_eq!(expand!(${join(reversed(split("a::b", "::")), ".")}), "b.a");
}

#[test]
fn strings_can_be_tested_and_changed() {
    extend_syntax! {
        macro route {
            (s) if starts_with(s, "/") && !contains(s, "..") => { ${replace(s, "/", "//")} };
            (s) if ends_with(s, _id) => { "key" };
            (_s) => { "bad" };
        }
    }
    assert_eq!(
        [route!("/a/b"), route!("/a/../b"), route!(user_id), route!(7)],
        ["//a//b", "bad", "key", "bad"]
    );
}

#[test]
fn text_stays_text() {
    extend_syntax! { macro trimmed { (s) => { ${trim(s)} } } }
    assert_eq!(trimmed!(" \"); panic!(\" "), "\"); panic!(\"");
    assert_eq!(trimmed!(name), "name");
}

extend_syntax! { macro getter { (v, name) => { ${tokens(v)} fn name() -> u8 { 1 } } } }
mod inner {
    super::getter!("pub(crate)", one);
}

#[test]
fn tokens_gives_what_a_string_spells() {
    extend_syntax! {
        macro bytes { (s) => { [${for pair in split(trim(s), " ") { ${tokens(string("0x", pair))}, }}] } }
        macro terms { (s) let (t ...) = { ${tokens(s)} } => { ${count(t)} } }
    }
    assert_eq!((bytes!(" 0a ff "), inner::one()), ([10, 255], 1));
    assert_eq!((terms!("a => 'b, [c d] // e"), terms!("")), (5, 0));
    assert_eq!(expand!(${tokens("12") + 1}), 13);
}

#[test]
fn an_expression_or_a_type_from_a_string_stays_one_unit() {
    assert_eq!(expand!(${tokens("1 + 2")} * 10), 30);
    assert_eq!(expand!(${tokens("Vec<Vec<u8>>")}::new().len()), 0);
}

#[test]
fn tokens_are_in_the_scope_of_their_string() {
    extend_syntax! { macro both { (s) => {{ let x = 1; (${tokens(s)}, ${tokens("[x][0]")}) }} } }
    let x = 2;
    assert_eq!(both!("[x][0]"), (2, 1));
}

#[test]
fn strings_work_in_a_macro_rules() {
    extend_syntax! {
        macro_rules! sum { ($s:literal) => { 0 ${for $n in split($s, "+") { + ${tokens($n)} }} }; }
    }
    assert_eq!(sum!("1+ 2 +30"), 33);
}
