extend_syntax::extend_syntax! {
    derive Inner {
        (struct Name(Type)) => { impl Name { fn inner(self) -> Type { self.0 } } };
        (enum Name { _Variant, ... }) => { impl Name {} };
    }
}

#[derive(extend_syntax::Mbe)]
#[mbe(Inner)]
union Bits {
    a: u8,
}

#[derive(extend_syntax::Mbe)]
#[mbe(Inner)]
struct Pair(u8, u16);

#[derive(extend_syntax::Mbe)]
#[mbe(Inner)]
enum Data {
    A,
    B(u8),
}

#[derive(extend_syntax::Mbe)]
#[mbe(Inner)]
struct Unit;

fn main() {}
