extend_syntax::extend_syntax! {
    derive Short { (struct Name { field: _Type, ... }) if count(field) < 2 => { impl Name {} } }
}

#[derive(extend_syntax::Mbe)]
#[mbe(Short)]
struct Pair(u8, u8);

fn main() {}
