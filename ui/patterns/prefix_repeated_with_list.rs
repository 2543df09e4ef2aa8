extend_syntax::extend_syntax! {
    macro list {
        (name: x, ...) => { let name = [x, ...]; }
    }
}

fn main() {}
