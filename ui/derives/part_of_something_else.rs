extend_syntax::extend_syntax! {
    derive Shapes { (struct Name { field: _Type }) => { impl Name { const S: &str = ${string(shape(field))}; } } }
}

#[derive(extend_syntax::Mbe)]
#[mbe(Shapes)]
struct Point {
    x: u8,
}

fn main() {}
