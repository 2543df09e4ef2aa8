extend_syntax::extend_syntax! {
    macro variants {
        (Variant ...) => { Self::Variant | ... }
    }
}

fn main() {}
