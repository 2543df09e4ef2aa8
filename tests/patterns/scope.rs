//! A macro is scoped like a function.

#![forbid(unused_imports)]

use extend_syntax::extend_syntax;

mod outer {
    pub const SEEN: [u8; 5] =
        [private!(), self::private!(), super::outer::private!(), inner::upward!(), within!()];

    extend_syntax::extend_syntax! {
        macro private { () => { 1 } }
        pub(in crate::scope::outer) macro within { () => { 3 } }
        pub(crate) macro first { () => { $crate::scope::outer::SEEN[0] } }
        pub(crate) macro never_called { () => {} }
        pub(crate) macro r#fn { () => { 4 } }
        pub(crate) macro vec { () => { 5 } }

        #[cfg(any())]
        pub(crate) macro chosen { () => { "off" } }
        #[cfg_attr(not(any()), cfg(any()))]
        pub(crate) macro chosen { () => { "off" } }
        #[cfg(not(any()))]
        pub(crate) macro chosen { () => { "on" } }
    }

    mod inner {
        extend_syntax::extend_syntax! { pub(super) macro upward { () => { 2 } } }
    }
}

#[test]
fn by_path_and_through_use() {
    use outer::{first as renamed, r#fn};
    assert_eq!(outer::SEEN, [1, 1, 1, 2, 3]);
    assert_eq!([renamed!(), r#fn!(), outer::vec!()], [1, 4, 5]);
}

#[test]
fn cfg_picks_a_definition() {
    assert_eq!(outer::chosen!(), "on");
}

#[test]
fn in_a_function_body() {
    let first = {
        extend_syntax! { macro local { () => { 1 } } }
        local!()
    };
    let second = {
        let early = local!();
        extend_syntax! { macro local { () => { 2 } } }
        early + local!()
    };
    assert_eq!((first, second), (1, 4));
}

#[test]
fn a_macro_defines_a_macro() {
    extend_syntax! {
        macro scaler { (name, k) where k: expr => {
            extend_syntax! { macro name { ${raw { (x, ...) where x: expr => { [k * x, ...] } }} } }
        } }
        macro classic_scaler { (name, k) where k: expr => {
            macro_rules! name { ${raw { ($($x:expr),*) => { [$(k * $x),*] } }} }
        } }
    }
    macro_rules! shifter {
        ($v:vis $name:ident, $k:expr) => {
            extend_syntax! { $v macro $name { (x) where x: expr => { x - $k } } }
        };
    }
    scaler!(double, 1 + 1);
    classic_scaler!(triple, 1 + 2);
    shifter!(lower, 3 - 1);
    assert_eq!((double!(1 + 2, 4), triple!(1 + 2, 4), lower!(5)), ([6, 8], [9, 12], 3));
}
