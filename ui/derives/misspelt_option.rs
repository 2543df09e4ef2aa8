extend_syntax::extend_syntax! {
    derive Count {
        (struct Name { field: _Type, ... }) => {
            impl Name { const N: usize = 0 + ${if !has(field, skip) { 1 }} + ...; }
        }
    }
}

#[derive(extend_syntax::Mbe)]
#[mbe(Count)]
struct Point {
    #[mbe(Count(skp))]
    x: u8,
}

fn main() {}
