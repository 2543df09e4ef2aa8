extend_syntax::extend_syntax! {
    macro count {
        (x, ...) => { 0 + 1 + ... }
    }
}

fn main() {}
