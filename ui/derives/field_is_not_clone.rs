extend_syntax::extend_syntax! {
    derive Copies {
        (struct Name { field: _Type, ... }) => {
            impl Clone for Name { fn clone(&self) -> Self { Self { field: Clone::clone(&self.field), ... } } }
        };
        (enum Name { Variant { field: _Type, ... }, ... }) => {
            impl Clone for Name {
                fn clone(&self) -> Self {
                    match self {
                        Self::Variant { field: ${fresh(x)}, ... } => Self::Variant { field: Clone::clone(${fresh(x)}), ... }, ...
                    }
                }
            }
        };
    }
}

struct Unique;

#[derive(extend_syntax::Mbe)]
#[mbe(Copies)]
struct Named {
    fine: u8,
    unique: Unique,
}

#[derive(extend_syntax::Mbe)]
#[mbe(Copies)]
enum Either {
    A(u8, Unique),
}

fn main() {}
