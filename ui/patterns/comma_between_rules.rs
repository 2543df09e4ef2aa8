extend_syntax::extend_syntax! {
    macro pick {
        () => { 0 },
        (x) => { x }
    }
}

fn main() {}
