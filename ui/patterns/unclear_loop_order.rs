extend_syntax::extend_syntax! {
    macro product {
        (r, ...; c, ...) => { [[(r, c), ...], ...] }
    }
}

fn main() {}
