extend_syntax::extend_syntax! {
    macro first {
        (x, _rest ...) => { x }
    }
}

fn main() {
    first!();
}
