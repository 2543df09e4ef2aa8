extend_syntax::extend_syntax! {
    double {
        (x) => { x * 2 }
    }
}

fn main() {
    double!(1);
}
