extend_syntax::extend_syntax! {
    derive Names {
        (enum Name { Variant { field: _Type, ... }, ... }) => {
            impl Name {
                const NAMES: &[&str] = &[${or(option(Variant, rename), string(Variant))}, ...];
                const SKIPPED: &[bool] = &[${has(field, skip)}, ..., ...];
            }
        }
    }
}

#[derive(extend_syntax::Mbe)]
#[mbe(Names)]
enum Bare {
    #[mbe(Names(rename))]
    A,
}

#[derive(extend_syntax::Mbe)]
#[mbe(Names)]
enum Valued {
    A(#[mbe(Names(skip = false))] u8),
}

#[derive(extend_syntax::Mbe)]
#[mbe(Names)]
enum Twice {
    #[mbe(Names(rename = "a", rename = "b"))]
    A,
}

fn main() {}
