use extend_syntax::apply;

extend_syntax::extend_syntax! {
    derive D { (struct Name) => { impl Name { const ALIAS: &str = ${option(Name, #[doc(alias)])}; } } }
}

#[apply(D)]
#[doc(alias = "a", alias = "b")]
struct A;

fn main() {}
