extend_syntax::extend_syntax! {
    macro_rules! rows { (none) => { [] }; ($($x:tt)*) => { [$([$($x),*]),*] }; }
}

fn main() {
    let _ = rows!(1 2);
}
