extend_syntax::extend_syntax! {
    macro pairs {
        (name <a b>, ...) => { name(a, b); ... }
    }
}

fn main() {}
