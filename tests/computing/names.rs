use extend_syntax::{expand, extend_syntax};

extend_syntax! {
    macro cases {
        (x) => {
            [${string(snake(x))}, ${string(pascal(x))}, ${string(camel(x))}, ${string(shouty(x))}, ${kebab(x)}]
        }
    }
    macro text { (x, ...) => { concat!(${string(x)}, ...) } }
}

#[test]
fn cases_split_words() {
    assert_eq!(
        cases!(XMLReader),
        ["xml_reader", "XmlReader", "xmlReader", "XML_READER", "xml-reader"]
    );
    assert_eq!(cases!(MAX_LEN), ["max_len", "MaxLen", "maxLen", "MAX_LEN", "max-len"]);
    assert_eq!(
        cases!(Utf8Error),
        ["utf8_error", "Utf8Error", "utf8Error", "UTF8_ERROR", "utf8-error"]
    );
    assert_eq!(cases!(__toDo), ["__to_do", "__ToDo", "__toDo", "__TO_DO", "__to-do"]);
    assert_eq!(cases!(r#type), ["type", "Type", "type", "TYPE", "type"]);
    assert_eq!(
        cases!("content-type"),
        ["content_type", "ContentType", "contentType", "CONTENT_TYPE", "content-type"]
    );
}

#[test]
fn cases_follow_unicode() {
    assert_eq!(
        cases!(GrößeÄndern),
        ["größe_ändern", "GrößeÄndern", "größeÄndern", "GRÖSSE_ÄNDERN", "größe-ändern"]
    );
    assert_eq!(cases!(имя_поля), ["имя_поля", "ИмяПоля", "имяПоля", "ИМЯ_ПОЛЯ", "имя-поля"]);
    assert_eq!(cases!(名前), ["名前"; 5]);
}

#[test]
fn a_string_stays_a_string_and_a_name_a_name() {
    const AB_C: u8 = 1;
    assert_eq!(
        expand!((${upper("aB c")}, ${lower("aB c")}, ${snake("aB c")})),
        ("AB C", "ab c", "a_b_c")
    );
    assert_eq!(expand!(${upper(aB_c)}), 1);
}

#[test]
fn concat_joins_names_numbers_and_strings() {
    extend_syntax! { macro join { (a, b) => { stringify!(${concat(a, b)}) } } }
    assert_eq!(
        [join!(a, b), join!(a, 1), join!(a, "_b"), join!(_, a), join!(é, ü)],
        ["ab", "a1", "a_b", "_a", "éü"]
    );
    assert_eq!(
        [join!(r#type, s), join!(crate, _name), join!(get_, r#fn)],
        ["types", "crate_name", "get_fn"]
    );
    assert_eq!([join!(ty, pe), join!(ge, n), join!(as, ync)], ["r#type", "r#gen", "r#async"]);
}

#[test]
fn concat_takes_a_type_or_expression_that_is_one_name() {
    extend_syntax! { macro zero { (t) where t: ty => { fn ${concat(zero_, t)}() -> t { 0 } } } }
    macro_rules! forward {
        ($($t:ty),*) => { $(zero!($t);)* };
    }
    forward!(u8, i64);
    assert_eq!((zero_u8(), zero_i64()), (0, 0));
}

#[test]
fn a_name_is_the_callers_if_a_piece_is() {
    extend_syntax! {
        macro with_len { (name) => { let ${concat(len_, name)} = name.len(); } }
        macro numbered { (n) => { let ${concat(item, n)} = n; } }
        macro quiet { (Name) => { let ${snake(Name)} = 3; } }
        macro own { (e) => {{ let ${concat(ab, c)} = 10; abc + e }} }
        macro counted { (x) => {{ let ${concat(v, count([x]))} = 10; v1 + x }} }
    }
    let (word, abc, v1) = ("four", 1, 2);
    with_len!(word);
    numbered!(2);
    quiet!(BigName);
    assert_eq!((len_word, item2, big_name), (4, 2, 3));
    assert_eq!((own!(abc), counted!(v1)), (11, 12));
}

#[test]
fn a_keyword_comes_out_raw() {
    extend_syntax! { macro constant_fn { (Name) => { fn ${snake(Name)}() -> u8 { 1 } } } }
    constant_fn!(Match);
    assert_eq!(r#match(), 1);
}

#[test]
fn text_stays_text() {
    assert_eq!(text!("a\"b\\n", r#"c"\d"#, "\u{e9}\n{}"), "a\"b\\nc\"\\d\u{e9}\n{}");
    assert_eq!(text!(r#type, 0x10, 1.50, 'x', b"y", 'a), "type0x101.50'x'b\"y\"'a");
    assert_eq!(text!((a, "b\"")), r#"(a, "b\"")"#);
    assert_eq!(expand!(${string(1 + 1, " ", 1 < 2, " ", { Vec<u8> })}), "2 true Vec<u8>");
}

#[test]
fn a_fragment_gives_its_text() {
    extend_syntax! { macro shown { (e, t) where e: expr, t: ty => { ${string(e, " as ", t)} } } }
    assert_eq!(shown!(a.b(1) + -c, &'a mut Vec<(u8, u8)>), "a.b(1) + -c as &'a mut Vec<(u8, u8)>");
}

#[test]
fn names_and_docs_for_a_list() {
    extend_syntax! {
        macro opcodes {
            (Op, ...) => {
                const ${shouty(Op)}: usize = ${index() + 1}; ...
                const NAMES: [&str; ${count(Op)}] = [${string(snake(Op))}, ...];
                <#[doc = ${string("Is it `", Op, "`?")}] fn ${concat(is_, snake(Op))}(n: usize) -> bool { n == ${shouty(Op)} }> ...
            }
        }
    }
    opcodes!(XMLReader, PushAll);
    assert_eq!((XML_READER, PUSH_ALL, NAMES), (1, 2, ["xml_reader", "push_all"]));
    assert!(is_xml_reader(1) && !is_push_all(1));
}

#[test]
fn a_word_may_touch_what_is_no_part_of_it() {
    extend_syntax! {
        macro called { (arguments) => { i32::abs${arguments} } }
        macro spelt { (n) => { stringify!(${n + 1}px) } }
    }
    assert_eq!((called!((-2)), spelt!(1).replace(' ', "")), (2, "2px".to_owned()));
}

#[test]
fn a_raw_name_equals_its_plain_spelling() {
    extend_syntax! { macro same { (a, b) => { ${a == b} } } }
    assert_eq!(
        [same!(a, a), same!(r#a, a), same!(a, r#a), same!(r#fn, r#fn), same!(r#fn, fn)],
        [true; 5]
    );
    assert_eq!([same!(a, b), same!(r#a, b), same!(r#a, r#b), same!(r, r#r_)], [false; 4]);
}

#[test]
fn a_keyword_is_a_piece_of_a_name_like_any_other() {
    extend_syntax! { macro join { (a, b) => { stringify!(${concat(a, b)}) } } }
    assert_eq!([join!(fn, _), join!(_, self), join!(Self, true)], ["fn_", "_self", "Selftrue"]);
}
