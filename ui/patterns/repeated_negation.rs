extend_syntax::extend_syntax! {
    macro total {
        (x ...) => { -x + ... }
    }
}

fn main() {}
