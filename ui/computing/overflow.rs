extend_syntax::extend_syntax! {
    macro square { (n) => { ${n * n} } }
}

fn main() {
    let _ = square!(100_000_000_000_000_000_000);
}
