extend_syntax::extend_syntax! {
    macro zeros {
        (n) => { [n, ...] }
    }
}

fn main() {}
