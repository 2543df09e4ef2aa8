//! No item and no output makes the expander panic, however broken, and growth is limited.

use mbe_rust::{Engine, Macro};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

const RULES: &str = "
    attribute a attributes(own) where v: vis {
        ((junk ...) fn name(arg: Type, ...) -> Ret body) => {
            fn name(arg: Type, ...) -> Ret { body } ${rewrite({ junk ... }, copy)} fn name junk ...
        };
        ($((junk ...))? #[a] ... v impl $(Trait for)? Type { $(fn name(&self, arg: Arg, ...) -> Ret body) ... }) => {
            impl $(Trait for)? Type { $(fn name(arg: Arg, ...) -> Ret body) ... $(junk ...)? }
            #[a] ... v impl Type $(junk ...)? { ${count(generic_types(Type))} }
        };
        ($((junk ...))? trait Name { $(fn name(arg: Arg, ...) -> Ret body) ... }) => {
            trait Name $(junk ...)? { $(fn name(arg: Arg, ...) -> Ret { ${any(has(arg, #[own(key)]))} body }) ... }
            impl<T> Name for $(junk ...)? { $(fn name(${receiver(name)}, arg: Arg, ...);) ... }
        };
        ($((junk ...))? all ...) => { ${item()} all ... ${rewrite({ all ... $(junk ...)? }, copy)} };
    }
    derive D attributes(own) {
        (kind Name rest ...) => {
            impl Name { ${rewrite({ ${or(option(Name, #[own]), {})} }, copy)} ${docs(Name)} }
            kind Name ${generics(Name)} rest ...
            ${rewrite({ ${or(option(Name, junk), {})} }, copy)}
            fn f ${impl_generics(Name)} () { Name rest ... match Name {} }
        }
    }
    class copy {
        (fn) => { fn }; (impl) => { impl }; (trait) => { trait }; (struct) => { struct }; (self) => { self };
        ({ inside ... }) => { { ${rewrite({ inside ... }, copy)} } };
        ((inside ...)) => { (${rewrite({ inside ... }, copy)}) };
    }
";

const ITEMS: [&str; 6] = [
    "(<T>(self, a: u8) where T: X {}) #[inline] pub(crate) const unsafe extern \"C\" fn f<'a, T: A<B = C>, const N: usize>(
        #[cfg_attr(x, y)] &'a mut self, mut a: T, (b, _): A<B, C>, ...) -> impl Fn() -> m!{} where T: Y { #![inner] self }",
    "(; fn f();) unsafe impl<T> A<T> for <T as B>::C where for<'a> T: X {
        #![allow(x)] const A: u8 = { 1 }; m! {} #[expect(y)] fn f(&self, _: u8) {} pub fn g(&self) -> ! {} }",
    "(: B where) pub trait A<T = u8>: B + where T: C { type A<'a>; fn f(#[own(key)] u8); async fn g(mut self) {} }",
    "(junk = impl<T> A for B { fn f<T>() {} }) #[own(fn f<T>(x: A) {} type B = A;)] struct A<'a, T = u8>(pub T, #[allow(x)] &'a Self) where T: X;",
    "#[doc = \"a\"] #[mbe(D(junk = struct B<T>;))] enum A<const N: usize> { B = 1 << 2, #[deprecated] C(u8), D { e: A<B, C> } }",
    "#[own(match x { _ => 0 })] union A<T: ?Sized> {}",
];

fn rules(text: &str) -> Vec<Macro> {
    Engine::new().read(text.parse().unwrap()).unwrap()
}

/// Each way to drop, double or swap a token, or to cut a list short, at any depth.
fn mutations(tokens: &TokenStream) -> Vec<TokenStream> {
    let (trees, mut all) = (Vec::from_iter(tokens.clone()), Vec::new());
    for at in 0..trees.len() {
        let with = |middle: &[TokenTree], rest: usize| {
            TokenStream::from_iter(
                [&trees[..at], middle, trees.get(rest..).unwrap_or_default()].concat(),
            )
        };
        let empty = |delimiter| TokenTree::from(Group::new(delimiter, TokenStream::new()));
        all.extend([with(&[], at + 1), with(&trees[at..=at], at), with(&[], usize::MAX)]);
        all.extend(trees.get(at + 1).map(|next| with(&[next.clone(), trees[at].clone()], at + 2)));
        all.extend([with(&[empty(Delimiter::None)], at), with(&[empty(Delimiter::Brace)], at + 1)]);
        all.push(with(&[Group::new(Delimiter::None, trees[at].clone().into()).into()], at + 1));
        if let TokenTree::Group(group) = &trees[at] {
            for inner in mutations(&group.stream()) {
                all.push(with(&[Group::new(group.delimiter(), inner).into()], at + 1));
            }
        }
    }
    all
}

#[test]
fn a_broken_item_gives_tokens_or_an_error() {
    let (macros, mut expanded) = (rules(RULES), 0);
    for (place, item) in ITEMS.into_iter().enumerate() {
        let (rules, item): (_, TokenStream) = (&macros[place / 3], item.parse().unwrap());
        rules.expand(item.clone()).unwrap_or_else(|error| panic!("{error}: {item}"));
        let mut broken = mutations(&item);
        let twice =
            broken.iter().step_by(97).flat_map(|once| mutations(once).into_iter().step_by(3));
        broken.extend(Vec::from_iter(twice));
        for input in broken {
            let expand = std::panic::AssertUnwindSafe(|| rules.expand(input.clone()).is_ok());
            expanded +=
                std::panic::catch_unwind(expand).unwrap_or_else(|_| panic!("on {input}")) as usize;
        }
    }
    assert!(expanded > 1000, "only {expanded} were expanded");
}

#[test]
fn what_is_put_back_counts_against_the_limit() {
    let copies =
        rules("attribute a { (fn name() _body) => { ${for _n in 0..50000 { fn name() {} }} } }");
    let item = format!("{} fn f() {{}}", "#[doc = \"\"]".repeat(100));
    let error = copies[0].expand(item.parse().unwrap()).unwrap_err().to_string();
    assert!(error.starts_with("the attribute `a` passes") && error.contains("tokens"), "{error}");
}

#[test]
fn an_undecided_cfg_attr_is_refused_if_it_would_be_read() {
    let reads = rules(
        "attribute a attributes(own) { (fn name(arg: _T) _body) => { ${has(arg, #[own])} fn name() {} } }",
    );
    let expand =
        |item: &str| reads[0].expand(item.parse().unwrap()).map_err(|error| error.to_string());
    assert!(expand("fn f(#[cfg_attr(x, allow(unused))] a: u8) {}").is_ok());
    assert!(
        expand("fn f(#[cfg_attr(x, own)] a: u8) {}").unwrap_err().contains("is not told whether")
    );
}
