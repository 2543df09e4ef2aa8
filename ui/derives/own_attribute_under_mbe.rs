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

#[derive(extend_syntax::Mbe)]
#[mbe(Build)]
#[build(title = "t")]
struct A(u8);

fn main() {}
