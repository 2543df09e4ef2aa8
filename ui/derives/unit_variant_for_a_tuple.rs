use extend_syntax::{Mbe, extend_syntax};

extend_syntax! {
    derive Sizes {
        (enum Name { Variant(Type, ...), ... }) => {
            impl Name { const SIZES: &[(&str, usize)] = &[(${string(Variant)}, ${count(Type)}), ...]; }
        }
    }
}

#[derive(Mbe)]
#[mbe(Sizes)]
enum Shape {
    Line(u8),
    Dot,
}

fn main() {}
