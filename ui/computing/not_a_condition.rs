extend_syntax::extend_syntax! {
    macro pick { (c) => { ${if c { 1 } else { 2 }} } }
}

fn main() {
    let _ = pick!(0);
}
