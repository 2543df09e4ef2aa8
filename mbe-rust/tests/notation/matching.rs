//! Terms, classes, giving back, and forwarded fragments.

use crate::support::{fails, gives};

#[track_caller]
fn takes(class: &str, members: &[&str], others: &[&str]) {
    let rules = format!("(_x) where _x: {class} => {{ yes }}; (_x ...) => {{ no }}");
    for (calls, answer) in [(members, "yes"), (others, "no")] {
        gives(&rules, &calls.iter().map(|&call| (call, answer)).collect::<Vec<_>>());
    }
}

#[test]
fn every_class() {
    takes("tt", &["+=", "'a", "(a b)", "«a + b»"], &["", "- >", "-1"]);
    takes("ident", &["a", "fn", "r#a", "self", "«a»"], &["_", "'a", "«a + b»"]);
    takes("lifetime", &["'a", "'static", "'_", "«'a»"], &["a"]);
    takes("literal", &["1", "-1", "true", "c\"a\"", "«-1»"], &["- -1", "a", "«1 + 1»"]);
    takes("block", &["{}", "{ half + }", "«{ a }»"], &["()", "unsafe {}"]);
    takes("expr", &["_", "const { 1 }", "f(half +)", "..", "'a: loop {}"], &["let a = 1", "a."]);
    takes("expr_2021", &["1 + const { 1 }"], &["_", "const { 1 }"]);
    takes("ty", &["!", "_", "dyn A + 'a", "<A as B>::C", "«V<u8>»"], &["(1 + 2)", "«1 + 1»"]);
    takes("path", &["a", "::a::B<C>", "a::<B>::c", "Fn(A) -> B"], &["&a", "a::"]);
    takes("pat", &["| A | B", "a @ 1..=2", "S { a, .. }", "«A | B»"], &["a + b", "(a + b)"]);
    takes("pat_param", &["(A | B)", "&mut a"], &["A | B"]);
    takes("stmt", &["let a = 1", "f()", "struct A;", "if a {}"], &["let a = 1;", "if a {} - 1"]);
    takes("item", &["#[a] pub fn f() { half + }", "m!();", "use a::{b};"], &["struct A", "m!()"]);
    takes("meta", &["a", "a::b(c)", "a = 1 + 1", "unsafe(no_mangle)"], &["a b", "1"]);
    takes("vis", &["", "pub", "pub(crate)", "pub(in a::b)", "«»"], &["a", "pub(a)"]);
    takes("generics", &["", "<>", "<'a, T: Fn() -> A = B<C>, const N: u8 = 3>"], &["<1>", "T"]);
    takes("where_clause", &["", "where T: A + 'a, for<'b> &'b T: B,"], &["T: A", "where T"]);
    takes("bounds", &["A + ?Sized + 'a + for<'b> Fn(&'b A) -> B"], &["A, B", "&A"]);
}

#[test]
fn the_parts_of_a_function() {
    gives(
        "(v fn name g (a: A, ...) $(-> R)? w body)
         where v: vis, g: generics, w: where_clause, A, R: ty, body: block
         => { [v] name [g] [a A] ... <[R]>? [w] body }",
        &[
            ("fn f() {}", "[] f [] [] {}"),
            (
                "pub fn f<T>(t: M<T, T>) -> impl Fn() -> T + Send where T: Copy { t }",
                "[pub] f [<T>] [t M<T, T>] [impl Fn() -> T + Send] [where T: Copy] { t }",
            ),
        ],
    );
}

#[test]
fn what_matches_itself() {
    let rules = "(self fn true 1 \"a\" _ 'static '_ word 'a) where word: keyword => { 'a }";
    gives(rules, &[("self fn true 1 \"a\" _ 'static '_ word 'b", "'b")]);
    fails(rules, "self fn true 1u8 \"a\" _ 'static '_ word 'b");
    fails(rules, "self fn true 1 \"a\" b 'static '_ word 'b");
    fails(rules, "self fn true 1 \"a\" _ 'static '_ other 'b");
    gives("(try union gen) => { gen union try }", &[("1 2 3", "3 2 1")]);
    gives("(->) => { 1 }; (- >) => { 2 }", &[("->", "1"), ("- >", "2")]);
    fails("([a]) => { a }", "(1)");
}

#[test]
fn doc_comments() {
    gives(
        "(#[doc = doc] ... x) => { #[doc = doc] ... /** Own. */ x }",
        &[("/** A. */ /** B. */ z", "/** A. */ /** B. */ /** Own. */ z")],
    );
    gives("(/** A. */ x) => { x }", &[("/** A. */ z", "z")]);
    fails("(#[doc = text]) => { text }", "#[path = \"a\"]");
}

#[test]
fn operators_split_only_where_they_may() {
    let assigned = "(_V<t> = e) where t: ty, e: expr => { [t] e }";
    gives(
        assigned,
        &[("V<A>= 1", "[A] 1"), ("V<V<A>>= 1", "[V<A>] 1"), ("V<<A>::B> = 1", "[<A>::B] 1")],
    );
    gives("(_V<_W<t>>) => { t }", &[("V<W<A>>", "A"), ("V<W<A> >", "A")]);
    gives("(a < b) where a, b: expr => { [a] [b] }", &[("x<-1", "[x] [-1]")]);
    gives("(&t) where t: ty => { t }", &[("&&A", "&A")]);
    gives("(|p, ...| e) => { [p ...] e }", &[("|| 1", "[] 1"), ("|a, b| 1", "[a b] 1")]);
    for (operator, longer) in [("+", "+="), ("=", "=="), ("-", "->"), (":", "::"), ("<", "<=")] {
        fails(&format!("({operator} rest) => {{ rest }}"), longer);
    }
}

#[test]
fn a_captured_operator_does_not_fuse() {
    let output =
        crate::support::define("(op) => { op= -op }").unwrap().expand(">".parse().unwrap());
    assert_eq!(output.unwrap().to_string(), "> = - >");
}

#[test]
fn giving_back() {
    gives(
        "(test { body ... }) where test: expr => { [test] body ... }",
        &[
            ("ready { go }", "[ready] go"),
            ("a == b { go }", "[a == b] go"),
            ("S {} { go }", "[S {}] go"),
        ],
    );
    gives("(e b) where e: expr, b: block => { [e] b }", &[("a { b }", "[a] { b }")]);
    gives("(f(x, ...)) where f: path => { [f] x ... }", &[("a::f(b, c)", "[a::f] b c")]);
    gives("(e.f()) where e: expr => { [e] f }", &[("a.b().c()", "[a.b()] c")]);
    gives("(t::n) where t: ty => { [t] n }", &[("V<A>::new", "[V<A>] new")]);
    gives("(p { x }) where p: pat => { [p] x }", &[("A { a }", "[A] a")]);
    // Nothing fixed follows, so there is no place to give back to.
    fails("(a b) where a, b: expr => { a b }", "1 - 2");
}

#[test]
fn giving_back_at_an_operator_needs_the_root() {
    let product = "(a * b) where a, b: expr => { [a] [b] }";
    gives(product, &[("1 * 2 * 3", "[1 * 2] [3]"), ("«1 + 2» * 3", "[1 + 2] [3]")]);
    for call in ["1 + 2 * 3", "1 * 2 + 3", "1 * 2 / 3", "|x| x * 2", "«1 + 2 * 3»"] {
        fails(product, call);
    }
    gives("(a = b) where a, b: expr => { [a] [b] }", &[("x = y = 3", "[x] [y = 3]")]);
}

#[test]
fn a_pattern_may_look_inside_a_forwarded_fragment() {
    gives("(a b) => { [a] [b] }", &[("«1 + 2» 3", "[1 + 2] [3]")]);
    gives(
        "(Option<t>) where Option: keyword, t: ty => { t }",
        &[("«Option<V<u8>>»", "V<u8>"), ("««Option<u8>»»", "u8")],
    );
    gives("(1 + b) where b: expr => { b }", &[("«1 + 2»", "2")]);
    fails("(1 + b) where b: expr => { b }", "«1 + 2» * 3");
    fails("(1 + b ...) => { b ... }", "«1 + 2» * 3");
}

#[test]
fn a_rule_overrides_the_declarations_of_its_macro() {
    let text = "macro m where a: expr { (a) where a: ident => { name a }; (a) => { value a } }";
    let made = mbe_rust::Engine::new().read(text.parse().unwrap()).unwrap().remove(0);
    let expand = |call: &str| made.expand(call.parse().unwrap()).unwrap().to_string();
    assert_eq!([expand("x"), expand("x + 1")], ["name x", "value x + 1"]);
}
