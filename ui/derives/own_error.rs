extend_syntax::extend_syntax! {
    derive NoFloats {
        (struct _Name { field: Type, ... }) => {
            ${if Type == f32 { ${error(Type, "`", field, "` cannot be a float")} }} ...
        }
    }
}

#[derive(extend_syntax::Mbe)]
#[mbe(NoFloats)]
struct Point {
    x: f32,
}

fn main() {}
