extend_syntax::extend_syntax! {
    macro all {
        (x and ...) where and: keyword => { x && ... }
    }
}

fn main() {}
