extend_syntax::extend_syntax! {
    macro concat {
        (a, b) => { [a, b] }
    }
}

fn main() {}
