extend_syntax::extend_syntax! {
    macro m { (n, ...) if n > 0 => { [n, ...] } }
}

fn main() {}
