extend_syntax::extend_syntax! {
    derive Count {
        (struct Name { field: _Type, ... }) => {
            impl Name { const N: usize = 0 + ${if !has(field, skip) { 1 }} + ...; }
        }
    }
    macro plain { () => {} }
}

#[derive(extend_syntax::Mbe)]
#[mbe(plain)]
struct A;

Count!(B);

#[derive(extend_syntax::Mbe)]
#[mbe(Missing)]
struct C;

fn main() {}
