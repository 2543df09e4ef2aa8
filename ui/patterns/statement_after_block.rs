extend_syntax::extend_syntax! {
    macro run {
        (x, ...) => { if ready { start(); } go(x); ... }
    }
}

fn main() {}
