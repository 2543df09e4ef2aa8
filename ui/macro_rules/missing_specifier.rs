extend_syntax::extend_syntax! {
    macro_rules! twice { ($x) => { $x * 2 }; }
}

fn main() {
    let _ = twice!(1);
}
