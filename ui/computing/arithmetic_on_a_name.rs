extend_syntax::extend_syntax! {
    macro next { (n) => { ${n + 1} } }
}

fn main() {
    let _ = next!(seven);
}
