extend_syntax::extend_syntax! {
    macro double {
        (x) => { x * 2 }
    }
}

fn main() {
    double!(1 + 2);
}
