extend_syntax::extend_syntax! {
    macro alias {
        (Name, T, ...) => { type Name<T, ...>= (T, ...); }
    }
}

fn main() {}
