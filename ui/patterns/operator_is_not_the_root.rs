extend_syntax::extend_syntax! {
    macro factors {
        (a * b) where a, b: expr => { (a, b) }
    }
}

fn main() {
    factors!(1 + 2 * 3);
}
