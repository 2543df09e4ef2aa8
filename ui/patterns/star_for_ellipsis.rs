extend_syntax::extend_syntax! {
    macro list {
        ($(x),*) => { [x, ...] }
    }
}

fn main() {}
