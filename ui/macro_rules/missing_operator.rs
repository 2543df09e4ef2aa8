extend_syntax::extend_syntax! {
    macro_rules! list { ($($x:expr),) => { [$($x),*] }; }
}

fn main() {
    let _ = list!(1, 2);
}
