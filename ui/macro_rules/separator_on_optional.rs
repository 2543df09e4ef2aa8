extend_syntax::extend_syntax! {
    macro_rules! maybe { ($($x:expr),?) => { [$($x)?] }; }
}

fn main() {
    let _ = maybe!(1);
}
