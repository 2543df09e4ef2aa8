extend_syntax::extend_syntax! {
    macro code { (s) => { ${tokens(s)} } }
}

fn main() {
    code!("f(1");
    code!("'ab'");
    code!("0xg");
}
