extend_syntax::extend_syntax! {
    macro vectors {
        (T ...) => { Vec<T> ... }
    }
}

fn main() {}
