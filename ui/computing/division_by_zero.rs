extend_syntax::extend_syntax! {
    macro share { (total, n) => { ${total / n} } }
}

fn main() {
    let _ = share!(10, 0);
}
