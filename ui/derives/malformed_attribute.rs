extend_syntax::extend_syntax! {
    derive Count {
        (struct Name { field: _Type, ... }) => {
            impl Name { const N: usize = 0 + ${if !has(field, skip) { 1 }} + ...; }
        }
    }
}

#[derive(extend_syntax::Mbe)]
struct Silent;

#[derive(extend_syntax::Mbe)]
#[mbe]
struct Bare;

#[derive(extend_syntax::Mbe)]
#[mbe(Count = 1)]
struct Valued;

#[derive(extend_syntax::Mbe)]
#[mbe(Count)]
struct Quoted(#[mbe(Count("skip"))] u8);

#[derive(extend_syntax::Mbe)]
#[mbe(Count)]
struct Empty(#[mbe(Count)] u8);

#[derive(extend_syntax::Mbe)]
#[mbe(Count, other::Count)]
struct Two;

fn main() {}
