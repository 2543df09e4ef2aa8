extend_syntax::extend_syntax! {
    macro double {
        (x: expr) => { x * 2 }
    }
}

fn main() {}
