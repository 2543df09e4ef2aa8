use extend_syntax::{Mbe, extend_syntax};

extend_syntax! {
    derive Shown {
        (struct Name { field: _Type, ... }) => {
            impl Name { const SHOWN: &[&str] = &[${if !option(field, skip) { ${string(field)} }}, ...]; }
        }
    }
}

#[derive(Mbe)]
#[mbe(Shown)]
struct User {
    name: String,
}

fn main() {}
