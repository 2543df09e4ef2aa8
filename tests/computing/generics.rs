use extend_syntax::extend_syntax;

extend_syntax! {
    macro wrapper where g: generics, t: ty {
        (struct Name g (t);) => {
            struct Name ${generics(g)} (t);
            impl ${impl_generics(g)} Name ${type_generics(g)} {
                const TYPES: &'static [&'static str] = &[${for p in type_params(g) { ${string(p)}, }}];
                fn get(self) -> t { self.0 }
            }
        };
    }
    macro_rules! arguments { ($g:generics) => { ${string(type_generics($g))} }; }
}

#[test]
fn a_variable_of_class_generics_has_the_forms_that_rust_wants() {
    wrapper!(
        struct Plain(u8);
    );
    wrapper!(
        struct Rows<'a, T: Into<Vec<u8>> = String, const N: usize = 1>([&'a T; N]);
    );
    let text = String::from("a");
    let rows: Rows = Rows([&text]);
    assert_eq!((Plain(1).get(), rows.get()), (1, [&text]));
    assert_eq!((Plain::TYPES, <Rows>::TYPES), (&[][..], &["T"][..]));
}

#[test]
fn so_has_one_in_a_macro_rules() {
    assert_eq!(arguments!(<F: Fn(u8) -> Vec<u8>, U: Into<u8>>).replace(' ', ""), "<F,U>");
    assert_eq!(arguments!(), "");
}
