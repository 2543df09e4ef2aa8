extend_syntax::extend_syntax! {
    macro show {
        (x ...) => { dbg!(x) ... }
    }
}

fn main() {}
