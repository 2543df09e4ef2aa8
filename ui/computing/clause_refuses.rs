extend_syntax::extend_syntax! {
    macro digit { (n) if n < 10 => { n } }
    macro pair { (x ...) let (a b) = { x ... } => { (a, b) } }
}

fn main() {
    let _ = digit!(12);
    let _ = pair!(1 2 3);
}
