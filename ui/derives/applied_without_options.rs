use extend_syntax::{apply, extend_syntax};

extend_syntax! {
    derive Names attributes(name) {
        (struct Name { field: _Type, ... }) => {
            impl Name {
                const NAMES: &[&str] = &[${if !has(field, skip) && !has(field, #[name(skip)]) {
                    ${string(or(option(field, rename), or(option(field, #[name(text)]), field)))}
                }}, ...];
            }
        }
    }
}

#[apply(Names)]
struct Bare {
    #[mbe(Names)]
    first: u8,
}

#[apply(Names)]
struct Assigned {
    #[mbe(Names = "a")]
    first: u8,
}

fn main() {}
