extend_syntax::extend_syntax! {
    macro_rules! sum { ([$t:expr]) => { $t }; ([$t:expr] $n:literal $($r:tt)*) => { sum!([$t + $n] $($r)*) }; }
}

fn main() {
    let _ = sum!([0] 1 2 three 4);
}
