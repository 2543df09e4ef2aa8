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
struct Valued(#[main = true] u8);

#[apply(Build)]
#[build(title = "t")]
struct Twice(#[main] #[main] u8);

#[apply(Build)]
#[build(title = "t")]
struct Bare(#[build(setter)] u8);

#[apply(Build)]
#[build(title = "t")]
struct Quoted(#[build("into")] u8);

#[apply(Build)]
#[build(title)]
struct Empty(u8);

#[apply(Build)]
struct Absent(u8);

#[apply(Build)]
#[build(title())]
struct Blank(u8);

fn main() {}
