extend_syntax::extend_syntax! {
    derive Zero {
        (struct Name { field: Type, ... }) => {
            impl Name where Type: Default, ... {}
            impl Name { fn copy(&self) -> Self { Self { ${for f in field { f: Clone::clone(&self.f), }} } } }
        }
    }
}

struct Unique;

#[derive(extend_syntax::Mbe)]
#[mbe(Zero)]
struct Named {
    fine: u8,
    unique: Unique,
}

fn main() {}
