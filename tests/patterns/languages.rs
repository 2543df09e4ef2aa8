//! Small languages, as people write them.

use extend_syntax::extend_syntax;

#[test]
fn tags() {
    extend_syntax! {
        macro html where tag, key: ident, text: literal {
            () => { "" };
            (<tag <key = text> ... /> rest ...) => {
                concat!("<", stringify!(tag), <" ", stringify!(key), "=", text>, ... "/>", html!(rest ...))
            };
            (text rest ...) => { concat!(text, html!(rest ...)) };
        }
    }
    assert_eq!(html!(<br/> "a" <img src="x" width=1 />), "<br/>a<img src=x width=1/>");
}

#[test]
fn flags() {
    extend_syntax! {
        macro flags where attribute: meta, v: vis, Bits: ty, value: expr {
            (#[attribute] ... v struct Name: Bits { const FLAG = value; ... }) => {
                #[attribute] ...
                v struct Name(Bits);
                impl Name {
                    v const FLAG: Self = Self(value); ...
                    v const ALL: Self = Self(value | ...);
                }
            }
        }
    }
    flags! {
        /// What is allowed.
        #[derive(Debug, PartialEq)]
        pub struct Mode: u8 { const READ = 2 + 2; const WRITE = 6 & 3; }
    }
    assert_eq!([Mode::READ, Mode::WRITE, Mode::ALL], [Mode(4), Mode(2), Mode(6)]);
}

#[test]
fn generic_functions_and_impls() {
    extend_syntax! {
        macro optional where T: ident, Bounds: bounds, A, R: ty, w: where_clause, body: block {
            (fn name<'l, ..., T <: Bounds>?, ...>(a: A, ...) -> R w body) => {
                fn name<'l, ..., T <: Bounds>?, ...>(a: A, ...) -> Option<R> w { Some(body) }
            }
        }
        macro zero { (T, ...) => {
            impl<T: Default, ...> Zero for (T, ...) {
                fn zero() -> Self { (T::default(), ...) }
            }
        } }
    }
    trait Zero {
        fn zero() -> Self;
    }
    zero!(A);
    zero!(A, B);
    optional! { fn pair<'a, T: Clone + 'a, U>(t: &'a T, u: U) -> (T, U) where U: Copy { (t.clone(), u) } }
    assert_eq!(pair(&<(u8,)>::zero(), <(u8, bool)>::zero()), Some(((0,), (0, false))));
}

#[test]
fn arms_closures_and_operators() {
    extend_syntax! {
        macro switch where e, guard, result: expr, p: pat {
            (e { p <if guard>? => result, ... }) => { match e { p <if guard>? => result, ... } }
        }
        macro list where x, source, test: expr, p: pat {
            (x for p in source <if test>?) => {{
                let mut list = Vec::new();
                for p in source { <if !test { continue; }>? list.push(x); }
                list
            }}
        }
        macro cloning where p: pat_param, body: expr {
            ([name, ...] |p, ...| body) => {{ let name = name.clone(); ... move |p, ...| body }}
        }
        macro pipe where e, f: expr { (e $(|> f) ...) => {{ let it = e; let it = f(it); ... it }} }
        macro choose where test, a, b: expr { (test ? a : b) => { if test { a } else { b } } }
    }
    let (n, text) = (3, String::from("ab"));
    assert_eq!(switch!(n { 1 | 2 => 0, m if m > 2 => m * 2, _ => 9, }), 6);
    assert_eq!(list!(a * 2 for a in 0..5 if a % 2 == 0), [0, 4, 8]);
    assert_eq!(
        [cloning!([text] | a, b | text.len() + a + b)(1, 2), cloning!([text] || text.len())()],
        [5, 2]
    );
    assert_eq!(pipe!(1 - n |> |x: i32| x * 2 |> i32::abs), 4);
    assert_eq!([choose!(n > 1 ? n + 1 : 0), choose!(n > 1 ? -1 : 0)], [4, -1]);
}

#[test]
fn doc_comments() {
    extend_syntax! {
        macro docs { (#[doc = doc] ...) => { concat!(doc, ...) } }
        macro is_todo { (#[doc = " To do. "]) => { true }; (_other ...) => { false } }
    }
    assert_eq!(docs!(/** A "b" */ /** \n */), r#" A "b"  \n "#);
    assert_eq!([is_todo!(/** To do. */), is_todo!(/** Done. */)], [true, false]);
}
