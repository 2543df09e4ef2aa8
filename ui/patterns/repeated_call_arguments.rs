extend_syntax::extend_syntax! {
    macro calls {
        (x ...) => { f(x) ... }
    }
}

fn main() {}
