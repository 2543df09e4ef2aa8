extend_syntax::extend_syntax! {
    derive About { (struct Name) => { const ABOUT: &str = ${string("> ", docs(Name))}; } }
}

#[doc = concat!("a", "b")]
#[derive(extend_syntax::Mbe)]
#[mbe(About)]
struct Made;

fn main() {}
