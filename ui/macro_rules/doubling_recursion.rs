extend_syntax::extend_syntax! {
    macro_rules! grow { ($($t:tt)*) => { grow!($($t)* $($t)*) }; }
}

fn main() {
    grow!(a);
}
