extend_syntax::extend_syntax! {
    macro double {
        (x) where x: exp => { x * 2 }
    }
}

fn main() {}
