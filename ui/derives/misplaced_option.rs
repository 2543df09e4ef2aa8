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
#[mbe(Names(rename = "a"))]
enum OnType {}

#[derive(extend_syntax::Mbe)]
#[mbe(Names)]
enum OnVariant {
    #[mbe(Names(skip))]
    A,
}

fn main() {}
