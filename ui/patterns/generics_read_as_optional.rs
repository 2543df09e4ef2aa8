extend_syntax::extend_syntax! {
    macro vector {
        (<T>?) => { Vec<T>? }
    }
}

fn main() {}
