//! Every kind of fragment beside every kind of neighbour. syn is the judge: the output must parse
//! as the template does with the argument in parentheses.

use crate::support::{define, gives, tokens, visible};
use proc_macro2::TokenStream;
use std::mem::discriminant;
use syn::parse::Parser;
use syn::visit::{self, Visit};

/// The syntax tree as text, without its parentheses.
#[derive(Default)]
struct Outline(String);

macro_rules! outline {
    ($($method:ident $Node:ident),*) => {$(
        fn $method(&mut self, node: &syn::$Node) {
            if let syn::$Node::Paren(_) = node {
                return visit::$method(self, node);
            }
            self.0 += &format!("{}{:?}[", stringify!($Node), discriminant(node));
            visit::$method(self, node);
            self.0 += "]";
        }
    )*};
}

impl Visit<'_> for Outline {
    outline!(visit_expr Expr, visit_type Type, visit_pat Pat);

    fn visit_ident(&mut self, name: &syn::Ident) {
        self.0 += &format!("{name} ");
    }
}

fn outline(statements: TokenStream) -> Option<String> {
    let mut outline = Outline::default();
    for statement in syn::Block::parse_within.parse2(statements).ok()? {
        outline.visit_stmt(&statement);
    }
    Some(outline.0)
}

/// Puts each argument for `X` in each template, as it is written and as a forwarded fragment.
fn check(class: &str, templates: &[String], arguments: &[String]) {
    let mut faults = Vec::new();
    for template in templates {
        let [classed, plain] = [class, "tt"]
            .map(|class| define(&format!("(X) where X: {class} => {{ {template} }}")).unwrap());
        for argument in arguments {
            let wanted = outline(tokens(&template.replace('X', &format!("({argument})"))));
            assert!(wanted.is_some(), "`{template}` is no Rust with `({argument})`");
            let forwarded = format!("«{argument}»");
            for (made, call) in [(&classed, argument), (&classed, &forwarded), (&plain, &forwarded)]
            {
                let output = visible(made.expand(tokens(call)).unwrap());
                if outline(output.clone()) != wanted {
                    faults.push(format!("`{template}` with `{call}` gave `{output}`"));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// One operator of each precedence, and each that is also a prefix or a bracket.
const OPERATORS: &str = "* + - << >> & ^ | == < > && || .. ..= = +=";

fn each_operator(shapes: &[&str]) -> Vec<String> {
    let fill = |operator| shapes.iter().map(move |shape| shape.replace("OP", operator));
    OPERATORS.split(' ').flat_map(fill).collect()
}

fn lines(text: &str) -> Vec<String> {
    text.split(['\n', '¦']).map(str::trim).filter(|line| !line.is_empty()).map(Into::into).collect()
}

#[test]
fn expressions() {
    let mut templates = each_operator(&["X OP z", "z OP X", "f(X OP z)", "if z OP X {}"]);
    templates.extend(lines(
        "-X ¦ !X ¦ *X ¦ &X ¦ &mut X ¦ &&X ¦ &raw const X ¦ z - -X ¦ z? - X ¦ ..X ¦ X..
        X.f ¦ X.f() ¦ X.0 ¦ X.await ¦ X? ¦ X(1) ¦ X[1] ¦ X as u8 ¦ -X.f() ¦ X.f() + 1 ¦ X.f()(1)
        z + X * z ¦ z * X + z ¦ z as u8 - X ¦ z::<u8> - X ¦ z::<u8>() * X ¦ { z } - X ¦ f({ z } - X)
        let v = { z } - X; ¦ let v = if z { z } else { z } * X; ¦ z = match z {} & X
        if X {} ¦ while X {} ¦ match X {} ¦ for v in X {} ¦ if z {} else if X {} ¦ if !X {}
        if X.f() {} ¦ if f(X) {} ¦ if { z } == X {} ¦ if match z {} == X {} ¦ if X { z } else { z }
        if let P = X {} ¦ if let P { v } = X {} ¦ while let P = X && z {} ¦ if z && let P = X {}
        if let P = z && X {} ¦ if X && let P = z {} ¦ for P { v } in X {} ¦ for v in z..X {}
        if let P = &X {} ¦ if unsafe { z } && let P = X {}
        let v = X; ¦ let P = X else { z }; ¦ let P = z + X else { z }; ¦ let P = &X else { z };
        let v: A<B> = X; ¦ let v: A<B> = X - z; ¦ const V: A = X; ¦ S { f: X } ¦ S { ..X } ¦ [X; X]
        return X ¦ break X ¦ break 'a X ¦ return X - z ¦ |v| X ¦ |v| X - z ¦ || X ¦ move |v: A<B>| X.f()
        z || X ¦ match z { P => X, } ¦ match z { P => X - z, P => X.f() } ¦ match z { P if X => z }
        match z { P => X, P => z } ¦ z; X - z ¦ fn f() {} X - z ¦ #[a] X.f(); ¦ { X[1] } ¦ MAY < X
        f(z < X, z > z) ¦ f(z, X, z)",
    ));
    let mut arguments = each_operator(&["a OP b"]);
    arguments.extend(lines(
        "a ¦ 1 ¦ -1 ¦ 1. ¦ -a ¦ !a ¦ *a ¦ &a ¦ &mut a ¦ a.f ¦ a.0 ¦ a.f() ¦ a? ¦ a[1] ¦ a::b ¦ a::<B>
        <A>::b ¦ a as u8 ¦ a as A<B> ¦ a + b as u8 ¦ a as &dyn A ¦ a.. ¦ ..a ¦ .. ¦ (a, b) ¦ [a]
        |a| a ¦ || a ¦ |a| -> A { a } ¦ a + |b| b ¦ &|a| a ¦ return ¦ return a ¦ break ¦ break 'a
        continue ¦ !return ¦ a || return b ¦ S { a } ¦ S { a }.a ¦ a == S { a } ¦ &S { a } ¦ || S { a }
        { a } ¦ { a }.f() ¦ { a } - b ¦ { a }(b) ¦ { a }.f() - b ¦ unsafe { a } ¦ async { a } ¦ const { a }
        if a { b } else { c } ¦ match a {} ¦ match a {} as u8 ¦ loop {} ¦ 'a: loop {} ¦ 'a: { a } - b
        a + { b } ¦ m!(a) ¦ m! { a } ¦ m! { a } - b ¦ m! { a }.f()",
    ));
    check("expr", &templates, &arguments);
}

#[test]
fn types() {
    let templates = lines(
        "let v: X; ¦ let v: &X; ¦ let v: &'a X; ¦ let v: &mut X; ¦ let v: &&X; ¦ let v: *const X;
        let v: *mut X; ¦ let v: [X; 1]; ¦ let v: A<X>; ¦ let v: A<X, X>= z; ¦ let v: X= z;
        let v: fn(X) -> X; ¦ let v: Box<dyn Fn() -> X + Send>; ¦ fn f() -> X {} ¦ fn f() -> X where A: B {}
        z as X ¦ z as X < z ¦ z as X << z ¦ z as X + z ¦ z as X - z ¦ z as X > z ¦ z as &X < z ¦ z as X <= z
        z as *const X < z ¦ if z as X {} ¦ <X>::f() ¦ <X as A>::f() ¦ f::<X>() ¦ |v: X| z ¦ || -> X { z }
        impl A for X {} ¦ impl X {} ¦ fn f() where X: A {} ¦ struct S(X); ¦ struct S(pub X);",
    );
    let arguments = lines(
        "A ¦ a::B ¦ A<B> ¦ A<B<C>> ¦ <A as B>::C ¦ &A ¦ &dyn A ¦ *const A ¦ [A] ¦ (A, B) ¦ ! ¦ fn() ¦ fn() -> A
        dyn A ¦ dyn A + B ¦ dyn A + 'a ¦ impl A + B ¦ dyn Fn() -> A ¦ dyn Fn() -> A + B ¦ m!(a) ¦ ::a::B",
    );
    check("ty", &templates, &arguments);
}

#[test]
fn patterns() {
    let templates = lines(
        "let X = z; ¦ let X: A = z; ¦ let X; ¦ let X = z else { z }; ¦ let &X = z; ¦ let &mut X = z; ¦ let &&X = z;
        let v @ X = z; ¦ let (X, X) = z; ¦ let S { f: X } = z; ¦ let S(X) = z;
        if let X = z {} ¦ if let X | P = z {} ¦ if let P | X = z {} ¦ |X| z ¦ |X, X| z
        |v, X, v| z ¦ |X: A| z ¦ fn f(X: A) {} ¦ match z { X => z } ¦ match z { X if z => z }
        match z { | X => z } ¦ match z { v @ X | P => z } ¦ let [v @ X] = z;",
    );
    let arguments = lines(
        "a ¦ _ ¦ 1 ¦ -1 ¦ mut a ¦ ref a ¦ ref mut a ¦ &a ¦ 1 | 2 ¦ | 1 | 2 ¦ 1..=2 ¦ 1.. ¦ ..=2 ¦ a @ 1
        a @ 1..=2 ¦ a @ 1 | 2 ¦ S { a } ¦ S(a | b) ¦ (a, b) ¦ [a] ¦ a::B ¦ m!(a)",
    );
    check("pat", &templates, &arguments);
}

#[test]
fn nothing_is_added_where_nothing_is_needed() {
    gives(
        "(e) where e: expr => { [e, 1 + e, e + 1, f(e), if e == 1 { e }] }",
        &[("a * b", "[a * b, 1 + a * b, a * b + 1, f(a * b), if a * b == 1 { a * b }]")],
    );
}
