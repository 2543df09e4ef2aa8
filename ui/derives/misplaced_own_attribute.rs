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
#[main]
struct OnType(u8);

#[apply(Build)]
#[build(title = "t")]
struct OnField(#[build(title = "t")] u8);

fn main() {}
