extend_syntax::extend_syntax! {
    derive Inner { (struct Name<_T>(Type)) => { impl Name { fn inner(self) -> Type { self.0 } } } }
}

#[derive(extend_syntax::Mbe)]
#[mbe(Inner)]
struct Meters(u8);

fn main() {}
