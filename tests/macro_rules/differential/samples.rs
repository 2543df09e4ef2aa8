//! The tokens that rules and inputs are made of.

/// A fragment specifier, the tokens that rustc lets follow it (none if any may), and some members.
pub struct Fragment {
    pub name: &'static str,
    pub followers: &'static [&'static str],
    members: &'static str,
}

impl Fragment {
    pub fn members(&self) -> Vec<&'static str> {
        self.members.split('¦').map(str::trim).collect()
    }
}

#[rustfmt::skip]
pub const TOKENS: &[&str] = &[
    "a", "b", "fn", "as", "if", "in", "pub", "mut", "_", "1", "\"s\"", "'a", ",", ",", ";", ";", "=>",
    "=", ":", "::", "+", "-", "*", "&", "&&", "|", "||", "<", ">", ">>", "<<", ">=", "->", ".", "..",
    "..=", "!", "?", "#", "@", "+=", "r#a",
];

pub const SEPARATORS: &[&str] =
    &[",", ",", ",", ";", ";", "=>", "|", "::", "-", "&&", "a", "as", "=", ">", "1", "'a"];

const AFTER_EXPRESSION: &[&str] = &[",", ";", "=>"];
const AFTER_TYPE: &[&str] = &[",", ";", "=>", "=", "|", ":", ">", ">>", "as", "where", "[]", "{}"];

// None has an attribute, since rustc then captures a following comma with the expression.
const EXPRESSIONS: &str = "a ¦ 1 ¦ -1 ¦ 1 + 2 * 3 ¦ a::b ¦ a.b(1)? ¦ f::<A, B>(x) ¦ a as u8 ¦ &mut a ¦ &&a
    ¦ |x, y| x + y ¦ move || -> u8 { 1 } ¦ if a { 1 } else { 2 } ¦ match a { _ => 1 } ¦ S { a: 1 }
    ¦ [1; 2] ¦ (a, b) ¦ { a } ¦ a..b ¦ .. ¦ ..=2 ¦ a.. ¦ a = b ¦ a < b ¦ a >> 1 ¦ a | b ¦ m!(x) ¦ m! { x }
    ¦ <A as B>::c ¦ return ¦ break 'a 1 ¦ 'a: loop {} ¦ unsafe { a } ¦ const { 1 } ¦ _ ¦ async { a }
    ¦ a.0.1 ¦ a.await ¦ if let A = b { 1 } ¦ for x in y {} ¦ while a {} ¦ *a ¦ !a ¦ self
    ¦ &raw const a ¦ a[0] ¦ { a } - 1 ¦ a as Vec<u8> ¦ let a = 1 ¦ a += 1 ¦ ::a ¦ _ = a ¦ continue";

const PATTERNS: &str = "a ¦ _ ¦ 1 ¦ -1 ¦ 1..=2 ¦ 1.. ¦ ..=2 ¦ .. ¦ A | B ¦ | A ¦ Some(x) ¦ S { a, .. } ¦ &a
    ¦ &&mut a ¦ ref mut a ¦ mut a ¦ a @ 1 ¦ (a, b) ¦ [a, ..] ¦ a::B ¦ <A>::B ¦ m!() ¦ \"s\" ¦ A::<u8>::B
    ¦ a @ (1 | 2) ¦ true ¦ box a ¦ ::a ¦ A..B";

pub const FRAGMENTS: &[Fragment] = &[
    Fragment { name: "block", followers: &[], members: "{} ¦ { a } ¦ { let a = 1; a } ¦ { 1 + 2 }" },
    Fragment { name: "expr", followers: AFTER_EXPRESSION, members: EXPRESSIONS },
    Fragment { name: "expr_2021", followers: AFTER_EXPRESSION, members: EXPRESSIONS },
    Fragment {
        name: "ident",
        followers: &[],
        members: "a ¦ b ¦ fn ¦ r#fn ¦ self ¦ Self ¦ true ¦ async ¦ dyn ¦ try ¦ union ¦ crate",
    },
    Fragment {
        name: "item",
        followers: &[],
        members: "struct A; ¦ pub struct A<T>(T) where T: B; ¦ fn f<'a>(a: &'a u8) -> u8 { 1 }
            ¦ #[a] enum E { A } ¦ use a::{b, c}; ¦ const A: u8 = 1; ¦ static mut A: S = S { a: 1 };
            ¦ impl<T> A for T {} ¦ mod a {} ¦ type A = u8; ¦ trait A: B {} ¦ m!(); ¦ m! {} ¦ fn f();
            ¦ extern crate a; ¦ extern \"C\" {} ¦ unsafe impl A for B {} ¦ union U { a: u8 }
            ¦ macro_rules! m { () => {} } ¦ pub(crate) const fn f() {}",
    },
    Fragment { name: "lifetime", followers: &[], members: "'a ¦ 'b ¦ 'static ¦ '_" },
    Fragment {
        name: "literal",
        followers: &[],
        members: "1 ¦ -1 ¦ 1.5 ¦ 1u8 ¦ \"s\" ¦ r\"s\" ¦ b\"s\" ¦ 'c' ¦ true ¦ -1.5e3 ¦ 0x1",
    },
    Fragment {
        name: "meta",
        followers: &[],
        members: "a ¦ a::b ¦ a(b, c) ¦ a = 1 ¦ a = \"s\" ¦ a = m!(x) ¦ a[b] ¦ a { b } ¦ unsafe(a) ¦ ::a",
    },
    Fragment { name: "pat", followers: &[",", "=>", "=", "if", "in"], members: PATTERNS },
    Fragment { name: "pat_param", followers: &[",", "=>", "=", "if", "in", "|"], members: PATTERNS },
    Fragment {
        name: "path",
        followers: AFTER_TYPE,
        members: "a ¦ a::b ¦ ::a ¦ A<B> ¦ A::<B> ¦ A<B<C>> ¦ Fn(A) -> B ¦ self::a ¦ A<'a, B = C>::D ¦ Self",
    },
    Fragment {
        name: "stmt",
        followers: AFTER_EXPRESSION,
        members: "let a = 1 ¦ let a: u8 ¦ let A(a) = b else { c } ¦ a ¦ a + 1 ¦ f(x) ¦ struct A; ¦ fn f() {}
            ¦ if a { b } ¦ { a } ¦ m!(x) ¦ m! { x } ¦ m!(x).y ¦ #[a] let b = 1 ¦ ; ¦ a = 1 ¦ loop {}
            ¦ match a {}.b ¦ const { 1 } ¦ unsafe { a }",
    },
    Fragment {
        name: "tt",
        followers: &[],
        members: "a ¦ 1 ¦ 'a ¦ += ¦ :: ¦ => ¦ ..= ¦ >>= ¦ <- ¦ (a b) ¦ [] ¦ { a, b } ¦ _ ¦ # ¦ ; ¦ ,",
    },
    Fragment {
        name: "ty",
        followers: AFTER_TYPE,
        members: "a ¦ A<B> ¦ A<B<C>> ¦ &'a mut A ¦ &&A ¦ *const A ¦ [A] ¦ [A; 2] ¦ (A, B) ¦ () ¦ ! ¦ _
            ¦ fn(A) -> B ¦ dyn A + B ¦ impl A + 'a ¦ <A as B>::C ¦ <<A>::B>::C ¦ for<'a> fn(&'a A) ¦ m!(x)
            ¦ A + B ¦ dyn Fn(A) -> B ¦ unsafe extern \"C\" fn() ¦ A<{ 1 }, -1> ¦ dyn ¦ ?A ¦ 'a + A ¦ ::a",
    },
    Fragment {
        name: "vis",
        followers: &[",", "a", "fn", "&", "(a, b)"],
        members: " ¦ pub ¦ pub(crate) ¦ pub(super) ¦ pub(in a::b) ¦ pub(self)",
    },
];
