extend_syntax::extend_syntax! {
    macro m { (n) if all(n > 0) => { n } }
}

fn main() {}
