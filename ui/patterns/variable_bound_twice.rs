extend_syntax::extend_syntax! {
    macro between {
        (x to y to z) => { [x, y, z, to] }
    }
}

fn main() {}
