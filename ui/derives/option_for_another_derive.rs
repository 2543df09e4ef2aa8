extend_syntax::extend_syntax! {
    derive Count {
        (struct Name { field: _Type, ... }) => {
            impl Name { const N: usize = 0 + ${if !has(field, skip) { 1 }} + ...; }
        }
    }
}

#[derive(extend_syntax::Mbe)]
#[mbe(Count)]
struct Point(#[mbe(Cuont(skip))] u8);

#[derive(extend_syntax::Mbe)]
#[mbe(Count)]
struct Bare(#[mbe(skip)] u8);

#[derive(extend_syntax::Mbe)]
#[mbe(Count)]
struct Other(#[mbe(Getters(skip))] u8);

fn main() {}
