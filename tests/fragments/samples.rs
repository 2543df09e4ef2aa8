//! Fragments of every class, and the places in which `X` stands for one.

/// The items that the samples name.
pub const PRELUDE: &str = "
    pub fn a() {} pub fn b() {} pub fn c() {} pub fn f() {} pub fn z() {}
    pub struct S { a: u8 } pub struct U(u8); pub struct A<T = u8>(T); pub struct B; pub struct P;
    pub trait Tr { type C; } pub trait Tq {} pub mod n { pub struct B; pub fn g() {} }
    pub const LOW: u8 = 0; pub const HIGH: u8 = 9;
    macro_rules! m { ($($t:tt)*) => { $($t)* } }
    macro_rules! twice { ($($t:tt)*) => { 2 * $($t)* } }
    macro_rules! ready { ($($t:tt)*) => { 2 * $($t)* } }
    macro_rules! eprint { ($($t:tt)*) => { [2 * $($t)*.f()] } }
    macro_rules! inside { ([$($t:tt)*]) => { 2 * $($t)* } }
    macro_rules! terms { () => { 0 }; ($a:tt $($t:tt)*) => { 1 + terms!($($t)*) } }
    macro_rules! of_expr { ($x:expr) => { -$x } }
    macro_rules! of_ty { ($x:ty) => { let _: &$x; } }
    macro_rules! of_pat { ($x:pat) => { let v @ $x = z; } }
    pub mod json { macro_rules! text { ($x:expr) => { [$x] } } pub(crate) use text as stringify; }
";

pub struct Samples {
    pub class: &'static str,
    pub places: Vec<String>,
    pub fragments: Vec<String>,
}

/// One operator of each precedence, and each that is also a prefix or a bracket.
const OPERATORS: &str = "* + - << >> & ^ | == < > && || .. ..= = +=";

/// Splits at lines and `¦`. A sample with `OP` stands for one with each operator.
fn list(text: &str) -> Vec<String> {
    let samples = text.split(['\n', '¦']).map(str::trim).filter(|sample| !sample.is_empty());
    let filled = |sample: &str| match sample.contains("OP") {
        true => OPERATORS.split(' ').map(|operator| sample.replace("OP", operator)).collect(),
        false => vec![sample.to_owned()],
    };
    samples.flat_map(filled).collect()
}

fn samples(class: &'static str, places: &str, fragments: &str) -> Samples {
    Samples { class, places: list(places), fragments: list(fragments) }
}

const EXPRESSIONS: &str =
    "a OP b ¦ a ¦ 1 ¦ -1 ¦ -a ¦ *a ¦ &mut a ¦ a.f ¦ a.0. f() ¦ a.f() ¦ a? ¦ a[1]
    n::g ¦ a::<B> ¦ <A>::b ¦ a as u8 ¦ a + b as u8 ¦ a.. ¦ ..a ¦ .. ¦ (a, b) ¦ (a)(b) ¦ |a| a ¦ || a
    a + |b| b ¦ return ¦ return a ¦ break ¦ continue ¦ a || return b ¦ S { a } ¦ S { a }.a
    a == S { a } ¦ { a } ¦ { a }.f() ¦ { a } - b ¦ unsafe { a } ¦ async { a } ¦ const { 1 }
    if a { b } else { c } ¦ if a { b } else { c }[1] ¦ match a {} as u8 ¦ 'a: loop {}
    m!(a) ¦ m! { a } ¦ m! { a } - b ¦ #[allow(unused)] a.f() ¦ _";

pub fn operands() -> Samples {
    let places = "f(X OP z) ¦ z OP X ¦ -X ¦ !X ¦ *X ¦ &mut X ¦ &&X ¦ &raw const X ¦ z - -X ¦ z? - X
        ..X ¦ X.. ¦ X.f ¦ X.f() ¦ X.0 ¦ async { X.await } ¦ X? ¦ f(X(1)) ¦ f(X[1]) ¦ f(X as u8)
        -X.f() ¦ X.f() + 1 ¦ z * X + z ¦ z as u8 - X ¦ z::<u8> - X ¦ f({ z } - X) ¦ { z } - X
        (LOW < X, HIGH > X) ¦ f(z < X, z > z) ¦ LOW < X ¦ [LOW < X, HIGH > -z]";
    samples("expr", places, EXPRESSIONS)
}

pub fn expressions_in_statements() -> Samples {
    let places = "X ¦ X; ¦ X - z ¦ X * z; ¦ X *z += 1; ¦ X (z); ¦ X [z]; ¦ z; X.f() ¦ X let v = z;
        fn g() {} X == z ¦ #[cfg(any())] X; ¦ [#[allow(unused)] X] ¦ #[allow(unused)] X.f();
        if X {} ¦ while X {} ¦ match X {} ¦ for v in X {} ¦ if z {} else if !X {} ¦ if X == z {}
        if { z } == X {} ¦ if X { z } else { z } ¦ if let P = X {} ¦ if let S { a } = X {}
        while let P = X && z {} ¦ if X && let P = z {} ¦ for v in z..X {} ¦ if || X {}
        let v = X; ¦ let P = X else { z }; ¦ let P = &X else { z }; ¦ let v: A<B> = X;
        const V: B = X; ¦ S { a: X } ¦ S { ..X } ¦ [X; X] ¦ (X, z) = z; ¦ enum E { V = X }
        return X ¦ loop { break X } ¦ 'b: loop { break 'b X } ¦ |v| X ¦ move |v: A<B>| X.f()
        match z { P => X, } ¦ match z { P => X.f(), P => X } ¦ match z { P if X => z }
        match z { X => z } ¦ match z { X..=9 | X => z } ¦ let v: A<X>; ¦ z::<B, X>()";
    samples("expr", places, EXPRESSIONS)
}

pub fn arguments() -> Samples {
    let places = r#"vec![X] ¦ vec![X; X] ¦ vec![f(X * z)] ¦ format!("{:?}", X) ¦ write!(X, "{v}", v = X)
        assert_eq!(X, X) ¦ assert!(X) ¦ assert!(X, "text") ¦ matches!(X, P) ¦ matches!(z, X)
        stringify!(X) ¦ concat!(X) ¦ std::ptr::addr_of!(X) ¦ m!(X) ¦ m! { X * z } ¦ twice!(X)
        ready!(X) ¦ eprint!(X) ¦ inside!([X]) ¦ of_expr!(X) ¦ json::stringify!(X) ¦ m!(vec![twice!(X)])"#;
    samples("expr", places, EXPRESSIONS)
}

pub fn types() -> Samples {
    let places = "let v: X; ¦ let v: &X; ¦ let v: &'static mut X; ¦ let v: &&X; ¦ let v: *const X;
        let v: [X; 1]; ¦ let v: A<X>; ¦ let v: A<X>= z; ¦ let v: (X, X); ¦ let v: fn(X) -> X;
        let v: A<dyn Fn() -> X + Send>; ¦ let v: &dyn Tr<C = X>; ¦ fn g() -> X {} ¦ z as X ¦ z as X < z
        z as X << z ¦ z as X + z ¦ z as &X < z ¦ if z as X {} ¦ <X>::f() ¦ <X as Tr>::f() ¦ X::f()
        f::<X>() ¦ |v: X| z ¦ || -> X { z } ¦ impl Tr for X {} ¦ impl X {} ¦ impl X for B {}
        fn g() where X: Tr {} ¦ fn g() where B: Tr, X: Tr {} ¦ struct N(pub X); ¦ struct N<T = X>(T);
        type N = X; ¦ X { a: z } ¦ of_ty!(X); ¦ m! { let v: &X; } ¦ terms!(X) ¦ stringify!(X)
        vec![z as X] ¦ format!(\"{}\", size_of::<X>())";
    let fragments = "B ¦ Tr ¦ n::B ¦ A<B> ¦ A<A<B>> ¦ <B as Tr>::C ¦ <B>::C ¦ &B ¦ &dyn Tq ¦ *const B ¦ [B]
        (B, B) ¦ (B) ¦ ! ¦ _ ¦ fn() ¦ fn() -> B ¦ for<'a> fn(&'a B) ¦ dyn Tq ¦ dyn Tq + Send
        dyn for<'a> Fn(&'a B) ¦ impl Tq + Send ¦ dyn Fn() -> B + Send ¦ m!(B) ¦ ::std::primitive::u8";
    samples("ty", places, fragments)
}

pub fn patterns() -> Samples {
    let places = "let X = z; ¦ let X: B = z; ¦ let X; ¦ let X = z else { z }; ¦ let &X = z; ¦ let &mut X = z;
        let v @ X = z; ¦ let (X, _) = z; ¦ let S { a: X } = z; ¦ let U(X) = z; ¦ let [_, v @ X] = z;
        let [X, _] = z; ¦ if let X = z {} ¦ if let X | _ = z {} ¦ for X in z {} ¦ |X| z ¦ |v, X, w| z
        |X: B| z ¦ fn g(X: B) {} ¦ match z { X => z } ¦ match z { P => {} X if z => z }
        match z { | X => z } ¦ match z { #[allow(unused)] X => z } ¦ matches!(z, X) ¦ matches!(z, U(X))
        matches!(z, X if z) ¦ of_pat!(X); ¦ m! { let v @ X = z; } ¦ terms!(X)";
    let fragments =
        "a ¦ _ ¦ 1 ¦ -1 ¦ mut a ¦ ref mut a ¦ &a ¦ 1 | 2 ¦ | 1 | 2 ¦ 1..=2 ¦ -1..=2 ¦ 1.. ¦ ..
        a @ 1 ¦ a @ 1..=2 ¦ S { a } ¦ S { .. } ¦ U(1 | 2) ¦ (a, b) ¦ [a] ¦ n::B ¦ m!(a)";
    samples("pat", places, fragments)
}

pub fn others() -> Vec<Samples> {
    vec![
        samples(
            "path",
            "X ¦ X(z) ¦ X { a: z } ¦ f(X) ¦ X.f() ¦ X < z ¦ vec![X] ¦ assert_eq!(X, z) ¦ let v: X; ¦ let X = z;
            let X(v) = z; ¦ let v: &dyn X; ¦ fn g<T: X + Send>() {} ¦ impl X for B {} ¦ if X {} ¦ z as X < z
            m!(X) ¦ terms!(X) ¦ stringify!(X) ¦ let v: A<X>; ¦ <B as X>::f()",
            "B ¦ Tq ¦ n::B ¦ n::g ¦ A<B> ¦ A::<B> ¦ None<u8> ¦ From<B> ¦ Fn(B) -> B ¦ ::std::mem::drop",
        ),
        samples(
            "stmt",
            "X ¦ X; ¦ X; z ¦ X z ¦ X X ¦ X; X; ¦ X let v = z; ¦ X if z {} ¦ z; X ¦ #[cfg(any())] X
            #[cfg(any())] X; z ¦ m! { X; } ¦ m! { X X } ¦ terms!(X)",
            "let a = 1 ¦ let a ¦ let a: B ¦ let P = a else { b } ¦ a = 5 ¦ a() ¦ -1 ¦ *a += 1 ¦ (a, b) ¦ [a]
            if a {} ¦ match a {}.f() ¦ { a } ¦ |a| a ¦ fn g() {} ¦ m!(a) ¦ m! { a } ¦ return",
        ),
        samples(
            "block",
            "X ¦ X; z ¦ X - z ¦ X *z += 1; ¦ X.f() ¦ f(X - z) ¦ -X ¦ if z X ¦ if z X else X ¦ if X X ¦ loop X
            unsafe X ¦ async X ¦ fn g() X ¦ || -> B X ¦ let P = z else X; ¦ match z { P => X, } ¦ vec![X] ¦ m!(X)
            for v in z..X X ¦ for v in z..=X X ¦ while z..X.f() X",
            "{} ¦ { a } ¦ { a; b }",
        ),
        samples(
            "literal",
            "X ¦ -X ¦ X.f() ¦ z - X ¦ X as u8 ¦ match z { X => z } ¦ match z { X..=X => z } ¦ concat!(X, X)
            matches!(z, X..=X) ¦ matches!(z, U(X)) ¦ let v: A<X>; ¦ eprint!(X) ¦ twice!(X) ¦ terms!(X) ¦ format!(X)",
            r#"1 ¦ -1 ¦ 1.5 ¦ -1.5 ¦ "text" ¦ 'c' ¦ true"#,
        ),
        samples(
            "meta",
            "#[X] fn g() {} ¦ #[cfg(X)] fn g() {} ¦ #[cfg(not(X))] z; ¦ #[cfg_attr(all(), X)] fn g() {} ¦ cfg!(X)
            cfg!(any(X, X)) ¦ m! { #[X] fn g() {} } ¦ terms!(X) ¦ stringify!(X)",
            r#"inline ¦ unix ¦ doc = "text" ¦ target_os = "none" ¦ allow(unused) ¦ all(unix, windows)"#,
        ),
        samples(
            "item",
            "X ¦ X z ¦ X -z ¦ mod k { X } ¦ #[cfg(any())] X z ¦ m! { X } ¦ terms!(X)",
            "fn g() {} ¦ struct N; ¦ pub struct N { a: u8 } ¦ use std::mem; ¦ m! { struct N; } ¦ const N: u8 = 1 + 2;",
        ),
        samples(
            "vis",
            "X fn g() {} ¦ struct N(X u8); ¦ struct N(X (u8, u8)); ¦ struct N { X a: u8 } ¦ m! { X struct N; }",
            "pub ¦ pub(crate) ¦ pub(in crate)",
        ),
        samples("lifetime", "let v: &X B; ¦ fn g<T: X>() {} ¦ m! { let v: &X B; } ¦ terms!(X)", "'static"),
        samples("ident", "X ¦ let X = z; ¦ z.X ¦ fn X() {} ¦ S { X } ¦ terms!(X)", "a ¦ r#type"),
    ]
}
