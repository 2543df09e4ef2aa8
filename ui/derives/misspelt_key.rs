use extend_syntax::apply;

extend_syntax::extend_syntax! {
    derive Build attributes(build, main) {
        (struct Name { field: _Type, ... }) => {
            impl Name {
                const INTO: &[bool] = &[${has(field, #[build(setter(into))])}, ...];
                const MAIN: &[bool] = &[${has(field, #[main])}, ...];
                const TITLE: &str = ${option(Name, #[build(title)])};
            }
        }
    }
}

#[apply(Build)]
#[build(title = "t")]
struct A(#[build(setter(inot))] u8);

fn main() {}
