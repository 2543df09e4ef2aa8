extend_syntax::extend_syntax! {
    macro total {
        (x ...) => { 2 * x + ... }
    }
}

fn main() {}
