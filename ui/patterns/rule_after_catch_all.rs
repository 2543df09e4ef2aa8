extend_syntax::extend_syntax! {
    macro count {
        (x, ...) => { [x, ...].len() };
        () => { 0 };
    }
}

fn main() {}
