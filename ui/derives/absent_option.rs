extend_syntax::extend_syntax! {
    derive Table { (struct Name) => { impl Name { const TABLE: &str = ${option(Name, table)}; } } }
    derive Codes { (enum Name { V, ... }) => { impl Name { const CODES: &[u8] = &[${discriminant(V)}, ...]; } } }
}

#[derive(extend_syntax::Mbe)]
#[mbe(Table)]
struct User;

#[derive(extend_syntax::Mbe)]
#[mbe(Codes)]
enum Code {
    A = 1,
    B,
}

fn main() {}
