//! The macros as their users see them, and the mistakes of their authors.
#![forbid(deprecated, unused_variables)]

use proc_macros_test::{Sum, last, scaled, tidy};

#[test]
fn a_macro_has_private_locals_and_a_crate() {
    let total = 4;
    assert_eq!(tidy!(total + 1), (11, -1.5, '\'', String::new()));
    assert_eq!(last!(1 2 3 4), 4);
}

#[test]
fn a_derive_has_attributes_and_options() {
    #[derive(Default, Sum)]
    #[mbe(Sum(start = 100))]
    struct Row {
        #[cfg_attr(test, weight(1 + 1))]
        total: u8,
        #[r#type]
        plain: u8,
        #[deprecated]
        old: u8,
    }
    let mut row = Row::default();
    (row.total, row.plain) = (10, 1);
    assert_eq!(row.sum(), 121);
}

#[test]
fn an_attribute_takes_arguments_and_is_stacked() {
    #[scaled(1 + 1)]
    #[scaled]
    const fn twenty(mut n: u8, #[cfg(not(test))] gone: u8) -> u8 {
        n += 1;
        n
    }
    #[scaled()]
    #[exact]
    fn one() -> u8 {
        1
    }
    assert_eq!((const { twenty(0) }, one()), (20, 1));
}

#[test]
fn mistakes_are_reported_where_the_macros_are_built() {
    for (block, message) in [
        ("macro m { () => {} }", "this must be `pub`"),
        ("pub(crate) derive D { (struct N) => { N } }", "this must be `pub`"),
        ("macro_rules! m { () => {} }", "cannot export a `macro_rules!`"),
        ("pub macro m { () => { $crate::f() } }", "begin the block with `$crate = "),
        ("$crate = 1; pub macro m { () => {} }", "expected a path and a `;`"),
        ("$crate = a::", "expected a path and a `;`"),
        ("pub macro m { (x) => { ${nmae(x)} } }", "there is no function `nmae`"),
    ] {
        let output =
            mbe_rust::bridge::proc_macros(format!("facade {{ {block} }}").parse().unwrap())
                .to_string();
        assert!(
            output.contains(message) && output.matches("compile_error").count() == 1,
            "{output}"
        );
    }
}

#[test]
fn tokens_that_are_moved_to_one_field_do_not_touch() {
    #[derive(proc_macros_test::Quoted)]
    struct Pair {
        _a: u8,
        _b: u8,
    }
    assert_eq!(Pair::QUOTED, ["_a = & x :: y", "_b = & x :: y"]);
}

#[test]
fn the_binding_of_a_pattern_has_the_cfg_of_its_parameter() {
    #[proc_macros_test::scaled(2)]
    fn sum(
        #[cfg(not(test))] (gone, _): (u8, u8),
        #[cfg(test)] (a, b): (u8, u8),
        #[cfg_attr(test, cfg(not(test)))] mut text: Vec<u8>,
        #[cfg(test)] text: String,
    ) -> u8 {
        a + b + text.len() as u8
    }
    assert_eq!(sum((1, 2), "x".into()), 8);
}
