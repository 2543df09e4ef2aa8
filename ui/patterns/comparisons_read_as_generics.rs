extend_syntax::extend_syntax! {
    macro outside {
        (v, ...) => { [v < lo, ..., v > hi, ...] }
    }
}

fn main() {}
